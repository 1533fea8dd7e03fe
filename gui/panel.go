package gui

import (
	"context"
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/analysis/figure/mapview"
	"seispattern/analysis/table"
	"seispattern/assets/locale"
	"seispattern/gui/internal/live"
)

// presentation is what a panel makes of a result.
type presentation struct {
	figures []figure.Figure
	overlay mapview.Overlay
	// tables, unless nil, replace the result's own.
	tables []table.Table
}

// presenter makes the presentation of a region that has a result. It runs in
// the background, so it works on copies of the panel's choices.
type presenter func(context.Context, figure.Subject) presentation

// panel is the frame of one analysis: its figure, verdict and settings. It
// follows the study by itself; the analysis's own file fills in the rest.
type panel struct {
	app  *app
	kind analysis.Kind

	// pinned lies above the verdict, for sliders that must not move when it changes length.
	pinned *fyne.Container
	// controls lies under the verdict, for choices that are no part of the study.
	controls *fyne.Container
	// main has the few settings that matter, and more the others.
	main, more *studyForm
	// presenter, unless nil, is asked on the UI thread before each presentation.
	presenter func() presenter
	// onShown is called when a result, or another figure of it, has been put on show.
	onShown func(figure.Subject)
	// onCleared is called when a message has taken the place of a result.
	onCleared func()
	// onTap and onDrag get pixels of the figure on show, and its charts' axes.
	onTap  func(name string, axes []figure.Axes, at image.Point)
	onDrag func(name string, axes []figure.Axes, from, to image.Point)
	// onRow is told of a click on a row of a table, whose events are lit up already.
	onRow func(t table.Table, row int)

	// subject is the result on show; its Results is nil when there is none.
	subject figure.Subject
	shown   presentation
	// wanted is the name of the figure that the user last chose.
	wanted string

	panelWork
	content           fyne.CanvasObject
	view              *figureView
	picker            *dropDown
	export, enlarge   *toolButton
	verdict, cautions *note
	message           *note
	action, include   *widget.Button
}

func newPanel(a *app, kind analysis.Kind, build func(*panel)) *panel {
	p := &panel{
		app: a, kind: kind, pinned: container.NewVBox(), controls: container.NewVBox(), main: a.newStudyForm(kind), more: a.newStudyForm(kind),
		view: newFigureView(a), verdict: newNote("", plainText), cautions: newNote("", cautionText), message: newNote("", plainText),
		panelWork: panelWork{computing: a.newSlot(liveGrace), presenting: a.newSlot(liveGrace)},
	}
	for _, slot := range []*live.Slot{p.computing, p.presenting, p.view.slot} {
		slot.Panicked = func(trace string) { p.showMessage(a.logPanic(trace), answer{}) }
	}
	p.picker = a.newDropDown(nil, func(string) {
		if i := p.picker.SelectedIndex(); i >= 0 {
			p.showFigure(p.shown.figures[i].Name)
		}
	})
	p.picker.PlaceHolder = kind.Label().In(a.lang)
	p.view.onTap = func(at image.Point) {
		if p.onTap != nil {
			p.onTap(p.view.figure.Name, p.view.picture.Axes, at)
		}
	}
	p.view.onDrag = func(from, to image.Point) {
		if p.onDrag != nil {
			p.onDrag(p.view.figure.Name, p.view.picture.Axes, from, to)
		}
	}
	p.enlarge = a.newTool("", theme.ViewFullScreenIcon(), locale.M("gui.enlarge_tip"), func() { a.showLarge(*p.view.figure) })
	p.export = a.newTool(a.t("gui.export"), theme.DownloadIcon(), locale.M("gui.export_figure_tip"), p.exportFigure)
	tables := a.newTool(a.t("gui.tables"), theme.ListIcon(), locale.M("gui.tables_tip"), func() { a.drawer.showTable("") })
	p.action = &widget.Button{Importance: widget.HighImportance}
	p.include = widget.NewButton(a.t("gui.include"), func() { a.apply(func(s *analysis.Study) { s.Enable(kind) }) })
	build(p)

	top := container.NewBorder(nil, nil, nil, container.NewHBox(p.enlarge, tables, p.export), p.picker)
	message := container.NewVBox(layout.NewSpacer(), container.New(layout.NewCustomPaddedLayout(0, 0, 24, 24), p.message), container.NewCenter(p.action), layout.NewSpacer())
	below := scrolled(p.pinned, p.verdict, p.controls, p.main.content, p.cautions, foldedSection(a.t("gui.more_settings"), p.more.content), p.include)
	split := container.NewVSplit(atLeast(fyne.NewSize(360, 180), container.NewStack(p.view, message)), fixedWidth(360, below))
	split.Offset = 0.56
	p.content = container.NewBorder(top, nil, nil, nil, split)
	p.showMessage(locale.Message{}, answer{})
	return p
}

// edit changes the study for the panel's own controls, with its analysis switched on.
func (p *panel) edit(gesture string, change func(*analysis.Study)) error {
	return p.main.model.edit(gesture, change)
}

// showFigure puts the figure with this name on show, now or as soon as there is one.
func (p *panel) showFigure(name string) {
	p.wanted = name
	if len(p.shown.figures) == 0 {
		return
	}
	i := max(0, slices.IndexFunc(p.shown.figures, func(f figure.Figure) bool { return f.Name == name }))
	f := &p.shown.figures[i]
	p.picker.Options = nil
	for _, listed := range p.shown.figures {
		p.picker.Options = append(p.picker.Options, listed.Title.In(p.app.lang))
	}
	p.picker.Selected = p.picker.Options[i]
	p.picker.Refresh()
	p.view.setFigure(f)
	p.verdict.setText(f.Caption.In(p.app.lang))
	if p.onShown != nil {
		p.onShown(p.subject)
	}
}

// showResult puts a presentation on show.
func (p *panel) showResult(subject figure.Subject, shown presentation) {
	p.subject, p.shown = subject, shown
	p.message.setText("")
	p.offer(p.resume)
	p.cautions.setText(locale.Sentences(subject.Region().Outcome(p.kind).Cautions...).In(p.app.lang))
	p.showFigure(p.wanted)
	p.showState()
	p.share()
}

// showMessage says, in place of a figure, why there is none, and may offer a way on.
func (p *panel) showMessage(text locale.Message, offer answer) {
	p.subject, p.shown = figure.Subject{}, presentation{}
	p.view.setFigure(nil)
	p.picker.Options = nil
	p.picker.ClearSelected()
	p.verdict.setText("")
	p.cautions.setText("")
	p.message.setText(text.In(p.app.lang))
	p.offer(offer)
	p.main.forgetResult()
	p.more.forgetResult()
	if p.onCleared != nil {
		p.onCleared()
	}
	p.showState()
	p.share()
}

// offer shows a button over the figure, or for the zero answer none.
func (p *panel) offer(way answer) {
	p.action.OnTapped = way.do
	if setVisible(p.action, way.do != nil); way.do != nil {
		p.action.SetText(way.label.In(p.app.lang))
	}
}

// showState dims a figure that an edit has outdated, and keeps it from being exported.
func (p *panel) showState() {
	p.view.setStale(p.stale)
	setEnabled(p.export, p.view.figure != nil && !p.stale)
	setEnabled(p.enlarge, p.view.figure != nil)
	setVisible(p.include, !p.app.doc.study().Has(p.kind))
}

func (p *panel) isActive() bool {
	i := p.app.tabs.SelectedIndex()
	return i >= 0 && i < len(p.app.panels) && p.app.panels[i] == p
}

// share gives the map the overlay, and the drawer the tables, of the panel on show.
func (p *panel) share() {
	if p.isActive() {
		p.app.mapView.setOverlay(p.shown.overlay)
		p.app.drawer.setTables(p.shown.tables)
	}
}

func (p *panel) exportFigure() {
	if p.view.figure != nil && !p.stale {
		p.app.showExport(*p.view.figure)
	}
}

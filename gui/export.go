package gui

import (
	"cmp"
	"image"
	"io"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/analysis/report/safefile"
	"seispattern/assets/locale"
	"seispattern/gui/internal/live"
	"seispattern/gui/internal/store"
	"seispattern/gui/platform"
)

// exportSettings is what the export dialogs ask for.
type exportSettings struct {
	figure.Style
	approval  string
	extension string
}

// exportSettings returns the choices of the last export.
func (a *app) exportSettings() *exportSettings {
	last := a.preferences.Export
	style := figure.Style{Language: a.lang, Width: cmp.Or(last.Width, figure.TwoColumns), DPI: cmp.Or(last.DPI, 300), Grey: last.Grey}
	if style.Validate() != nil {
		style.Width, style.DPI = figure.TwoColumns, 300
	}
	return &exportSettings{Style: style, approval: a.study.Map.Approval, extension: ".png"}
}

// keepExportSettings remembers the look for next time, and the approval number in the study.
func (a *app) keepExportSettings(s *exportSettings) {
	a.changePreferences(func(p *store.Preferences) { p.Export = store.Export{Width: s.Width, DPI: s.DPI, Grey: s.Grey} })
	a.apply(func(study *analysis.Study) { study.Map.Approval = s.approval })
}

// newExportForm returns the settings that one figure and a whole folder share.
func (a *app) newExportForm(s *exportSettings, changed func()) (*form[exportSettings], *note) {
	f, help := newDialogForm(a, s, func(s *exportSettings) error {
		if s.Width == 0 {
			return locale.M("figure.bad_width", s.Width)
		}
		return s.Validate()
	}, changed)
	width := addEntry(f, locale.M("gui.width"), locale.M("gui.width_help"), realCodec, at(func(s *exportSettings) *float64 { return &s.Width }))
	preset := func(label string, cm float64) *widget.Button {
		return widget.NewButton(label, func() { width.entries[0].SetText(realCodec.format(cm)) })
	}
	f.add(locale.Verbatim(" "), locale.Message{}, container.NewGridWithColumns(2, preset(a.t("gui.one_column"), figure.OneColumn), preset(a.t("gui.two_columns"), figure.TwoColumns)))
	addChoice(f, locale.M("gui.resolution"), locale.M("gui.resolution_help"),
		[]option[int]{{300, locale.Verbatim("300 dpi")}, {600, locale.Verbatim("600 dpi")}}, at(func(s *exportSettings) *int { return &s.DPI }))
	addChoice(f, locale.M("gui.colours"), locale.M("gui.colours_help"),
		[]option[bool]{{false, locale.M("gui.in_colour")}, {true, locale.M("gui.in_grey")}}, at(func(s *exportSettings) *bool { return &s.Grey }))
	addChoice(f, locale.M("gui.language"), locale.M("gui.language_help"),
		[]option[locale.Language]{{locale.Chinese, locale.Verbatim("简体中文")}, {locale.English, locale.Verbatim("English")}},
		at(func(s *exportSettings) *locale.Language { return &s.Language }))
	return f, help
}

func addApprovalField(f *form[exportSettings]) {
	addEntry(f, locale.M("gui.approval"), locale.M("gui.approval_help"), textCodec, at(func(s *exportSettings) *string { return &s.approval }))
}

// showExport asks how to export a figure, beside a preview.
func (a *app) showExport(fig figure.Figure) {
	s, slot := a.exportSettings(), a.pool.Slot(time.Second)
	preview := &canvas.Image{Image: image.NewRGBA(image.Rect(0, 0, 1, 1)), FillMode: canvas.ImageFillContain}
	size := newNote("", faintText)
	var title *field[exportSettings]
	redraw := func() {
		title.placeholder(fig.Heading().In(s.Language))
		fig.Approval = s.approval
		shown, style, dpi := fig, s.Style, float64(s.DPI)
		style.DPI = int(640 * a.density() / (style.Width / 2.54))
		slot.Start(func(job *live.Job) {
			picture := shown.Picture(style).Image
			height := style.Width * float64(picture.Rect.Dy()) / float64(picture.Rect.Dx())
			job.Publish(func() {
				preview.Image = picture
				preview.Refresh()
				size.setText(a.t("gui.export_size", style.Width, height, int(style.Width/2.54*dpi+0.5)))
			})
		})
	}
	f, help := a.newExportForm(s, redraw)
	title = addEntry(f, locale.M("gui.title"), locale.M("gui.title_help"), textCodec, at(func(s *exportSettings) *string { return &s.Title }))
	if fig.IsMap {
		addApprovalField(f)
	}
	addChoice(f, locale.M("gui.format"), locale.M("gui.format_help"),
		[]option[string]{{".png", locale.M("gui.as_png")}, {".svg", locale.M("gui.as_svg")}, {".csv", locale.M("gui.as_csv")}},
		at(func(s *exportSettings) *string { return &s.extension }))
	f.refresh()
	redraw()
	content := container.NewBorder(nil, nil, fixedWidth(320, container.NewVBox(f.content, size, help)), nil, preview)
	m := a.showDialog(locale.M("gui.export_title"), content, fyne.NewSize(1010, 640), answer{locale.M("gui.export_go"), func() {
		a.keepExportSettings(s)
		a.saveFigure(fig, s)
	}})
	m.require(f.valid)
	m.SetOnClosed(slot.Cancel)
}

func (a *app) saveFigure(fig figure.Figure, s *exportSettings) {
	name := fig.Name + s.extension
	if fig.Region != "" {
		name = new(safefile.Names).File(fig.Region, "_"+name)
	}
	a.saveFile(platform.Request{Title: a.t("gui.export_title"), Name: name, Extensions: []string{s.extension}}, func(string) writer {
		return func(w io.Writer) error {
			switch s.extension {
			case ".svg":
				return fig.WriteSVG(w, s.Style)
			case ".csv":
				return fig.Numbers().WriteCSV(w)
			}
			return fig.Picture(s.Style).WritePNG(w)
		}
	})
}

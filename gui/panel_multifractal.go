package gui

import (
	"context"
	"image"
	"math"
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/analysis/table"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// dqPanel lets the user pick a window of D_q(t) and drag the scale-free range.
type dqPanel struct {
	*panel
	defaults []dqDefault

	chosen *dqChoice
	// anchor is the end of the range that stays put during a drag.
	anchor *float64

	about                           *note
	previous, next, flip, automatic *toolButton
}

// dqChoice names a window by its first and last events, so that it stays chosen
// through edits that leave it as it is, and no longer.
type dqChoice struct{ from, to catalog.Time }

// in returns the number of the chosen window in a result, or 0.
func (c *dqChoice) in(r *analysis.MultifractalResult) int {
	if c == nil || r == nil {
		return 0
	}
	return 1 + slices.IndexFunc(r.Windows, func(w analysis.DimensionWindow) bool { return w.From == c.from && w.To == c.to })
}

func buildMultifractalPanel(p *panel) {
	d := &dqPanel{panel: p}
	d.addControls()
	d.addSettings()
	p.presenter = func() presenter {
		chosen := d.chosen
		return func(_ context.Context, s figure.Subject) presentation {
			return presentation{figures: s.MultifractalFigures(chosen.in(s.Region().Multifractal))}
		}
	}
	p.onShown = func(figure.Subject) { d.follow() }
	p.onCleared = d.follow
	p.onTap, p.onDrag = d.tapped, d.dragged
	p.view.onDragEnd = func() { d.anchor = nil }
	p.onRow = func(t table.Table, row int) {
		if t.Name == analysis.DimensionWindowTable {
			d.choose(row + 1)
		}
	}
}

// result returns the result on show, or nil.
func (d *dqPanel) result() *analysis.MultifractalResult {
	if d.subject.Results == nil {
		return nil
	}
	return d.subject.Region().Multifractal
}

func (d *dqPanel) showsScaling() bool {
	return d.view.figure != nil && d.view.figure.Name == figure.DimensionScaling
}

func (d *dqPanel) addControls() {
	a := d.app
	d.about = newNote("", faintText)
	d.previous = a.newTool("", theme.NavigateBackIcon(), locale.M("multifractal.previous_tip"), func() { d.move(-1) })
	d.next = a.newTool("", theme.NavigateNextIcon(), locale.M("multifractal.next_tip"), func() { d.move(1) })
	d.flip = a.newTool(a.t("multifractal.show_fit"), nil, locale.M("multifractal.flip_tip"), func() {
		if d.showsScaling() {
			d.showFigure(figure.DimensionTime)
		} else {
			d.showFigure(figure.DimensionScaling)
		}
	})
	d.automatic = a.newTool("", theme.ViewRefreshIcon(), locale.M("multifractal.automatic_tip"), func() {
		a.showError(d.edit("", func(s *analysis.Study) { s.Multifractal.Plateau = nil }))
	})
	buttons := container.NewHBox(d.automatic, d.previous, d.next, d.flip)
	d.controls.Add(container.NewBorder(nil, nil, nil, container.NewCenter(buttons), d.about))
}

// follow brings the controls, the placeholders and the map up with the result on show.
func (d *dqPanel) follow() {
	r := d.result()
	number := d.chosen.in(r)
	if d.chosen != nil && d.isActive() {
		if d.app.highlight(nil); number > 0 {
			d.app.highlight(r.Windows[number-1].Events)
		}
	}
	if number == 0 {
		d.chosen = nil
	}
	if setVisible(d.controls, r != nil && figure.ShowsWindow(d.view.figure.Name)); r == nil {
		return
	}
	for _, shown := range d.defaults {
		shown.row.inUse(shown.texts(r)...)
	}
	d.showControls(r, number)
}

func (d *dqPanel) showControls(r *analysis.MultifractalResult, number int) {
	flip, hint := locale.M("multifractal.show_fit"), locale.M("multifractal.click_hint")
	switch {
	case d.showsScaling():
		flip, hint = locale.M("multifractal.show_curve"), locale.M("multifractal.drag_hint")
	case number > 0:
		hint = r.DescribeWindow(number)
	case d.view.figure.Name != figure.DimensionTime:
		hint = locale.M("multifractal.step_hint")
	}
	d.about.setText(hint.In(d.app.lang))
	d.flip.SetText(flip.In(d.app.lang))
	setEnabled(d.flip, r.Plateau != nil)
	setEnabled(d.previous, number != 1)
	setEnabled(d.next, number != len(r.Windows))
	setVisible(d.automatic, d.showsScaling() && len(d.app.study.Multifractal.Plateau) > 0)
}

// choose picks a window by its number; any other number picks none.
func (d *dqPanel) choose(number int) {
	d.chosen = nil
	if r := d.result(); r != nil && number >= 1 && number <= len(r.Windows) {
		d.chosen = &dqChoice{r.Windows[number-1].From, r.Windows[number-1].To}
	} else {
		d.app.highlight(nil)
	}
	d.refresh()
}

// move steps through the windows. It starts from the newest, which the scaling
// plot shows already.
func (d *dqPanel) move(by int) {
	r := d.result()
	if r == nil {
		return
	}
	number := d.chosen.in(r)
	switch {
	case number > 0:
		number += by
	case by > 0:
		number = 1
	case d.showsScaling():
		number = len(r.Windows) - 1
	default:
		number = len(r.Windows)
	}
	d.choose(max(1, min(number, len(r.Windows))))
}

// tapped picks the window nearest in time. A click on the chosen one, or outside the axes, picks none.
func (d *dqPanel) tapped(name string, axes []figure.Axes, at image.Point) {
	r := d.result()
	if name != figure.DimensionTime || r == nil {
		return
	}
	dates := make([]float64, len(r.Windows))
	for i, w := range r.Windows {
		dates[i] = float64(w.To)
	}
	number := 1 + dqNearest(axes[0], dates, at)
	if !at.In(axes[0].Frame) || number == d.chosen.in(r) {
		number = 0
	}
	d.choose(number)
}

// dqNearest returns the position of the x value that is drawn nearest to a pixel.
func dqNearest(axes figure.Axes, values []float64, at image.Point) (nearest int) {
	least := math.Inf(1)
	for i, x := range values {
		if gap := math.Abs(float64(axes.Pixel(x, 1).X - at.X)); gap < least {
			nearest, least = i, gap
		}
	}
	return nearest
}

// dragged moves the nearer end of the scale-free range from mass to mass. Where
// there is no range, the drag spans a new one.
func (d *dqPanel) dragged(name string, axes []figure.Axes, from, to image.Point) {
	r := d.result()
	if name != figure.DimensionScaling || r == nil || d.anchor == nil && d.stale {
		return
	}
	scales := r.Scales()
	switch {
	case d.anchor != nil:
	case r.Plateau == nil:
		d.anchor = new(scales[dqNearest(axes[0], scales, from)])
	default:
		ends := []float64{r.Plateau.From, r.Plateau.To}
		d.anchor = new(ends[1-dqNearest(axes[0], ends, from)])
	}
	if end := scales[dqNearest(axes[0], scales, to)]; end != *d.anchor {
		plateau := []float64{min(end, *d.anchor), max(end, *d.anchor)}
		d.app.showError(d.edit("plateau", func(s *analysis.Study) { s.Multifractal.Plateau = plateau }))
	}
}

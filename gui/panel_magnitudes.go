package gui

import (
	"context"
	"image"
	"math"
	"strconv"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/assets/locale"
)

// magnitudesPanel is the panel of the magnitude statistics and the block model.
type magnitudesPanel struct {
	*panel
	useMc *toolButton
	rings *tipCheck
	// figureName is the figure that was last on show.
	figureName string

	mc, windows, ringMagnitude, bin, classWidth *field[analysis.Study]
}

func buildMagnitudesPanel(p *panel) {
	m, a := &magnitudesPanel{panel: p}, p.app
	m.useMc = a.newTool(a.t("magnitude.use_mc"), nil, locale.M("magnitude.use_mc_tip"), m.limitToMc)
	m.useMc.Importance = widget.MediumImportance
	m.rings = a.newCheck(locale.M("hierarchy.show_rings"), locale.M("hierarchy.show_rings_help"), func(bool) { p.refresh() })
	p.controls.Add(container.NewHBox(m.useMc, m.rings))
	m.addSettings()
	p.presenter, p.onShown, p.onTap = m.newPresenter, m.showDefaults, m.highlightWindow
}

// magnitudeSetting binds one of the analysis's settings.
func magnitudeSetting[T any](place func(*analysis.MagnitudeSettings) *T) binding[analysis.Study, T] {
	return at(func(s *analysis.Study) *T { return place(s.Magnitudes) })
}

func (m *magnitudesPanel) addSettings() {
	type settings = analysis.MagnitudeSettings
	addEntry(m.main, locale.M("magnitude.field_floor"), locale.M("magnitude.field_floor_help"), optionalNumberCodec,
		magnitudeSetting(func(s *settings) **float64 { return &s.MinMagnitude })).placeholder(m.app.t("magnitude.as_selected"))
	m.mc = addEntry(m.main, locale.M("magnitude.field_mc"), locale.M("magnitude.field_mc_help"), optionalNumberCodec,
		magnitudeSetting(func(s *settings) **float64 { return &s.Mc }))
	m.windows = addEntry(m.main, locale.M("magnitude.field_windows"), locale.M("magnitude.field_windows_help"), integerCodec,
		magnitudeSetting(func(s *settings) *int { return &s.Window }), magnitudeSetting(func(s *settings) *int { return &s.Step }))
	m.ringMagnitude = addEntry(m.main, locale.M("hierarchy.field_ring"), locale.M("hierarchy.field_ring_help"), optionalNumberCodec,
		magnitudeSetting(func(s *settings) **float64 { return &s.RingMagnitude }))

	addChoice(m.more, locale.M("magnitude.field_method"), locale.M("magnitude.field_method_help"),
		[]option[analysis.McMethod]{{"", analysis.McMaxCurvature.Label()}, {analysis.McStability, analysis.McStability.Label()}},
		magnitudeSetting(func(s *settings) *analysis.McMethod { return &s.McMethod }),
	).when(func(s *analysis.Study) bool { return s.Magnitudes.Mc == nil })
	m.bin = addEntry(m.more, locale.M("magnitude.field_bin"), locale.M("magnitude.field_bin_help"), optionalNumberCodec,
		magnitudeSetting(func(s *settings) **float64 { return &s.Bin }))
	m.classWidth = addEntry(m.more, locale.M("hierarchy.field_class"), locale.M("hierarchy.field_class_help"), numberCodec,
		magnitudeSetting(func(s *settings) *float64 { return &s.ClassWidth }))
	m.more.content.Add(widget.NewButton(m.app.t("gui.menu_simulate"), m.app.showSimulator))
}

func (m *magnitudesPanel) newPresenter() presenter {
	withRings := m.rings.Checked
	return func(_ context.Context, s figure.Subject) presentation {
		shown := presentation{figures: s.Figures(analysis.Magnitudes)}
		if withRings {
			shown.overlay = s.RingOverlay()
		}
		return shown
	}
}

// showDefaults puts the values in use into the empty fields, and turns the rings
// on when the user turns to a figure about them.
func (m *magnitudesPanel) showDefaults(s figure.Subject) {
	r := s.Region().Magnitudes
	m.mc.inUse(realCodec.format(r.Completeness))
	m.windows.inUse(strconv.Itoa(r.Series.Window), strconv.Itoa(r.Series.Step))
	m.bin.inUse(realCodec.format(r.Bin))
	m.classWidth.inUse(realCodec.format(r.Distances.ClassWidth))
	if fit := r.Distances.Fit; fit != nil {
		m.ringMagnitude.inUse(realCodec.format(fit.Highest))
	} else {
		m.ringMagnitude.inUse("")
	}
	name := m.view.figure.Name
	if m.figureName != "" && name != m.figureName {
		m.app.highlight(nil)
	}
	if name != m.figureName && (name == "mean-distance" || name == "source-rings") {
		m.rings.SetChecked(true)
	}
	m.figureName = name
}

// limitToMc makes the Mc on show the selection's lower limit.
func (m *magnitudesPanel) limitToMc() {
	if m.subject.Results == nil || m.stale {
		m.app.status.say(locale.M("magnitude.no_mc_yet"))
		return
	}
	mc := m.subject.Region().Magnitudes.Completeness
	if err := m.app.edit("", func(s *analysis.Study) { s.Selection.MinMagnitude = &mc }); err != nil {
		m.app.showError(err)
		return
	}
	m.app.status.say(locale.M("magnitude.limit_set", mc))
}

// highlightWindow lights up the events of the window whose point is nearest to a click.
func (m *magnitudesPanel) highlightWindow(name string, axes []figure.Axes, click image.Point) {
	if m.subject.Results == nil {
		return
	}
	var nearest analysis.MagnitudeWindow
	least := math.Inf(1)
	for _, w := range m.subject.Region().Magnitudes.Series.Windows {
		var point image.Point
		switch {
		case name == "b-time":
			point = image.Pt(axes[0].Pixel(float64(w.To), w.B).X, click.Y)
		case name == "d-against-b" && w.D != nil:
			point = axes[0].Pixel(w.B, *w.D)
		default:
			continue
		}
		if d := math.Hypot(float64(point.X-click.X), float64(point.Y-click.Y)); d < least {
			nearest, least = w, d
		}
	}
	if nearest.Events != nil {
		m.app.highlight(nearest.Events)
		m.app.status.say(locale.M("magnitude.window_chosen", nearest.From.DateString(), nearest.To.DateString(), nearest.B, nearest.Error))
	}
}

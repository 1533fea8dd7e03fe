package gui

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/analysis/figure/mapview"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
	"seispattern/gui/internal/live"
)

// mapView is the interactive map. Each frame is drawn in the background.
type mapView struct {
	widget.BaseWidget
	app    *app
	bitmap *bitmap
	view   mapview.View
	// framed is the area that stays in view when the widget is resized, until the user pans or zooms.
	framed *geodata.Box

	overlay     mapview.Overlay
	highlighted []catalog.Event
	dots        *mapview.Dots
	dotsOf      dotsInput

	painter                               *mapview.Screen // used by drawing's jobs alone
	drawing, preparing, hovering, fitting *live.Slot
	// fitPending waits for the selection, which the fit needs.
	fitPending bool
	// onEvent, unless nil, is told of a click on an epicentre.
	onEvent func(catalog.Event)

	mapTools
}

// dotsInput is what the prepared epicentres depend on, besides the overlay.
type dotsInput struct {
	choice         *analysis.Choice
	colouring      analysis.Colouring
	hideUnselected bool
}

func newMapView(a *app) *mapView {
	m := &mapView{
		app: a, bitmap: newBitmap(), painter: &mapview.Screen{}, framed: &geodata.Box{West: 73, East: 136, South: 17, North: 54},
		drawing: a.newSlot(time.Minute), preparing: a.newSlot(time.Minute), hovering: a.newSlot(0), fitting: a.newSlot(0),
	}
	m.view = mapview.Fit(*m.framed, mapview.XY{X: 600, Y: 450})
	m.ExtendBaseWidget(m)
	a.watch(func() {
		if m.fitPending {
			m.fit()
		}
		if input := (dotsInput{a.choice, a.study.Map.ColourBy, a.study.Map.HideUnselected}); input != m.dotsOf {
			m.dotsOf = input
			m.prepareDots()
		}
		m.redraw()
	})
	return m
}

func (m *mapView) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(m.bitmap.Raster)
}
func (m *mapView) MinSize() fyne.Size { return fyne.NewSize(300, 200) }

func (m *mapView) Resize(size fyne.Size) {
	if size == m.Size() {
		return
	}
	m.BaseWidget.Resize(size)
	if m.view = m.view.Resized(mapview.XY{X: float64(size.Width), Y: float64(size.Height)}); m.framed != nil {
		m.view = mapview.Fit(*m.framed, m.view.Size)
	}
	m.redraw()
}

// show brings an area into view.
func (m *mapView) show(box geodata.Box) {
	m.fitting.Cancel()
	m.setView(mapview.Fit(box, m.view.Size))
	m.framed, m.fitPending = &box, false
}

func (m *mapView) setView(view mapview.View) {
	m.view, m.framed = view, nil
	m.redraw()
}

func (m *mapView) zoom(factor float64) {
	m.setView(m.view.Zoomed(factor, mapview.XY{X: m.view.Size.X / 2, Y: m.view.Size.Y / 2}))
}

// fit shows the regions, or else the selected events.
func (m *mapView) fit() { m.fitTo(m.app.study) }

func (m *mapView) fitTo(study *analysis.Study) {
	choice := m.app.choice
	overview := func() geodata.Box {
		box := figure.Overview(study, choice)
		box.South = max(-90, box.South-0.06*(box.North-box.South)) // the legend covers the foot of the map
		return box
	}
	switch {
	case len(study.Regions) > 0:
		m.show(overview())
	case choice == nil:
		m.fitPending = true
	default:
		m.fitPending = false
		m.fitting.Start(func(job *live.Job) {
			box := overview()
			job.Publish(func() { m.show(box) })
		})
	}
}

// reveal pans to a place that is out of view.
func (m *mapView) reveal(p geodata.Point) {
	if at := m.view.Place(p); !m.view.Box().Inset(0.08).Contains(p) {
		m.setView(m.view.Panned(mapview.XY{X: m.view.Size.X/2 - at.X, Y: m.view.Size.Y/2 - at.Y}))
	}
}

func (m *mapView) setOverlay(overlay mapview.Overlay) {
	changesDots := len(overlay.Groups)+len(m.overlay.Groups) > 0 || overlay.Until != nil || m.overlay.Until != nil
	if m.overlay = overlay; changesDots {
		m.prepareDots()
	}
	m.redraw()
}

func (m *mapView) setHighlight(events []catalog.Event) {
	if len(events)+len(m.highlighted) > 0 {
		m.highlighted = events
		m.redraw()
	}
}

func (m *mapView) prepareDots() {
	choice, settings, overlay := m.app.choice, m.app.study.Map, m.overlay
	if choice == nil {
		m.preparing.Cancel()
		m.dots, m.overlay = nil, mapview.Overlay{}
		return
	}
	m.preparing.Start(func(job *live.Job) {
		dots := mapview.NewDots(choice, settings, overlay)
		job.Publish(func() {
			m.dots = dots
			m.redraw()
		})
	})
}

// scene returns what the map shows, without the handles and sketches of editing.
func (m *mapView) scene() *mapview.Scene {
	scene := figure.NewScene(m.app.study, m.app.layers, m.overlay)
	scene.Language, scene.Dots, scene.Highlight = m.app.lang, m.dots, m.highlighted
	return scene
}

func (m *mapView) redraw() {
	if m.Size().Width < 50 || m.Size().Height < 50 {
		return
	}
	scene, view, density := m.scene(), m.view, m.app.density()
	scene.Overlays = append(scene.Overlays, m.editingOverlay())
	m.drawing.Start(func(job *live.Job) {
		frame := m.painter.Frame(scene, view, density)
		job.Publish(func() { m.bitmap.set(frame) })
	})
}

func (m *mapView) exportFigure() {
	if a := m.app; a.choice != nil {
		scene := m.scene()
		a.showExport(figure.SceneMap(&analysis.Results{Study: a.study, Selection: a.choice}, m.view.Box(), func() *mapview.Scene { return new(*scene) }))
	}
}

// decimals returns how many decimals of a degree the pointer can tell apart.
func (m *mapView) decimals() int {
	return max(0, int(math.Ceil(-math.Log10(4*m.view.DegreesPerUnit()))))
}

// round rounds a coordinate to what the pointer can tell apart.
func (m *mapView) round(degrees float64) float64 {
	scale := math.Pow10(m.decimals())
	return math.Round(degrees*scale) / scale
}

// storedBox returns the area in view, rounded inwards to numbers that a person can read.
func (m *mapView) storedBox() geodata.Box {
	b, scale := m.view.Box(), math.Pow10(m.decimals()+2)
	up := func(x float64) float64 { return math.Ceil(x*scale) / scale }
	return geodata.Box{West: up(b.West), East: -up(-b.East), South: up(b.South), North: -up(-b.North)}
}

// placeAt returns the rounded place at a position.
func (m *mapView) placeAt(p mapview.XY) geodata.Point {
	at := m.view.At(p)
	return geodata.Point{Lon: m.round(at.Lon), Lat: m.round(at.Lat)}
}

func xyOf(p fyne.Position) mapview.XY { return mapview.XY{X: float64(p.X), Y: float64(p.Y)} }

package gui

import (
	"image/color"
	"math"
	"slices"

	"fyne.io/fyne/v2/driver/desktop"

	"seispattern/analysis"
	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
	"seispattern/geodata"
)

// tool is what dragging on the map does.
type tool int

const (
	panTool tool = iota
	rectangleTool
	polygonTool
	circleTool
	gridTool
	measureTool
)

// mapTools is the state of drawing on the map.
type mapTools struct {
	tool    tool
	pointer mapview.XY
	pressed *mapview.XY
	button  desktop.MouseButton
	drag    *drag
	// sketch is the shape being drawn or measured, and corners those of an unfinished polygon.
	sketch  *mapview.Shape
	corners []geodata.Point
}

// drag is what happens while the pointer moves with the button down, and after. end may be nil.
type drag struct {
	move func(to mapview.XY)
	end  func()
}

// reach is how near to a handle or an edge the pointer must be, and the least size of a new shape.
const reach = 8

var (
	editInk   = color.NRGBA{20, 90, 220, 255}
	sketchPen = mapview.Pen{Ink: editInk, Fill: mapview.Tint(editInk, 0.1), Width: 1.3}
)

func (m *mapView) setTool(t tool) {
	m.tool, m.sketch, m.corners = t, nil, nil
	m.app.status.say(toolHelp(t))
	m.app.notify()
}

func toolHelp(t tool) locale.Message {
	return [...]locale.Message{
		locale.M("gui.pan_tip"), locale.M("gui.rectangle_tip"), locale.M("gui.polygon_tip"),
		locale.M("gui.circle_tip"), locale.M("gui.grid_tip"), locale.M("gui.measure_tip"),
	}[t]
}

func (m *mapView) startDrag(from mapview.XY) *drag {
	start := m.placeAt(from)
	switch {
	case m.button == desktop.MouseButtonTertiary || m.tool == polygonTool:
	case m.tool == rectangleTool:
		return m.sketchDrag(from, func(p geodata.Point) geodata.Region { return boxBetween(start, p) }, m.app.addRegion)
	case m.tool == gridTool:
		return m.sketchDrag(from, func(p geodata.Point) geodata.Region { return boxBetween(start, p) }, m.setGrid)
	case m.tool == circleTool:
		return m.sketchDrag(from, func(p geodata.Point) geodata.Region { return circleThrough(start, p) }, m.app.addRegion)
	case m.tool == measureTool:
		return &drag{move: func(to mapview.XY) { m.measure(m.view.At(from), m.view.At(to)) }}
	default:
		if edit := m.startEdit(from); edit != nil {
			return edit
		}
	}
	view := m.view
	return &drag{move: func(to mapview.XY) { m.setView(view.Panned(mapview.XY{X: to.X - from.X, Y: to.Y - from.Y})) }}
}

func boxBetween(a, b geodata.Point) geodata.Box {
	return geodata.Box{West: min(a.Lon, b.Lon), East: max(a.Lon, b.Lon), South: min(a.Lat, b.Lat), North: max(a.Lat, b.Lat)}
}

func circleThrough(centre, p geodata.Point) geodata.Circle {
	km := geodata.Distance(centre, p)
	scale := math.Pow10(2 - int(math.Floor(math.Log10(max(km, 1))))) // three digits
	return geodata.Circle{Lon: centre.Lon, Lat: centre.Lat, Radius: math.Round(km*scale) / scale}
}

// sketchDrag shows the shape that the pointer makes, and hands it over at the end.
func (m *mapView) sketchDrag(from mapview.XY, shapeTo func(geodata.Point) geodata.Region, done func(geodata.Region)) *drag {
	var shape geodata.Region
	return &drag{
		move: func(to mapview.XY) {
			if shape, m.sketch = nil, nil; from.Distance(to) > reach {
				shape = shapeTo(m.placeAt(to))
				m.sketch = &mapview.Shape{Parts: [][]geodata.Point{shape.Outline()}, Pen: sketchPen}
			}
			m.redraw()
		},
		end: func() {
			if shape != nil {
				m.setTool(panTool)
				done(shape)
			}
		},
	}
}

// setGrid gives a new grid to the active region or, if it was drawn outside that, to the one that it was drawn in.
func (m *mapView) setGrid(shape geodata.Region) {
	a, box := m.app, shape.Bounds()
	if region, found := a.activeRegion(); found && !region.Shape().Contains(box.Centre()) {
		a.setRegion(m.regionAt(m.view.Place(box.Centre())))
	}
	if _, found := a.activeRegion(); !found {
		a.showError(locale.M("gui.grid_needs_region"))
		return
	}
	a.apply(func(s *analysis.Study) {
		s.Regions[a.region].Grid = &geodata.Grid{Box: box, Step: analysis.NewGrid(box).Step}
	})
}

// addCorner adds a corner to the polygon being drawn. A click on its first or last corner ends it.
func (m *mapView) addCorner(at mapview.XY) {
	near := func(p geodata.Point) bool { return m.view.Place(p).Distance(at) < reach }
	if n := len(m.corners); n > 0 && (near(m.corners[0]) || near(m.corners[n-1])) {
		if n >= 3 {
			m.finishPolygon()
		}
		return
	}
	m.corners, m.pointer = append(m.corners, m.placeAt(at)), at
	m.redraw()
}

func (m *mapView) finishPolygon() {
	if corners := m.corners; len(corners) > 0 {
		m.setTool(panTool)
		m.app.addRegion(geodata.NewPolygon(corners))
	}
}

// measure draws the great circle between two places, and gives its length and direction.
func (m *mapView) measure(from, to geodata.Point) {
	km, towards := geodata.Distance(from, to), geodata.NewPlane(from).Project(to)
	azimuth := geodata.LonFrom(math.Atan2(towards.X, towards.Y)/geodata.Radian, 0)
	line := make([]geodata.Point, 33)
	for i := range line {
		line[i] = geodata.Destination(from, azimuth, km*float64(i)/32)
	}
	text := locale.M("gui.measured", km, azimuth)
	m.sketch = &mapview.Shape{Parts: [][]geodata.Point{line}, Open: true, Arrow: true, Pen: sketchPen, Label: text}
	m.app.status.say(text)
	m.redraw()
}

// editingOverlay draws the active region's handles and whatever is being drawn.
func (m *mapView) editingOverlay() (overlay mapview.Overlay) {
	if region, found := m.app.activeRegion(); found {
		overlay.Shapes = append(overlay.Shapes, mapview.Shape{Parts: [][]geodata.Point{region.Shape().Outline()}, Pen: mapview.Pen{Ink: editInk, Width: 1.5}})
	}
	for _, h := range m.handles() {
		overlay.Marks = append(overlay.Marks, mapview.Mark{Point: h.at, Symbol: h.symbol, Ink: h.ink})
	}
	if m.sketch != nil {
		overlay.Shapes = append(overlay.Shapes, *m.sketch)
	}
	if len(m.corners) > 0 {
		ring := append(slices.Clone(m.corners), m.view.At(m.pointer))
		overlay.Shapes = append(overlay.Shapes, mapview.Shape{Parts: [][]geodata.Point{ring}, Pen: sketchPen})
		overlay.Marks = append(overlay.Marks, mapview.Mark{Point: m.corners[0], Symbol: mapview.Handle, Ink: editInk})
	}
	return overlay
}

package gui

import (
	"image/color"
	"math"
	"slices"

	"seispattern/analysis"
	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
	"seispattern/geodata"
)

// handle is a place at which the active region or its grid can be dragged.
type handle struct {
	at     geodata.Point
	symbol mapview.Symbol
	ink    color.NRGBA
	// moveTo changes a copy of the region as it was when the drag began.
	moveTo func(region *analysis.Region, to geodata.Point)
}

// mostHandles is the most corners of a polygon that can be edited one by one.
const mostHandles = 150

var gridInk = color.NRGBA{0, 115, 85, 255}

func (m *mapView) handles() (handles []handle) {
	region, found := m.app.activeRegion()
	if !found || m.tool != panTool {
		return nil
	}
	if len(region.Polygon) > mostHandles {
		region.Polygon = nil
	}
	switch shape := region.Shape().(type) {
	case geodata.Box:
		handles = boxHandles(shape, editInk, func(r *analysis.Region, box geodata.Box) { m.reshape(r, box) })
	case geodata.Circle:
		for azimuth := 0.0; azimuth < 360; azimuth += 90 {
			handles = append(handles, handle{geodata.Destination(shape.Centre(), azimuth, shape.Radius), mapview.Handle, editInk,
				func(r *analysis.Region, to geodata.Point) { m.reshape(r, circleThrough(shape.Centre(), to)) }})
		}
	case geodata.Polygon:
		handles = polygonHandles(shape)
	}
	if region.Grid != nil {
		handles = append(handles, boxHandles(region.Grid.Box, gridInk, func(r *analysis.Region, box geodata.Box) { r.Grid.Box = box })...)
	}
	return handles
}

// boxHandles returns handles at the corners and the middles of the sides.
func boxHandles(box geodata.Box, ink color.NRGBA, set func(*analysis.Region, geodata.Box)) (handles []handle) {
	centre := box.Centre()
	for i, lon := range []float64{box.West, centre.Lon, box.East} {
		for j, lat := range []float64{box.South, centre.Lat, box.North} {
			if i == 1 && j == 1 {
				continue
			}
			handles = append(handles, handle{geodata.Point{Lon: lon, Lat: lat}, mapview.Handle, ink, func(r *analysis.Region, to geodata.Point) {
				lons, lats := [3]float64{box.West, 0, box.East}, [3]float64{box.South, 0, box.North}
				lons[i], lats[j] = to.Lon, to.Lat
				set(r, boxBetween(geodata.Point{Lon: lons[0], Lat: lats[0]}, geodata.Point{Lon: lons[2], Lat: lats[2]}))
			}})
		}
	}
	return handles
}

// polygonHandles returns a handle at each corner, and a dot on each edge that adds one.
func polygonHandles(polygon geodata.Polygon) (handles []handle) {
	for i, corner := range polygon {
		next := polygon[(i+1)%len(polygon)]
		middle := geodata.Point{Lon: (corner.Lon + next.Lon) / 2, Lat: (corner.Lat + next.Lat) / 2}
		handles = append(handles,
			handle{corner, mapview.Handle, editInk, func(r *analysis.Region, to geodata.Point) {
				r.SetShape(slices.Replace(slices.Clone(polygon), i, i+1, to))
			}},
			handle{middle, mapview.Dot, editInk, func(r *analysis.Region, to geodata.Point) {
				r.SetShape(slices.Insert(slices.Clone(polygon), i+1, to))
			}})
	}
	return handles
}

func (m *mapView) handleAt(at mapview.XY) (nearest handle, found bool) {
	best := float64(reach)
	for _, h := range m.handles() {
		if distance := m.view.Place(h.at).Distance(at); distance < best {
			nearest, best, found = h, distance, true
		}
	}
	return nearest, found
}

// reshape gives a region a new shape, and its grid the same place within that.
func (m *mapView) reshape(r *analysis.Region, shape geodata.Region) {
	from, to := r.Shape().Bounds(), shape.Bounds()
	if r.SetShape(shape); r.Grid == nil {
		return
	}
	lon := func(x float64) float64 {
		return m.round(to.West + (geodata.LonNear(x, from.Centre().Lon)-from.West)*(to.East-to.West)/(from.East-from.West))
	}
	lat := func(y float64) float64 {
		return m.round(to.South + (y-from.South)*(to.North-to.South)/(from.North-from.South))
	}
	r.Grid.Box = geodata.Box{West: lon(r.Grid.West), East: lon(r.Grid.East), South: lat(r.Grid.South), North: lat(r.Grid.North)}
}

// shifted returns a shape moved by degrees of longitude and latitude.
func shifted(shape geodata.Region, by geodata.Point) geodata.Region {
	add := func(x, dx float64) float64 { return math.Round((x+dx)*1e7) / 1e7 } // so that 0.1 + 0.2 reads 0.3
	switch s := shape.(type) {
	case geodata.Box:
		return geodata.Box{West: add(s.West, by.Lon), East: add(s.East, by.Lon), South: add(s.South, by.Lat), North: add(s.North, by.Lat)}
	case geodata.Circle:
		return geodata.Circle{Lon: add(s.Lon, by.Lon), Lat: add(s.Lat, by.Lat), Radius: s.Radius}
	}
	var polygon geodata.Polygon
	for _, p := range shape.Outline() {
		polygon = append(polygon, geodata.Point{Lon: add(p.Lon, by.Lon), Lat: add(p.Lat, by.Lat)})
	}
	return polygon
}

// regionAt returns the smallest region that lies at a position, or −1.
func (m *mapView) regionAt(at mapview.XY) int {
	found, smallest := -1, math.Inf(1)
	for i, region := range m.app.study.Regions {
		if shape := region.Shape(); shape.Contains(m.view.At(at)) && shape.Area() < smallest {
			found, smallest = i, shape.Area()
		}
	}
	return found
}

// onEdge reports whether a position is within reach of a shape's edge.
func (m *mapView) onEdge(shape geodata.Region, at mapview.XY) bool {
	inside := shape.Contains(m.view.At(at))
	const r = reach / 2
	return slices.ContainsFunc([]mapview.XY{{X: r}, {X: -r}, {Y: r}, {Y: -r}}, func(d mapview.XY) bool {
		return shape.Contains(m.view.At(mapview.XY{X: at.X + d.X, Y: at.Y + d.Y})) != inside
	})
}

// startEdit returns the drag of a handle, of the grid by its edge, or of the
// active region by its inside; or nil where dragging pans, as it does within a
// region that fills the view.
func (m *mapView) startEdit(from mapview.XY) *drag {
	region, found := m.app.activeRegion()
	if !found {
		return nil
	}
	shape, start := region.Shape(), m.placeAt(from)
	offset := func(to geodata.Point) geodata.Point {
		return geodata.Point{Lon: to.Lon - start.Lon, Lat: to.Lat - start.Lat}
	}
	moveGrid := func(r *analysis.Region, to geodata.Point) {
		if r.Grid != nil {
			r.Grid.Box = shifted(r.Grid.Box, offset(to)).Bounds()
		}
	}
	fillsView := !slices.ContainsFunc(m.view.Box().Inset(0.03).Outline(), func(p geodata.Point) bool { return !shape.Contains(p) })
	if h, found := m.handleAt(from); found {
		return m.editDrag(region, func(r *analysis.Region, to geodata.Point) {
			to.Lon = m.round(to.Lon + 360*math.Round((h.at.Lon-start.Lon)/360))
			h.moveTo(r, to)
		})
	}
	switch {
	case region.Grid != nil && m.onEdge(region.Grid.Box, from) && !m.onEdge(shape, from):
		return m.editDrag(region, moveGrid)
	case m.onEdge(shape, from) || shape.Contains(m.view.At(from)) && !fillsView:
		return m.editDrag(region, func(r *analysis.Region, to geodata.Point) {
			r.SetShape(shifted(shape, offset(to)))
			moveGrid(r, to)
		})
	}
	return nil
}

// editDrag edits the active region on each move. An invalid shape is not taken, and the status bar says why.
func (m *mapView) editDrag(original analysis.Region, change func(*analysis.Region, geodata.Point)) *drag {
	a := m.app
	return &drag{move: func(to mapview.XY) {
		edited := original
		if original.Grid != nil {
			edited.Grid = new(*original.Grid)
		}
		change(&edited, m.placeAt(to))
		var problem locale.Message
		if err := a.editRegion("drag", func(r *analysis.Region) { *r = edited }); err != nil {
			problem = locale.Of(err)
		}
		a.status.say(problem)
	}}
}

func (m *mapView) removeCorner(at mapview.XY) {
	region, _ := m.app.activeRegion()
	if polygon, ok := region.Shape().(geodata.Polygon); ok {
		if i := slices.IndexFunc(polygon, func(p geodata.Point) bool { return m.view.Place(p).Distance(at) < reach }); i >= 0 {
			m.app.showError(m.app.editRegion("", func(r *analysis.Region) { r.SetShape(slices.Delete(polygon, i, i+1)) }))
		}
	}
}

package mapview

import (
	"math"

	"seispattern/geodata"
)

// XY is a position on the drawn map, from its top left corner. Its unit is the
// window's on screen, and the point in print.
type XY struct{ X, Y float64 }

// Distance returns the distance between two positions.
func (p XY) Distance(q XY) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

// View is the part of the Mercator map that is drawn.
type View struct {
	// Size is the width and height of the drawing.
	Size XY

	lon, y float64 // the centre, in degrees of longitude
	scale  float64 // units to a degree of longitude
}

// closest is the largest scale: about a metre to a unit.
const closest = 100_000

// Fit returns the view of this size that just shows a box.
func Fit(box geodata.Box, size XY) View {
	top, bottom := geodata.MercatorY(box.North), geodata.MercatorY(box.South)
	scale := min(size.X/max(box.East-box.West, 1e-3), size.Y/max(top-bottom, 1e-3))
	return View{size, box.Centre().Lon, (top + bottom) / 2, scale}.bounded()
}

// bounded keeps the world in view, and at most once from side to side.
func (v View) bounded() View {
	v.scale = max(v.Size.X/360, min(v.scale, closest), 1e-3)
	reach := max(0, geodata.MercatorY(90)-v.Size.Y/2/v.scale)
	v.lon, v.y = geodata.LonFrom(v.lon, -120), max(-reach, min(v.y, reach))
	return v
}

// Resized returns the view with the same centre and scale at another size.
func (v View) Resized(size XY) View {
	v.Size = size
	return v.bounded()
}

// Panned returns the view after the map is dragged by an offset.
func (v View) Panned(by XY) View {
	v.lon, v.y = v.lon-by.X/v.scale, v.y+by.Y/v.scale
	return v.bounded()
}

// Zoomed returns the view magnified by a factor, with the place at about unmoved.
func (v View) Zoomed(factor float64, about XY) View {
	factor = max(v.Size.X/360, min(v.scale*factor, closest)) / v.scale
	v.scale *= factor
	return v.Panned(XY{(v.Size.X/2 - about.X) * (factor - 1), (v.Size.Y/2 - about.Y) * (factor - 1)})
}

// At returns the place drawn at a position. Longitudes run on across 180°.
func (v View) At(p XY) geodata.Point {
	return geodata.Point{Lon: v.lon + (p.X-v.Size.X/2)/v.scale, Lat: geodata.MercatorLat(v.y - (p.Y-v.Size.Y/2)/v.scale)}
}

// Place returns where a point is drawn, at its longitude nearest to the centre.
func (v View) Place(p geodata.Point) XY {
	p.Lon = geodata.LonNear(p.Lon, v.lon)
	return v.project(p, 0)
}

// project returns where a point falls once shift is added to its longitude.
func (v View) project(p geodata.Point, shift float64) XY {
	return XY{v.Size.X/2 + (p.Lon+shift-v.lon)*v.scale, v.Size.Y/2 - (geodata.MercatorY(p.Lat)-v.y)*v.scale}
}

// Box returns the area in view.
func (v View) Box() geodata.Box {
	northWest, southEast := v.At(XY{}), v.At(v.Size)
	return geodata.Box{West: northWest.Lon, East: min(southEast.Lon, northWest.Lon+360-1e-9), South: southEast.Lat, North: northWest.Lat}
}

// DegreesPerUnit returns the longitude that one unit of the drawing spans.
func (v View) DegreesPerUnit() float64 { return 1 / v.scale }

func (v View) holds(p XY) bool { return p.X >= 0 && p.Y >= 0 && p.X <= v.Size.X && p.Y <= v.Size.Y }

package cluster

import (
	"cmp"
	"math"
	"slices"

	"seispattern/geodata"
)

// flatKm is the width, a millimetre, below which points count as one line.
const flatKm = 1e-6

// flatten projects points on the equal-area plane centred on their mean direction.
func flatten(vectors []geodata.Vector) (frame, []geodata.XY) {
	var sum geodata.Vector
	for _, v := range vectors {
		sum = geodata.Vector{X: sum.X + v.X, Y: sum.Y + v.Y, Z: sum.Z + v.Z}
	}
	f := newFrame(sum.Point())
	points := make([]geodata.XY, len(vectors))
	for i, v := range vectors {
		points[i] = f.project(v)
	}
	return f, points
}

// frame is a [geodata.Plane] that works on unit vectors, with no trigonometry per point.
type frame struct {
	centre          geodata.Point
	up, east, north geodata.Vector
}

func newFrame(c geodata.Point) frame {
	return frame{c, c.Vector(), geodata.Point{Lon: c.Lon + 90}.Vector(), geodata.Point{Lon: c.Lon, Lat: c.Lat + 90}.Vector()}
}

func dot(v, w geodata.Vector) float64 { return v.X*w.X + v.Y*w.Y + v.Z*w.Z }

func (f *frame) project(v geodata.Vector) geodata.XY {
	scale := geodata.EarthRadius * math.Sqrt(2/max(1+dot(v, f.up), 1e-15))
	return geodata.XY{X: scale * dot(v, f.east), Y: scale * dot(v, f.north)}
}

func (f *frame) vector(p geodata.XY) geodata.Vector {
	chord2 := min(4, (p.X*p.X+p.Y*p.Y)/square(geodata.EarthRadius))
	scale := math.Sqrt(1-chord2/4) / geodata.EarthRadius
	x, y, z := p.X*scale, p.Y*scale, 1-chord2/2
	return geodata.Vector{
		X: x*f.east.X + y*f.north.X + z*f.up.X,
		Y: x*f.east.Y + y*f.north.Y + z*f.up.Y,
		Z: x*f.east.Z + y*f.north.Z + z*f.up.Z,
	}
}

// point returns the position of p, with a longitude near the centre's.
func (f *frame) point(p geodata.XY) geodata.Point {
	q := f.vector(p).Point()
	q.Lon = geodata.LonNear(q.Lon, f.centre.Lon)
	return q
}

// cross is twice the area of the triangle, positive when it runs anticlockwise.
func cross(a, b, c geodata.XY) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }

func between(a, b geodata.XY) float64 { return math.Sqrt(square(a.X-b.X) + square(a.Y-b.Y)) }

// convexHull returns the corners anticlockwise, by Andrew's monotone chain.
// Points on one line give its two ends, and coincident ones a single corner.
// It reorders its argument.
func convexHull(points []geodata.XY) []geodata.XY {
	points = dropInner(points)
	slices.SortFunc(points, func(a, b geodata.XY) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	if points = slices.Compact(points); len(points) < 3 {
		return points
	}
	var hull []geodata.XY
	for range 2 {
		base := len(hull)
		for _, p := range points {
			for len(hull) >= base+2 && cross(hull[len(hull)-2], hull[len(hull)-1], p) <= 0 {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(points)
	}
	if a, b := ends(hull); polygonArea(hull) <= flatKm*between(a, b) {
		return []geodata.XY{a, b}
	}
	return hull
}

// dropInner spares the sort most of its work: it drops the points inside the
// quadrilateral of the westmost, southmost, eastmost and northmost.
func dropInner(points []geodata.XY) []geodata.XY {
	w, s, e, n := points[0], points[0], points[0], points[0]
	for _, p := range points {
		if p.X < w.X {
			w = p
		} else if p.X > e.X {
			e = p
		}
		if p.Y < s.Y {
			s = p
		} else if p.Y > n.Y {
			n = p
		}
	}
	return slices.DeleteFunc(points, func(p geodata.XY) bool {
		return cross(w, s, p) > 0 && cross(s, e, p) > 0 && cross(e, n, p) > 0 && cross(n, w, p) > 0
	})
}

// ends returns two points far apart: the ends, if all are on one line.
func ends(points []geodata.XY) (a, b geodata.XY) {
	farthest := func(from geodata.XY) geodata.XY {
		return slices.MaxFunc(points, func(p, q geodata.XY) int { return cmp.Compare(between(from, p), between(from, q)) })
	}
	a = farthest(points[0])
	return a, farthest(a)
}

func polygonArea(corners []geodata.XY) (area float64) {
	for i := 2; i < len(corners); i++ {
		area += cross(corners[0], corners[i-1], corners[i]) / 2
	}
	return area
}

// clampToHull returns the point of a hull with area that is nearest to p.
func clampToHull(hull []geodata.XY, p geodata.XY) geodata.XY {
	nearest, best := p, math.Inf(1)
	a := hull[len(hull)-1]
	for _, b := range hull {
		if cross(a, b, p) < 0 {
			dx, dy := b.X-a.X, b.Y-a.Y
			along := max(0, min(1, ((p.X-a.X)*dx+(p.Y-a.Y)*dy)/(dx*dx+dy*dy)))
			if q := (geodata.XY{X: a.X + along*dx, Y: a.Y + along*dy}); between(p, q) < best {
				nearest, best = q, between(p, q)
			}
		}
		a = b
	}
	return nearest
}

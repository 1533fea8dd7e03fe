package ripley

import (
	"math"
	"slices"

	"seispattern/geodata"
)

const (
	// arcTolerance, in radians (3 cm), is how far an arc may stray from the edge it stands for.
	arcTolerance = 5e-9
	// longestEdge, in degrees, keeps every arc well short of half its circle.
	longestEdge = 90
	// arcsPerLeaf is the number of arcs that are scanned instead of split again.
	arcsPerLeaf = 6
)

// arc is a piece of a region's edge. It runs anticlockwise round axis, along the
// circle axis·p = height, and has the region on its left.
type arc struct {
	start, end, axis vector
	height, radius   float64
	pole             vector  // the end of the axis that is nearer to the circle
	toPole           float64 // its squared chord to the circle
}

func newArc(start, end, axis vector) arc {
	height := dot(axis, start)
	pole := scale(axis, math.Copysign(1, height))
	return arc{start, end, axis, height, norm(cross(axis, start)), pole, start.Chord2(pole)}
}

// gap returns axis·p − height, which is positive on the region's side, in a form
// that keeps its precision for small circles.
func (a *arc) gap(p vector) float64 {
	return math.Copysign(0.5, a.height) * (a.toPole - p.Chord2(a.pole))
}

// passes reports whether the arc's circle comes within arcTolerance of all points.
func (a *arc) passes(points ...vector) bool {
	return !slices.ContainsFunc(points, func(p vector) bool {
		return !(math.Abs(a.gap(p)) <= arcTolerance*a.radius)
	})
}

// stretch is a run of consecutive arcs, and a ball that holds them.
type stretch struct {
	centre vector
	radius float64
	arcs   []arc
	halves *[2]stretch // nil for a short run
}

// newBoundary returns a region's edge as arcs of circles. That is exact for
// meridians, parallels and circles; a slanting edge takes an arc every 40 km or so.
func newBoundary(region geodata.Region) stretch {
	if circle, ok := region.(geodata.Circle); ok {
		return newStretch(circleArcs(circle))
	}
	ring := anticlockwise(region.Outline())
	var arcs []arc
	for i, p := range ring {
		arcs = appendEdge(arcs, p, ring[(i+1)%len(ring)])
	}
	return newStretch(arcs)
}

func circleArcs(circle geodata.Circle) []arc {
	corner := func(i int) vector {
		return geodata.Destination(circle.Centre(), -120*float64(i%3), circle.Radius).Vector()
	}
	arcs := make([]arc, 3)
	for i := range arcs {
		arcs[i] = newArc(corner(i), corner(i+1), circle.Centre().Vector())
	}
	return arcs
}

func anticlockwise(ring []geodata.Point) []geodata.Point {
	area, origin := 0.0, ring[0]
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		area += (p.Lon-origin.Lon)*(q.Lat-origin.Lat) - (q.Lon-origin.Lon)*(p.Lat-origin.Lat)
	}
	if area < 0 {
		ring = slices.Clone(ring)
		slices.Reverse(ring)
	}
	return ring
}

// appendEdge appends arcs that follow the edge from p to q, which is straight in
// longitude and latitude.
func appendEdge(arcs []arc, p, q geodata.Point) []arc {
	along := func(t float64) geodata.Point {
		return geodata.Point{Lon: p.Lon + t*(q.Lon-p.Lon), Lat: p.Lat + t*(q.Lat-p.Lat)}
	}
	if math.Abs(q.Lon-p.Lon) <= longestEdge && math.Abs(q.Lat-p.Lat) <= longestEdge {
		start, middle, end := p.Vector(), along(0.5).Vector(), q.Vector()
		chord := sub(end, start)
		if norm(chord) < 1e-13 { // an edge along a pole
			return arcs
		}
		early, late := along(0.25).Vector(), along(0.75).Vector()
		if great := newArc(start, end, unit(cross(start, chord))); great.passes(early, middle, late) {
			return append(arcs, great)
		}
		if small := newArc(start, end, unit(cross(sub(middle, start), chord))); small.passes(early, late) {
			return append(arcs, small)
		}
	}
	return appendEdge(appendEdge(arcs, p, along(0.5)), along(0.5), q)
}

func newStretch(arcs []arc) stretch {
	s := stretch{arcs: arcs}
	for _, a := range arcs {
		s.centre = add(s.centre, scale(add(a.start, a.end), 0.5/float64(len(arcs))))
	}
	for _, a := range arcs {
		// An arc of less than half a circle lies in the ball on its chord.
		middle := scale(add(a.start, a.end), 0.5)
		s.radius = max(s.radius, norm(sub(middle, s.centre))+norm(sub(a.end, middle)))
	}
	if len(arcs) > arcsPerLeaf {
		s.halves = &[2]stretch{newStretch(arcs[:len(arcs)/2]), newStretch(arcs[len(arcs)/2:])}
	}
	return s
}

package cluster

import (
	"math"
	"math/rand/v2"
	"testing"

	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// checkShape holds a cluster's measures to what is true of any set of points.
func checkShape(t *testing.T, c Cluster, events []catalog.Event) {
	t.Helper()
	vectors, longest := catalog.Vectors(c.Events(events)), 0.0
	centre, km := c.ellipse.Cap()
	for i, v := range vectors {
		if !c.ellipse.Contains(v) || geodata.Chord2ToKm(v.Chord2(centre)) > km {
			t.Errorf("member %d is outside the ellipse or its cap", i)
		}
		if c.Gap != nil && geodata.Distance(c.Gap.Centre(), v.Point()) < c.Gap.Radius-1e-6 {
			t.Errorf("member %d is in the gap", i)
		}
		for _, w := range vectors[:i] {
			longest = max(longest, v.Chord2(w))
		}
	}
	near(t, "L", c.Length, geodata.Chord2ToKm(longest), 1e-9)
	// Among convex sets the triangle fills its smallest ellipse least.
	if !(c.EllipseArea >= c.HullArea && c.EllipseArea <= c.HullArea*4*math.Pi/math.Sqrt(27)*(1+1e-4)) {
		t.Errorf("ellipse %g km² round a hull of %g km²", c.EllipseArea, c.HullArea)
	}
}

// shapeOf measures points given on the equal-area plane round a place beside 180°.
func shapeOf(points ...geodata.XY) Shape {
	var vectors []geodata.Vector
	for _, p := range points {
		km := geodata.Chord2ToKm((p.X*p.X + p.Y*p.Y) / (geodata.EarthRadius * geodata.EarthRadius))
		vectors = append(vectors, geodata.Destination(geodata.Point{Lon: 179.9, Lat: 35}, math.Atan2(p.X, p.Y)/geodata.Radian, km).Vector())
	}
	return measure(vectors)
}

func TestShapeOfARectangle(t *testing.T) {
	// 200 km by 50 km, its long side 30° east of north.
	turned := ellipse{axis: geodata.XY{X: 0.5, Y: math.Sqrt(0.75)}}
	s := shapeOf(turned.onPlane(100, 25), turned.onPlane(100, -25), turned.onPlane(-100, 25), turned.onPlane(-100, -25))
	near(t, "hull", s.HullArea, 10_000, 1e-6)
	near(t, "ellipse", s.EllipseArea, 10_000*math.Pi/2, 0.05)
	near(t, "strike", *s.Strike, 30, 0.01)
	near(t, "elongation", *s.Elongation, 4, 1e-4)
	near(t, "gap", s.Gap.Radius, math.Hypot(100, 25), 0.11)
	near(t, "the outline's area", geodata.Polygon(s.Ellipse(0)).Area(), s.EllipseArea, 20)
	near(t, "the axis", geodata.Distance(s.Axis()[0], s.Axis()[8]), 200*math.Sqrt2, 0.01)
	if err := geodata.Polygon(s.Hull()).Validate(); err != nil || geodata.Polygon(s.Hull()).Bounds().East < 180 {
		t.Errorf("the hull %v should run on past 180°: %v", s.Hull(), err)
	}
}

func TestShapesWithoutArea(t *testing.T) {
	line := shapeOf(geodata.XY{X: -30, Y: -30}, geodata.XY{X: 5, Y: 5}, geodata.XY{X: 10, Y: 10}, geodata.XY{X: 30, Y: 30})
	if line.HullArea != 0 || line.EllipseArea != 0 || line.Gap != nil || line.Elongation != nil {
		t.Errorf("line: %+v", line)
	}
	near(t, "strike", *line.Strike, 45, 0.01)
	if spot := shapeOf(make([]geodata.XY, 40)...); spot.Length != 0 || spot.EllipseArea != 0 || spot.Strike != nil {
		t.Errorf("spot: %+v", spot)
	}
}

func TestGapBeatsAFineGrid(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 10 {
		vectors := catalog.Vectors(swarms(rng, 40, geodata.Box{West: 100, East: 103, South: 30, North: 32}, 1))
		s, index, best := measure(vectors), geodata.NewIndex(vectors), 0.0
		hull := geodata.Polygon(s.Hull())
		for _, p := range (geodata.Grid{Box: hull.Bounds(), Step: 0.02}).Nodes() {
			if _, km := index.Nearest(p.Vector(), -1); hull.Contains(p) {
				best = max(best, km)
			}
		}
		near(t, "gap", s.Gap.Radius, best+1, 2)
	}
}

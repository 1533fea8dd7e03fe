package geodata

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestDistances(t *testing.T) {
	const degree = EarthRadius * Radian
	for want, pair := range map[float64][2]Point{
		degree:        {{179.5, 0}, {-179.5, 0}},
		60 * degree:   {{0, 60}, {180, 60}},
		180 * degree:  {{10, 20}, {-170, -20}},
		1e-6 * degree: {{116, 40}, {116, 40.000001}},
	} {
		if got := Distance(pair[0], pair[1]); math.Abs(got/want-1) > 1e-7 {
			t.Errorf("%v: got %g km, want %g", pair, got, want)
		}
	}
}

func TestPlaneKeepsAreas(t *testing.T) {
	plane := NewPlane(Point{179, 50})
	circle := Circle{Lon: 190, Lat: 58, Radius: 300}
	ring, area := circle.Outline(), 0.0
	for i, p := range ring {
		a, b := plane.Project(p), plane.Project(ring[(i+1)%len(ring)])
		area += (a.X*b.Y - b.X*a.Y) / 2
	}
	if math.Abs(area/circle.Area()-1) > 1e-3 {
		t.Errorf("area %g on the plane, %g on the sphere", area, circle.Area())
	}
}

func TestIndexEqualsBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{1, 2, 13, 700} {
		var vectors []Vector
		for _, p := range RandomPoints(Box{170, 190, 70, 90}, n, rng) {
			vectors = append(vectors, Point{math.Round(p.Lon), math.Round(p.Lat)}.Vector()) // many coincide
		}
		index := NewIndex(vectors)
		for i, v := range vectors {
			km, nearest := 400*rng.Float64(), math.Inf(1)
			var want, got []int
			for j, w := range vectors {
				d := Chord2ToKm(v.Chord2(w))
				if d <= km {
					want = append(want, j)
				}
				if j != i {
					nearest = min(nearest, d)
				}
			}
			index.Within(v, km, func(j int, _ float64) { got = append(got, j) })
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("within %g km: got %v, want %v", km, got, want)
			}
			if j, d := index.Nearest(v, i); (j < 0) != (n == 1) || j >= 0 && d != nearest {
				t.Fatalf("nearest: got %d at %g km, want %g", j, d, nearest)
			}
		}
	}
}

package multifractal

import (
	"math"
	"math/rand/v2"
	"testing"

	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

var (
	// square is small and on the equator, so the sphere hardly bends a set drawn in it.
	square = geodata.Box{West: 100, East: 108, South: -4, North: 4}
	// guardBox is the square inset by 15%.
	guardBox = geodata.Box{West: 101.2, East: 106.8, South: -2.8, North: 2.8}
	areaA    = geodata.Box{West: 110, East: 123, South: 30, North: 42}
	gridA    = geodata.Grid{Box: geodata.Box{West: 112, East: 121, South: 32, North: 40}, Step: 0.5}

	eightMasses = []int{8, 11, 16, 23, 32, 45, 64, 90}
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 7)) }

// daily makes an event a day, with magnitudes of b = 1 from 2 up.
func daily(points []geodata.Point) []catalog.Event {
	rng := seeded(99)
	events := make([]catalog.Event, len(points))
	for i, p := range points {
		events[i] = catalog.Event{Time: catalog.Time(i) * catalog.Day, Point: p, Magnitude: 2 + rng.ExpFloat64()/math.Ln10, Row: int32(i)}
	}
	return events
}

func uniform(box geodata.Box, n int, seed uint64) []catalog.Event {
	return daily(geodata.RandomPoints(box, n, seeded(seed)))
}

// halving draws points of the self-similar measure that gives each half-size
// copy, set at a corner, its weight.
func halving(corners [][2]float64, weights []float64, n int, seed uint64) []catalog.Event {
	rng := seeded(seed)
	points := make([]geodata.Point, n)
	for i := range points {
		var x, y float64
		for range 30 {
			k := 0
			for u := rng.Float64() - weights[0]; u > 0 && k < len(weights)-1; u -= weights[k] {
				k++
			}
			x, y = (x+corners[k][0])/2, (y+corners[k][1])/2
		}
		points[i] = geodata.Point{Lon: square.West + 8*x, Lat: square.South + 8*y}
	}
	return daily(points)
}

func sierpinski(n int, seed uint64) []catalog.Event {
	return halving([][2]float64{{0, 0}, {1, 0}, {0.5, math.Sqrt(3) / 2}}, []float64{1. / 3, 1. / 3, 1. / 3}, n, seed)
}

func cascade(n int, seed uint64) []catalog.Event {
	return halving([][2]float64{{0, 0}, {1, 0}, {0, 1}, {1, 1}}, []float64{0.4, 0.3, 0.2, 0.1}, n, seed)
}

// lumpy has what real catalogues have: tight clusters, and rounded coordinates
// that coincide.
func lumpy(n int, seed uint64) []catalog.Event {
	rng := seeded(seed)
	points := geodata.RandomPoints(areaA, n, rng)
	for i := range points {
		if i > 0 && rng.Float64() < 0.6 {
			points[i] = geodata.Destination(points[rng.IntN(i)], 360*rng.Float64(), 15*rng.ExpFloat64())
		}
		points[i] = geodata.Point{Lon: math.Round(points[i].Lon*10) / 10, Lat: math.Round(points[i].Lat*10) / 10}
	}
	return daily(points)
}

func slopeParams(guard geodata.Region, q ...float64) Params {
	return Params{Estimator: Slope, Q: q, Masses: eightMasses, Guard: guard, MinDistance: DefaultMinDistance}
}

func publishedParams(window int, q ...float64) Params {
	return Params{Estimator: Published, Q: q, Masses: PublishedMasses(window), Nodes: gridA.Nodes(), MinDistance: DefaultMinDistance}
}

func slide(tb testing.TB, events []catalog.Event, size, step int, p Params) *Series {
	tb.Helper()
	windows, err := Windows(len(events), size, step)
	if err != nil {
		tb.Fatal(err)
	}
	s, err := Compute(tb.Context(), events, windows, p, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func whole(tb testing.TB, events []catalog.Event, p Params) *Series {
	tb.Helper()
	return slide(tb, events, len(events), 1, p)
}

func near[T ~float64](t *testing.T, what string, got T, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(float64(got)-want) <= tolerance) {
		t.Errorf("%s = %v, want %v within %v", what, got, want, tolerance)
	}
}

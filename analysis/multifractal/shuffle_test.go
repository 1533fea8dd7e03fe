package multifractal

import (
	"os"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"seispattern/analysis/envelope"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

func shuffleTest(tb testing.TB, s *Series, count int, seed uint64) envelope.Test {
	tb.Helper()
	test, err := s.Test(tb.Context(), Shuffling{Count: count, Seed: seed, Level: 0.05}, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return test
}

// rejections counts how many of n catalogues with no change in time are rejected.
func rejections(t *testing.T, n, events, window, shuffles int, p Params) (rejected int) {
	for seed := range uint64(n) {
		s := slide(t, cascadeInAreaA(events, seed), window, window/2, p)
		if shuffleTest(t, s, shuffles, seed).Rejected() {
			rejected++
		}
	}
	t.Logf("%s: %d of %d rejected", p.Estimator, rejected, n)
	return rejected
}

func cascadeInAreaA(n int, seed uint64) []catalog.Event {
	events := cascade(n, seed)
	for i := range events {
		events[i].Lon, events[i].Lat = events[i].Lon+12.5, events[i].Lat+36
	}
	return events
}

func TestLevelOnSteadyCatalogues(t *testing.T) {
	p := slopeParams(gridA.Box, 2)
	p.Masses = []int{3, 5, 8}
	// 99% of Binomial(200, 0.05) lies from 3 to 19.
	if n := rejections(t, 200, 100, 40, 39, p); n < 3 || n > 19 {
		t.Errorf("%d of 200 rejected", n)
	}
}

func TestLevelOfEveryEstimator(t *testing.T) {
	if os.Getenv("SEISPATTERN_SLOW") != "1" {
		t.Skip("skipped: slow; set SEISPATTERN_SLOW=1")
	}
	slope, published := slopeParams(gridA.Box, 2), publishedParams(100, 0)
	slope.Masses, published.Nodes = DefaultMasses(100), geodata.Grid{Box: gridA.Box, Step: 2}.Nodes()
	radius := Params{Estimator: Radius, Q: []float64{2}, Radii: []float64{40, 80, 160}, MinDistance: 0.5}
	for _, p := range []Params{slope, published, radius} {
		// 99% of Binomial(400, 0.05) lies from 10 to 32.
		if n := rejections(t, 400, 300, 100, 99, p); n < 10 || n > 32 {
			t.Errorf("%s: %d of 400 rejected", p.Estimator, n)
		}
	}
}

// plant moves every second event of events[from:to] onto a belt.
func plant(events []catalog.Event, from, to int) {
	rng := seeded(11)
	for i := from; i < to; i += 2 {
		events[i].Point = geodata.Destination(geodata.Point{Lon: 114, Lat: 34}, 45, 600*rng.Float64())
	}
}

func TestFindsAPlantedEpisode(t *testing.T) {
	events := uniform(areaA, 1500, 1)
	plant(events, 900, 1200)
	p := slopeParams(gridA.Box, 2)
	p.Masses = DefaultMasses(300)
	test := shuffleTest(t, slide(t, events, 300, 150, p), 99, 1)
	const episode = 6 // the window from event 900
	for _, d := range test.Departures {
		if d.Side == envelope.Below && d.First <= episode && episode <= d.Last {
			return
		}
	}
	t.Errorf("p = %v, departures %v", test.P, test.Departures)
}

func TestShufflesDoNotDependOnCores(t *testing.T) {
	s := slide(t, lumpy(400, 1), 200, 100, slopeParams(nil, 0))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := shuffleTest(t, s, 19, 5)
	runtime.GOMAXPROCS(5)
	if five := shuffleTest(t, s, 19, 5); !reflect.DeepEqual(one, five) {
		t.Errorf("one core %v, five %v", one, five)
	}
	if other := shuffleTest(t, s, 19, 6); reflect.DeepEqual(one, other) {
		t.Error("the seed makes no difference")
	}
}

func TestLaddersEqualMeasuringAfresh(t *testing.T) {
	for _, step := range []int{37, 200, 330} { // overlapping, touching and apart
		p := publishedParams(200, 2)
		p.Nodes, p.Range, p.MinDistance = p.Nodes[100:130], &Range{10, 200}, 60
		s := slide(t, lumpy(777, 1), 200, step, p)
		ladders, err := s.newLadders(t.Context())
		if err != nil || ladders == nil {
			t.Fatal("no ladders:", err)
		}
		order := seeded(1).Perm(777)
		want, _ := s.reordered(t.Context(), order, 2, nil, new(scratch))
		if got, _ := s.reordered(t.Context(), order, 2, ladders, new(scratch)); len(got) == 0 || !slices.Equal(got, want) {
			t.Errorf("step %d: %v, want %v", step, got, want)
		}
	}
}

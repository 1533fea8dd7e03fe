package ripley

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"seispattern/assets/locale"
	"seispattern/geodata"
)

// swarms returns n points within km of the parents.
func swarms(rng *rand.Rand, region geodata.Region, parents []geodata.Point, n int, km float64) []geodata.Point {
	var points []geodata.Point
	for len(points) < n {
		if p := geodata.Destination(parents[rng.IntN(len(parents))], 360*rng.Float64(), km*rng.Float64()); region.Contains(p) {
			points = append(points, p)
		}
	}
	return points
}

// apart returns n points of the paper's box that are at least km from those that avoid returns.
func apart(rng *rand.Rand, n int, km float64, avoid func(chosen []geodata.Point) []geodata.Point) []geodata.Point {
	var points []geodata.Point
	for len(points) < n {
		p := uniform(rng, northChina, 1)[0]
		if !slices.ContainsFunc(avoid(points), func(q geodata.Point) bool { return geodata.Distance(p, q) < km }) {
			points = append(points, p)
		}
	}
	return points
}

func TestPlantedEffectsAreFound(t *testing.T) {
	rng := seeded(1)
	parents := uniform(rng, northChina, 25)
	swarm, random := swarms(rng, northChina, parents, 150, 60), uniform(rng, northChina, 150)
	lattice := apart(rng, 150, 70, func(chosen []geodata.Point) []geodata.Point { return chosen })
	shy := apart(rng, 100, 60, func([]geodata.Point) []geodata.Point { return random })
	var twins []geodata.Point
	for _, p := range apart(rng, 50, 150, func(chosen []geodata.Point) []geodata.Point { return chosen }) {
		twins = append(twins, swarms(rng, northChina, []geodata.Point{p}, 2, 4)...)
	}
	for _, c := range []struct {
		test    Test
		classes [][]geodata.Point
		want    []Finding
	}{
		{Randomness, [][]geodata.Point{swarm}, []Finding{Clustered}},
		{Randomness, [][]geodata.Point{random}, []Finding{Random}},
		{Randomness, [][]geodata.Point{lattice}, []Finding{Regular}},
		{Randomness, [][]geodata.Point{twins}, []Finding{Clustered, Regular}},
		{Independence, [][]geodata.Point{swarm, swarms(rng, northChina, parents, 60, 60)}, []Finding{Attracting}},
		{Independence, [][]geodata.Point{swarm, random}, []Finding{Independent}},
		{Independence, [][]geodata.Point{random, shy}, []Finding{Repelling}},
		{Labelling, [][]geodata.Point{swarm[:100], swarm[100:]}, []Finding{OneProcess}},
		{Labelling, [][]geodata.Point{swarm, random}, []Finding{TwoProcesses}},
	} {
		v := analyse(t, northChina, params(200, 10, 199, c.test), c.classes...).Verdicts[0]
		if !slices.Equal(v.Findings, c.want) || (v.P <= 0.05) != (len(v.Departures) > 0) {
			t.Errorf("%s: got %+v, want %v", c.test, v, c.want)
		}
	}
}

func TestNullPatternsAreRejectedAtTheLevel(t *testing.T) {
	patterns, simulations := 200, 59
	if os.Getenv("SEISPATTERN_SLOW") == "1" {
		patterns, simulations = 2000, 299
	}
	concave := star(seeded(1), northChina.Centre(), 9, 0.5)
	for _, c := range []struct {
		test   Test
		region geodata.Region
		draw   func(rng *rand.Rand) [][]geodata.Point
	}{
		{Randomness, northChina, func(rng *rand.Rand) [][]geodata.Point { return [][]geodata.Point{uniform(rng, northChina, 40)} }},
		{Randomness, concave, func(rng *rand.Rand) [][]geodata.Point { return [][]geodata.Point{uniform(rng, concave, 15)} }},
		{Independence, northChina, func(rng *rand.Rand) [][]geodata.Point {
			return [][]geodata.Point{swarms(rng, northChina, uniform(rng, northChina, 15), 40, 60), uniform(rng, northChina, 30)}
		}},
		{Labelling, northChina, func(rng *rand.Rand) [][]geodata.Point {
			pool := swarms(rng, northChina, uniform(rng, northChina, 15), 70, 100)
			return [][]geodata.Point{pool[:40], pool[40:]}
		}},
	} {
		rejected, p := 0, params(300, 30, simulations, c.test)
		for p.Seed = range uint64(patterns) {
			if len(analyse(t, c.region, p, c.draw(seeded(p.Seed))...).Verdicts[0].Departures) > 0 {
				rejected++
			}
		}
		rate, margin := float64(rejected)/float64(patterns), 2.8*math.Sqrt(0.05*0.95/float64(patterns))
		t.Logf("%s in a %T rejects %d of %d", c.test, c.region, rejected, patterns)
		if math.Abs(rate-0.05) > margin {
			t.Errorf("%s rejects %.1f%% of null patterns", c.test, 100*rate)
		}
	}
}

func threeClasses() [][]geodata.Point {
	points := uniform(seeded(1), northChina, 400)
	return [][]geodata.Point{points[:250], points[250:360], points[360:]}
}

func TestOneSeedGivesOneResultOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	p := params(300, 10, 70, Tests()...)
	single := analyse(t, northChina, p, threeClasses()...)
	for _, cores := range []int{2, 5} {
		runtime.GOMAXPROCS(cores)
		if !reflect.DeepEqual(single, analyse(t, northChina, p, threeClasses()...)) {
			t.Errorf("%d cores give another result than 1", cores)
		}
	}
	p.Seed++
	if reflect.DeepEqual(single, analyse(t, northChina, p, threeClasses()...)) {
		t.Error("the seed changes nothing")
	}
}

func TestLabellingSharesTheLevelAndReportsTheSmallestP(t *testing.T) {
	r := analyse(t, northChina, params(300, 10, 99, Labelling), threeClasses()...)
	own := r.Curve(0, 0).Tests[Labelling]
	if len(own.Envelopes) != 2 || own.P != min(own.Envelopes[0].P, own.Envelopes[1].P) || own.Envelopes[1].Level != 0.05/3 {
		t.Errorf("class 0 has %d envelopes and p = %g", len(own.Envelopes), own.P)
	}
	smallest := min(own.Envelopes[0].P, r.Curve(0, 1).Tests[Labelling].P, r.Curve(1, 1).Tests[Labelling].Envelopes[0].P)
	if got := r.Verdicts[0].P; got != min(1, 3*smallest) {
		t.Errorf("the pair has p = %g, its curves at least %g", got, smallest)
	}
}

func TestTooFewSimulationsLeaveTheVerdictUndecided(t *testing.T) {
	for _, v := range analyse(t, northChina, params(300, 10, 58, Tests()...), threeClasses()...).Verdicts {
		if (v.Findings[0] == Undecided) != (v.Test == Labelling) {
			t.Errorf("with 58 simulations: %+v", v)
		}
	}
}

func TestWhatCannotBeTestedIsLeftOut(t *testing.T) {
	here := geodata.Point{Lon: 115, Lat: 36}
	region := geodata.Polygon(northChina.Outline())
	r := analyse(t, region, params(300, 10, 59, Tests()...), []geodata.Point{here, here}, nil, []geodata.Point{here}, uniform(seeded(1), region, 2))
	if len(r.Curves) != 3 || r.Curve(0, 3) == nil || r.Curve(2, 2) != nil || len(r.Verdicts) != 3 || r.Coincident != 3 {
		t.Errorf("got %d curves, verdicts %v and %d coincident events", len(r.Curves), r.Verdicts, r.Coincident)
	}
	if _, err := json.Marshal(r); err != nil {
		t.Error(err)
	}
}

func TestDerivedFunctions(t *testing.T) {
	r := analyse(t, northChina, params(300, 100, 1), uniform(seeded(1), northChina, 3000))
	c := r.Curves[0]
	checkClose(t, "g", c.G, []float64{1, 1, 1}, 0.01)
	if want := math.Sqrt(c.K[1]/math.Pi) - 200; c.F[1] != want || math.Abs(want) > 1 {
		t.Errorf("f(200) = %g, want %g and near 0", c.F[1], want)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	for i, c := range []struct {
		want   string
		change func(*Params)
	}{
		{"ripley.bad_radius", func(p *Params) { p.MaxRadius = math.NaN() }},
		{"ripley.bad_radius", func(p *Params) { p.MaxRadius = 1e9 }},
		{"ripley.bad_step", func(p *Params) { p.Step = 0 }},
		{"ripley.bad_step", func(p *Params) { p.Step = 0.1 }},
		{"ripley.bad_step", func(p *Params) { p.Step = 301 }},
		{"ripley.bad_simulations", func(p *Params) { p.Simulations = 1e6 }},
		{"ripley.bad_level", func(p *Params) { p.Level = 5 }},
		{"ripley.bad_quantiles", func(p *Params) { p.Quantiles = [2]float64{10, 90} }},
		{"ripley.unknown_test", func(p *Params) { p.Tests = []Test{"torus"} }},
		{"ripley.too_few", func(*Params) {}},
	} {
		p := params(300, 10, 99)
		c.change(&p)
		if _, err := Analyse(t.Context(), northChina, [][]geodata.Point{{northChina.Centre()}}, p, nil); err == nil || locale.Of(err).ID() != c.want {
			t.Errorf("case %d: got %v, want %s", i, err, c.want)
		}
	}
}

func TestProgressRisesToItsTotalAndCancelStops(t *testing.T) {
	p, last, end := params(300, 10, 70, Tests()...), 0, 0
	_, err := Analyse(t.Context(), northChina, threeClasses(), p, func(done, total int) {
		if done < last {
			t.Errorf("progress fell from %d to %d", last, done)
		}
		last, end = done, total
	})
	if err != nil || last != end || end == 0 {
		t.Errorf("ended at %d of %d with %v", last, end, err)
	}
	for _, test := range Tests() {
		ctx, cancel := context.WithCancel(t.Context())
		p.Tests = []Test{test}
		_, err := Analyse(ctx, northChina, threeClasses(), p, func(done, total int) {
			if 3*done > total {
				cancel()
			}
		})
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", test, err)
		}
	}
}

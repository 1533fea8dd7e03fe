package hierarchy

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

func simulate(t *testing.T, c Cascade) *Simulation {
	t.Helper()
	s, err := Simulate(t.Context(), c, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestTheoryOfThePapersModels(t *testing.T) {
	for i, ratio := range []float64{1.66, 2.10, 1.99} {
		m := Models()[i]
		if math.Abs(m.Ratio()-ratio) > 0.005 {
			t.Errorf("%v: D/b = %.3f, want %g", m, m.Ratio(), ratio)
		}
		if d := m.Dimension(1); math.Abs(d-float64(m.Dimensions)) > 1e-12 {
			t.Errorf("%v: D = %g when every block breaks", m, d)
		}
		if p := m.Probability(m.B(0.7)); math.Abs(p-0.7) > 1e-12 {
			t.Errorf("%v: p = 0.7 comes back as %g", m, p)
		}
	}
}

// TestSimulationAgreesWithTheory compares means over seeds with theory, to within
// four of their standard errors.
func TestSimulationAgreesWithTheory(t *testing.T) {
	const seeds = 40
	for i, levels := range []int{7, 4, 5} {
		c := DefaultCascade()
		c.Model, c.Levels, c.P, c.Roots = Models()[i], levels, []float64{0.8, 0.75, 0.55}[i], 3
		counts := make([][]float64, levels)
		var b, d []float64
		for c.Seed = range seeds {
			s := simulate(t, c)
			b, d = append(b, s.B.B), append(d, *s.Dimension)
			for n, l := range s.Levels {
				counts[n] = append(counts[n], float64(l.Events))
			}
		}
		agree := func(what string, values []float64, theory, allowed float64) {
			mean, deviation := stat.MeanStdDev(values, nil)
			if math.Abs(mean-theory) > 4*deviation/math.Sqrt(seeds)+allowed {
				t.Errorf("%v: %s is %.4f ± %.4f, in theory %.4f", c.Model, what, mean, deviation/math.Sqrt(seeds), theory)
			}
		}
		for n := range levels {
			agree("a level's count", counts[n], 9*c.P*math.Pow(math.Pow(float64(c.K), float64(c.Dimensions))*c.P, float64(n)), 0)
		}
		// The estimator of b knows of no largest magnitude, which costs it up to 0.003 here.
		agree("b", b, c.B(c.P), 0.003)
		agree("D", d, c.Dimension(c.P), 0)
	}
}

func TestCountsScatterAsTheorySays(t *testing.T) {
	c := DefaultCascade()
	c.Levels, c.Roots = 3, 3
	var counts []float64
	var last Level
	for c.Seed = range 1000 {
		last = simulate(t, c).Levels[2]
		counts = append(counts, float64(last.Events))
	}
	if got := stat.StdDev(counts, nil); math.Abs(got/last.Deviation-1) > 0.07 {
		t.Errorf("counts scatter by %.2f, in theory %.2f", got, last.Deviation)
	}
}

func TestBoxDimensionEqualsCountingBoxes(t *testing.T) {
	for _, m := range Models() {
		c := DefaultCascade()
		c.Model, c.Levels, c.Roots, c.P = m, 5, 12, 2.2/float64(m.children()) // sparse, so that many branches die
		s := simulate(t, c)
		last := s.broken[c.Levels-1]
		var scales, counts []float64
		for n := 2; n < c.Levels; n++ {
			perSide := float64(c.Roots) * math.Pow(float64(c.K), float64(n))
			boxes := map[[3]int]bool{}
			for _, b := range last.blocks {
				cell := func(axis int) int { return int((b.corner[axis] + last.side/2) * perSide) }
				boxes[[3]int{cell(0), cell(1), cell(2)}] = true
			}
			scales, counts = append(scales, math.Log(perSide)), append(counts, math.Log(float64(len(boxes))))
		}
		if _, want := stat.LinearRegression(scales, counts, nil, false); math.Abs(*s.Dimension-want) > 1e-9 {
			t.Errorf("%v: D = %g, by counting %g", m, *s.Dimension, want)
		}
	}
}

func TestEachEventLiesInABlockOfItsLevel(t *testing.T) {
	c := DefaultCascade()
	c.Model, c.Levels, c.P, c.Box = Models()[2], 4, 0.5, geodata.Box{West: 170, East: 195, South: -40, North: -15}
	s := simulate(t, c)
	if !s.Catalog.Synthetic || !slices.IsSortedFunc(s.Catalog.Events, func(a, b catalog.Event) int { return int(a.Time - b.Time) }) {
		t.Error("the catalogue must be synthetic and in time order")
	}
	for _, e := range s.Catalog.Events {
		n := slices.IndexFunc(s.Levels, func(l Level) bool { return l.Magnitude == e.Magnitude })
		inBlock := slices.ContainsFunc(s.Blocks(n), func(b geodata.Box) bool { return b.Contains(e.Point) })
		if !inBlock || math.Abs(e.Lon) > 180 || e.Time < c.From || e.Time >= c.To || !(e.Depth >= 0 && e.Depth <= crustKm) {
			t.Fatalf("%+v is out of place", e)
		}
	}
	if again := simulate(t, c); !slices.Equal(again.Catalog.Events, s.Catalog.Events) {
		t.Error("the same seed gave other events")
	}
	c.Seed++
	if other := simulate(t, c); slices.Equal(other.Catalog.Events, s.Catalog.Events) {
		t.Error("another seed gave the same events")
	}
}

func TestACascadeThatDiesOutSaysSo(t *testing.T) {
	c := DefaultCascade()
	c.P, c.Roots, c.Levels = 0.1, 10, 12
	s := simulate(t, c)
	if s.Reached >= c.Levels || s.Warning.IsZero() || s.Dimension != nil || s.B != nil || len(s.Levels) != c.Levels {
		t.Errorf("reached %d levels, with the warning %q", s.Reached, s.Warning)
	}
}

func TestBadCascadesAreRefused(t *testing.T) {
	for id, spoil := range map[string]func(*Cascade){
		"hierarchy.k_range":         func(c *Cascade) { c.K = 1 },
		"hierarchy.d_range":         func(c *Cascade) { c.Dimensions = 4 },
		"hierarchy.p_range":         func(c *Cascade) { c.P = math.NaN() },
		"hierarchy.delta_m_range":   func(c *Cascade) { c.DeltaM = 0 },
		"hierarchy.levels_range":    func(c *Cascade) { c.Levels = math.MaxInt },
		"hierarchy.roots_range":     func(c *Cascade) { c.Roots = 0 },
		"hierarchy.magnitude_range": func(c *Cascade) { c.M0 = 0 },
		"hierarchy.period_order":    func(c *Cascade) { c.To = c.From },
		"hierarchy.too_many":        func(c *Cascade) { c.Levels = 12 },
		"hierarchy.nothing_broke":   func(c *Cascade) { c.P = 1e-9 },
		"geodata.latitude_range":    func(c *Cascade) { c.Box.North = 91 },
	} {
		c := DefaultCascade()
		spoil(&c)
		if _, err := Simulate(t.Context(), c, nil); err == nil || locale.Of(err).ID() != id {
			t.Errorf("got %v, want %s", err, id)
		}
	}
}

func TestSimulateStopsWhenCancelled(t *testing.T) {
	c := DefaultCascade()
	c.Levels = 8
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := Simulate(ctx, c, func(int, int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSimulateHalfAMillion(b *testing.B) {
	c := DefaultCascade()
	c.Levels = 10
	for b.Loop() {
		if _, err := Simulate(b.Context(), c, nil); err != nil {
			b.Fatal(err)
		}
	}
}

package envelope

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// walks returns random walks, rounded to multiples of grain to make ties.
func walks(rng *rand.Rand, n, length int, grain float64) [][]float64 {
	curves := make([][]float64, n)
	for i := range curves {
		sum := 0.0
		for range length {
			sum += rng.NormFloat64()
			curves[i] = append(curves[i], grain*math.Round(sum/grain))
		}
	}
	return curves
}

func TestPointwiseInterpolatesAndSkipsMissingValues(t *testing.T) {
	band := Pointwise([][]float64{{30, 1}, {10, math.NaN()}, {20, 3}}, 0.25, 1)
	if !slices.Equal(band.Low, []float64{15, 1.5}) || !slices.Equal(band.High, []float64{30, 3}) {
		t.Errorf("got %v", band)
	}
}

func TestRankLengthBreaksTiesBetweenEquallyExtremeCurves(t *testing.T) {
	// Sorted ranks: 1 1 1 for the observed curve, then 1 2 2, 1 2 3, 1 2 3 and 2 2 3.
	test := Global([]float64{5, 5, 5}, [][]float64{{1, 2, 2}, {2, 1, 3}, {3, 4, 1}, {4, 3, 4}}, 0.2)
	if test.P != 0.2 || !slices.Equal(test.Low, []float64{1, 1, 1}) || !slices.Equal(test.High, []float64{4, 4, 4}) {
		t.Errorf("got %+v", test)
	}
}

func TestDeparturesOnBothSides(t *testing.T) {
	observed := []float64{50, 50, 0, -50, math.NaN(), 50}
	test := Global(observed, walks(rand.New(rand.NewPCG(1, 1)), 199, 6, 1e-9), 0.05)
	if want := []Departure{{Above, 0, 1}, {Below, 3, 3}, {Above, 5, 5}}; !slices.Equal(test.Departures, want) {
		t.Errorf("got %v, want %v", test.Departures, want)
	}
}

// Taking each curve in turn as the observed one gives the test's exact size.
func TestSizeIsTheLevelAndEnvelopeAgreesWithP(t *testing.T) {
	for seed := range uint64(30) {
		grain := []float64{1e-9, 1, 4}[seed%3]
		curves := walks(rand.New(rand.NewPCG(seed, 2)), 60, 12, grain)
		rejected := 0
		for i := range curves {
			test := Global(curves[i], slices.Delete(slices.Clone(curves), i, i+1), 0.1)
			if test.Rejected() != (len(test.Departures) > 0) {
				t.Fatalf("seed %d: p = %g with departures %v", seed, test.P, test.Departures)
			}
			if test.Rejected() {
				rejected++
			}
		}
		if rejected > 6 || grain < 1 && rejected < 5 {
			t.Errorf("seed %d: %d of 60 rejected at 10%%", seed, rejected)
		}
	}
}

func TestIdenticalCurvesAreNotRejected(t *testing.T) {
	flat := []float64{0, 0, 0}
	if test := Global(flat, slices.Repeat([][]float64{flat}, 99), 0.05); test.P != 1 {
		t.Errorf("p = %g", test.P)
	}
}

func TestTooFewSimulations(t *testing.T) {
	for level, needed := range map[float64]int{0.05: 19, 0.05 / 3: 59, 0.01: 99, 0.03: 33} {
		simulated := walks(rand.New(rand.NewPCG(3, 3)), needed, 5, 1e-9)
		far := []float64{99, 99, 99, 99, 99}
		enough, short := Global(far, simulated, level), Global(far, simulated[1:], level)
		if !enough.Rejected() || !enough.Warning().IsZero() || short.Rejected() || short.Warning().IsZero() {
			t.Errorf("level %g: %d simulations give %+v, one fewer %+v", level, needed, enough, short)
		}
	}
}

func BenchmarkGlobal(b *testing.B) {
	curves := walks(rand.New(rand.NewPCG(4, 4)), 1000, 60, 1e-9)
	for b.Loop() {
		Global(curves[0], curves[1:], 0.05)
	}
}

func TestBorderlineNarrowsWithMoreSimulations(t *testing.T) {
	for _, c := range []struct {
		p           float64
		simulations int
		want        bool
	}{{0.085, 199, true}, {0.01, 199, true}, {0.005, 199, false}, {0.2, 199, false}, {0.085, 1999, false}, {0.045, 1999, true}} {
		if got := !Borderline(c.p, 0.05, c.simulations).IsZero(); got != c.want {
			t.Errorf("p = %g of %d: %v", c.p, c.simulations, got)
		}
	}
}

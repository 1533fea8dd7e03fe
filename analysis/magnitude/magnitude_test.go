package magnitude

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

var tenths = Bins{Width: 0.1}

func eventsOf(magnitudes ...float64) []catalog.Event {
	events := make([]catalog.Event, len(magnitudes))
	for i, m := range magnitudes {
		events[i].Magnitude = m
	}
	return events
}

// sample draws n magnitudes by the Gutenberg–Richter law, complete from the bin at mc.
func sample(seed uint64, n int, b, mc float64, bins Bins) []catalog.Event {
	rng := rand.New(rand.NewPCG(seed, 0))
	events := make([]catalog.Event, n)
	for i := range events {
		events[i].Magnitude = bins.Round(mc - bins.Width/2 + rng.ExpFloat64()/(b*math.Ln10))
	}
	return events
}

func TestBinsRoundHalfUp(t *testing.T) {
	for m, want := range map[float64]float64{2.3: 2.3, 2.25: 2.3, 2.349: 2.3, 2.35: 2.4, 4.55: 4.6, -0.15: -0.1, -0.04: 0} {
		if got := tenths.Round(m); got != want || math.Signbit(got) != math.Signbit(want) {
			t.Errorf("%g falls in bin %g, want %g", m, got, want)
		}
	}
	if low, high := tenths.Ceil(4.6), tenths.Ceil(4.61); low != 4.6 || high != 4.7 {
		t.Errorf("thresholds 4.6 and 4.61 became %g and %g", low, high)
	}
}

func TestBinsOfFindsALadder(t *testing.T) {
	for _, c := range []struct {
		name   string
		events []catalog.Event
		width  float64
	}{
		{"tenths", sample(1, 500, 1, 2, tenths), 0.1},
		{"unbinned", sample(1, 500, 1, 2, Bins{}), 0.1},
		{"halves", sample(1, 500, 1, 2, Bins{Width: 0.5}), 0.5},
		{"0.6 down from 7.1", sample(1, 500, 1, 2.3, Bins{0.6, 7.1}), 0.6},
		{"too few to tell", eventsOf(5, 5.5, 6.5), 0.1},
		{"sparse but uneven", slices.Repeat(eventsOf(5, 5.5, 6.2), 10), 0.1},
		{"none", eventsOf(math.NaN()), 0.1},
	} {
		bins := BinsOf(c.events)
		if bins.Width != c.width {
			t.Errorf("%s: width %g, want %g", c.name, bins.Width, c.width)
		}
		if m := c.events[0].Magnitude; c.width > 0.1 && bins.Round(m) != m {
			t.Errorf("%s: %g is not on the ladder %v", c.name, m, bins)
		}
	}
}

func TestDistribution(t *testing.T) {
	got := Distribution(eventsOf(2.3, 2.26, math.NaN(), 3, 2.1), tenths)
	if want := []Frequency{{2.1, 1, 4}, {2.3, 2, 3}, {3, 1, 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBValueByHand(t *testing.T) {
	// The mean excess is 0.1, so b = lg 2 / 0.1; the squares about the mean sum to 0.2.
	events := append(slices.Repeat(eventsOf(3, 3.1, 3.2), 10), eventsOf(2.9, math.NaN())...)
	got, err := BValue(events, 3, tenths)
	b := 10 * math.Log10(2)
	if err != nil || got.Count != 30 || math.Abs(got.B-b) > 1e-9 || math.Abs(got.Error-math.Ln10*b*b*math.Sqrt(0.2/(30*29))) > 1e-9 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestEstimatorsRecoverB(t *testing.T) {
	const seeds = 50
	estimators := map[string]func([]catalog.Event, float64, Bins) (Estimate, error){"b": BValue, "b-positive": BPositive}
	for _, bins := range []Bins{{}, tenths, {Width: 0.5}, {0.6, 2}} {
		for _, b := range []float64{0.6, 1, 1.4} {
			for name, estimator := range estimators {
				var values []float64
				for seed := range uint64(seeds) {
					got, err := estimator(sample(seed, 4000, b, 2, bins), 2, bins)
					if err != nil {
						t.Fatal(err)
					}
					values = append(values, got.B)
				}
				mean, deviation := stat.MeanStdDev(values, nil)
				if math.Abs(mean-b) > min(3.5*deviation/math.Sqrt(seeds), 0.02*b) {
					t.Errorf("%s in bins of %g is %.4f on average, want %g", name, bins.Width, mean, b)
				}
			}
		}
	}
}

func TestErrorMatchesTheScatterOfB(t *testing.T) {
	var values, claimed []float64
	for seed := range uint64(400) {
		got, err := BValue(sample(seed, 300, 1, 2, tenths), 2, tenths)
		if err != nil {
			t.Fatal(err)
		}
		values, claimed = append(values, got.B), append(claimed, got.Error)
	}
	if ratio := stat.StdDev(values, nil) / stat.Mean(claimed, nil); math.Abs(ratio-1) > 0.1 {
		t.Errorf("b scatters by %.2f of its stated error", ratio)
	}
}

func TestBPositiveResistsAChangingThreshold(t *testing.T) {
	events := append(sample(1, 5000, 1, 2, tenths), sample(2, 5000, 1, 3, tenths)...)
	plain, _ := BValue(events, 2, tenths)
	positive, _ := BPositive(events, 2, tenths)
	if plain.B > 0.6 || math.Abs(positive.B-1) > 0.05 {
		t.Errorf("b = %.2f and b-positive = %.2f; want a biased b and 1", plain.B, positive.B)
	}
}

func TestMcFindsAPlantedThreshold(t *testing.T) {
	const planted = 2.5
	for seed := range uint64(5) {
		// Detection is complete from the planted threshold and fades below it.
		rng := rand.New(rand.NewPCG(seed, 1))
		events := slices.DeleteFunc(sample(seed, 60_000, 1, 1.5, tenths), func(e catalog.Event) bool {
			short := max(0, planted-e.Magnitude)
			return rng.Float64() > math.Exp(-7*short*short)
		})
		if mc, err := Completeness(events); err != nil || math.Abs(mc-planted) > 0.11 {
			t.Errorf("seed %d: maximum curvature gives %g, %v", seed, mc, err)
		}
		if mc, err := Stability(events, tenths); err != nil || math.Abs(mc-planted) > 0.11 {
			t.Errorf("seed %d: stability gives %g, %v", seed, mc, err)
		}
	}
}

func TestMcOfASharpCut(t *testing.T) {
	if mc, _ := Completeness(sample(1, 5000, 1, 3, tenths)); mc != 3.2 {
		t.Errorf("in tenths: %g, want the cut + 0.2", mc)
	}
	if mc, _ := Completeness(sample(1, 5000, 1, 3, Bins{Width: 0.5})); mc != 3 {
		t.Errorf("on a ladder: %g, want its lowest rung", mc)
	}
}

func TestNoEstimateSaysWhy(t *testing.T) {
	few, alike := sample(1, 19, 1, 2, tenths), slices.Repeat(eventsOf(3.3), 100)
	var even []catalog.Event
	for m := 2.0; m < 4; m += 0.1 {
		even = append(even, slices.Repeat(eventsOf(m), 1000)...)
	}
	expect := func(id string, err error) {
		t.Helper()
		if err == nil || locale.Of(err).ID() != id {
			t.Errorf("got %v, want %s", err, id)
		}
	}
	_, err := BValue(few, 2, tenths)
	expect("magnitude.too_few", err)
	_, err = BValue(alike, 3, tenths)
	expect("magnitude.one_magnitude", err)
	_, err = BPositive(alike, 3, tenths)
	expect("magnitude.too_few_rises", err)
	_, err = Completeness(nil)
	expect("magnitude.too_few_for_mc", err)
	_, err = Stability(even, tenths)
	expect("magnitude.never_stable", err)
}

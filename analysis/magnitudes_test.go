package analysis

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"seispattern/analysis/decluster"
	"seispattern/analysis/hierarchy"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

var magnitudeTestBox = geodata.Box{West: 110, East: 120, South: 30, North: 40}

// gutenbergRichter returns n events with b = 1 from M 1.95 up, uniform in space
// and time, with magnitudes in steps of 1/per.
func gutenbergRichter(n int, per float64) *catalog.Catalog {
	rng, c := rand.New(rand.NewPCG(7, 0)), &catalog.Catalog{}
	for i, p := range geodata.RandomPoints(magnitudeTestBox, n, rng) {
		m := math.Round(per*(1.95+rng.ExpFloat64()/math.Ln10)) / per
		c.Add(catalog.Event{Time: catalog.Time(i) * catalog.Day, Point: p, Magnitude: m}, catalog.Details{})
	}
	return c
}

func runMagnitudes(tb testing.TB, c *catalog.Catalog, selection Selection, settings MagnitudeSettings) (*MagnitudeResult, Outcome) {
	tb.Helper()
	study := &Study{Format: Format, Selection: selection, Regions: []Region{NewRegion("A", magnitudeTestBox)}, Magnitudes: &settings}
	results, err := Run(tb.Context(), study, c, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return results.Regions[0].Magnitudes, results.Regions[0].Outcome(Magnitudes)
}

func TestMagnitudesOfRandomEvents(t *testing.T) {
	r, outcome := runMagnitudes(t, gutenbergRichter(6000, 10), Selection{}, MagnitudeSettings{})
	if r.Mc != 2.2 || r.McMethod != McMaxCurvature || math.Abs(r.B-1) > 3*r.Error || len(outcome.Cautions) != 1 || outcome.Cautions[0].ID() != "magnitude.cut_off" {
		t.Errorf("Mc %g by %s, b = %.3f, cautions %v", r.Mc, r.McMethod, r.B, outcome.Cautions)
	}
	if n := math.Pow(10, r.A-r.B*r.Mc); math.Abs(n-float64(r.Count)) > 1e-6 {
		t.Errorf("the law gives %g events at Mc, where there are %d", n, r.Count)
	}
	if d := *r.Series.MeanD; math.Abs(d-2) > 0.06 {
		t.Errorf("D = %.3f, want 2", d)
	}
	if p := *r.Models[0].P; math.Abs(2*math.Log10(4*p)-r.B) > 1e-12 || r.Models[1].P != nil {
		t.Errorf("b = %g gives p = %g, and in the 3 × 3 model %v", r.B, p, r.Models[1].P)
	}
	// Class 2.0 would reach down to M 1.8, below Mc.
	if d := r.Distances; d.Classes[0].Magnitude != 2.5 || len(d.References) != 4 || math.Abs(d.Fit.S-0.5) > 0.1 || d.Rings.Magnitude != d.Fit.Highest {
		t.Errorf("distances %+v, fit %+v", d.Classes, d.Fit)
	}
}

func TestMcHoldsWhenItBecomesTheLowerLimit(t *testing.T) {
	c := gutenbergRichter(3000, 10)
	before, _ := runMagnitudes(t, c, Selection{}, MagnitudeSettings{})
	after, _ := runMagnitudes(t, c, Selection{MinMagnitude: &before.Completeness}, MagnitudeSettings{})
	if after.Mc != before.Mc || after.B != before.B {
		t.Errorf("Mc and b went from %g, %g to %g, %g", before.Mc, before.B, after.Mc, after.B)
	}
}

func TestALimitWithinABinDoesNotBiasB(t *testing.T) {
	r, _ := runMagnitudes(t, gutenbergRichter(20_000, 1000), Selection{MinMagnitude: new(2.5)}, MagnitudeSettings{Window: 100_000})
	if r.Mc != 2.6 || math.Abs(r.B-1) > 3*r.Error {
		t.Errorf("b = %.3f from M %g; want 1 from 2.6, as the limit cuts bin 2.5 in half", r.B, r.Mc)
	}
}

func TestMagnitudesOfASimulatedCatalogue(t *testing.T) {
	cascade := hierarchy.DefaultCascade()
	cascade.Box, cascade.Model, cascade.P, cascade.Levels, cascade.M0 = magnitudeTestBox, hierarchy.Models()[2], 0.5, 5, 6.4
	simulation, err := hierarchy.Simulate(t.Context(), cascade, nil)
	if err != nil {
		t.Fatal(err)
	}
	r, _ := runMagnitudes(t, simulation.Catalog, Selection{}, MagnitudeSettings{})
	if r.Bin != 0.6 || r.Distances.ClassWidth != 0.6 || r.Mc != 4 || r.B != simulation.B.B {
		t.Errorf("bins of %g from %g give b = %g; the simulator measured %g", r.Bin, r.Mc, r.B, simulation.B.B)
	}
	_, outcome := runMagnitudes(t, simulation.Catalog, Selection{}, MagnitudeSettings{Bin: new(0.1), Mc: new(4.0)})
	if !slices.ContainsFunc(outcome.Cautions, func(m locale.Message) bool { return m.ID() == "magnitude.bin_too_fine" }) {
		t.Errorf("bins finer than the ladder drew only %v", outcome.Cautions)
	}
}

func TestCountsAgreeWithEveryDeclusteringWindow(t *testing.T) {
	c := hierarchy.Demo()
	for _, window := range []decluster.Window{decluster.GardnerKnopoff, decluster.Gruenthal, decluster.Uhrhammer, decluster.Table} {
		selection := Selection{MinMagnitude: new(3.2), Decluster: window, DeclusterTable: []decluster.Row{{Magnitude: 4, Km: 50, Days: 90}}}
		choice, err := NewRunner(c).Select(t.Context(), selection, nil)
		if err != nil {
			t.Fatal(err)
		}
		count := map[Status]int{}
		for i, status := range choice.Status {
			if magnitudeTestBox.Contains(c.Events[i].Point) {
				count[status]++
			}
		}
		r, _ := runMagnitudes(t, c, selection, MagnitudeSettings{Window: 100_000})
		last := r.Counts.Steps[len(r.Counts.Steps)-1]
		if count[Aftershock] == 0 || last.After != count[Selected] || last.Before-last.After != count[Aftershock] || r.Counts.Before != last.Before {
			t.Errorf("%s: the curves end at %+v, but the map has %v", window, last, count)
		}
	}
}

func TestMagnitudeCautions(t *testing.T) {
	c := gutenbergRichter(2000, 10)
	for id, settings := range map[string]struct {
		Selection
		MagnitudeSettings
	}{
		"magnitude.mc_too_low":       {MagnitudeSettings: MagnitudeSettings{Mc: new(1.5)}},
		"magnitude.positive_differs": {MagnitudeSettings: MagnitudeSettings{Mc: new(1.8)}},
		"magnitude.few_events":       {MagnitudeSettings: MagnitudeSettings{Mc: new(3.6)}},
		"magnitude.upper_limit":      {Selection: Selection{MaxMagnitude: new(3.0)}},
	} {
		_, outcome := runMagnitudes(t, c, settings.Selection, settings.MagnitudeSettings)
		if !slices.ContainsFunc(outcome.Cautions, func(m locale.Message) bool { return m.ID() == id }) {
			t.Errorf("got %v, want %s", outcome.Cautions, id)
		}
	}
}

// TestMagnitudesOfFewEvents follows each part as it drops out: what is left must
// still be written, and what is missing must say why.
func TestMagnitudesOfFewEvents(t *testing.T) {
	for _, n := range []int{1, 19, 20, 49, 60, 150, 600} {
		r, outcome := runMagnitudes(t, gutenbergRichter(n, 10), Selection{}, MagnitudeSettings{Mc: new(2.0), RingMagnitude: new(3.0)})
		if (r == nil) != (n < 20) || (r == nil) == outcome.Problem.IsZero() {
			t.Fatalf("%d events: problem %q", n, outcome.Problem)
		}
		if r == nil {
			continue
		}
		if _, err := json.Marshal(r); err != nil {
			t.Errorf("%d events: %v", n, err)
		}
		for _, m := range []locale.Message{r.Verdict(), r.Describe(), r.Series.Verdict(), r.ModelVerdict(), r.Distances.Verdict(), r.Distances.RingVerdict(), r.Counts.Verdict()} {
			if text := m.In(locale.English) + m.In(locale.Chinese); text == "" || strings.Contains(text, "%!") || strings.Contains(text, "NaN") {
				t.Errorf("%d events: %q", n, text)
			}
		}
		for _, table := range r.Tables() {
			if cells := table.Row(table.Len - 1).Cells; len(cells) != len(table.Columns) {
				t.Errorf("%s has %d cells in %d columns", table.Name, len(cells), len(table.Columns))
			}
		}
	}
}

func TestBadMagnitudeSettingsAreRefused(t *testing.T) {
	for _, settings := range []MagnitudeSettings{
		{Mc: new(math.NaN())}, {McMethod: McGiven}, {Bin: new(1e-9)}, {Bin: new(math.NaN())}, {Window: 3}, {Window: math.MaxInt},
		{Step: -1}, {ClassWidth: math.Inf(1)}, {ClassWidth: -0.5}, {RingMagnitude: new(99.0)},
	} {
		if settings.validate() == nil {
			t.Errorf("%+v passed", settings)
		}
	}
}

func BenchmarkMagnitudes5000(b *testing.B) {
	c := gutenbergRichter(5000, 10)
	for b.Loop() {
		runMagnitudes(b, c, Selection{}, MagnitudeSettings{Mc: new(2.0)})
	}
}

package multifractal

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"seispattern/assets/locale"
	"seispattern/geodata"
)

func TestWindows(t *testing.T) {
	for _, c := range []struct {
		n, size, step int
		want          []Window
		problem       string
	}{
		{100, 100, 10, []Window{{0, 100, false}}, ""},
		{140, 100, 20, []Window{{0, 100, false}, {20, 120, false}, {40, 140, false}}, ""},
		{125, 100, 20, []Window{{0, 100, false}, {20, 120, false}, {25, 125, true}}, ""},
		{99, 100, 20, nil, "multifractal.too_few"},
		{100, 5, 20, nil, "multifractal.bad_window"},
		{100, 50, 0, nil, "multifractal.bad_step"},
		{100_000, 50, 1, nil, "multifractal.too_many_windows"},
	} {
		got, err := Windows(c.n, c.size, c.step)
		if !slices.Equal(got, c.want) || idOf(err) != c.problem {
			t.Errorf("Windows(%d, %d, %d) = %v, %v", c.n, c.size, c.step, got, err)
		}
	}
}

func idOf(err error) string {
	if err == nil {
		return ""
	}
	return locale.Of(err).ID()
}

func TestDefaultsAreValidForAnyCount(t *testing.T) {
	for n := 50; n < 3_000_000; n += 1 + n/7 {
		size := DefaultWindow(n)
		step := DefaultStep(n, size)
		if _, err := Windows(n, size, step); err != nil || step > size {
			t.Errorf("%d events: window %d, step %d: %v", n, size, step, err)
		}
	}
	for size := MinWindow; size < longestWindow; size += 1 + size/7 {
		p := slopeParams(nil, 6)
		p.Masses = DefaultMasses(size)
		if err := errors.Join(p.validate(size), publishedParams(size, 0).validate(size)); err != nil {
			t.Errorf("window %d: %v", size, err)
		}
	}
	if got := DefaultMasses(900); !slices.Equal(got, eightMasses) {
		t.Errorf("masses for 900 events: %v", got)
	}
}

func TestValidate(t *testing.T) {
	for want, spoil := range map[string]func(*Params){
		"bad_estimator":          func(p *Params) { p.Estimator = "box" },
		"bad_weight":             func(p *Params) { p.Weight = "moment" },
		"weight_needs_published": func(p *Params) { p.Weight = Energy },
		"bad_q":                  func(p *Params) { p.Q = []float64{0, math.NaN()} },
		"bad_min_distance":       func(p *Params) { p.MinDistance = 0 },
		"no_nodes":               func(p *Params) { p.Estimator = Published },
		"bad_radii":              func(p *Params) { p.Estimator, p.Radii = Radius, []float64{10, 10} },
		"bad_masses":             func(p *Params) { p.Masses = []int{8, 4} },
		"few_scales":             func(p *Params) { p.Masses = []int{8} },
		"mass_above_window":      func(p *Params) { p.Masses = []int{8, 100} },
		"bad_range":              func(p *Params) { p.Range = &Range{9, 12} },
		"mass_below_q":           func(p *Params) { p.Q = []float64{9} },
	} {
		p := slopeParams(nil, 0)
		spoil(&p)
		if err := p.validate(100); !strings.HasSuffix(idOf(err), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}

func TestFindPlateau(t *testing.T) {
	masses := []float64{1, 2, 3, 4, 5, 6, 7, 8}
	for name, c := range map[string]struct {
		d    []Value
		want *Range
	}{
		"level to the end":  {[]Value{0.5, 0.7, 0.9, 1, 1, 1, 1, 1}, &Range{4, 8}},
		"the longer of two": {[]Value{1, 1, 1, 2, 2, 2, 2, 3}, &Range{4, 7}},
		"a neighbour wins":  {[]Value{0.5, 0.7, 0.982, 0.995, 1, 1.001, 0.98, 0.5}, &Range{3, 7}},
		"beside a gap":      {[]Value{undefined, 1, 1, 1, undefined, 1, 1, 2}, &Range{2, 4}},
		"none":              {[]Value{1, 2, 3, 4, 5, 6, 7, 8}, nil},
	} {
		if got := findPlateau(masses, c.d); (got == nil) != (c.want == nil) || got != nil && *got != *c.want {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}

func TestFitLine(t *testing.T) {
	line := fitLine([]float64{0, 1, 2, 3}, []float64{1, 3, 3, 5})
	near(t, "a", line.A, 1.2, 1e-12)
	near(t, "b", line.B, 1.2, 1e-12)
	near(t, "δb", line.BError, math.Sqrt(0.8/2/5), 1e-12)
}

func TestEveryWindowSharesThePlateau(t *testing.T) {
	events := lumpy(1200, 5)
	found := slide(t, events, 400, 200, publishedParams(400, 0, 2))
	given := slide(t, events, 400, 200, found.Params)
	if found.Params.Range == nil || !slices.Equal(found.Curve(1), given.Curve(1)) {
		t.Errorf("plateau %v: found %v, given %v", found.Params.Range, found.Curve(1), given.Curve(1))
	}
}

func TestRangeEqualsFewerMasses(t *testing.T) {
	events := lumpy(500, 6)
	ranged, fewer := slopeParams(nil, 2), slopeParams(nil, 2)
	ranged.Range, fewer.Masses = &Range{10, 45}, []int{11, 16, 23, 32, 45}
	near(t, "D_2", whole(t, events, ranged).Curve(0)[0], whole(t, events, fewer).Curve(0)[0], 1e-12)
}

func TestUndefinedValuesSayWhy(t *testing.T) {
	oneSpot := daily(slices.Repeat([]geodata.Point{{Lon: 116, Lat: 36}}, 200))
	loner := slices.Clone(oneSpot)
	loner[0].Point = geodata.Point{Lon: 100, Lat: 30}
	steep := publishedParams(200, 0)
	steep.Masses = []int{10, 50, 200}
	onTheSpot := publishedParams(200, 0)
	onTheSpot.Nodes, onTheSpot.Range = []geodata.Point{oneSpot[0].Point}, &Range{10, 200}
	for want, s := range map[string]*Series{
		"no_root_slope":     whole(t, loner, slopeParams(geodata.Box{West: 99, East: 101, South: 29, North: 31}, 0)),
		"no_root_cramped":   whole(t, oneSpot, slopeParams(nil, 0)),
		"no_root_published": whole(t, oneSpot, onTheSpot),
		"no_pairs":          whole(t, oneSpot, Params{Estimator: Radius, Q: []float64{2}, Radii: []float64{1, 2}, MinDistance: 1}),
		"no_references":     whole(t, oneSpot, slopeParams(square, 0)),
		"no_plateau":        whole(t, uniform(areaA, 200, 1), steep),
	} {
		e := s.Estimates[0]
		text, err := json.Marshal(e.D)
		if !strings.HasSuffix(e.Problem.ID(), want) || string(text) != "[null]" {
			t.Errorf("want %s, got %s (%v), %v", want, text, err, e.Problem)
		}
		if diagnosis, err := s.Diagnose(t.Context(), 0, s.Params.Q[0]); err == nil {
			if _, err := json.Marshal(diagnosis); err != nil || diagnosis.Scaling.D.Defined() {
				t.Errorf("%s: diagnosis %v, %v", want, diagnosis.Scaling, err)
			}
		}
	}
}

func TestDiagnosisAgreesWithTheCurve(t *testing.T) {
	events := lumpy(900, 7)
	slope := slopeParams(gridA.Box, 2)
	slope.Range = &Range{11, 64}
	radius := Params{Estimator: Radius, Q: []float64{2}, Radii: []float64{20, 40, 80}, MinDistance: 0.5}
	for _, p := range []Params{slope, publishedParams(500, 2), radius} {
		s := slide(t, events, 500, 200, p)
		got, err := s.Diagnose(t.Context(), 1, 2)
		if err != nil {
			t.Fatal(err)
		}
		want, plot := s.Curve(0)[1], got.Scaling
		from, to := s.Params.span()
		near(t, "D of the plot", plot.D, want, 1e-12)
		near(t, "D of the spectrum", got.Spectrum.D[slices.Index(got.Spectrum.Q, 2)], want, 1e-12)
		fromLine := map[Estimator]Value{Slope: 1 / plot.Line.B, Radius: plot.Line.B, Published: mean(plot.Fitted[from:to])}
		near(t, string(p.Estimator)+" D from the line", fromLine[p.Estimator], want, 1e-8)
	}
}

// A binomial measure has α and f in closed form.
func TestSpectrumOfABinomialMeasure(t *testing.T) {
	const a, b = 0.7, 0.3
	s := newSpectrum(func(q float64) Value {
		if q == 1 {
			return Value(-a*math.Log2(a) - b*math.Log2(b))
		}
		return Value(math.Log2(math.Pow(a, q)+math.Pow(b, q)) / (1 - q))
	})
	for k, q := range s.Q {
		share := math.Pow(a, q) / (math.Pow(a, q) + math.Pow(b, q))
		near(t, "α", s.Alpha[k], -share*math.Log2(a)-(1-share)*math.Log2(b), 1e-3)
		near(t, "f", s.F[k], -share*math.Log2(share)-(1-share)*math.Log2(1-share), 1e-3)
	}
}

func TestArchLeavesOutTheFolds(t *testing.T) {
	s := Spectrum{Alpha: []Value{undefined, 2.2, 2.1, 2.4, 2.2, 1.9, 1.7, 1.8}, F: make([]Value, 8)}
	if from, to := s.Arch(); from != 3 || to != 7 {
		t.Errorf("arch is [%d:%d], want [3:7]", from, to)
	}
	s.F[3] = -4
	if from, to := s.Arch(); from != 4 || to != 7 {
		t.Errorf("with a negative f the arch is [%d:%d], want [4:7]", from, to)
	}
}

func TestComputeStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	windows, _ := Windows(2000, 100, 10)
	_, err := Compute(ctx, uniform(areaA, 2000, 1), windows, slopeParams(nil, 0), func(int, int) { cancel() })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

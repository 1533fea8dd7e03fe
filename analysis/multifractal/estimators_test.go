package multifractal

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

func TestSlopeRecoversKnownDimensions(t *testing.T) {
	all, gasket := []float64{-2, -1, 0, 1, 2}, math.Log2(3)
	for seed := range uint64(3) {
		for _, c := range []struct {
			name      string
			events    []catalog.Event
			guard     geodata.Region
			q, want   []float64
			tolerance float64
		}{
			{"uniform", uniform(square, 5000, seed), guardBox, all, slices.Repeat([]float64{2}, 5), 0.04},
			{"Sierpinski", sierpinski(5000, seed), nil, all, slices.Repeat([]float64{gasket}, 5), 0.04},
			{"cascade", cascade(5000, seed), nil, []float64{1, 2}, []float64{1.8464, -math.Log2(0.3)}, 0.06},
		} {
			d := whole(t, c.events, slopeParams(c.guard, c.q...)).Estimates[0].D
			t.Logf("%s, seed %d: %.3f", c.name, seed, d)
			for k, q := range c.q {
				near(t, fmt.Sprintf("%s, seed %d, D_%v", c.name, seed, q), d[k], c.want[k], c.tolerance)
			}
		}
	}
}

func TestRadiusRecoversKnownDimensions(t *testing.T) {
	for _, q := range [][]float64{{2}, {0, 1, 2}} { // the default radii differ
		for _, c := range []struct {
			name   string
			events []catalog.Event
			guard  geodata.Region
			want   float64
		}{
			{"uniform", uniform(square, 5000, 1), guardBox, 2},
			{"Sierpinski", sierpinski(5000, 1), nil, math.Log2(3)},
		} {
			p := Params{Estimator: Radius, Q: q, Guard: c.guard, MinDistance: DefaultMinDistance}
			var err error
			if p.Radii, err = DefaultRadii(t.Context(), c.events, []Window{{End: 5000}}, p); err != nil {
				t.Fatal(err)
			}
			e := whole(t, c.events, p).Estimates[0]
			t.Logf("%s, radii %v: %.3f", c.name, p.Radii, e.D)
			near(t, c.name+" D_2", e.D[len(q)-1], c.want, 0.08)
			if !e.Problem.IsZero() {
				t.Errorf("%s: default radii leave %v", c.name, e.Problem)
			}
		}
	}
}

// sortedKm returns the distances from a point to the events, and their
// magnitudes, nearest first.
func sortedKm(from geodata.Point, events []catalog.Event) (km, magnitudes []float64) {
	for _, e := range events {
		km, magnitudes = append(km, geodata.Distance(from, e.Point)), append(magnitudes, e.Magnitude)
	}
	stat.SortWeighted(km, magnitudes)
	return km, magnitudes
}

func powerMean(values []float64, power float64) (m float64) {
	for _, v := range values {
		m += math.Pow(v, power) / float64(len(values))
	}
	return m
}

func TestSlopeSolvesItsEquationOnBruteForceRadii(t *testing.T) {
	events := lumpy(600, 1)
	p := slopeParams(gridA.Box, -3, 0, 0.5, 2, 4)
	p.Masses = append([]int{4}, eightMasses...)
	radii, floored := make([][]float64, len(p.Masses)), 0
	for _, e := range events {
		if !gridA.Contains(e.Point) {
			continue
		}
		km, _ := sortedKm(e.Point, events)
		for k, m := range p.Masses {
			radii[k] = append(radii[k], max(km[m], 12))
			if km[m] < 12 {
				floored++
			}
		}
	}
	p.MinDistance = 12
	got := whole(t, events, p).Estimates[0]
	if got.Floored != floored || floored == 0 || got.References != len(radii[0]) {
		t.Errorf("floored %d radii of %d references, want %d of %d", got.Floored, got.References, floored, len(radii[0]))
	}
	for i, q := range p.Q {
		var g, y []float64
		for k, m := range p.Masses {
			g = append(g, math.Log(math.Gamma(float64(m)+1-q)/math.Gamma(float64(m)))/(1-q))
			y = append(y, math.Log(powerMean(radii[k], (1-q)*float64(got.D[i])))/(1-q))
		}
		_, slope := stat.LinearRegression(g, y, nil, false)
		near(t, fmt.Sprintf("slope at q = %v", q), slope, 1, 1e-8)
	}
}

func TestPublishedSolvesItsEquationForEveryWeight(t *testing.T) {
	events := lumpy(300, 2)
	for weight, power := range map[Weight]float64{Count: 0, Energy: 1, Strain: 0.5} {
		p := publishedParams(300, -3, 0, 2, 3)
		p.Weight, p.Masses, p.Nodes = weight, []int{30, 100, 200, 300}, geodata.RandomPoints(gridA, 60, seeded(3))
		mass := func(magnitude float64) float64 { return math.Pow(math.Pow(10, 1.5*magnitude+11.8), power) }
		var total float64
		for _, e := range events {
			total += mass(e.Magnitude)
		}
		got := whole(t, events, p).Estimates[0]
		for k, m := range p.Masses {
			var radii []float64
			for _, node := range p.Nodes {
				km, magnitudes := sortedKm(node, events)
				n := 0
				for held := 0.0; held < float64(m)*(1-1e-12); n++ {
					held += mass(magnitudes[n]) * 300 / total
				}
				radii = append(radii, max(km[n-1], p.MinDistance))
			}
			for i, q := range p.Q {
				ratio := powerMean(radii, (1-q)*float64(got.ByMass[i][k])) / math.Pow(float64(m), 1-q)
				near(t, fmt.Sprintf("%s, m = %d, q = %v: left side over right", weight, m, q), ratio, 1, 1e-7)
			}
		}
	}
}

func TestRadiusEqualsBruteForce(t *testing.T) {
	events := lumpy(400, 3)
	p := Params{Estimator: Radius, Q: []float64{0, 2, 3}, Radii: []float64{5, 30, 60, 120}, Guard: gridA.Box, MinDistance: 0.5}
	got := whole(t, events, p).Estimates[0]
	if got.D[0].Defined() || got.Problem.ID() != "multifractal.empty_circles" {
		t.Errorf("D_0 with empty circles = %v (%v)", got.D[0], got.Problem)
	}
	shares := make([][]float64, len(p.Radii))
	for _, e := range events {
		if gridA.Contains(e.Point) {
			km, _ := sortedKm(e.Point, events)
			for k, r := range p.Radii {
				within, _ := slices.BinarySearch(km, r)
				shares[k] = append(shares[k], float64(within-1)/399)
			}
		}
	}
	for i, q := range p.Q[1:] {
		var y []float64
		for _, row := range shares {
			y = append(y, math.Log(powerMean(row, q-1))/(q-1))
		}
		_, want := stat.LinearRegression(logarithms(p.Radii), y, nil, false)
		near(t, fmt.Sprintf("D_%v", q), got.D[i+1], want, 1e-10)
	}
}

func TestOrderOneIsTheLimit(t *testing.T) {
	events, q := lumpy(500, 4), []float64{0.999, 1, 1.001}
	published := publishedParams(500, q...)
	published.Range = &Range{300, 500}
	radius := Params{Estimator: Radius, Q: q, Radii: []float64{200, 300, 400}, MinDistance: 0.5}
	for _, p := range []Params{slopeParams(nil, q...), published, radius} {
		d := whole(t, events, p).Estimates[0].D
		near(t, string(p.Estimator)+" D_1", d[1], float64(d[0]+d[2])/2, 1e-6)
	}
}

func TestPublishedRoot(t *testing.T) {
	row := func(km ...float64) logs { return summarise([][]float64{logarithms(km)})[0] }
	// With u = 4^x, 0.99/u + 0.01u is 1/5 at u = 9 and 11, and never falls to 1/8.
	radii := append(slices.Repeat([]float64{4}, 99), 0.25)
	if publishedRoot(row(radii...), 2, 8).Defined() {
		t.Error("found a root where there is none")
	}
	near(t, "smaller root", publishedRoot(row(radii...), 2, 5), math.Log(9)/math.Log(4), 1e-9)
	// (4^x + 16^−x)/2 = 2.03125 at x = 1, though the mean of ln R is negative.
	near(t, "root with short radii", publishedRoot(row(4, 1./16), 0, 2.03125), 1, 1e-9)
	for _, q := range []float64{-1, 1, 2} {
		if x := publishedRoot(row(0.5, 0.9), q, 10); x.Defined() {
			t.Errorf("q = %v with all radii under 1 km: %v", q, x)
		}
	}
}

// The published value is an index: random points give about 1, not 2, and a
// plateau like the paper's.
func TestPublishedOnRandomPoints(t *testing.T) {
	s := whole(t, uniform(areaA, 1000, 1), publishedParams(1000, -3, 0, 3))
	d, r := s.Estimates[0].D, s.Params.Range
	t.Log(d, r)
	near(t, "D_0", d[1], 0.99, 0.015)
	near(t, "D_3/D_0", d[2]/d[1], 1, 0.02)
	if r == nil || r.Low < 450 || r.Low > 700 || r.High < 900 {
		t.Errorf("plateau %v", r)
	}
}

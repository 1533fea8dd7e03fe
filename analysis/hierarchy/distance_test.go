package hierarchy

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"seispattern/analysis/magnitude"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

var halves = magnitude.Bins{Width: 0.5}

func scattered(n int, m float64, box geodata.Box, rng *rand.Rand) []catalog.Event {
	var events []catalog.Event
	for _, p := range geodata.RandomPoints(box, n, rng) {
		events = append(events, catalog.Event{Point: p, Magnitude: m})
	}
	return events
}

func fitted(t *testing.T, events []catalog.Event, lowest float64) Fit {
	t.Helper()
	distances, err := MeanDistances(t.Context(), Classes(events, halves, lowest))
	if err != nil {
		t.Fatal(err)
	}
	fit, err := FitDistances(slices.DeleteFunc(distances, func(d Distance) bool { return d.Events < 100 }))
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func TestMeanDistancesEqualBruteForce(t *testing.T) {
	rng, box := rand.New(rand.NewPCG(1, 0)), geodata.Box{West: 170, East: 190, South: 50, North: 70}
	events := slices.Concat(
		scattered(9, 2.7, box, rng),                                  // below the lowest class
		scattered(150, 2.8, box, rng), scattered(150, 3.2, box, rng), // one class
		scattered(4, 4, box, rng),
		scattered(1, 5, box, rng),                   // has no neighbour
		slices.Repeat(scattered(1, 6, box, rng), 6), // all in one place
	)
	classes := Classes(events, halves, 3)
	got, err := MeanDistances(t.Context(), classes)
	if err != nil || len(got) != 2 || got[0].Events != 300 || !got[0].Fitted || got[1].Fitted {
		t.Fatalf("got %+v, %v", got, err)
	}
	for k, d := range got {
		var sum float64
		for i, e := range classes[k].Events {
			nearest := math.Inf(1)
			for j, other := range classes[k].Events {
				if i != j {
					nearest = min(nearest, geodata.Distance(e.Point, other.Point))
				}
			}
			sum += nearest
		}
		if want := sum / float64(d.Events); math.Abs(d.Km-want) > 1e-9 {
			t.Errorf("M %g: %g km, want %g", d.Magnitude, d.Km, want)
		}
	}
	if _, err := FitDistances(got); locale.Of(err).ID() != "hierarchy.too_few_classes" {
		t.Errorf("a fit on one class: %v", err)
	}
}

func TestRandomPointsGiveHalfOfB(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	var events []catalog.Event
	for m := 3.0; m <= 4.5; m += 0.5 {
		events = append(events, scattered(int(math.Pow(10, 7.5-m)), m, geodata.Box{East: 20, North: 20}, rng)...)
	}
	if fit := fitted(t, events, 3); math.Abs(fit.S-0.5) > 0.025 {
		t.Errorf("s = %.3f, want b/2 = 0.5", fit.S)
	}
}

func TestTheModelGivesBOverD(t *testing.T) {
	c := DefaultCascade()
	c.Levels = 8
	if fit := fitted(t, simulate(t, c).Catalog.Events, 0); math.Abs(fit.S-1/c.Ratio()) > 0.025 {
		t.Errorf("s = %.3f, want b/D = %.3f", fit.S, 1/c.Ratio())
	}
}

func TestFitByHand(t *testing.T) {
	// lg δ = 1, 2.3, 3 lies −0.1, 0.2 and −0.1 from the line M − 2.9.
	fit, err := FitDistances([]Distance{{4, 9, 10, true}, {5, 9, math.Pow(10, 2.3), true}, {6, 9, 1000, true}, {7, 2, 1, false}})
	got := []float64{fit.S, fit.A, fit.Scatter, fit.SError, fit.Highest, fit.WithSlope(0.5).Km(5)}
	want := []float64{1, 2.9, math.Sqrt(0.06), math.Sqrt(0.03), 6, fit.Km(5)}
	if err != nil || !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestTwoRingsCrossTwice(t *testing.T) {
	first := geodata.Point{Lon: 179.5}
	second := geodata.Destination(first, 90, 100)
	fit := Fit{Line: Line{S: 0.5, A: 1}, Scatter: 0.05, Lowest: 4, Highest: 5}
	region := geodata.Circle{Lon: 180, Radius: 200}
	r, err := NewRings(Class{6, []catalog.Event{{Point: first}, {Point: second}}}, fit, region)
	if err != nil || math.Abs(r.Km-100) > 1e-9 || !r.Extrapolated || r.Hits != 1 {
		t.Fatalf("got %+v, %v", r, err)
	}
	// The rings meet at 60°, so each crossing is nearly a rhombus.
	width := r.OuterKm - r.InnerKm
	ring := math.Pi * (r.OuterKm*r.OuterKm - r.InnerKm*r.InnerKm) / region.Area()
	crossings := 2 * width * width / math.Sin(math.Pi/3) / region.Area()
	if math.Abs(r.Overlapped-crossings) > 0.0025 || math.Abs(r.Covered-2*ring+crossings) > 0.01 {
		t.Errorf("covered %.4f and overlapped %.4f, want %.4f and %.4f", r.Covered, r.Overlapped, 2*ring-crossings, crossings)
	}
	if n := len(r.Overlaps()); n != 2 {
		t.Errorf("%d overlaps, want 2", n)
	}
}

func TestOverlapsEncloseThePlacesInTwoRings(t *testing.T) {
	box := geodata.Box{West: 177, East: 183, South: 40, North: 45}
	for seed := range uint64(10) {
		rng := rand.New(rand.NewPCG(seed, 0))
		events := scattered(2+3*int(seed), 6, box, rng)
		events = append(events, events[0]) // two rings that coincide
		for i := range events {
			events[i].Lon = geodata.LonFrom(events[i].Lon, -180)
		}
		r, err := NewRings(Class{6, events}, Fit{Line: Line{S: 0.5, A: 1}, Scatter: 0.1}, box)
		if err != nil {
			t.Fatal(err)
		}
		var outlines []geodata.Region
		for _, outline := range r.Overlaps() {
			outlines = append(outlines, geodata.NewPolygon(outline))
		}
		for _, p := range geodata.RandomPoints(box, 500, rng) {
			rings, onEdge, enclosed := 0, false, false
			for _, e := range events {
				km := geodata.Distance(p, e.Point)
				onEdge = onEdge || min(math.Abs(km-r.InnerKm), math.Abs(km-r.OuterKm)) < 0.1
				if km >= r.InnerKm && km <= r.OuterKm {
					rings++
				}
			}
			for _, outline := range outlines {
				enclosed = enclosed != outline.Contains(p)
			}
			if !onEdge && enclosed != (rings >= 2) {
				t.Fatalf("seed %d: %v lies in %d rings, but enclosed is %v", seed, p, rings, enclosed)
			}
		}
	}
}

func TestRingsThatCannotBeShownAreRefused(t *testing.T) {
	fit, box := Fit{Line: Ulomov()}, geodata.Box{East: 1, North: 1}
	if _, err := NewRings(Class{3, make([]catalog.Event, maxRings+1)}, fit, box); locale.Of(err).ID() != "hierarchy.too_many_rings" {
		t.Errorf("got %v", err)
	}
	if _, err := NewRings(Class{9, make([]catalog.Event, 1)}, fit, box); locale.Of(err).ID() != "hierarchy.rings_too_large" {
		t.Errorf("got %v", err)
	}
}

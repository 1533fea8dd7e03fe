package cluster

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %g, want %g ± %g", what, got, want, tolerance)
	}
}

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// swarms scatters n events over years: half of them evenly in the box, and the
// rest near an earlier one, some at its very place or at the previous instant.
func swarms(rng *rand.Rand, n int, box geodata.Box, years float64) []catalog.Event {
	events := make([]catalog.Event, n)
	var now catalog.Time
	for i, p := range geodata.RandomPoints(box, n, rng) {
		if rng.IntN(10) > 0 {
			now += catalog.Days(rng.ExpFloat64() * years * 365 / float64(n))
		}
		if i > 0 && rng.IntN(2) == 0 {
			p = geodata.Destination(events[rng.IntN(i)].Point, 360*rng.Float64(), oneOf(rng, 0, 3, 10, 40.0)*rng.Float64())
		}
		events[i] = catalog.Event{Time: now, Point: p, Magnitude: 5 + rng.ExpFloat64()/math.Ln10, Row: int32(i)}
	}
	return events
}

// randomCase covers λ ≤ β1, λ ≤ β2, λ above both, and the borders between them.
func randomCase(seed uint64) ([]catalog.Event, Params) {
	rng := rand.New(rand.NewPCG(seed, 5))
	box := oneOf(rng, geodata.Box{West: 100, East: 101, South: 30, North: 31}, geodata.Box{West: 170, East: 195, South: -20, North: 5},
		geodata.Box{West: -180, East: 180, South: 80, North: 90}, geodata.Box{West: -180, East: 180, South: -90, North: 90})
	beta1 := oneOf(rng, 0, 0.2, 0.2, 0.5, 0.9, 1, rng.Float64())
	link := Link{
		Lambda: max(0.001, oneOf(rng, beta1, 1-beta1, beta1*rng.Float64(), rng.Float64(), rng.Float64(), 0.95, 1)),
		Alpha1: oneOf(rng, 0.0005, 0.01, 1), Alpha2: oneOf(rng, 0.001, 0.015, 0.3), Beta1: beta1,
	}
	params := Params{Link: link, MinMembers: 2 + rng.IntN(5), MainshockMagnitude: 6.3, Restart: rng.IntN(2) == 0}
	return swarms(rng, 1+rng.IntN(250), box, oneOf(rng, 1, 30, 3000.0)), params
}

// bruteForce compares all pairs, and calls visit with each event's component so
// far. If visit returns true, that component leaves.
func bruteForce(events []catalog.Event, l Link, visit func(i int, component []int) bool) (components [][]int) {
	for i, e := range events {
		merged := []int{i}
		components = slices.DeleteFunc(components, func(c []int) bool {
			linked := slices.ContainsFunc(c, func(j int) bool {
				strength := l.Beta1*math.Exp(-l.Alpha1*(e.Time-events[j].Time).Days()) + (1-l.Beta1)*math.Exp(-l.Alpha2*geodata.Distance(e.Point, events[j].Point))
				return strength >= l.Lambda-1e-12
			})
			if linked {
				merged = append(merged, c...)
			}
			return linked
		})
		if slices.Sort(merged); !visit(i, merged) {
			components = append(components, merged)
		}
	}
	slices.SortFunc(components, func(a, b []int) int { return a[0] - b[0] })
	return components
}

type membership struct{ Groups, Small, Precursors, Open [][]int }

func bruteMembership(events []catalog.Event, p Params) (m membership) {
	for _, c := range bruteForce(events, p.Link, func(int, []int) bool { return false }) {
		if len(c) >= p.MinMembers {
			m.Groups = append(m.Groups, c)
		} else {
			m.Small = append(m.Small, c)
		}
	}
	for _, c := range bruteForce(events, p.Link, func(i int, c []int) bool {
		if p.IsMainshock(events[i]) && len(c) >= p.MinMembers {
			m.Precursors = append(m.Precursors, c)
		}
		return p.Restart && p.IsMainshock(events[i])
	}) {
		if len(c) >= p.MinMembers && p.Mainshocks(pick(events, c)) == nil {
			m.Open = append(m.Open, c)
		}
	}
	return m
}

func TestFindEqualsBruteForce(t *testing.T) {
	for seed := range uint64(400) {
		events, p := randomCase(seed)
		pattern, err := Find(t.Context(), events, p)
		if err != nil {
			t.Fatal(err)
		}
		got := membership{Small: pattern.Small}
		for _, c := range pattern.Groups {
			got.Groups = append(got.Groups, c.Members)
			checkShape(t, c, events)
		}
		for _, c := range pattern.Precursors {
			got.Precursors = append(got.Precursors, c.Members)
			checkShape(t, c.Cluster, events)
		}
		for _, c := range pattern.Open {
			got.Open = append(got.Open, c.Members)
		}
		if want := bruteMembership(events, p); !reflect.DeepEqual(got, want) || t.Failed() {
			t.Fatalf("seed %d, %+v:\n got %v\nwant %v", seed, p, got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct{ lambda, km, days, lasting float64 }{
		{0.2, inf, inf, 92.42}, {0.34, 116.20, inf, 57.04}, {0.8, 19.18, inf, 0}, {0.9, 8.90, 1386.29, 0}, {1, 0, 0, 0},
	} {
		l := PaperLink(c.lambda)
		near(t, "MaxKm", l.MaxKm(), c.km, 0.01)
		near(t, "MaxDays", l.MaxDays(), c.days, 0.01)
		near(t, "LastingKm", l.LastingKm(), c.lasting, 0.01)
	}
}

func TestBadSettingsAndCancelling(t *testing.T) {
	events, good := randomCase(1)
	for _, spoil := range []func(*Params){
		func(p *Params) { p.Lambda = 0 }, func(p *Params) { p.Lambda = math.NaN() }, func(p *Params) { p.Alpha1 = -1 },
		func(p *Params) { p.Alpha2 = math.Inf(1) }, func(p *Params) { p.Beta1 = 1.1 }, func(p *Params) { p.MinMembers = 1 },
		func(p *Params) { p.MainshockMagnitude = 65 },
	} {
		p := good
		spoil(&p)
		if _, err := Find(t.Context(), events, p); err == nil || locale.Of(err).ID() != "cluster.out_of_range" {
			t.Errorf("%+v: %v", p, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ctx, events, good); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestSuggestions(t *testing.T) {
	events := swarms(rand.New(rand.NewPCG(1, 1)), 600, geodata.Box{West: 100, East: 104, South: 25, North: 29}, 20)
	lambda, err := SuggestLambda(t.Context(), events, PaperLink(0))
	if err != nil {
		t.Fatal(err)
	}
	largest := func(lambda float64) int {
		all := bruteForce(events, PaperLink(lambda), func(int, []int) bool { return false })
		return len(slices.MaxFunc(all, func(a, b []int) int { return len(a) - len(b) }))
	}
	if at, below := largest(lambda), largest(lambda-0.02); at > 200 || below <= 200 {
		t.Errorf("λ = %g gives a group of %d, and the step below %d", lambda, at, below)
	}
	near(t, "with a strong event", SuggestMainshock(events), 6.5, 0)
	for i := range events {
		events[i].Magnitude = float64(i) / 150
	}
	near(t, "with small events", SuggestMainshock(events), 3.9, 0)
}

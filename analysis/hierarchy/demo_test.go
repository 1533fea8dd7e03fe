package hierarchy

import (
	"math"
	"slices"
	"testing"

	"seispattern/analysis/cluster"
	"seispattern/analysis/decluster"
	"seispattern/analysis/magnitude"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

func TestDemoIsAlwaysTheSame(t *testing.T) {
	first, second := Demo(), Demo()
	same := func(a, b catalog.Event) bool {
		return a.Time == b.Time && a.Point == b.Point && a.Magnitude == b.Magnitude
	}
	if !first.Synthetic || !slices.EqualFunc(first.Events, second.Events, same) {
		t.Error("the demo must be synthetic and repeat exactly")
	}
}

func TestDemoSuitsEachPapersSettings(t *testing.T) {
	all := Demo().Events
	removed, err := decluster.Mark(t.Context(), all, decluster.Settings{Window: decluster.GardnerKnopoff}, nil)
	if err != nil {
		t.Fatal(err)
	}
	year := func(y int) catalog.Time { return catalog.Date(y, 1, 1) }
	pick := func(box geodata.Box, low, high float64, from, to catalog.Time) (events []catalog.Event) {
		for i, e := range all {
			if !removed[i] && box.Contains(e.Point) && e.Magnitude >= low && e.Magnitude <= high && e.Time >= from && e.Time < to {
				events = append(events, e)
			}
		}
		return events
	}
	north := geodata.Box{West: 106, East: 125, South: 30, North: 42}

	// The two smallest areas of the multifractal paper, by their window lengths.
	for window, box := range map[int]geodata.Box{1000: {West: 114, East: 123, South: 34, North: 42}, 500: {West: 116, East: 123, South: 36, North: 42}} {
		for _, period := range [][2]catalog.Time{{year(1970), catalog.Date(1976, 7, 1)}, {year(1977), year(1982)}} {
			if n := len(pick(box, 2.3, 6.8, period[0], period[1])); n < 2*window {
				t.Errorf("%v from %s has %d events, too few for windows of %d", box, period[0], n, window)
			}
		}
	}
	strong := pick(geodata.Box{West: 110, East: 125, South: 30, North: 42}, 4.7, 10, year(1949), year(1983))
	pattern, err := cluster.Find(t.Context(), strong, cluster.Params{Link: cluster.PaperLink(0.2), MinMembers: 5, MainshockMagnitude: 6.5})
	if err != nil || len(pattern.Groups) < 4 || len(pattern.Precursors) < 4 {
		t.Errorf("%d groups and %d precursors, %v", len(pattern.Groups), len(pattern.Precursors), err)
	}
	for _, class := range [][2]float64{{4.5, 5.4}, {5.5, 6.4}, {6.5, 10}} {
		if n := len(pick(north, class[0], class[1], year(1550), year(1990))); n < 40 {
			t.Errorf("the class from M %g has only %d events", class[0], n)
		}
	}
	recent := pick(north, 0, 10, year(1970), year(1990))
	mc, _ := magnitude.Completeness(recent)
	if b, err := magnitude.BValue(recent, mc, magnitude.BinsOf(recent)); err != nil || mc != 2.3 || math.Abs(b.B-demoB) > 0.05 {
		t.Errorf("Mc = %g and b = %.2f, %v; want 2.3 and the model's b", mc, b.B, err)
	}
}

func BenchmarkDemo(b *testing.B) {
	for b.Loop() {
		Demo()
	}
}

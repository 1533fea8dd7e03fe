package analysis

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

func parsed(tb testing.TB, text string) *Study {
	tb.Helper()
	study, err := ParseStudy([]byte(text))
	if err != nil {
		tb.Fatal(err)
	}
	return study
}

func TestSelection(t *testing.T) {
	c := &catalog.Catalog{}
	unknown, day := math.NaN(), catalog.Date(2000, 6, 30)
	for _, e := range []struct {
		id                    string
		time                  catalog.Time
		lon, depth, magnitude float64
	}{
		{"mainshock", day - 40*catalog.Day, 100, 10, 7},
		{"aftershock", day - 20*catalog.Day, 100.1, 10, 4},
		{"lower limit", day - 9*catalog.Day, 110, 30, 0.1 * 23},
		{"no depth", day - 8*catalog.Day, 112, unknown, 5},
		{"no magnitude", day - 7*catalog.Day, 114, 10, unknown},
		{"deep", day - 6*catalog.Day, 116, 31, 4},
		{"blast", day - 5*catalog.Day, 118, 0, 3},
		{"last second", day + catalog.Day - catalog.Second, 120, 10, 3},
		{"next day", day + catalog.Day, 122, 10, 3},
	} {
		c.Add(catalog.Event{Time: e.time, Point: geodata.Point{Lon: e.lon, Lat: 30}, Depth: e.depth, Magnitude: e.magnitude}, catalog.Details{ID: e.id, Kind: e.id})
	}
	for _, to := range []string{`"2000-06-30"`, `2000-06-30`, `"2000-06"`, `"２０００年6月30日"`} {
		study := parsed(t, "[selection]\nfrom = \"2000-06\"\nto = "+to+`
min_magnitude = 2.3
max_magnitude = 5
max_depth = 30
exclude_event_types = ["blast"]
decluster = "gardner-knopoff"`)
		choice, err := NewRunner(c).Select(t.Context(), study.Selection, nil)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, e := range choice.Events() {
			got = append(got, c.Details(e).ID)
		}
		if want := []string{"lower limit", "no depth", "last second"}; !slices.Equal(got, want) || choice.Aftershocks != 1 {
			t.Errorf("to %s: got %q and %d aftershocks", to, got, choice.Aftershocks)
		}
	}
}

func TestEventsOnEveryEdgeEnterTheAnalysis(t *testing.T) {
	c := &catalog.Catalog{}
	for _, p := range (geodata.Box{West: 179, East: -179, South: 10, North: 12}).Outline() {
		c.Add(catalog.Event{Point: p, Magnitude: 4}, catalog.Details{})
	}
	results, err := Run(t.Context(), parsed(t, "[[region]]\nbox = { west = 179, east = 181, south = 10, north = 12 }\n[clusters]"), c, nil)
	if err != nil || results.Regions[0].Events != 4 || results.Regions[0].Outcome(Clusters).Events != 4 {
		t.Errorf("got %+v, %v", results.Regions, err)
	}
}

func TestAnEditRecomputesOnlyWhatItAffects(t *testing.T) {
	study := parsed(t, `
[selection]
min_magnitude = 4.5
decluster = "gardner-knopoff"
[[region]]
box = { west = 110, east = 117, south = 32, north = 42 }
[[region]]
box = { west = 117, east = 124, south = 32, north = 42 }
[ripley]
simulations = 19
`)
	c, _ := study.Catalog.Open(t.Context(), nil)
	runner := NewRunner(c)
	run := func(quick bool) (results *Results, tasks string) {
		results, err := runner.Run(t.Context(), study, Request{Kinds: Kinds(), Quick: quick, Progress: func(task locale.Message, _, _ int) { tasks += task.Error() }})
		if err != nil {
			t.Fatal(err)
		}
		return results, tasks
	}
	if quick, tasks := run(true); !quick.Partial || !strings.Contains(tasks, "Declustering") {
		t.Errorf("the first run is partial: %v; it did %q", quick.Partial, tasks)
	}
	first, _ := run(false)

	before := study
	study = study.Clone()
	study.Regions[0].Name, study.Map.ColourBy, study.Regions[1].Lambda = "West", ByDepth, 0.5
	restyled, tasks := run(true)
	if tasks != "" || restyled.Partial || restyled.Regions[0].Ripley != first.Regions[0].Ripley || !study.SameWork(before, Ripley) {
		t.Errorf("restyling did %q", tasks)
	}

	study = study.Clone()
	study.Regions[1].Box.East = 123
	moved, tasks := run(false)
	if strings.Contains(tasks, "Declustering") || moved.Regions[0].Ripley != first.Regions[0].Ripley {
		t.Errorf("moving one region did %q", tasks)
	}
	if moved.Regions[1].Events >= first.Regions[1].Events || moved.Regions[1].Ripley == first.Regions[1].Ripley || study.SameWork(before, Ripley) {
		t.Error("the moved region was not computed again")
	}
}

func TestACancelledRunIsNotRemembered(t *testing.T) {
	study := parsed(t, "[ripley]\nmin_magnitude = 5\nsimulations = 39")
	c, _ := study.Catalog.Open(t.Context(), nil)
	runner := NewRunner(c)
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := runner.Run(ctx, study, Request{Kinds: Kinds(), Progress: func(locale.Message, int, int) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if results, err := runner.Run(t.Context(), study, Request{Kinds: Kinds()}); err != nil || results.Regions[0].Ripley == nil {
		t.Errorf("after cancelling: %v", err)
	}
}

func TestEventsBelowCompletenessAreMentioned(t *testing.T) {
	for limit, want := range map[string]bool{"3.9": true, "4.0": false} {
		study := parsed(t, "[clusters]\nmin_magnitude = "+limit+"\n[magnitudes]\nmc = 4\nmin_magnitude = 4")
		c, _ := study.Catalog.Open(t.Context(), nil)
		results, err := NewRunner(c).Run(t.Context(), study, Request{Kinds: []Kind{Clusters}, Quick: true})
		if err != nil {
			t.Fatal(err)
		}
		cautions := results.Regions[0].Outcome(Clusters).Cautions
		if got := slices.ContainsFunc(cautions, func(m locale.Message) bool { return m.ID() == "study.below_completeness" }); got != want {
			t.Errorf("from M %s: %v", limit, cautions)
		}
	}
}

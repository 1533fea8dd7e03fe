package analysis

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

const clusterRegion = "[[region]]\nname = 'A'\nbox = { west = 100, east = 120, south = 25, north = 35 }\n"

// ringsCatalog has eight places 2° apart. Each in turn gets six events on a ring,
// a wider one each time. All but the last then get a mainshock that grows with
// the ring. A lone event ends the catalogue.
func ringsCatalog() *catalog.Catalog {
	c := &catalog.Catalog{}
	for i := range 8 {
		centre := geodata.Point{Lon: 102 + 2*float64(i), Lat: 30}
		for k := range 6 {
			at := geodata.Destination(centre, 60*float64(k), 10+3*float64(i))
			c.Add(catalog.Event{Time: catalog.Date(1950+5*i, 1+k, 1), Point: at, Magnitude: 5}, catalog.Details{})
		}
		if i < 7 {
			c.Add(catalog.Event{Time: catalog.Date(1952+5*i, 1, 1), Point: centre, Magnitude: 6.5 + 0.2*float64(i)}, catalog.Details{})
		}
	}
	c.Add(catalog.Event{Time: catalog.Date(1990, 1, 1), Point: geodata.Point{Lon: 101, Lat: 34}, Magnitude: 5}, catalog.Details{})
	return c
}

func runClusters(tb testing.TB, c *catalog.Catalog, text string) *ClusterResult {
	tb.Helper()
	study, err := ParseStudy([]byte(text))
	if err != nil {
		tb.Fatal(err)
	}
	results, err := Run(tb.Context(), study, c, nil)
	if err != nil || results.Regions[0].Clusters == nil {
		tb.Fatal(err, results)
	}
	return results.Regions[0].Clusters
}

func TestClustersFromAStudy(t *testing.T) {
	r := runClusters(t, ringsCatalog(), clusterRegion+"lambda = 0.5\n[clusters]\nlambda = 0.9\nleave_out = ['1957-01-01']\nlearn = true\ntrain_until = 1965")
	if got, want := [5]int{len(r.Groups), len(r.Precursors), len(r.Open), r.Singles, r.Score.Hits}, [5]int{8, 7, 1, 1, 7}; got != want || r.Params.Lambda != 0.5 {
		t.Fatalf("at λ = %g: groups, precursors, open, singles and hits are %v, want %v", r.Params.Lambda, got, want)
	}
	if !r.Precursors[1].LeftOut || r.Relations[1].Local.N != 6 {
		t.Errorf("the mainshock of 1957 was fitted: %+v", r.Relations[1].Local)
	}
	if l := r.Learning; l.Training.Targets != 3 || l.Test.From != catalog.Date(1966, 1, 1) {
		t.Errorf("trained on %+v", l.Training)
	}
	open := r.Open[0]
	if open.Years != (catalog.Date(1990, 1, 1) - catalog.Date(1985, 1, 1)).Years() {
		t.Errorf("ΔT = %g years", open.Years)
	}
	for _, m := range open.Implied {
		if m.Quantity == "length_km" && m.Source == "local" {
			if !m.Extrapolated || !m.Record.Better || m.Low > 7.9 || m.High < 7.9 {
				t.Errorf("the next ring implies %+v", m)
			}
			return
		}
	}
	t.Errorf("no local magnitude from L in %+v", open.Implied)
}

func TestClustersAsTheyWere(t *testing.T) {
	r := runClusters(t, ringsCatalog(), clusterRegion+"[clusters]\nlambda = 0.5")
	for when, want := range map[catalog.Time][2]int{catalog.Date(1900, 1, 1): {0, 0}, catalog.Date(1956, 1, 1): {1, 1}, catalog.Date(1957, 1, 1): {2, 0}} {
		past, err := r.Until(t.Context(), when)
		if got := [2]int{len(past.Precursors), len(past.Open)}; err != nil || got != want {
			t.Errorf("%s: precursors and open clusters %v, want %v (%v)", when, got, want, err)
		}
	}
}

func TestClustersSayWhatIsWrong(t *testing.T) {
	for settings, want := range map[string]string{
		"lambda = 0.01":                         "swallowed 56 of the 56",
		"lambda = 1":                            "no 5 events are linked",
		"min_members = 100":                     "a cluster needs 100",
		"mainshock_magnitude = 9":               "nothing to score",
		"mainshock_magnitude = 7.6\nlearn=true": "Learning needs",
		"learn = true\ntrain_until = 2020":      "has no length",
	} {
		r := runClusters(t, ringsCatalog(), clusterRegion+"[clusters]\n"+settings)
		if text := locale.Sentences(append(r.Cautions(), r.Verdict())...).Error(); !strings.Contains(text, want) {
			t.Errorf("%s: %q lacks %q", settings, text, want)
		}
		checkClusterOutput(t, r)
	}
	for _, setting := range []string{"lambda = 0", "lambda = nan", "alpha2 = inf", "beta1 = 2", "min_members = -1", "margin_km = -1",
		"alarm_years = nan", "learn_by = 'time'", "train_until = 'soon'", "leave_out = ['']"} {
		study, err := ParseStudy([]byte("[clusters]\n" + setting))
		if err == nil {
			err = study.Validate()
		}
		if key, _, _ := strings.Cut(setting, " "); err == nil || !strings.Contains(err.Error(), key) {
			t.Errorf("%s: %v", setting, err)
		}
	}
}

// checkClusterOutput checks that a result can be written, and that its tables are square.
func checkClusterOutput(t *testing.T, r *ClusterResult) {
	t.Helper()
	if data, err := json.Marshal(r); err != nil || bytes.Contains(data, []byte("%!")) {
		t.Errorf("JSON: %v", err)
	}
	for _, table := range r.Tables() {
		for i := range table.Len {
			if cells := table.Row(i).Cells; len(cells) != len(table.Columns) {
				t.Fatalf("%s: %d cells under %d columns", table.Name, len(cells), len(table.Columns))
			}
		}
	}
}

func TestClustersOfDegenerateCatalogues(t *testing.T) {
	for _, step := range []struct {
		time catalog.Time
		lat  float64
	}{{0, 0}, {catalog.Day, 0}, {0, 0.01}, {catalog.Day, 0.01}} {
		for _, n := range []int{1, 60} {
			c := &catalog.Catalog{}
			for i := range n {
				c.Add(catalog.Event{Time: catalog.Time(i) * step.time, Point: geodata.Point{Lon: 110, Lat: 30 + float64(i)*step.lat}, Magnitude: float64(3 + i%7/6)}, catalog.Details{})
			}
			checkClusterOutput(t, runClusters(t, c, clusterRegion+"[clusters]\nlearn = true"))
		}
	}
}

// BenchmarkClustersDefaults times what a new rectangle shows first: 5,000 small
// events, with λ and the mainshock magnitude taken from the data.
func BenchmarkClustersDefaults(b *testing.B) {
	rng, c := rand.New(rand.NewPCG(1, 1)), &catalog.Catalog{}
	for i, p := range geodata.RandomPoints(geodata.Box{West: 102, East: 106, South: 26, North: 30}, 5000, rng) {
		c.Add(catalog.Event{Time: catalog.Time(i) * catalog.Day, Point: p, Magnitude: 1 + rng.ExpFloat64()/2.3}, catalog.Details{})
	}
	for b.Loop() {
		runClusters(b, c, "[clusters]\nscore = false")
	}
}

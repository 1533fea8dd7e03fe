package catalog

import (
	"errors"
	"testing"
)

func merged(t *testing.T, parts ...*Catalog) *Catalog {
	t.Helper()
	c, err := Merge(parts...)
	if err != nil {
		t.Fatal(err)
	}
	rows := map[int32]bool{}
	for _, e := range c.Events {
		if rows[e.Row] || int(e.Row) >= len(c.Events) {
			t.Fatalf("row %d is repeated or out of range", e.Row)
		}
		rows[e.Row] = true
	}
	return c
}

func TestAnUpdateCountsNoEventTwice(t *testing.T) {
	old := parse(t, `id,time,lat,lon,mag,note
1,2031-01-01 10:00:00,30,100,3.0,only old
2,2031-01-02 10:00:00,30,100,3.1,same
3,2031-01-03 10:00:00,30,100,3.2,relocated
4,2031-01-04 10:00:00,30,100,3.3,same id
`, Options{})
	update := parse(t, `id,time,lat,lon,mag,agency
1,2031-01-02 10:00:00,30,100,3.1,x
2,2031-01-02 10:00:01,30,100,3.0,doublet
9,2031-01-03 10:00:01,30.05,100,3.4,y
4,2031-01-04 10:00:20,30.5,100,4.3,z
5,2031-01-05 10:00:00,30,100,3.5,new
`, Options{})
	c := merged(t, old, update)
	want := `"" false ["note" "agency"]
2031-01-01T10:00:00 {100 30} NaN 3 false ["" "" "" "1" "only old" ""]
2031-01-02T10:00:00 {100 30} NaN 3.1 false ["" "" "" "1" "" "x"]
2031-01-02T10:00:01 {100 30} NaN 3 false ["" "" "" "2" "" "doublet"]
2031-01-03T10:00:01 {100 30.05} NaN 3.4 false ["" "" "" "9" "" "y"]
2031-01-04T10:00:20 {100 30.5} NaN 4.3 false ["" "" "" "4" "" "z"]
2031-01-05T10:00:00 {100 30} NaN 3.5 false ["" "" "" "5" "" "new"]
`
	if s := c.Summary(); everything(c) != want || s.Duplicates != 3 || len(s.Sources) != 2 || !warns(c, "merged_repeats") {
		t.Errorf("got\n%s%+v", everything(c), s)
	}
	if again := merged(t, c, update); len(again.Events) != 6 || len(old.Events) != 4 || old.Events[2].Magnitude != 3.2 {
		t.Errorf("merging again gives %d events, and left the first part as\n%s", len(again.Events), brief(old))
	}
}

func TestMergeReconcilesClocks(t *testing.T) {
	const local = "time,lat,lon,mag\n2031-01-01 10:00,30,100,3\n2031-01-02 10:00,31,100,3\n2031-01-03 10:00,32,100,3\n"
	const world = "time,lat,lon,mag\n2031-01-01 02:00,30,100,3\n2031-01-02 02:00,31,100,3\n2031-01-03 02:00,32,100,3\n2031-01-03 20:00,33,100,3\n"
	c := merged(t, parse(t, local, Options{Clock: Beijing}), parse(t, world, Options{Clock: UTC}))
	if len(c.Events) != 4 || c.Clock != Beijing || c.Events[3].Time != Date(2031, 1, 4)+4*Hour || !warns(c, "clock_converted") {
		t.Errorf("got %s on %s", brief(c), c.Clock)
	}
	_, err := Merge(parse(t, local, Options{}), parse(t, world, Options{Clock: UTC}))
	if question, ok := errors.AsType[*Ambiguity](err); !ok || question.Question != AskClock {
		t.Errorf("got %v, want a question about the clock", err)
	}
	if c = merged(t, parse(t, local, Options{}), parse(t, world, Options{})); len(c.Events) != 7 || !warns(c, "merged_eight_hours") {
		t.Errorf("%d events, %v", len(c.Events), c.Report.Warnings)
	}
}

func TestMergeKeepsEventsThatOnlyResemble(t *testing.T) {
	made := &Catalog{Synthetic: true}
	made.Add(parse(t, "time,lat,lon,mag\n2031-01-01 10:00:09,30.4,100,5", Options{}).Events[0], Details{Place: "made"})
	c := merged(t, parse(t, "time,lat,lon,mag\n1700-01-01,30,100,5\n2031-01-01 10:00,30,100,5", Options{}), parse(t, "time,lat,lon,mag\n1700-01-01,30.1,100,5", Options{}), made)
	if len(c.Events) != 4 || !warns(c, "merged_similar") || !c.Synthetic || c.Details(c.Events[3]).Place != "made" {
		t.Errorf("got %s, %v", brief(c), c.Report.Warnings)
	}
}

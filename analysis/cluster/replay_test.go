package cluster

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"seispattern/analysis/alarm"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

func mustReplay(t *testing.T, events []catalog.Event, p Params, a Alarms) []alarm.Alarm {
	t.Helper()
	alarms, err := replayAlarms(t.Context(), events, p, a)
	if err != nil {
		t.Fatal(err)
	}
	return alarms
}

// before returns what is known of the alarms just before t.
func before(alarms []alarm.Alarm, t catalog.Time) (known []alarm.Alarm) {
	for _, a := range alarms {
		if a.From < t {
			known = append(known, alarm.Alarm{From: a.From, To: min(a.To, t), Zone: a.Zone, Follows: a.Follows})
		}
	}
	return known
}

func TestLaterEventsChangeNoEarlierAlarm(t *testing.T) {
	compared := 0
	for seed := range uint64(200) {
		events, p := randomCase(seed)
		a, cut := Alarms{Margin: 30, Years: float64(seed % 3)}, len(events)*2/3
		early := before(mustReplay(t, events[:cut], p, a), events[cut].Time)
		if late := before(mustReplay(t, events, p, a), events[cut].Time); !reflect.DeepEqual(early, late) {
			t.Fatalf("seed %d: the last third changed the alarms before it", seed)
		}
		compared += len(early)
	}
	if compared < 1000 {
		t.Errorf("only %d alarms were compared", compared)
	}
}

var testBox = geodata.Box{West: 100, East: 110, South: 25, North: 35}

func TestAlarmsAreTheOpenClustersEllipses(t *testing.T) {
	p := Params{PaperLink(0.45), 5, 6.5, true}
	events := swarms(rand.New(rand.NewPCG(3, 3)), 400, testBox, 40)
	alarms := mustReplay(t, events, p, Alarms{})
	for k := 40; k < len(events); k += 10 {
		now := events[k].Time
		if now == events[k-1].Time {
			continue
		}
		pattern, _ := Find(t.Context(), events[:k], p)
		var got, want []float64
		for _, c := range pattern.Open {
			want = append(want, c.EllipseArea)
		}
		for _, a := range alarms {
			if e, ok := a.Zone.(*ellipse); ok && a.From < now && now <= a.To {
				got = append(got, math.Pi*e.major*e.minor)
			}
		}
		slices.Sort(got)
		slices.Sort(want)
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 2e-3*b }) {
			t.Fatalf("before event %d: alarms of %v km², open clusters of %v km²", k, got, want)
		}
	}
}

// heralded has quiet spots where six events in a ring come before each mainshock, among lone events.
func heralded(rng *rand.Rand) (events []catalog.Event) {
	for i, centre := range geodata.RandomPoints(testBox.Inset(0.1), 30, rng) {
		for k, lone := range geodata.RandomPoints(testBox, 6, rng) {
			t := catalog.Time(i)*catalog.Year + catalog.Time(k)*catalog.Day
			events = append(events, catalog.Event{Time: t, Point: geodata.Destination(centre, 60*float64(k), 8), Magnitude: 5}, catalog.Event{Time: t, Point: lone, Magnitude: 5})
		}
		events = append(events, catalog.Event{Time: catalog.Time(i)*catalog.Year + 100*catalog.Day, Point: centre, Magnitude: 7})
	}
	return events
}

func learn(t *testing.T, events []catalog.Event) *Learning {
	t.Helper()
	trial := Trial{events, testBox, alarm.Period{To: 30 * catalog.Year}, Params{PaperLink(0.2), 5, 6.5, true}, Alarms{Margin: 10}}
	l, err := trial.Learn(t.Context(), 15*catalog.Year, alarm.BySeismicity, nil)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestLearningFindsRealSkillAndNeverSeesTheTest(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	events := heralded(rng)
	skilled := learn(t, events)
	if !skilled.Test.Significant() || skilled.Test.Targets != 15 || skilled.Test.Hits != 15 {
		t.Errorf("test score %+v", skilled.Test)
	}
	if !skilled.Cells[0].Fused || skilled.Best.Fused {
		t.Errorf("the loosest link gives %+v, and the best %+v", skilled.Cells[0], skilled.Best)
	}
	near(t, "training R", skilled.Training.Skills[1].R, skilled.Best.R, 1e-12)
	for i, e := range events {
		if e.Time >= 15*catalog.Year && e.Magnitude == 7 {
			events[i].Point = geodata.RandomPoints(testBox, 1, rng)[0]
		}
	}
	blind := learn(t, events)
	if !reflect.DeepEqual(blind.Cells, skilled.Cells) {
		t.Error("the test period changed the sweep")
	}
	if blind.Test.Significant() {
		t.Errorf("mainshocks at random places scored %+v", blind.Test)
	}
}

func TestSuggestSplitHalvesTheMainshocks(t *testing.T) {
	trial := Trial{Events: heralded(rand.New(rand.NewPCG(5, 5))), Period: alarm.Period{To: 30 * catalog.Year}, Params: Params{MainshockMagnitude: 6.5}}
	split, _ := trial.SuggestSplit()
	near(t, "years", split.Years(), 14.77, 0.01)
	trial.Period.To = catalog.Year
	if _, err := trial.SuggestSplit(); err == nil {
		t.Error("split a single mainshock")
	}
}

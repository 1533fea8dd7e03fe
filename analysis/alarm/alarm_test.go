package alarm

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

const day = catalog.Day

var (
	hundredDays = Period{0, 100 * day}
	square      = geodata.Box{West: 100, East: 110, South: 30, North: 40}
)

type disc struct{ geodata.Circle }

func (d disc) Contains(v geodata.Vector) bool { return d.Circle.Contains(v.Point()) }
func (d disc) Cap() (geodata.Vector, float64) { return d.Centre().Vector(), d.Radius }

func discAt(p geodata.Point, km float64) disc {
	return disc{geodata.Circle{Lon: p.Lon, Lat: p.Lat, Radius: km}}
}

func onDays(days ...catalog.Time) []catalog.Event {
	events := make([]catalog.Event, len(days))
	for i, d := range days {
		events[i] = catalog.Event{Time: d * day, Point: square.Centre()}
	}
	return events
}

func must(j *Judge, err error) *Judge {
	if err != nil {
		panic(err)
	}
	return j
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %g, want %g ± %g", what, got, want, tolerance)
	}
}

func TestCriticalR(t *testing.T) {
	near(t, "R0 for 5 of 5", criticalR(5, 5), 1-math.Pow(0.025, 0.2), 1e-9)
	near(t, "R0 for 1 of 10", criticalR(1, 10), 0.1-(1-math.Pow(0.975, 0.1)), 1e-9)
	for hits := 1; hits <= 12; hits++ {
		for share := 0.005; share < 1; share += 0.01 {
			if k := newSkill(ByTime, share, hits, 12); k.Significant != (k.R > criticalR(hits, 12)) {
				t.Fatalf("%d hits: %+v disagrees with R0", hits, k)
			}
		}
	}
}

func TestCountsAndEnds(t *testing.T) {
	j := must(NewTimeJudge(hundredDays, onDays(10, 20, 55, 70, 150)))
	s := j.Score([]Alarm{
		{From: 10 * day, To: 20 * day}, // raised by one target, ended by the next
		{From: 15 * day, To: 18 * day}, // false, and inside the first
		{From: 50 * day, To: 60 * day},
		{From: 60 * day, To: 65 * day, Follows: []int{2}},
		{From: 90 * day, To: 120 * day},
		{From: 120 * day, To: Forever, Follows: []int{4}},
	})
	if got, want := [6]int{s.Targets, s.Hits, s.Misses, s.Alarms, s.FalseAlarms, s.StillOn}, [6]int{4, 2, 2, 4, 2, 1}; got != want {
		t.Errorf("counts %v, want %v", got, want)
	}
	if s.Outcomes[0].Hit || !s.Outcomes[1].Hit {
		t.Errorf("outcomes %+v", s.Outcomes)
	}
	near(t, "R", s.Skills[0].R, 0.5-0.35, 1e-12)
	for _, l := range []locale.Language{locale.English, locale.Chinese} {
		if text := s.Summary().In(l); !strings.Contains(text, "R = 0.15") || strings.Contains(text, "%!") {
			t.Errorf("summary %q", text)
		}
	}
}

func TestNothingToScore(t *testing.T) {
	for id, period := range map[string]Period{"alarm.no_targets": hundredDays, "alarm.no_period": {day, day}} {
		if _, err := NewTimeJudge(period, onDays(101)); err == nil || locale.Of(err).ID() != id {
			t.Errorf("got %v, want %s", err, id)
		}
	}
}

func TestSharesOfAreaAndOfPastSeismicity(t *testing.T) {
	events := onDays(-5, 20, 60, 200)
	events[1].Lon = 101 // outside the zone
	zone := discAt(square.Centre(), 200)
	j := must(NewSpaceJudge(hundredDays, events, square, events))
	s := j.Score([]Alarm{{From: 10 * day, To: 80 * day, Zone: zone}, {From: 30 * day, To: 40 * day, Zone: zone}})
	near(t, "share by area", s.Skills[0].Share, 0.7*zone.Area()/square.Area(), 1e-3)
	near(t, "share by seismicity", s.Skills[1].Share, 0.1*1+0.4*1/2+0.2*2/3, 1e-12)
	if s.Hits != 1 {
		t.Errorf("%d hits, want 1", s.Hits)
	}
}

func scattered(n int, region geodata.Region, rng *rand.Rand) []catalog.Event {
	events := make([]catalog.Event, n)
	for i, p := range geodata.RandomPoints(region, n, rng) {
		events[i] = catalog.Event{Time: 100 * day * catalog.Time(i) / catalog.Time(n), Point: p}
	}
	return events
}

func TestRandomAlarmsScoreNearZero(t *testing.T) {
	const trials = 100
	rng := rand.New(rand.NewPCG(1, 2))
	j := must(NewSpaceJudge(hundredDays, scattered(200, square, rng), square, scattered(1000, square, rng)))
	var mean [2]float64
	significant := 0
	for range trials {
		var alarms []Alarm
		for _, p := range geodata.RandomPoints(square.Inset(-0.2), 20, rng) {
			from := catalog.Days(130*rng.Float64() - 30)
			alarms = append(alarms, Alarm{From: from, To: from + 30*day, Zone: discAt(p, 200)})
		}
		s := j.Score(alarms)
		mean[0], mean[1] = mean[0]+s.Skills[0].R/trials, mean[1]+s.Skills[1].R/trials
		if s.Significant() {
			significant++
		}
	}
	near(t, "mean R by area", mean[0], 0, 0.01)
	near(t, "mean R by seismicity", mean[1], 0, 0.01)
	if significant > 7 {
		t.Errorf("%d of %d random sets were significant", significant, trials)
	}
}

func TestNamingTheActivePlaceEarnsNothingBySeismicity(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	active := discAt(square.Centre(), 100)
	j := must(NewSpaceJudge(hundredDays, scattered(20, active.Circle, rng), square, scattered(500, active.Circle, rng)))
	s := j.Score([]Alarm{{From: -day, To: Forever, Zone: active}})
	near(t, "R by area", s.Skills[0].R, 0.97, 0.01)
	near(t, "R by seismicity", s.Skills[1].R, 0, 1e-9)
	if id := s.Verdict().ID(); id != "alarm.area_only" {
		t.Errorf("verdict %s", id)
	}
}

var readings = []Reading{{0, 2}, {10 * day, 1}, {20 * day, 1.2}, {30 * day, 2}, {60 * day, 1.5}, {70 * day, 3}, {110 * day, 0}}

func TestRuleAlarms(t *testing.T) {
	for rule, want := range map[Rule][]Alarm{
		{Below, 1.2, 0}:      {{From: 10 * day, To: 30 * day}, {From: 110 * day, To: Forever}},
		{Above, 2, 35 * day}: {{From: 0, To: 65 * day}, {From: 70 * day, To: 105 * day}},
	} {
		if got := rule.Alarms(readings); !reflect.DeepEqual(got, want) {
			t.Errorf("%+v: got %v, want %v", rule, got, want)
		}
	}
}

func TestTrainAndMolchanPath(t *testing.T) {
	j := must(NewTimeJudge(hundredDays, onDays(15, 25)))
	rule, found := j.Train(Rule{Side: Below}, readings)
	if !found || rule.Threshold != 1.2 {
		t.Fatalf("trained %+v", rule)
	}
	want := []Point{{0, 1}, {0.1, 0.5}, {0.2, 0}, {0.3, 0}, {0.7, 0}, {1, 0}}
	if got := j.ScoreRule(rule, readings).Skills[0].Molchan; !reflect.DeepEqual(got, want) {
		t.Errorf("path %v, want %v", got, want)
	}
	if _, found := j.Train(rule, readings[6:]); found {
		t.Error("trained on a reading after the period")
	}
}

func TestVerdictWarnsOfACatalogueThatFillsOut(t *testing.T) {
	j := must(NewTimeJudge(hundredDays, onDays(91, 92, 93, 94, 95, 96, 97)))
	if text := j.Score([]Alarm{{From: 90 * day, To: Forever}}).Verdict().Error(); !strings.Contains(text, "only 0 of the 7") {
		t.Errorf("verdict %q", text)
	}
}

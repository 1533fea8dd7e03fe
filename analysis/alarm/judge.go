package alarm

import (
	"cmp"
	"slices"
	"sort"

	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// Judge scores alarms on one period. It is safe for concurrent use.
type Judge struct {
	period  Period
	targets []catalog.Event
	vectors []geodata.Vector
	gauges  []gauge
}

// NewTimeJudge returns a judge that measures alarms by their share of time and
// takes no notice of zones. The targets are in time order, and those outside
// the period are passed over. It fails when none is left.
func NewTimeJudge(period Period, targets []catalog.Event) (*Judge, error) {
	if period.From >= period.To {
		return nil, locale.M("alarm.no_period", period.From.DateString(), period.To.DateString())
	}
	targets = slices.DeleteFunc(slices.Clone(targets), func(e catalog.Event) bool { return !period.Contains(e.Time) })
	if len(targets) == 0 {
		return nil, locale.M("alarm.no_targets", period.From.DateString(), period.To.DateString())
	}
	return &Judge{period: period, targets: targets, gauges: []gauge{timeGauge(period)}}, nil
}

// NewSpaceJudge is like [NewTimeJudge], but measures space-time, [ByArea] of a
// valid region and [BySeismicity]. The seismicity is the region's events in
// time order, of which each moment sees only the earlier ones.
func NewSpaceJudge(period Period, targets []catalog.Event, region geodata.Region, seismicity []catalog.Event) (*Judge, error) {
	j, err := NewTimeJudge(period, targets)
	if err != nil {
		return nil, err
	}
	seismicity = seismicity[:sort.Search(len(seismicity), func(i int) bool { return seismicity[i].Time >= period.To })]
	if len(seismicity) == 0 {
		return nil, locale.M("alarm.no_seismicity", period.To.DateString())
	}
	j.vectors = catalog.Vectors(j.targets)
	j.gauges = []gauge{areaGauge(period, region), seismicityGauge(period, seismicity)}
	return j, nil
}

// Score scores one set of alarms, given in any order.
func (j *Judge) Score(alarms []Alarm) Score {
	s := Score{Period: j.period, Targets: len(j.targets), Outcomes: make([]Outcome, len(j.targets))}
	for i, e := range j.targets {
		s.Outcomes[i] = Outcome{Event: e, Time: e.Time, Magnitude: e.Magnitude}
	}
	s.countAlarms(alarms, j.markHits(alarms, s.Outcomes))
	s.Hits = countHits(s.Outcomes)
	s.Misses = s.Targets - s.Hits
	if s.Hits > 0 {
		s.R0 = new(criticalR(s.Hits, s.Targets))
	}
	inOrder := slices.DeleteFunc(slices.Clone(alarms), func(a Alarm) bool { return !j.period.overlaps(a) })
	slices.SortStableFunc(inOrder, func(a, b Alarm) int { return cmp.Compare(a.From, b.From) })
	for _, g := range j.gauges {
		s.Skills = append(s.Skills, newSkill(g.measure, g.share(inOrder), s.Hits, s.Targets))
	}
	return s
}

// Hits counts the targets that the alarms cover, which is much quicker than a whole score.
func (j *Judge) Hits(alarms []Alarm) int {
	outcomes := make([]Outcome, len(j.targets))
	j.markHits(alarms, outcomes)
	return countHits(outcomes)
}

func countHits(outcomes []Outcome) (hits int) {
	for _, o := range outcomes {
		if o.Hit {
			hits++
		}
	}
	return hits
}

// markHits marks the targets that an alarm covers, and returns which alarms cover one.
func (j *Judge) markHits(alarms []Alarm, outcomes []Outcome) (successful []bool) {
	successful = make([]bool, len(alarms))
	for k, a := range alarms {
		i := sort.Search(len(j.targets), func(i int) bool { return j.targets[i].Time > a.From })
		for ; i < len(j.targets) && j.targets[i].Time <= a.To; i++ {
			if a.Zone == nil || j.vectors == nil || a.Zone.Contains(j.vectors[i]) {
				outcomes[i].Hit, successful[k] = true, true
			}
		}
	}
	return successful
}

// countAlarms counts each chain of alarms once, as it stood at the period's end.
func (s *Score) countAlarms(alarms []Alarm, successful []bool) {
	followed := make([]bool, len(alarms))
	for k, a := range alarms {
		if !s.overlaps(a) {
			continue
		}
		for _, earlier := range a.Follows {
			followed[earlier], successful[k] = true, successful[k] || successful[earlier]
		}
	}
	for k, a := range alarms {
		if followed[k] || !s.overlaps(a) {
			continue
		}
		s.Alarms++
		if !successful[k] {
			s.FalseAlarms++
			if a.To >= s.To {
				s.StillOn++
			}
		}
	}
}

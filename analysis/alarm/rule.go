package alarm

import (
	"slices"

	"seispattern/geodata/catalog"
)

// maxThresholds bounds the thresholds tried for a Molchan path or in training.
const maxThresholds = 200

// Reading is an indicator's value, dated by the last event that went into it.
type Reading struct {
	Time  catalog.Time
	Value float64
}

// Side says which side of a threshold raises an alarm.
type Side string

// The sides. Both include the threshold itself.
const (
	Below Side = "below"
	Above Side = "above"
)

// Rule raises an alarm over the whole region when a reading reaches a threshold.
type Rule struct {
	Side      Side
	Threshold float64
	// Duration is how long a reading keeps the alarm on. With 0 it is on until the next reading.
	Duration catalog.Time
}

func (r Rule) reached(value float64) bool {
	if r.Side == Above {
		return value >= r.Threshold
	}
	return value <= r.Threshold
}

// Alarms returns the alarms that readings in time order raise. Those that touch are joined.
func (r Rule) Alarms(readings []Reading) []Alarm {
	var alarms []Alarm
	for i, reading := range readings {
		if !r.reached(reading.Value) {
			continue
		}
		to := Forever
		if r.Duration > 0 {
			to = reading.Time + r.Duration
		} else if i+1 < len(readings) {
			to = readings[i+1].Time
		}
		if n := len(alarms); n > 0 && alarms[n-1].To >= reading.Time {
			alarms[n-1].To = to
		} else if to > reading.Time {
			alarms = append(alarms, Alarm{From: reading.Time, To: to})
		}
	}
	return alarms
}

// ScoreRule scores a rule, with the Molchan path that moving its threshold traces.
func (j *Judge) ScoreRule(rule Rule, readings []Reading) Score {
	score := j.Score(rule.Alarms(readings))
	var versions []Score
	for _, rule.Threshold = range j.thresholds(readings) {
		versions = append(versions, j.Score(rule.Alarms(readings)))
	}
	score.Trace(versions)
	return score
}

// Train returns the rule with the threshold that scores the highest R in the
// judge's period, the strictest on a tie. It looks at no later reading, and
// reports false when there is no earlier one.
func (j *Judge) Train(rule Rule, readings []Reading) (best Rule, found bool) {
	thresholds := j.thresholds(readings)
	if rule.Side == Above {
		slices.Reverse(thresholds)
	}
	best, highest := rule, -2.0
	for _, rule.Threshold = range thresholds {
		if r := j.Score(rule.Alarms(readings)).Skills[0].R; r > highest {
			best, highest = rule, r
		}
	}
	return best, len(thresholds) > 0
}

// thresholds returns, in rising order, evenly spaced ranks of the values read before the period's end.
func (j *Judge) thresholds(readings []Reading) []float64 {
	var values []float64
	for _, r := range readings {
		if r.Time < j.period.To {
			values = append(values, r.Value)
		}
	}
	slices.Sort(values)
	values = slices.Compact(values)
	if len(values) <= maxThresholds {
		return values
	}
	ranks := make([]float64, maxThresholds)
	for i := range ranks {
		ranks[i] = values[i*(len(values)-1)/(maxThresholds-1)]
	}
	return ranks
}

package alarm

import "seispattern/assets/locale"

// fewTargets is the number of targets below which a score says that it is weak evidence.
const fewTargets = 5

// Name returns the measure as a phrase, such as "by area".
func (m Measure) Name() locale.Message {
	switch m {
	case ByArea:
		return locale.M("alarm.by_area")
	case BySeismicity:
		return locale.M("alarm.by_seismicity")
	default:
		return locale.M("alarm.by_time")
	}
}

// Summary states the counts, R and R0, and then the [Score.Verdict].
func (s Score) Summary() locale.Message {
	var values []locale.Message
	for _, k := range s.Skills {
		values = append(values, locale.M("alarm.r_value", k.R, k.Measure.Name()))
	}
	if s.R0 != nil {
		values = append(values, locale.M("alarm.r0_value", *s.R0))
	}
	counts := locale.M("alarm.counts", s.From.DateString(), s.To.DateString(), s.Hits, s.Targets, s.FalseAlarms, s.Alarms, locale.List(values...))
	return locale.Sentences(counts, s.Verdict())
}

// Verdict says in plain words whether the alarms did better than chance.
func (s Score) Verdict() locale.Message {
	verdict := locale.M("alarm.chance")
	switch {
	case s.Significant():
		verdict = locale.M("alarm.better")
	case len(s.Skills) > 1 && s.Skills[0].Significant:
		verdict = locale.M("alarm.area_only")
	}
	if s.Targets < fewTargets {
		return locale.Sentences(verdict, locale.M("alarm.few_targets", s.Targets))
	}
	return verdict
}

package figure

import (
	"seispattern/analysis/alarm"
	"seispattern/assets/locale"
)

// molchanChart draws a score's Molchan path under each of its measures, with
// the score itself starred. Alarms with skill lie in the shaded corner.
func molchanChart(score alarm.Score) *chart {
	c := newChart(locale.M("alarm.share_of_space_time"), locale.M("alarm.miss_rate"))
	if score.Skills[0].Measure == alarm.ByTime {
		c.x.label = locale.M("alarm.share_of_time")
	}
	c.x.fix(-0.02, 1.02)
	c.y.fix(-0.04, 1.04)
	share, missed := func(p alarm.Point) float64 { return p.Share }, func(p alarm.Point) float64 { return p.Missed }
	boundary := score.Boundary()
	boundary = append([]alarm.Point{{Missed: boundary[0].Missed}}, boundary...)
	c.band(locale.M("alarm.significant_corner"), shade(grey), column(boundary, share), make([]float64, len(boundary)), column(boundary, missed))
	c.line(locale.M("alarm.diagonal"), pen{ink: grey, width: 0.8, dashes: dotted}, []float64{0, 1}, []float64{1, 0})
	var values []locale.Message
	for i, k := range score.Skills {
		c.line(k.Measure.Name(), nth(i), column(k.Molchan, share), column(k.Molchan, missed))
		values = append(values, locale.M("alarm.r_value", k.R, k.Measure.Name()))
	}
	for i, k := range score.Skills {
		c.points(locale.M("alarm.chosen"), pen{ink: nth(i).ink, marker: star, radius: 2.8}, []float64{k.Share}, []float64{score.Missed()})
	}
	hits := locale.M("alarm.hit_count", score.Hits, score.Targets)
	if score.R0 != nil {
		hits = locale.List(hits, locale.M("alarm.r0_value", *score.R0))
	}
	c.note = locale.M("alarm.note", hits, locale.List(values...))
	return c
}

// molchanPair draws a training score beside the score of the same settings on the later period.
func molchanPair(training, test alarm.Score) []*chart {
	seen, unseen := molchanChart(training), molchanChart(test)
	seen.title = locale.M("alarm.stage_title", locale.M("alarm.training"), training.From.DateString(), training.To.DateString())
	unseen.title = locale.M("alarm.stage_title", locale.M("alarm.test"), test.From.DateString(), test.To.DateString())
	return []*chart{seen, unseen}
}

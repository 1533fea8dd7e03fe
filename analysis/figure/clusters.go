package figure

import (
	"cmp"
	"context"
	"image/color"
	"math"
	"slices"
	"strconv"

	"seispattern/analysis"
	"seispattern/analysis/cluster"
	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

func clusterFigures(s Subject) []Figure {
	return append([]Figure{s.ClusterMap(ClusterView{}), s.ClusterMap(ClusterView{Groups: true})}, s.ClusterCharts("")...)
}

// ClustersUntil returns the subject with its clusters as they were at time t.
func (s Subject) ClustersUntil(ctx context.Context, t catalog.Time) (Subject, error) {
	region, results := s.Region(), *s.Results
	past, err := region.Clusters.Until(ctx, t)
	if err != nil {
		return Subject{}, err
	}
	region.Clusters = past
	region.Outcomes = []analysis.Outcome{{Kind: analysis.Clusters, Events: len(past.Events), Result: past, Verdict: past.Verdict()}}
	results.Regions = slices.Clone(results.Regions)
	results.Regions[s.Index], s.Results = region, &results
	return s, nil
}

// ClusterCharts returns the figures of the clusters other than maps. The
// magnitude–time plot is of the cluster with the chosen label, or else the largest.
func (s Subject) ClusterCharts(chosen string) (figures []Figure) {
	r := s.Region().Clusters
	for _, relation := range r.Relations {
		figures = append(figures, s.clusterRelation(relation))
	}
	if sequence, ok := s.clusterSequence(chosen); ok {
		figures = append(figures, sequence)
	}
	limits := s.charts(analysis.Clusters, "cluster-limits", locale.M("cluster.limits_title"), func() []*chart { return linkLimitCharts(r.Params.Link) })
	limits.Caption = r.DescribeLimits()
	figures = append(figures, limits)
	if r.Score != nil {
		molchan := s.chart(analysis.Clusters, "cluster-molchan", locale.M("cluster.molchan_title"), func() *chart { return molchanChart(*r.Score) })
		molchan.Caption = locale.Sentences(r.Score.Summary(), locale.M("cluster.molchan_caption"))
		figures = append(figures, molchan)
	}
	if l := r.Learning; l != nil {
		sweep := s.chart(analysis.Clusters, "cluster-learning", locale.M("cluster.learning_title"), func() *chart { return learningChart(l, r.Params.Link) })
		test := s.charts(analysis.Clusters, "cluster-learning-molchan", locale.M("cluster.learning_molchan_title", l.Best.Lambda, l.Best.Beta1),
			func() []*chart { return molchanPair(l.Training, l.Test) })
		sweep.Caption, test.Caption = r.LearningVerdict(), r.LearningVerdict()
		figures = append(figures, sweep, test)
	}
	return figures
}

// clusterSequence reports false when there is no cluster to plot.
func (s Subject) clusterSequence(label string) (Figure, bool) {
	r := s.Region().Clusters
	all := slices.Concat(r.Outlines(), r.GroupOutlines())
	if len(all) == 0 {
		return Figure{}, false
	}
	chosen := slices.MaxFunc(all[:cmp.Or(len(r.Precursors)+len(r.Open), len(all))], func(a, b analysis.ClusterOutline) int { return a.Size - b.Size })
	if i := slices.IndexFunc(all, func(c analysis.ClusterOutline) bool { return c.Label == label }); i >= 0 {
		chosen = all[i]
	}
	f := s.chart(analysis.Clusters, "cluster-sequence", locale.M("cluster.sequence_title", chosen.Label), func() *chart {
		c := newTimeChart(locale.M("cluster.magnitude_axis"))
		when, size := func(e catalog.Event) float64 { return float64(e.Time) }, func(e catalog.Event) float64 { return e.Magnitude }
		members := chosen.Events(r.Events)
		c.y.include(slices.Min(column(members, size))-0.3, chosen.Largest+0.2)
		c.stems(locale.M("cluster.member"), pen{ink: mapview.Ink(0), width: 1}, column(members, when), column(members, size))
		if mainshocks := r.Params.Mainshocks(members); len(mainshocks) > 0 {
			c.points(locale.M("cluster.mainshock"), pen{ink: mainshockInk, marker: star, radius: 2.8}, column(mainshocks, when), column(mainshocks, size))
		}
		if chosen.Size <= 30 { // more would be written over the stems
			var numbers []locale.Message
			for _, i := range chosen.Members {
				numbers = append(numbers, eventNumber(i))
			}
			c.texts(pen{ink: grey}, column(members, when), column(members, size), numbers)
		}
		return c
	})
	f.Caption = locale.M("cluster.sequence_caption", chosen.Label, chosen.Size, chosen.First.DateString(), chosen.Last.DateString(), chosen.Largest)
	return f, true
}

// eventNumber names the event at a position as the tables do.
func eventNumber(i int) locale.Message { return locale.Verbatim(strconv.Itoa(i + 1)) }

// linkLimitCharts is the paper's figure 1, with the ranges of λ that have no limit shaded.
func linkLimitCharts(link cluster.Link) []*chart {
	limit := func(label locale.Message, unboundedTo float64, value func(cluster.Link) float64) *chart {
		c := newChart(locale.Verbatim("λ"), label)
		c.x.fix(0, 1)
		c.y.include(0)
		if unboundedTo > 0 {
			c.span(locale.M("cluster.unbounded"), shade(grey), 0, unboundedTo)
		}
		x, y := linkCurve(link, unboundedTo, 1, value)
		c.line(locale.M("cluster.limit"), nth(0), x, y)
		c.rule(locale.M("cluster.lambda_now", link.Lambda), pen{ink: black, width: 0.8, dashes: dotted}, link.Lambda)
		c.points(locale.Message{}, pen{ink: black}, []float64{link.Lambda}, []float64{value(link)})
		return c
	}
	space := limit(locale.M("cluster.max_km"), link.Beta1, cluster.Link.MaxKm)
	x, y := linkCurve(link, 0, 1-link.Beta1, cluster.Link.LastingKm)
	space.line(locale.M("cluster.lasting"), nth(1), x, y)
	return []*chart{space, limit(locale.M("cluster.max_days"), 1-link.Beta1, cluster.Link.MaxDays)}
}

// linkCurve samples a limit from just above one λ up to another.
func linkCurve(link cluster.Link, from, to float64, value func(cluster.Link) float64) (x, y []float64) {
	for step := 1.0; step <= 100 && from < to; step++ {
		link.Lambda = from + (to-from)*step/100
		x, y = append(x, link.Lambda), append(y, value(link))
	}
	return x, y
}

func learningChart(l *cluster.Learning, current cluster.Link) *chart {
	c := newChart(locale.Verbatim("λ"), locale.M("cluster.beta1"))
	c.heat(locale.M("cluster.training_r", l.Measure.Name()), l.Lambdas, l.Beta1s, column(l.Cells, func(cell cluster.Cell) float64 {
		if cell.Hits == 0 {
			return math.NaN()
		}
		return cell.R
	}))
	if fused := slices.DeleteFunc(slices.Clone(l.Cells), func(cell cluster.Cell) bool { return !cell.Fused }); len(fused) > 0 {
		c.points(locale.M("cluster.fused_cell"), pen{ink: color.NRGBA{165, 165, 165, 255}, marker: cross},
			column(fused, func(cell cluster.Cell) float64 { return cell.Lambda }), column(fused, func(cell cluster.Cell) float64 { return cell.Beta1 }))
	}
	mark := func(label locale.Message, p pen, link cluster.Link) {
		x, y := []float64{link.Lambda}, []float64{link.Beta1}
		c.points(locale.Message{}, pen{ink: color.NRGBA{255, 255, 255, 255}, radius: 6.5}, x, y)
		c.points(label, p, x, y)
	}
	mark(locale.M("cluster.current"), pen{ink: black, marker: ring, radius: 4}, current)
	mark(locale.M("cluster.best"), pen{ink: black, marker: star, radius: 2.8}, cluster.Link{Lambda: l.Best.Lambda, Beta1: l.Best.Beta1})
	for _, k := range l.Test.Skills {
		if k.Measure == l.Measure {
			c.note = locale.M("cluster.learning_note", l.Best.R, k.R)
		}
	}
	return c
}

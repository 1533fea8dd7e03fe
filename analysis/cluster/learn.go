package cluster

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"seispattern/analysis/alarm"
	"seispattern/analysis/internal/parallel"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// Cell is the training score of one pair of λ and β1.
type Cell struct {
	Lambda float64 `json:"lambda"`
	Beta1  float64 `json:"beta1"`
	Hits   int     `json:"hits"`
	Share  float64 `json:"share"`
	R      float64 `json:"r"`
	// Fused says that one group swallows the training events; see [Params.Swallows].
	Fused bool `json:"fused"`
}

// rank puts the pairs that hit something first, and among them those that keep clusters apart.
func (c Cell) rank() int {
	switch {
	case c.Hits == 0:
		return 0
	case c.Fused:
		return 1
	}
	return 2
}

// Learning is a sweep of λ and β1 on a training period, and how its best pair did afterwards.
type Learning struct {
	// Measure is the one whose R was maximised.
	Measure alarm.Measure `json:"measure"`
	Lambdas []float64     `json:"lambdas"`
	Beta1s  []float64     `json:"beta1s"`
	// Cells runs through the Lambdas for each β1 in turn.
	Cells []Cell `json:"cells"`
	Best  Cell   `json:"best"`
	// Training flatters, since Best was chosen on it. Test is the honest score.
	Training alarm.Score `json:"training"`
	Test     alarm.Score `json:"test"`
}

// SuggestSplit returns the midnight before the middle of the time between the
// period's two middle mainshocks, so that training and test get about half each.
func (t Trial) SuggestSplit() (catalog.Time, error) {
	targets := slices.DeleteFunc(t.Params.Mainshocks(t.Events), func(e catalog.Event) bool { return !t.Period.Contains(e.Time) })
	if len(targets) < 2 {
		return 0, locale.M("cluster.learn_too_few", len(targets), t.Params.MainshockMagnitude)
	}
	k := (len(targets) + 1) / 2
	split := targets[k-1].Time + (targets[k].Time-targets[k-1].Time)/2
	if midnight := split - split.OfDay(); midnight > targets[k-1].Time {
		return midnight, nil
	}
	return split, nil
}

// Learn finds the λ and β1 with the highest R, [alarm.ByArea] or
// [alarm.BySeismicity], in the part of the period before split, from the events
// before split alone. It then scores them on the rest. A pair that hits nothing
// is never the best, though its R may be: silence scores 0. Nor, if there is a
// choice, is one that fuses the region, whose one alarm says nothing of place.
func (t Trial) Learn(ctx context.Context, split catalog.Time, measure alarm.Measure, progress func(done, total int)) (*Learning, error) {
	training, test := t, t
	training.Period, test.Period = t.Period.Split(split)
	training.Events = t.Events[:sort.Search(len(t.Events), func(i int) bool { return t.Events[i].Time >= split })]
	if _, err := test.judge(); err != nil {
		return nil, err
	}
	l := &Learning{Measure: measure, Beta1s: []float64{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}}
	for percent := 10.0; percent < 100; percent += 5 {
		l.Lambdas = append(l.Lambdas, percent/100)
	}
	l.Lambdas = append(l.Lambdas, 0.99)
	if err := training.sweep(ctx, l, progress); err != nil {
		return nil, err
	}
	l.Best = slices.MaxFunc(l.Cells, func(a, b Cell) int {
		return cmp.Or(a.rank()-b.rank(), cmp.Compare(a.R, b.R))
	})
	if l.Best.Hits == 0 {
		return nil, locale.M("cluster.learn_no_hits", training.Period.To.DateString())
	}
	training.Params.Lambda, training.Params.Beta1 = l.Best.Lambda, l.Best.Beta1
	test.Params = training.Params
	var err error
	if l.Training, err = training.Score(ctx); err != nil {
		return nil, err
	}
	if l.Test, err = test.Score(ctx); err != nil {
		return nil, err
	}
	return l, nil
}

func (t Trial) sweep(ctx context.Context, l *Learning, progress func(done, total int)) error {
	judge, err := t.judge()
	if err != nil {
		return err
	}
	vectors := catalog.Vectors(t.Events)
	shared := newTree(vectors)
	l.Cells = make([]Cell, len(l.Lambdas)*len(l.Beta1s))
	return parallel.For(ctx, len(l.Cells), progress, func(_, k int) error {
		p := t.Params
		p.Lambda, p.Beta1 = l.Lambdas[k%len(l.Lambdas)], l.Beta1s[k/len(l.Lambdas)]
		alarms, err := replayOn(ctx, t.Events, vectors, shared, p, t.Alarms)
		score, fused := judge.Score(alarms), outgrows(ctx, newNet(t.Events, shared, p.Link), p.fusionLimit(len(t.Events)))
		for _, skill := range score.Skills {
			if skill.Measure == l.Measure {
				l.Cells[k] = Cell{p.Lambda, p.Beta1, score.Hits, skill.Share, skill.R, fused}
			}
		}
		return err
	})
}

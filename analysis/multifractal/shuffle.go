package multifractal

import (
	"context"
	"math"
	"math/rand/v2"

	"seispattern/analysis/envelope"
	"seispattern/analysis/internal/parallel"
	"seispattern/assets/locale"
)

// MaxShuffles bounds the shuffles of one test.
const MaxShuffles = 9999

// Shuffling says how a curve is tested.
type Shuffling struct {
	// Order is the position in Params.Q of the curve to test.
	Order int
	Count int
	Seed  uint64
	// Level is the test's level, between 0 and 1.
	Level float64
}

// Curve returns D_q(t) for Params.Q[order], with NaN where it is undefined.
func (s *Series) Curve(order int) []float64 {
	curve := make([]float64, len(s.Estimates))
	for i, e := range s.Estimates {
		curve[i] = float64(e.D[order])
	}
	return curve
}

// Test asks whether D_q(t) changes more than chance makes it. It shuffles the
// epicentres, each with its weight, among the events' times, recomputes the curve
// with the same windows and range, and ranks the observed curve among those.
func (s *Series) Test(ctx context.Context, how Shuffling, progress func(done, total int)) (envelope.Test, error) {
	if how.Count < 1 || how.Count > MaxShuffles {
		return envelope.Test{}, locale.M("multifractal.bad_shuffles", MaxShuffles, how.Count)
	}
	observed, defined := s.Curve(how.Order), 0
	for _, d := range observed {
		if !math.IsNaN(d) {
			defined++
		}
	}
	if defined < 2 {
		return envelope.Test{}, locale.M("multifractal.nothing_to_test")
	}
	ladders, err := s.newLadders(ctx)
	if err != nil {
		return envelope.Test{}, err
	}
	curves, scratches := make([][]float64, how.Count), make([]scratch, parallel.Workers())
	err = parallel.For(ctx, how.Count, progress, func(worker, i int) (err error) {
		order := rand.New(rand.NewPCG(how.Seed, uint64(i))).Perm(len(s.sites))
		curves[i], err = s.reordered(ctx, order, s.Params.Q[how.Order], ladders, &scratches[worker])
		return err
	})
	if err != nil {
		return envelope.Test{}, err
	}
	return envelope.Global(observed, curves, how.Level), nil
}

// reordered returns D_q(t) with event order[i] in place i. Ladders may be nil.
func (s *Series) reordered(ctx context.Context, order []int, q float64, ladders []ladder, memory *scratch) ([]float64, error) {
	p, curve := s.Params.narrowed(), make([]float64, len(s.Estimates))
	if ladders != nil {
		rows := summarise(memory.climb(ladders, order, s.Estimates, p.Masses).rows)
		for i := range curve {
			curve[i] = float64(dimension(rows[i*len(p.Masses):], p, q))
		}
		return curve, nil
	}
	var sites []site
	for i, w := range s.Estimates {
		sites = sites[:0]
		for _, event := range order[w.Start:w.End] {
			sites = append(sites, s.sites[event])
		}
		t, err := memory.measure(ctx, sites, p)
		if err != nil {
			return nil, err
		}
		curve[i] = math.NaN()
		if t.references > 0 {
			curve[i] = float64(dimension(summarise(t.rows), p, q))
		}
	}
	return curve, nil
}

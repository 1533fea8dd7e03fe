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
	curves := make([][]float64, how.Count)
	scratches, shuffled := make([]scratch, parallel.Workers()), make([][]site, parallel.Workers())
	err := parallel.For(ctx, how.Count, progress, func(worker, i int) (err error) {
		shuffled[worker] = append(shuffled[worker][:0], s.sites...)
		sites := shuffled[worker]
		rand.New(rand.NewPCG(how.Seed, uint64(i))).Shuffle(len(sites), func(a, b int) {
			sites[a], sites[b] = sites[b], sites[a]
		})
		curves[i], err = s.curveOf(ctx, sites, s.Params.Q[how.Order], &scratches[worker])
		return err
	})
	if err != nil {
		return envelope.Test{}, err
	}
	return envelope.Global(observed, curves, how.Level), nil
}

func (s *Series) curveOf(ctx context.Context, sites []site, q float64, memory *scratch) ([]float64, error) {
	p := s.Params.narrowed()
	curve := make([]float64, len(s.Estimates))
	for i, w := range s.Estimates {
		t, err := memory.measure(ctx, sites[w.Start:w.End], p)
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

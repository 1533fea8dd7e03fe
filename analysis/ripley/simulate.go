package ripley

import (
	"context"
	"math/rand/v2"
	"slices"

	"seispattern/analysis/internal/parallel"
	"seispattern/geodata"
)

// series is the simulations of one test on one class or pair of classes.
type series struct {
	count        int
	seed, stream uint64
	progress     func(done, total int)
}

// random returns the generator of one simulation, which no other shares.
func (s series) random(simulation int) *rand.Rand {
	return rand.New(rand.NewPCG(s.seed, s.stream<<32|uint64(simulation)))
}

// workspace is what one core reuses from one simulation to the next.
type workspace struct {
	*counter
	grid   *grid
	points []vector
}

// simulate returns the curves that a series gives, computed on all cores.
func (e *estimator) simulate(ctx context.Context, s series, curve func(*workspace, *rand.Rand) ([]float64, error)) ([][]float64, error) {
	counters := e.newCounters()
	spaces := make([]workspace, len(counters))
	for i := range spaces {
		spaces[i] = workspace{counter: &counters[i], grid: e.newGrid()}
	}
	curves := make([][]float64, s.count)
	err := parallel.For(ctx, s.count, s.progress, func(worker, i int) (err error) {
		w := &spaces[worker]
		w.reset()
		w.points = w.points[:0]
		curves[i], err = curve(w, s.random(i))
		return err
	})
	return curves, err
}

// scattered returns K of patterns of n points that are uniform by area.
func (e *estimator) scattered(ctx context.Context, n int, s series) ([][]float64, error) {
	draw := newScatterer(e.region)
	return e.simulate(ctx, s, func(w *workspace, rng *rand.Rand) ([]float64, error) {
		for len(w.points) < n {
			if p, inside := draw(rng); inside {
				w.points = append(w.points, p)
			} else if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
		}
		w.grid.fill(w.points)
		err := forEach(ctx, n, func(i int) { w.addWithin(w.grid, i) })
		return w.within(n), err
	})
}

// shifted returns K from the fixed points to the moving ones, which are shifted
// as a whole round the torus of a box in longitude and sine of latitude.
func (e *estimator) shifted(ctx context.Context, fixed []vector, moving []geodata.Point, s series) ([][]float64, error) {
	horizons, seen := make([]horizon, len(fixed)), horizon{}
	for i, centre := range fixed {
		seen.look(&e.edge, centre, e.reach)
		horizons[i] = horizon{slices.Clone(seen.crossings), seen.near, seen.base}
	}
	box := e.region.Bounds()
	torus := cylinderOf(box)
	places := make([]geodata.XY, len(moving)) // each coordinate from 0 to 1
	for i, p := range moving {
		lon := geodata.LonNear(p.Lon, box.Centre().Lon)
		places[i] = geodata.XY{X: (lon - box.West) / (box.East - box.West), Y: (p.Vector().Z - torus.south) / torus.height}
	}
	wrap := func(x float64) float64 { return x - float64(int(x)) }
	return e.simulate(ctx, s, func(w *workspace, rng *rand.Rand) ([]float64, error) {
		dx, dy := rng.Float64(), rng.Float64()
		for _, p := range places {
			w.points = append(w.points, fromCylinder(torus.west+torus.width*wrap(p.X+dx), torus.south+torus.height*wrap(p.Y+dy)))
		}
		w.grid.fill(w.points)
		err := forEach(ctx, len(fixed), func(i int) { w.addBetween(w.grid, fixed[i], &horizons[i]) })
		return w.between(len(fixed), len(moving)), err
	})
}

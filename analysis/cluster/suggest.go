package cluster

import (
	"context"
	"errors"
	"math"
	"slices"
	"sort"

	"seispattern/geodata/catalog"
)

// The paper's rules.
const (
	// PaperMinMembers is the fewest events that the paper calls a cluster.
	PaperMinMembers = 5
	// PaperMainshock is the least magnitude of the paper's mainshocks.
	PaperMainshock = 6.5
)

// SuggestMainshock returns the paper's 6.5 if an event reaches it. Otherwise it
// returns, rounded down to 0.1, the magnitude that one event in 20 reaches, or
// the tenth largest if that is higher.
func SuggestMainshock(events []catalog.Event) float64 {
	if len(events) == 0 || slices.ContainsFunc(events, Params{MainshockMagnitude: PaperMainshock}.IsMainshock) {
		return PaperMainshock
	}
	magnitudes := make([]float64, len(events))
	for i, e := range events {
		magnitudes[i] = e.Magnitude
	}
	slices.Sort(magnitudes)
	rank := max(1, min(10, len(events)/20))
	return max(-5, math.Floor(magnitudes[len(events)-rank]*10+1e-6)/10)
}

// lambdaLadder rises from the paper's lowest λ, in finer steps near 1, where a
// dense catalogue first breaks up.
func lambdaLadder() []float64 {
	var ladder []float64
	for percent := 20.0; percent < 100; percent += 2 {
		ladder = append(ladder, percent/100)
	}
	return append(ladder, 0.99, 0.995, 0.998, 0.999)
}

// SuggestLambda returns the lowest λ, from 0.2 up, at which no group holds more
// than a third of the events (or 20, in a small catalogue): the loosest link
// that has not fused the region. It takes no notice of the link's own λ.
func SuggestLambda(ctx context.Context, events []catalog.Event, link Link) (float64, error) {
	ladder, limit := lambdaLadder(), max(len(events)/3, 20)
	link.Lambda = ladder[0]
	if err := link.Validate(); err != nil || len(events) <= limit {
		return ladder[0], err
	}
	t := newTree(catalog.Vectors(events))
	k := sort.Search(len(ladder)-1, func(k int) bool {
		link.Lambda = ladder[k]
		return !outgrows(ctx, newNet(events, t, link), limit)
	})
	return ladder[k], context.Cause(ctx)
}

var errOutgrown = errors.New("one group holds too many events")

// outgrows walks a new net until a component holds more than limit events, and
// reports whether one does. The answer means nothing if ctx has ended.
func outgrows(ctx context.Context, n *net, limit int) bool {
	return n.walk(ctx, func(int) error {
		if n.size() > limit {
			return errOutgrown
		}
		return nil
	}) != nil
}

// Swallows reports whether a group of this size has fused the region: it holds
// over half the events, and more than two clusters' worth.
func (p Params) Swallows(size, events int) bool { return size > p.fusionLimit(events) }

func (p Params) fusionLimit(events int) int { return max(events/2, 2*p.MinMembers) }

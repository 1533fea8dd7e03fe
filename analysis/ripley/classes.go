package ripley

import (
	"math"
	"slices"
	"sort"

	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// magnitudeSlack lets a magnitude that arithmetic has left a hair below a limit reach it.
const magnitudeSlack = 1e-9

// Classes are the lower limits of magnitude classes, rising: 4.5, 5.5, 6.5 means
// [4.5, 5.5), [5.5, 6.5) and 6.5 up.
type Classes []float64

// Validate says what is wrong with the limits, if anything.
func (c Classes) Validate() error {
	if len(c) < 1 || len(c) > maxClasses {
		return locale.M("ripley.class_count", maxClasses, len(c))
	}
	for i, limit := range c {
		if !(math.Abs(limit) <= 10) || i > 0 && limit <= c[i-1] {
			return locale.M("ripley.class_order")
		}
	}
	return nil
}

// Split returns the events of each class, leaving out those below the first.
func (c Classes) Split(events []catalog.Event) [][]catalog.Event {
	classes := make([][]catalog.Event, len(c))
	for _, e := range events {
		if i := sort.SearchFloat64s(c, e.Magnitude+magnitudeSlack) - 1; i >= 0 && e.HasMagnitude() {
			classes[i] = append(classes[i], e)
		}
	}
	return classes
}

// DefaultClasses returns up to three classes that take in all the events. They
// are cut at the half units that leave nearest to 35% and 8% of the events
// above, as long as every class keeps 20.
func DefaultClasses(events []catalog.Event) Classes {
	const least = 20
	var magnitudes []float64
	for _, e := range events {
		if e.HasMagnitude() {
			magnitudes = append(magnitudes, e.Magnitude+magnitudeSlack)
		}
	}
	if len(magnitudes) == 0 {
		return Classes{0}
	}
	slices.Sort(magnitudes)
	above := func(limit float64) int { return len(magnitudes) - sort.SearchFloat64s(magnitudes, limit) }
	classes := Classes{max(-10, min(math.Floor(10*magnitudes[0])/10, 10))}
	for _, share := range []float64{0.35, 0.08} {
		last, best, miss := classes[len(classes)-1], 0.0, math.Inf(1)
		for limit := math.Floor(2*last)/2 + 0.5; limit <= 10 && above(limit) >= least; limit += 0.5 {
			off := math.Abs(math.Log(float64(above(limit)) / float64(len(magnitudes)) / share))
			if above(last)-above(limit) >= least && off < miss {
				best, miss = limit, off
			}
		}
		if !math.IsInf(miss, 1) {
			classes = append(classes, best)
		}
	}
	return classes
}

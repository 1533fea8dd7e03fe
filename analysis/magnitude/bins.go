// Package magnitude holds the statistics of earthquake sizes: the
// frequency–magnitude distribution, the magnitude of completeness Mc, and the
// b-value of lg N = a − b·M. Events without a magnitude take no part.
package magnitude

import (
	"maps"
	"math"
	"slices"

	"seispattern/geodata/catalog"
)

// usualWidth is the step in which catalogues give magnitudes.
const usualWidth = 0.1

// slack absorbs floating-point error, so that 2.3 falls in bin 2.3 and 2.35 in bin 2.4.
const slack = 1e-6

// Bins is a ladder of magnitude bins centred on Origin + k·Width. A Width of 0
// leaves magnitudes as they are.
type Bins struct {
	Width  float64
	Origin float64
}

// BinsOf returns bins of 0.1, unless the magnitudes lie on a coarser ladder, as
// the block model's do; then it returns that ladder.
func BinsOf(events []catalog.Event) Bins {
	// Fewer events than this may lie on a ladder by chance.
	const evidence = 20
	usual := Bins{Width: usualWidth}
	var rungs []float64
	step, n := math.Inf(1), 0
	for _, e := range events {
		if !e.HasMagnitude() {
			continue
		}
		n++
		if slices.ContainsFunc(rungs, func(m float64) bool { return math.Abs(m-e.Magnitude) < slack }) {
			continue
		}
		for _, m := range rungs {
			step = min(step, math.Abs(m-e.Magnitude))
		}
		if step < usualWidth+slack {
			return usual
		}
		rungs = append(rungs, e.Magnitude)
	}
	if n < evidence || len(rungs) < 2 {
		return usual
	}
	ladder := Bins{Width: tidy(step), Origin: rungs[0]}
	if slices.ContainsFunc(rungs, func(m float64) bool { return math.Abs(ladder.Round(m)-m) > slack }) {
		return usual
	}
	return ladder
}

// WithWidth returns bins of another width, which keep their place on the
// magnitude scale only if the width is the same.
func (b Bins) WithWidth(width float64) Bins {
	if math.Abs(width-b.Width) < slack {
		return b
	}
	return Bins{Width: width}
}

// discrete returns b, or bins of 0.1 in place of none, for what must be counted by bin.
func (b Bins) discrete() Bins {
	if b.Width == 0 {
		return Bins{Width: usualWidth}
	}
	return b
}

// Round returns the centre of the bin that m falls in; a half goes up.
func (b Bins) Round(m float64) float64 {
	if b.Width == 0 {
		return m
	}
	return b.centre(b.number(m))
}

// Ceil returns the lowest bin centre that is not below m.
func (b Bins) Ceil(m float64) float64 {
	if b.Width == 0 {
		return m
	}
	return b.centre(math.Ceil((m-b.Origin)/b.Width - slack))
}

// AtLeast returns the events whose binned magnitude is mc or more.
func (b Bins) AtLeast(events []catalog.Event, mc float64) []catalog.Event {
	var kept []catalog.Event
	for _, e := range events {
		if b.Round(e.Magnitude) >= tidy(mc) {
			kept = append(kept, e)
		}
	}
	return kept
}

func (b Bins) number(m float64) float64 { return math.Floor((m-b.Origin)/b.Width + 0.5 + slack) }

func (b Bins) centre(number float64) float64 { return tidy(b.Origin + number*b.Width) }

// tidy turns 2.3000000000000003 into 2.3, and −0 into 0.
func tidy(m float64) float64 { return math.Round(m*1e9)/1e9 + 0 }

// Frequency is one bin of the frequency–magnitude distribution.
type Frequency struct {
	Magnitude float64 `json:"magnitude"`
	Count     int     `json:"count"`
	// Cumulative counts this bin and all above it.
	Cumulative int `json:"cumulative"`
}

// Distribution counts the events in each bin that holds any, lowest first.
// Unbinned magnitudes are counted in steps of 0.1.
func Distribution(events []catalog.Event, bins Bins) []Frequency {
	bins = bins.discrete()
	counts := map[int]int{}
	left := 0
	for _, e := range events {
		if e.HasMagnitude() {
			counts[int(bins.number(e.Magnitude))]++
			left++
		}
	}
	distribution := make([]Frequency, 0, len(counts))
	for _, number := range slices.Sorted(maps.Keys(counts)) {
		distribution = append(distribution, Frequency{bins.centre(float64(number)), counts[number], left})
		left -= counts[number]
	}
	return distribution
}

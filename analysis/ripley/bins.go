package ripley

import (
	"math"

	"seispattern/geodata"
)

const (
	// binSlots is a power of two above maxRadii, so that masking replaces bounds checks.
	binSlots = 512
	// lookupSlots is fine enough that few slots straddle a radius.
	lookupSlots = 8192
)

// tally is a sum for each ring between two radii. The one after the last ring
// takes the pairs beyond it.
type tally [binSlots]int64

// bins finds the ring that a squared chord falls in, without a square root.
type bins struct {
	n         int
	reach2    float64
	perChord2 float64
	limits    [binSlots]float64
	lookup    [lookupSlots]uint16 // the first ring that a slot touches
}

func newBins(radii []float64) *bins {
	b := &bins{n: len(radii)}
	for i, r := range radii {
		b.limits[i] = geodata.KmToChord2(r)
	}
	b.limits[b.n], b.reach2 = math.Inf(1), b.limits[b.n-1]
	b.perChord2 = (lookupSlots - 2) / b.reach2
	ring := uint16(0)
	for slot := range b.lookup {
		for b.limits[ring]*b.perChord2 < float64(slot) {
			ring++
		}
		b.lookup[slot] = ring
	}
	return b
}

// of returns the number of the first radius that reaches chord2.
func (b *bins) of(chord2 float64) uint {
	ring := uint(b.lookup[min(int(chord2*b.perChord2), lookupSlots-1)&(lookupSlots-1)])
	for chord2 > b.limits[ring%binSlots] {
		ring++
	}
	return ring % binSlots
}

// count adds 1 for each of the points to its ring round centre.
func (b *bins) count(counts *tally, centre vector, points []vector) {
	for i := range points {
		counts[b.of(centre.Chord2(points[i]))]++
	}
}

package ripley

import (
	"math"

	"seispattern/geodata"
)

const (
	// binSlots is a power of two above maxRadii, so that masking replaces bounds checks.
	binSlots = 512
	// lookupSlots is fine enough that few slots straddle a radius. Half of them lie
	// beyond the last radius, so that few chords need clamping.
	lookupSlots = 16384
	// straddles marks a slot that does.
	straddles = 1 << 15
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
	b.perChord2 = lookupSlots / 2 / b.reach2
	ring := uint16(0)
	for slot := range b.lookup {
		for b.limits[ring]*b.perChord2 < float64(slot) {
			ring++
		}
		b.lookup[slot] = ring
		if b.limits[ring]*b.perChord2 < float64(slot+1) {
			b.lookup[slot] += straddles
		}
	}
	return b
}

// rings returns, in the memory of out, the number of the first radius that
// reaches each squared chord.
func (b *bins) rings(chords []float64, out []uint16) []uint16 {
	out = resized(out, len(chords))[:len(chords)]
	perChord2 := b.perChord2
	for i, chord2 := range chords {
		ring := b.lookup[min(uint(int(chord2*perChord2)), lookupSlots-1)]
		if ring >= straddles {
			for ring %= binSlots; chord2 > b.limits[ring%binSlots]; {
				ring++
			}
		}
		out[i] = ring
	}
	return out
}

// count adds 1 to each of the rings.
func (t *tally) count(rings []uint16) {
	for ; len(rings) >= 4; rings = rings[4:] {
		a, b, c, d := rings[0], rings[1], rings[2], rings[3]
		t[a%binSlots]++
		t[b%binSlots]++
		t[c%binSlots]++
		t[d%binSlots]++
	}
	for _, ring := range rings {
		t[ring%binSlots]++
	}
}

// add adds an amount to each of the rings.
func (t *tally) add(rings []uint16, amounts []int64) {
	for ; len(rings) >= 4 && len(amounts) >= 4; rings, amounts = rings[4:], amounts[4:] {
		a, b, c, d := rings[0], rings[1], rings[2], rings[3]
		t[a%binSlots] += amounts[0]
		t[b%binSlots] += amounts[1]
		t[c%binSlots] += amounts[2]
		t[d%binSlots] += amounts[3]
	}
	for i, ring := range rings {
		t[ring%binSlots] += amounts[i]
	}
}

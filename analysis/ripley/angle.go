package ripley

import "math"

const (
	// one is a weight of 1 in the fixed point that weights are summed in.
	one = 1 << 20
	// whole is a full circle in the fixed point of angles and shares.
	whole = 1 << 30
	// leastShare is the floor on W.
	leastShare = whole / 100
)

// excess returns 1/W − 1 for a share W.
func excess(share int64) int64 {
	return int64(one*whole/float64(min(max(share, leastShare), whole)) - (one - 0.5))
}

// A slant stands for an angle α from 0 to π. It is 1 − cos α / (sin α + |cos α|),
// in fixed point: much cheaper to find than α, and so smooth a function of it
// that a short table converts it to within 4e-7 radians.
type slant int64

const (
	slantSteps = 1024 // rows of a table in a quarter turn
	slantBits  = 16   // of a slant, within one row
)

// slantTable is a function of the slant: its value and its rise in each row.
type slantTable [2*slantSteps + 1]struct{ value, rise int32 }

func (t *slantTable) at(s slant) int64 {
	row := t[min(uint(s>>slantBits), 2*slantSteps)]
	return int64(row.value) + int64(row.rise)*int64(s&(1<<slantBits-1))>>slantBits
}

// angles gives α, and straightExcesses the excess of a circle that has lost 2α.
var angles, straightExcesses = tabulate()

func tabulate() (angles, excesses slantTable) {
	for i := range angles {
		cos := 1 - float64(i)/slantSteps
		angle := math.Round(math.Atan2(1-math.Abs(cos), cos) / (2 * math.Pi) * whole)
		angles[i].value, excesses[i].value = int32(angle), int32(excess(whole-2*int64(angle)))
		if i > 0 {
			angles[i-1].rise = angles[i].value - angles[i-1].value
			excesses[i-1].rise = excesses[i].value - excesses[i-1].value
		}
	}
	return angles, excesses
}

// bearing finds where the circles round a centre meet an arc's circle: at an
// angle α from the direction that leads straight out of the region. With c the
// squared chord and ρ the angular radius, the spherical law of cosines gives
//
//	cos α · sin ρ = gap − bend·c
type bearing struct{ gap, bend float64 }

// slant returns α for the circle with this squared chord: 0 or π if it misses.
func (b bearing) slant(chord2 float64) slant {
	cos := b.gap - b.bend*chord2
	sin2 := chord2*(1-chord2/4) - cos*cos
	if sin2 < 0 {
		sin2 = 0
	}
	return slant((slantSteps << slantBits) * (1 - cos/(math.Sqrt(sin2)+math.Abs(cos))))
}

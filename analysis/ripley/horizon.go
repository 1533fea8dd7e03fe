package ripley

import "math"

const (
	// onEdge, in radians (0.06 mm), is too near an edge for directions to be computed.
	onEdge = 1e-11
	// doubtful, in radians, is too near an edge to be sure of the side.
	doubtful = 4 * arcTolerance
)

// nudge moves a point off an edge, by 0.7 mm in a direction that no edge is likely to have.
var nudge = vector{X: 0.5772e-10, Y: -0.3183e-10, Z: 0.8660e-10}

// crossing is a part of the edge over which the distance from a centre only
// grows, from the squared chord near to far.
//
// The centre's circle meets the arc's circle at an angle α from the direction
// that leads straight out of the region. With c the squared chord and ρ the
// angular radius, the spherical law of cosines gives
//
//	cos α = (gap − bend·c) / sin ρ
//
// and the share of the circle that is outside changes by dα/2π at each place
// where it meets the edge. So that share is a sum over crossings, whatever the
// region's shape.
type crossing struct {
	near, far   float64
	gap, bend   float64
	first, last float64 // α at near and at far
	share       float64 // per radian of α: 1/2π, or twice that on both sides of a foot
}

func cosecant(chord2 float64) float64 { return 1 / math.Sqrt(chord2*(1-chord2/4)+1e-300) }

func (c *crossing) angle(chord2 float64) float64 {
	return acos((c.gap - c.bend*chord2) * cosecant(chord2))
}

// acos is within 3e-8 of the arc cosine (Abramowitz and Stegun, 4.4.46), and several
// times faster. Beyond ±1 it keeps its value there.
func acos(x float64) float64 {
	a := math.Abs(x)
	if !(a < 1) {
		a = 1
	}
	a2 := a * a
	y := math.Sqrt(1-a) * (1.5707963050 - 0.2145988016*a + a2*(0.0889789874-0.0501743046*a) +
		a2*a2*(0.0308918810-0.0170881256*a+a2*(0.0066700901-0.0012624911*a)))
	if x < 0 {
		return math.Pi - y
	}
	return y
}

// horizon is a region's edge as seen from one centre, out to some distance.
type horizon struct {
	crossings []crossing
	// near is the squared chord up to which the centre's circles are wholly inside.
	near float64
	// base is the share inside before the first crossing: 1, or 0 for a centre on
	// the edge that rounding has put outside.
	base float64
}

// look sets h to the edge within a chord of reach from centre, reusing its memory.
func (h *horizon) look(edge *stretch, centre vector, reach float64) {
	h.crossings, h.near, h.base = h.crossings[:0], math.Inf(1), 1
	h.addStretch(edge, centre, reach)
	if h.near < onEdge*onEdge {
		h.crossings, h.near = h.crossings[:0], math.Inf(1)
		h.addStretch(edge, unit(add(centre, nudge)), reach)
	}
	if h.near < doubtful*doubtful && h.lost(max(16*h.near, 1e-16)) < -1e-6 {
		h.base = 0
	}
}

// lost returns by how much the share inside has fallen at a squared chord.
func (h *horizon) lost(chord2 float64) float64 {
	sum := 0.0
	for i := range h.crossings {
		switch c := &h.crossings[i]; {
		case chord2 >= c.far:
			sum += c.share * (c.last - c.first)
		case chord2 > c.near:
			sum += c.share * (c.angle(chord2) - c.first)
		}
	}
	return sum
}

func (h *horizon) addStretch(s *stretch, centre vector, reach float64) {
	switch {
	case centre.Chord2(s.centre) > (s.radius+reach)*(s.radius+reach):
	case s.halves != nil:
		h.addStretch(&s.halves[0], centre, reach)
		h.addStretch(&s.halves[1], centre, reach)
	default:
		for i := range s.arcs {
			h.addArc(&s.arcs[i], centre, reach*reach)
		}
	}
}

// addArc splits an arc at its nearest or farthest point, if it has one between its ends.
func (h *horizon) addArc(a *arc, centre vector, reach2 float64) {
	gap := a.gap(centre)
	if gap*gap >= reach2 {
		return
	}
	toStart, toEnd := centre.Chord2(a.start), centre.Chord2(a.end)
	near, far := min(toStart, toEnd), max(toStart, toEnd)
	side := cross(centre, a.axis)
	// The rates at which the arc, at its two ends, approaches the centre.
	atStart, atEnd := dot(side, a.start), dot(side, a.end)
	hasFoot := atStart > 0 && atEnd < 0
	if near >= reach2 && !hasFoot {
		return
	}
	height, radius := gap+a.height, max(norm(side), 1e-12)
	c := crossing{near: near, far: far, gap: gap / radius, bend: height / (2 * radius), share: 1 / (2 * math.Pi)}
	if near < reach2 {
		c.first, c.last = c.angle(near), c.angle(far)
		h.add(c, reach2)
	}
	c.share *= 2
	switch {
	case hasFoot:
		c.near, c.far = min(near, gap*gap+(radius-a.radius)*(radius-a.radius)), near
		c.first, c.last = straight(gap), c.first
		h.add(c, reach2)
	case atStart < 0 && atEnd > 0:
		c.near, c.far = far, max(far, gap*gap+(radius+a.radius)*(radius+a.radius))
		c.first, c.last = c.last, straight(-height-a.height)
		h.add(c, reach2)
	}
}

// straight returns the angle, 0 or π, whose cosine has this sign.
func straight(sign float64) float64 {
	if sign < 0 {
		return math.Pi
	}
	return 0
}

func (h *horizon) add(c crossing, reach2 float64) {
	if c.near < reach2 {
		h.crossings, h.near = append(h.crossings, c), min(h.near, c.near)
	}
}

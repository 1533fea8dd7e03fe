package ripley

const (
	// one is a weight of 1 in the fixed point that weights are summed in.
	one = 1 << 20
	// leastShare is the floor on W.
	leastShare = 0.01
)

// excess returns by how much the weight 1/W exceeds 1, in fixed point.
func excess(share float64) int64 {
	if !(share > leastShare) {
		share = leastShare
	}
	return max(0, int64(one/share-(one-0.5)))
}

// neighbour is a point near a centre.
type neighbour struct {
	chord2 float64
	index  int // in the grid
}

// weigher works out W for many neighbours of one centre. It is scratch space.
type weigher struct {
	sorted    []neighbour
	starts    []int32
	steps     []float64
	shares    []float64
	cosecants []float64
}

// weigh returns the neighbours in some order, and W for each. They must lie
// beyond h.near and within reach2. The results last until the next call.
//
// Neighbours are sorted into rings, so that a crossing visits only the rings
// that it spans, and leaves one constant for all those beyond.
func (w *weigher) weigh(h *horizon, neighbours []neighbour, reach2 float64) ([]neighbour, []float64) {
	w.shares = resized(w.shares, len(neighbours))
	if len(h.crossings) == 1 && h.crossings[0].far > reach2 {
		c, shares := &h.crossings[0], w.shares
		base := h.base + c.share*c.first
		for i, n := range neighbours {
			shares[i] = base - c.share*acos((c.gap-c.bend*n.chord2)*cosecant(n.chord2))
		}
		return neighbours, shares
	}
	rings := 1 + min(len(neighbours)/2, 16*len(h.crossings))
	perChord2 := (float64(rings) - 0.5) / (reach2 - h.near)
	ring := func(chord2 float64) int { return int((chord2 - h.near) * perChord2) }
	w.sort(neighbours, rings, h.near, perChord2)
	for i := range h.crossings {
		c, beyond := &h.crossings[i], rings
		if c.far < reach2 {
			beyond = ring(c.far) + 1
			w.steps[beyond] += c.share * (c.last - c.first)
		}
		w.cut(c, w.starts[ring(c.near)], w.starts[beyond])
	}
	base := h.base
	for r := range rings {
		base -= w.steps[r]
		for i := w.starts[r]; i < w.starts[r+1]; i++ {
			w.shares[i] += base
		}
	}
	return w.sorted, w.shares
}

// sort is a counting sort into rings of equal area. It clears the shares and steps.
func (w *weigher) sort(neighbours []neighbour, rings int, near, perChord2 float64) {
	w.sorted, w.cosecants = resized(w.sorted, len(neighbours)), resized(w.cosecants, len(neighbours))
	w.starts, w.steps = resized(w.starts, rings+2), resized(w.steps, rings+1)
	clear(w.starts)
	clear(w.steps)
	clear(w.shares)
	starts, sorted, cosecants := w.starts, w.sorted, w.cosecants
	for _, n := range neighbours {
		starts[int((n.chord2-near)*perChord2)+2]++
	}
	for r := 2; r < len(starts); r++ {
		starts[r] += starts[r-1]
	}
	for _, n := range neighbours {
		next := &starts[int((n.chord2-near)*perChord2)+1]
		sorted[*next], cosecants[*next] = n, cosecant(n.chord2)
		*next++
	}
}

// cut takes from the shares of a range of neighbours what one crossing cuts off.
func (w *weigher) cut(c *crossing, from, to int32) {
	shares, cosecants := w.shares[from:to], w.cosecants[from:to]
	for i, n := range w.sorted[from:to] {
		switch {
		case n.chord2 >= c.far:
			shares[i] -= c.share * (c.last - c.first)
		case n.chord2 > c.near:
			shares[i] -= c.share * (acos((c.gap-c.bend*n.chord2)*cosecants[i]) - c.first)
		}
	}
}

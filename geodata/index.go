package geodata

import "math"

// leafSize is the number of points that are scanned instead of split again.
const leafSize = 12

// Index is a k-d tree on unit vectors, so it has no seam at 180° or the poles.
// It is safe for concurrent queries.
type Index struct {
	entries []entry // an implicit tree: each range's middle entry splits it
}

type entry struct {
	at   [3]float64
	id   int32
	axis uint8
}

func (e *entry) chord2(q *[3]float64) float64 {
	x, y, z := e.at[0]-q[0], e.at[1]-q[1], e.at[2]-q[2]
	return x*x + y*y + z*z
}

// NewIndex indexes the vectors. Queries name them by their position in this slice.
func NewIndex(vectors []Vector) *Index {
	entries := make([]entry, len(vectors))
	for i, v := range vectors {
		entries[i] = entry{at: [3]float64{v.X, v.Y, v.Z}, id: int32(i)}
	}
	split(entries)
	return &Index{entries}
}

func split(entries []entry) {
	if len(entries) <= leafSize {
		return
	}
	axis, middle := widestAxis(entries), len(entries)/2
	selectNth(entries, middle, axis)
	entries[middle].axis = axis
	split(entries[:middle])
	split(entries[middle+1:])
}

// widestAxis judges by a sample, which is enough to keep the cells compact.
func widestAxis(entries []entry) uint8 {
	low, high := entries[0].at, entries[0].at
	for i := 0; i < len(entries); i += 1 + len(entries)/64 {
		for a, x := range entries[i].at {
			low[a], high[a] = min(low[a], x), max(high[a], x)
		}
	}
	var axis uint8
	for a := range uint8(3) {
		if high[a]-low[a] > high[axis]-low[axis] {
			axis = a
		}
	}
	return axis
}

// selectNth is Hoare's selection: no entry before n is greater and none after it is less.
func selectNth(entries []entry, n int, axis uint8) {
	for low, high := 0, len(entries)-1; low < high; {
		pivot, i, j := entries[n].at[axis], low, high
		for i <= j {
			for entries[i].at[axis] < pivot {
				i++
			}
			for entries[j].at[axis] > pivot {
				j--
			}
			if i <= j {
				entries[i], entries[j] = entries[j], entries[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			low = i
		}
		if n < i {
			high = j
		}
	}
}

// Within calls visit, in no set order, for each vector at most km from v, with
// the squared chord to it.
func (x *Index) Within(v Vector, km float64, visit func(i int, chord2 float64)) {
	limit := KmToChord2(km)
	search(x.entries, &[3]float64{v.X, v.Y, v.Z}, &limit, visit)
}

// Nearest returns the vector nearest to v, other than number except, and its
// distance. The number is −1 when there is none.
func (x *Index) Nearest(v Vector, except int) (nearest int, km float64) {
	nearest = -1
	best, limit := math.Inf(1), math.Inf(1)
	search(x.entries, &[3]float64{v.X, v.Y, v.Z}, &limit, func(i int, chord2 float64) {
		if i != except {
			nearest, best, limit = i, chord2, math.Nextafter(chord2, -1)
		}
	})
	return nearest, Chord2ToKm(best)
}

// search visits the entries within limit, which visit may lower as it goes.
func search(entries []entry, q *[3]float64, limit *float64, visit func(int, float64)) {
	for len(entries) > leafSize {
		middle := len(entries) / 2
		e := &entries[middle]
		gap := q[e.axis] - e.at[e.axis]
		near, far := entries[:middle], entries[middle+1:]
		if gap > 0 {
			near, far = far, near
		}
		search(near, q, limit, visit)
		if gap*gap > *limit {
			return
		}
		if d := e.chord2(q); d <= *limit {
			visit(int(e.id), d)
		}
		entries = far
	}
	for i := range entries {
		if d := entries[i].chord2(q); d <= *limit {
			visit(int(entries[i].id), d)
		}
	}
}

package multifractal

import (
	"cmp"
	"slices"
)

type neighbour struct{ chord2, weight float64 }

// ranker finds how far out a few given masses are reached, without sorting all
// the neighbours: it deals them into rings of equal area, and sorts only the
// rings in which a mass is reached.
type ranker struct {
	near []neighbour // the input

	rings   []ring
	next    []int32 // chains each ring's members, as positions in near plus one
	members []neighbour
	chords2 []float64
}

type ring struct {
	weight float64
	first  int32
}

// reach returns, for each of the rising targets, the smallest squared chord
// within which the neighbours weigh that much. A target that rounding puts above
// the total weight is reached at the farthest neighbour.
func (r *ranker) reach(targets []float64) []float64 {
	farthest := r.deal()
	found := r.chords2[:0]
	var inside float64
	for _, ring := range r.rings {
		if inside+ring.weight < targets[len(found)] {
			inside += ring.weight
			continue
		}
		for _, n := range r.sorted(ring) {
			for inside += n.weight; inside >= targets[len(found)]; {
				if found = append(found, n.chord2); len(found) == len(targets) {
					r.chords2 = found
					return found
				}
			}
		}
	}
	for len(found) < len(targets) {
		found = append(found, farthest)
	}
	r.chords2 = found
	return found
}

// deal fills the rings and returns the largest squared chord.
func (r *ranker) deal() (farthest float64) {
	for _, n := range r.near {
		if n.chord2 > farthest {
			farthest = n.chord2
		}
	}
	r.rings, r.next = resized(r.rings, len(r.near)+1), resized(r.next, len(r.near))
	clear(r.rings)
	rings, next := r.rings, r.next
	scale := float64(len(r.near)) / max(farthest, 1e-100)
	for i, n := range r.near {
		ring := &rings[int(n.chord2*scale)]
		next[i], ring.first = ring.first, int32(i+1)
		ring.weight += n.weight
	}
	return farthest
}

func (r *ranker) sorted(ring ring) []neighbour {
	members := r.members[:0]
	for i := ring.first; i != 0; i = r.next[i-1] {
		members = append(members, r.near[i-1])
	}
	if len(members) > 1 {
		slices.SortFunc(members, func(a, b neighbour) int { return cmp.Compare(a.chord2, b.chord2) })
	}
	r.members = members
	return members
}

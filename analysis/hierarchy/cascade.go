package hierarchy

import (
	"math"
	"math/rand/v2"
	"slices"

	"seispattern/analysis/internal/linefit"
)

// block is a broken block within the unit cube.
type block struct {
	// corner is the lowest one; its third coordinate is 0 in a flat model.
	corner [3]float64
	// parent is the block's position in the level above.
	parent int32
}

// level holds the blocks of one size that broke.
type level struct {
	side   float64
	blocks []block
}

// wholeCube is the level above the first: one block that is sure to break.
func wholeCube() level { return level{side: 1, blocks: []block{{}}} }

// divide cuts each block into parts[0] × parts[1] × parts[2] children, and returns
// those that break in turn. It gives up once it has more than limit.
func (l level) divide(parts [3]int, p float64, limit int, rng *rand.Rand) level {
	children := parts[0] * parts[1] * parts[2]
	next := level{side: l.side / float64(parts[0])}
	next.blocks = make([]block, 0, min(limit, int(1.02*p*float64(children*len(l.blocks)))))
	for parent, b := range l.blocks {
		for child := range children {
			if rng.Float64() >= p {
				continue
			}
			corner := b.corner
			for axis, n := range parts {
				corner[axis] += float64(child%n) * next.side
				child /= n
			}
			next.blocks = append(next.blocks, block{corner, int32(parent)})
		}
		if len(next.blocks) > limit {
			break
		}
	}
	return next
}

// parts returns the number of children along each axis.
func (m Model) parts() [3]int {
	if m.Dimensions == 3 {
		return [3]int{m.K, m.K, m.K}
	}
	return [3]int{m.K, m.K, 1}
}

// boxDimension returns the box-counting dimension of the last level's blocks: the
// slope of ln N against ln(1/side), where N boxes of each level's size hold any of
// them. The coarser half of the levels, whose few blocks add only noise, is left
// out. It needs two levels.
func boxDimension(levels []level) float64 {
	last := len(levels) - 1
	var scales, counts []float64
	occupied := slices.Repeat([]bool{true}, len(levels[last].blocks))
	for n := last; n >= last/2; n-- {
		above, count := make([]bool, len(levels[max(n-1, 0)].blocks)), 0
		for i, b := range levels[n].blocks {
			if occupied[i] {
				above[b.parent] = true
				count++
			}
		}
		scales, counts = append(scales, -math.Log(levels[n].side)), append(counts, math.Log(float64(count)))
		occupied = above
	}
	return linefit.Fit(scales, counts).Slope
}

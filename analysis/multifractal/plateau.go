package multifractal

import (
	"math"
	"slices"

	"seispattern/analysis/internal/linefit"
)

const (
	// flatness is how far D_qm may vary along a flat run, as a share of its mean.
	flatness = 0.02
	// shortestRun is the fewest points whose slope has a standard error.
	shortestRun = 3
)

// Line is the least-squares fit y = A + B·x. It takes two points, and three for
// BError, the standard error of B.
type Line struct {
	A      Value `json:"a"`
	B      Value `json:"b"`
	BError Value `json:"b_error"`
}

func fitLine[T ~float64](x []float64, values []T) Line {
	if len(x) < 2 {
		return Line{undefined, undefined, undefined}
	}
	y := make([]float64, len(values))
	for i, v := range values {
		y[i] = float64(v)
	}
	line := linefit.Fit(x, y)
	return Line{Value(line.Intercept), Value(line.Slope), Value(line.SlopeError)}
}

// findPlateau returns the scale-free range of D_qm against mass, or nil if no
// three successive values are flat. It takes the longest flat run, tries the
// paper's six ranges round it, and keeps the one with the least |b| + δb.
func findPlateau(masses []float64, d []Value) *Range {
	first, last, ok := longestFlatRun(d)
	if !ok {
		return nil
	}
	var best *Range
	least := math.Inf(1)
	for _, shift := range [][2]int{{0, 0}, {-1, -1}, {1, 1}, {-1, 0}, {0, 1}, {-1, 1}} {
		from, to := first+shift[0], last+shift[1]+1
		if from < 0 || to > len(d) {
			continue
		}
		line := fitLine(masses[from:to], d[from:to])
		if tilt := math.Abs(float64(line.B)) + float64(line.BError); tilt < least {
			best, least = &Range{masses[from], masses[to-1]}, tilt
		}
	}
	return best
}

// longestFlatRun returns d[first] to d[last]; of equally long runs, the flattest.
func longestFlatRun(d []Value) (first, last int, ok bool) {
	for length := len(d); length >= shortestRun && !ok; length-- {
		least := Value(flatness)
		for from := 0; from+length <= len(d); from++ {
			run := d[from : from+length]
			if spread := (slices.Max(run) - slices.Min(run)) / mean(run); spread <= least {
				first, last, ok, least = from, from+length-1, true, spread
			}
		}
	}
	return first, last, ok
}

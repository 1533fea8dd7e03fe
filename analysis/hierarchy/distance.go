package hierarchy

import (
	"context"
	"maps"
	"math"
	"slices"

	"seispattern/analysis/internal/linefit"
	"seispattern/analysis/internal/parallel"
	"seispattern/analysis/magnitude"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

const (
	// minClassEvents is the smallest class whose mean distance enters the fit.
	minClassEvents = 5
	// minClasses leaves the fit one degree of freedom to show its scatter.
	minClasses = 3
)

// Class is the events of one magnitude bin, in the order they were given.
type Class struct {
	Magnitude float64
	Events    []catalog.Event
}

// Classes sorts events into the bins that are centred on lowest or above, smallest
// first. Empty bins are left out.
func Classes(events []catalog.Event, bins magnitude.Bins, lowest float64) []Class {
	members := map[float64][]catalog.Event{}
	for _, e := range bins.AtLeast(events, lowest) {
		m := bins.Round(e.Magnitude)
		members[m] = append(members[m], e)
	}
	var classes []Class
	for _, m := range slices.Sorted(maps.Keys(members)) {
		classes = append(classes, Class{m, members[m]})
	}
	return classes
}

// Distance is the mean epicentral distance δ of one magnitude class.
type Distance struct {
	Magnitude float64 `json:"magnitude"`
	Events    int     `json:"events"`
	// Km is the mean distance from an event to the nearest other one of its class.
	Km float64 `json:"km"`
	// Fitted is false for a class of under five events, which is too noisy to fit.
	Fitted bool `json:"fitted"`
}

// MeanDistances returns δ for each class that has one: two events or more, not
// all on top of another.
func MeanDistances(ctx context.Context, classes []Class) ([]Distance, error) {
	distances := make([]Distance, len(classes))
	err := parallel.For(ctx, len(classes), nil, func(_, i int) error {
		class := classes[i]
		n := len(class.Events)
		if n < 2 {
			return nil
		}
		vectors := catalog.Vectors(class.Events)
		index := geodata.NewIndex(vectors)
		var sum float64
		for k, v := range vectors {
			if k%4096 == 0 && ctx.Err() != nil {
				return context.Cause(ctx)
			}
			_, km := index.Nearest(v, k)
			sum += km
		}
		distances[i] = Distance{class.Magnitude, n, sum / float64(n), n >= minClassEvents}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(distances, func(d Distance) bool { return d.Km == 0 }), nil
}

// Line is the relation lg δ = s·M − A, with δ in km.
type Line struct {
	S float64 `json:"s"`
	A float64 `json:"a"`
}

// Ulomov returns the relation that Ulomov found in Central Asia.
func Ulomov() Line { return Line{0.6, 1.94} }

// Km returns δ at magnitude m.
func (l Line) Km(m float64) float64 { return math.Pow(10, l.S*m-l.A) }

// Fit is the least-squares [Line] through the classes' mean distances.
type Fit struct {
	Line
	// SError is the standard error of the slope.
	SError float64 `json:"s_error"`
	// Scatter is the standard deviation of lg δ about the line.
	Scatter float64 `json:"scatter"`
	// Lowest and Highest are the magnitudes of the outermost classes fitted.
	Lowest  float64 `json:"lowest"`
	Highest float64 `json:"highest"`

	meanMagnitude float64
}

// FitDistances fits the distances that are marked as fitted, which must be in
// rising order of magnitude. It needs three.
func FitDistances(distances []Distance) (Fit, error) {
	var m, lg []float64
	for _, d := range distances {
		if d.Fitted {
			m, lg = append(m, d.Magnitude), append(lg, math.Log10(d.Km))
		}
	}
	n := len(m)
	if n < minClasses {
		return Fit{}, locale.M("hierarchy.too_few_classes", n, minClassEvents, minClasses)
	}
	line := linefit.Fit(m, lg)
	return Fit{
		Line: Line{line.Slope, -line.Intercept}, SError: line.SlopeError, Scatter: line.Scatter,
		Lowest: m[0], Highest: m[n-1], meanMagnitude: line.MeanX,
	}, nil
}

// WithSlope returns the best line of slope s through the same distances. Theory
// gives slopes only, since A depends on the region, the period and the bins.
func (f Fit) WithSlope(s float64) Line { return Line{s, f.A + (s-f.S)*f.meanMagnitude} }

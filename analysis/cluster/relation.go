package cluster

import (
	"math"
	"slices"

	"seispattern/geodata/catalog"
)

// minFit is the fewest local mainshocks that get a line of their own.
const minFit = 5

// minRecord is the fewest local mainshocks that a line is judged on.
const minRecord = 3

// Quantity is a measure of a cluster's size that magnitude is regressed on.
type Quantity string

// The paper's three quantities: ΔT, L and S.
const (
	Duration Quantity = "years"
	Length   Quantity = "length_km"
	Area     Quantity = "ellipse_km2"
)

// Sizes holds a cluster's three quantities.
type Sizes struct{ Years, Km, Km2 float64 }

// Of returns one of them.
func (s Sizes) Of(q Quantity) float64 {
	switch q {
	case Duration:
		return s.Years
	case Length:
		return s.Km
	default:
		return s.Km2
	}
}

// SizesAt returns the cluster's quantities, with ΔT counted up to t.
func (c Cluster) SizesAt(t catalog.Time) Sizes {
	return Sizes{(t - c.First).Years(), c.Length, c.EllipseArea}
}

// Point is a mainshock in a regression.
type Point struct {
	// Precursor is its position among the precursors.
	Precursor        int
	Value, Magnitude float64
	LeftOut          bool
}

// Record is how a line did on the local mainshocks, those left out of the fit
// included, so that dropping awkward rows does not hide their errors. No
// mainshock helps to estimate itself, for the line or for the mean.
type Record struct {
	N int `json:"n"`
	// Error is the line's root mean square error, in magnitude units.
	Error float64 `json:"rms_error"`
	// MeanError is that of simply taking the mean magnitude of the others.
	MeanError float64 `json:"rms_error_of_mean"`
	Better    bool    `json:"better_than_mean"`
}

// Source says whose mainshocks a line was fitted to.
type Source string

// The sources of a line.
const (
	Local Source = "local"
	Paper Source = "paper"
)

// Line is a fit with its record, which is nil with fewer than three local mainshocks.
type Line struct {
	Source Source `json:"-"`
	Fit
	Record *Record `json:"record,omitempty"`
}

// Relation is the regression of magnitude on the logarithm of one quantity.
type Relation struct {
	Quantity Quantity `json:"quantity"`
	// Points leaves out the precursors whose value is 0.
	Points []Point `json:"-"`
	// Local is nil with fewer than five points, or when they do not vary.
	Local *Line `json:"local,omitempty"`
	Paper Line  `json:"paper"`
}

// Lines returns the local line, if there is one, and the paper's.
func (r Relation) Lines() []Line {
	if r.Local != nil {
		return []Line{*r.Local, r.Paper}
	}
	return []Line{r.Paper}
}

// Serving returns the local line, or else the paper's.
func (r Relation) Serving() Line { return r.Lines()[0] }

// Relate returns the relations on ΔT, L and S. The mainshocks at the times in
// leaveOut enter no fit.
func Relate(precursors []Precursor, leaveOut []catalog.Time) []Relation {
	var relations []Relation
	for _, q := range []Quantity{Duration, Length, Area} {
		r := Relation{Quantity: q, Paper: Line{Source: Paper, Fit: paperFit(q)}}
		for i, p := range precursors {
			if value := p.SizesAt(p.Mainshock).Of(q); value > 0 {
				r.Points = append(r.Points, Point{i, value, p.Magnitude, slices.Contains(leaveOut, p.Mainshock)})
			}
		}
		r.Paper.Record = newRecord(r.Points, r.Paper.residual)
		kept := fitted(r.Points)
		if fit, ok := leastSquares(kept); ok && len(kept) >= minFit {
			r.Local = &Line{Local, fit, newRecord(r.Points, func(p Point) float64 { return unseenError(fit, kept, p) })}
		}
		relations = append(relations, r)
	}
	return relations
}

func fitted(points []Point) []Point {
	return slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return p.LeftOut })
}

// unseenError returns the error at p of the line fitted to the kept points other than p.
func unseenError(fit Fit, kept []Point, p Point) float64 {
	if p.LeftOut {
		return fit.residual(p)
	}
	if free := 1 - fit.leverage(p.Value); free > 1e-9 {
		return fit.residual(p) / free
	}
	return meanError(kept)(p) // the others share one value, and so give no slope
}

// meanError returns the error at one of the points of the mean magnitude of the others.
func meanError(points []Point) func(Point) float64 {
	sum := 0.0
	for _, p := range points {
		sum += p.Magnitude
	}
	return func(p Point) float64 { return p.Magnitude - (sum-p.Magnitude)/float64(len(points)-1) }
}

func newRecord(points []Point, lineError func(Point) float64) *Record {
	if len(points) < minRecord {
		return nil
	}
	rms := func(errorAt func(Point) float64) float64 {
		sum := 0.0
		for _, p := range points {
			sum += square(errorAt(p))
		}
		return math.Sqrt(sum / float64(len(points)))
	}
	line, mean := rms(lineError), rms(meanError(points))
	// A lead too small to show in two decimals is no lead.
	return &Record{len(points), line, mean, line < mean-0.005}
}

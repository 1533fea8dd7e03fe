package ripley

import (
	"math"
	"slices"

	"seispattern/analysis/envelope"
	"seispattern/geodata"
)

// Result is the curves of all classes and pairs, and the verdicts on them.
type Result struct {
	Radii []float64 `json:"r_km"`
	Sizes []int     `json:"class_sizes"`
	// Curves are ordered by I, then J ≥ I. A class of fewer than two events has none.
	Curves []Curve `json:"curves"`
	// Verdicts are ordered by test, then as the curves are.
	Verdicts []Verdict `json:"verdicts"`
	// Coincident is the number of events that share their position with another.
	Coincident int `json:"coincident_events"`
}

// Curve returns the curve of classes i ≤ j, or nil if there is none.
func (r *Result) Curve(i, j int) *Curve {
	if at := slices.IndexFunc(r.Curves, func(c Curve) bool { return c.I == i && c.J == j }); at >= 0 {
		return &r.Curves[at]
	}
	return nil
}

// Curve is the observed functions of classes I and J, numbered from 0, at each radius.
type Curve struct {
	I int `json:"i"`
	J int `json:"j"`
	// K is Ripley's function, in km².
	K []float64 `json:"k"`
	// F is √(K/π) − r, in km.
	F []float64 `json:"f"`
	// G is the pair-correlation function: the growth of K over the ring that ends
	// at each radius, divided by the ring's area.
	G     []float64        `json:"g"`
	Tests map[Test]Outcome `json:"tests"`
}

// Outcome is what one test gives for one curve.
type Outcome struct {
	// P is the smallest global p-value of the envelopes.
	P float64 `json:"p"`
	// Envelopes has one entry, except that labelling gives a class's own curve one
	// for each other class.
	Envelopes []Envelope `json:"envelopes"`
}

// Envelope is the comparison of a curve with one series of simulations.
type Envelope struct {
	// Classes are the two that were simulated, or the one, twice.
	Classes [2]int `json:"classes"`
	// P is the global p-value of K, and so of f.
	P float64 `json:"p"`
	// Level is that of the global bands: under labelling, a third of the verdict's.
	Level float64 `json:"level"`
	K     Bands   `json:"k"`
	F     Bands   `json:"f"`
	// G is for display: no verdict rests on it.
	G Bands `json:"g"`
}

// Bands are the pointwise quantiles and the global envelope of one function.
type Bands struct {
	Pointwise envelope.Band `json:"pointwise"`
	Global    envelope.Band `json:"global"`
}

// Finding is one word of a verdict.
type Finding string

// The findings. Random, Independent and OneProcess mean that the test found no
// departure, which does not prove that there is none.
const (
	Clustered    Finding = "clustered"
	Random       Finding = "random"
	Regular      Finding = "regular"
	Attracting   Finding = "attracting"
	Independent  Finding = "independent"
	Repelling    Finding = "repelling"
	OneProcess   Finding = "one_process"
	TwoProcesses Finding = "two_processes"
	// Undecided means that the simulations were too few to reject at the level.
	Undecided Finding = "undecided"
)

// Verdict is the answer of one test on one class (I = J) or pair of classes.
type Verdict struct {
	Test Test `json:"test"`
	I    int  `json:"i"`
	J    int  `json:"j"`
	// P is to be compared with the level. Under labelling it is three times the
	// smallest p-value of the three curves, and at most 1.
	P float64 `json:"p"`
	// Findings has two words for a curve that leaves its envelope on both sides.
	Findings   []Finding   `json:"findings"`
	Departures []Departure `json:"departures"`
}

// Departure is a range of radii over which the curve of classes I and J is
// outside its global envelope.
type Departure struct {
	I       int           `json:"i"`
	J       int           `json:"j"`
	Side    envelope.Side `json:"side"`
	Finding Finding       `json:"finding"`
	From    float64       `json:"from_km"`
	To      float64       `json:"to_km"`
}

// deviation returns f(r) = √(K/π) − r.
func deviation(k, radii []float64) []float64 {
	f := make([]float64, len(k))
	for i := range f {
		f[i] = math.Sqrt(k[i]/math.Pi) - radii[i]
	}
	return f
}

// ringAreas returns the area on the sphere between each radius and the one before.
func ringAreas(radii []float64) []float64 {
	areas, inner := make([]float64, len(radii)), 0.0
	for i, r := range radii {
		outer := geodata.Circle{Radius: r}.Area()
		areas[i], inner = outer-inner, outer
	}
	return areas
}

// correlation returns the pair-correlation function of K. It is rounded to nine
// decimals, or the rounding of K would part rings that hold the same pairs.
func correlation(k, ringAreas []float64) []float64 {
	g, inner := make([]float64, len(k)), 0.0
	for i := range g {
		g[i], inner = math.Round((k[i]-inner)/ringAreas[i]*1e9)/1e9, k[i]
	}
	return g
}

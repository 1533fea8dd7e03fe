package multifractal

import (
	"slices"

	"seispattern/assets/locale"
	"seispattern/geodata"
)

// Estimator names a way to estimate D_q.
type Estimator string

// The estimators. R_i(m) is the radius of the smallest circle round reference
// point i that holds mass m, and p_i(r) the share of the other events within r.
const (
	// Slope finds the D for which ln mean R^((1−q)D) / (1−q) has slope 1 against
	// (lnΓ(m+1−q) − lnΓ(m)) / (1−q). Its reference points are the events.
	Slope Estimator = "slope"
	// Published solves mean R^((1−q)x) = m^(1−q) at each mass, with R in km, and
	// averages x over a plateau. Its reference points are the nodes of a grid.
	Published Estimator = "published"
	// Radius is the slope of ln mean p^(q−1) / (q−1) against ln r.
	Radius Estimator = "radius"
)

// Weight names what an event's mass is.
type Weight string

// The weights. Energy is 10^(1.5M) and strain its square root, both scaled so
// that a window's mean event weighs 1.
const (
	Count  Weight = "count"
	Energy Weight = "energy"
	Strain Weight = "strain"
)

// Limits on the settings, far beyond what is of use.
const (
	maxOrder  = 20 // of |q|
	maxOrders = 49
	maxScales = 100 // masses or radii
	maxKm     = 20_000
)

// Params says how D_q is estimated in each window.
type Params struct {
	Estimator Estimator
	// Q holds the orders, in rising order.
	Q []float64
	// Masses, in rising order, are for the two fixed-mass estimators.
	Masses []int
	// Radii, in km and rising, are for Radius.
	Radii []float64
	// Range limits the masses or radii that D_q comes from. When it is nil,
	// Published looks for a plateau and the others use them all.
	Range *Range
	// Weight is for Published; the others count events. Empty means Count.
	Weight Weight
	// MinDistance, in km, is the floor on R_i(m).
	MinDistance float64
	// Nodes are the reference points of Published.
	Nodes []geodata.Point
	// Guard holds the events that Slope and Radius take as reference points;
	// nil means all of them.
	Guard geodata.Region
}

// Range is a span of masses, or of radii in km, both ends included.
type Range struct{ Low, High float64 }

// Scales returns the masses, or for Radius the radii.
func (p Params) Scales() []float64 {
	if p.Estimator == Radius {
		return p.Radii
	}
	scales := make([]float64, len(p.Masses))
	for i, m := range p.Masses {
		scales[i] = float64(m)
	}
	return scales
}

// InRange returns the scales that lie in the range.
func (p Params) InRange() []float64 { return p.narrowed().Scales() }

// span returns the scales in the range as Scales()[from:to].
func (p Params) span() (from, to int) {
	scales := p.Scales()
	if p.Range == nil {
		return 0, len(scales)
	}
	from, _ = slices.BinarySearch(scales, p.Range.Low)
	to, found := slices.BinarySearch(scales, p.Range.High)
	if found {
		to++
	}
	return from, max(from, to)
}

// narrowed drops the scales outside the range.
func (p Params) narrowed() Params {
	if from, to := p.span(); p.Estimator == Radius {
		p.Radii = p.Radii[from:to]
	} else {
		p.Masses = p.Masses[from:to]
	}
	return p
}

func (p Params) weighted() bool { return p.Weight == Energy || p.Weight == Strain }

// ValidateGiven says what is wrong with the parameters whatever the events.
// Masses, radii and nodes may still be missing.
func (p Params) ValidateGiven() error {
	switch {
	case !slices.Contains([]Estimator{Slope, Published, Radius}, p.Estimator):
		return locale.M("multifractal.bad_estimator", string(p.Estimator))
	case !slices.Contains([]Weight{"", Count, Energy, Strain}, p.Weight):
		return locale.M("multifractal.bad_weight", string(p.Weight))
	case p.weighted() && p.Estimator != Published:
		return locale.M("multifractal.weight_needs_published")
	case len(p.Q) == 0 || len(p.Q) > maxOrders || !rising(p.Q, -maxOrder, maxOrder):
		return locale.M("multifractal.bad_q", maxOrders, maxOrder)
	case !(p.MinDistance >= 1e-6 && p.MinDistance <= 1000):
		return locale.M("multifractal.bad_min_distance", p.MinDistance)
	case len(p.Radii) > maxScales || !rising(p.Radii, 1e-6, maxKm):
		return locale.M("multifractal.bad_radii", maxScales, maxKm)
	case len(p.Masses) > maxScales || !rising(p.Masses, p.leastMass(), longestWindow):
		return locale.M("multifractal.bad_masses", maxScales, p.leastMass(), longestWindow)
	}
	return nil
}

// leastMass is 2 for Published, whose equation has only the root 0 at m = 1.
func (p Params) leastMass() int {
	if p.Estimator == Published {
		return 2
	}
	return 1
}

// LargestMass returns the most that a circle can hold in a window of this many
// events: all of them, or all but its own centre.
func (p Params) LargestMass(window int) int {
	if p.Estimator == Published {
		return window
	}
	return window - 1
}

func (p Params) validate(window int) error {
	switch err := p.ValidateGiven(); {
	case err != nil:
		return err
	case len(p.Scales()) < 2:
		return locale.M("multifractal.few_scales")
	case p.Estimator == Published && len(p.Nodes) == 0:
		return locale.M("multifractal.no_nodes")
	case p.Estimator != Radius && slices.Max(p.Masses) > p.LargestMass(window):
		return locale.M("multifractal.mass_above_window", slices.Max(p.Masses), window, p.LargestMass(window))
	}
	return p.validateRange()
}

func (p Params) validateRange() error {
	need := 2
	if p.Estimator == Published {
		need = 1
	}
	from, to := p.span()
	if r := p.Range; r != nil && to-from < need {
		return locale.M("multifractal.bad_range", r.Low, r.High, need)
	}
	if q := slices.Max(p.Q); p.Estimator == Slope && float64(p.Masses[from]+1) <= q {
		return locale.M("multifractal.mass_below_q", q, q-1, p.Masses[from])
	}
	return nil
}

// rising reports whether the values rise strictly and lie from low to high.
func rising[T int | float64](values []T, low, high T) bool {
	for i, v := range values {
		if inside := v >= low && v <= high; !inside || i > 0 && v <= values[i-1] {
			return false
		}
	}
	return true
}

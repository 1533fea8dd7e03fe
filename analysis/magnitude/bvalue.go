package magnitude

import (
	"math"

	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// MinEvents is the smallest sample that a b-value is estimated from. Its error
// is then over a fifth of the value.
const MinEvents = 20

// Estimate is a b-value with its standard error.
type Estimate struct {
	B     float64 `json:"b"`
	Error float64 `json:"b_error"`
	// Count is the number of magnitudes, or of differences, that it rests on.
	Count int `json:"count"`
}

// BValue returns the maximum-likelihood b-value of the events whose binned
// magnitude is at least mc. An mc between two bins means the upper one.
//
//	b  = lg(1 + w / (mean M − Mc)) / w      for bins of width w
//	b  = lg e / (mean M − Mc)               for w = 0
//	δb = ln 10 · b² · √(Σ(M − mean)² / (n(n − 1)))      (Shi and Bolt)
//
// It fails with fewer than [MinEvents], or when they all have one magnitude.
func BValue(events []catalog.Event, mc float64, bins Bins) (Estimate, error) {
	mc = tidy(bins.Ceil(mc))
	var excess moments
	for _, e := range events {
		if m := bins.Round(e.Magnitude); m >= mc {
			excess.add(m-mc, 1)
		}
	}
	if excess.n < MinEvents {
		return Estimate{}, locale.M("magnitude.too_few", excess.n, mc, MinEvents)
	}
	return excess.estimate(bins.Width)
}

// BPositive returns van der Elst's b-positive: the estimator of [BValue] on the
// rises in magnitude from one event to the next, among those of at least mc, with
// one bin in the place of Mc. Small events that go unrecorded just after a large
// one hardly bias it. The events must be in time order.
func BPositive(events []catalog.Event, mc float64, bins Bins) (Estimate, error) {
	mc = tidy(bins.Ceil(mc))
	var excess moments
	previous := math.Inf(1)
	for _, e := range events {
		if m := bins.Round(e.Magnitude); m >= mc {
			if rise := tidy(m - previous - bins.Width); rise >= 0 {
				excess.add(rise, 1)
			}
			previous = m
		}
	}
	if excess.n < MinEvents {
		return Estimate{}, locale.M("magnitude.too_few_rises", excess.n, MinEvents)
	}
	return excess.estimate(bins.Width)
}

// moments sums the excesses of magnitudes over a threshold.
type moments struct {
	n            int
	sum, squares float64
}

func (s *moments) add(excess float64, count int) {
	s.n += count
	s.sum += float64(count) * excess
	s.squares += float64(count) * excess * excess
}

func (s *moments) estimate(width float64) (Estimate, error) {
	n := float64(s.n)
	mean := s.sum / n
	scatter := s.squares - s.sum*mean
	if scatter < n*slack*slack {
		return Estimate{}, locale.M("magnitude.one_magnitude", s.n)
	}
	b := math.Log10E / mean
	if width > 0 {
		b = math.Log10(1+width/mean) / width
	}
	return Estimate{B: b, Error: math.Ln10 * b * b * math.Sqrt(scatter/(n*(n-1))), Count: s.n}, nil
}

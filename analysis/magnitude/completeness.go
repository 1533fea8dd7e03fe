package magnitude

import (
	"math"

	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

const (
	// minForCompleteness is the smallest sample whose distribution has a shape to judge.
	minForCompleteness = 50
	// curvatureCorrection makes up for the fullest bin lying below Mc where
	// detection fades gradually.
	curvatureCorrection = 0.2
	// stabilityRange is the span of thresholds over which b must hold steady.
	stabilityRange = 0.5
)

// Completeness returns Mc by [MaxCurvature], in the events' own bins.
func Completeness(events []catalog.Event) (mc float64, err error) {
	return MaxCurvature(events, BinsOf(events))
}

// MaxCurvature returns Mc as the magnitude of the fullest bin (the lowest, on a
// tie) plus 0.2, to the nearest bin. It needs 50 events.
//
// Events that were cut off above their true Mc give that cut plus 0.2.
func MaxCurvature(events []catalog.Event, bins Bins) (mc float64, err error) {
	distribution, err := judgeable(events, bins)
	if err != nil {
		return 0, err
	}
	fullest := distribution[0]
	for _, bin := range distribution {
		if bin.Count > fullest.Count {
			fullest = bin
		}
	}
	return bins.discrete().Round(fullest.Magnitude + curvatureCorrection), nil
}

// Stability returns Mc as the lowest threshold whose b-value is within its own
// error of the mean b-value of the thresholds from there to just under 0.5 above
// (at least two). It needs 50 events, and fails when b never settles.
func Stability(events []catalog.Event, bins Bins) (mc float64, err error) {
	distribution, err := judgeable(events, bins)
	if err != nil {
		return 0, err
	}
	bins = bins.discrete()
	span := max(2, int(math.Round(stabilityRange/bins.Width)))
	estimates := byThreshold(distribution, bins)
	for i := 0; i+span <= len(estimates); i++ {
		var sum float64
		for _, e := range estimates[i : i+span] {
			sum += e.B
		}
		if math.Abs(sum/float64(span)-estimates[i].B) <= estimates[i].Error {
			return bins.Round(distribution[0].Magnitude + float64(i)*bins.Width), nil
		}
	}
	return 0, locale.M("magnitude.never_stable")
}

// byThreshold returns the b-value above each bin, from the lowest for as long as there is one.
func byThreshold(distribution []Frequency, bins Bins) []Estimate {
	var estimates []Estimate
	for number := bins.number(distribution[0].Magnitude); ; number++ {
		var excess moments
		for _, bin := range distribution {
			if over := bin.Magnitude - bins.centre(number); over >= 0 {
				excess.add(over, bin.Count)
			}
		}
		if excess.n < MinEvents {
			return estimates
		}
		estimate, err := excess.estimate(bins.Width)
		if err != nil {
			return estimates
		}
		estimates = append(estimates, estimate)
	}
}

func judgeable(events []catalog.Event, bins Bins) ([]Frequency, error) {
	distribution, n := Distribution(events, bins), 0
	if len(distribution) > 0 {
		n = distribution[0].Cumulative
	}
	if n < minForCompleteness {
		return nil, locale.M("magnitude.too_few_for_mc", n, minForCompleteness)
	}
	return distribution, nil
}

package analysis

import (
	"math"

	"seispattern/analysis/magnitude"
	"seispattern/assets/locale"
)

// givenCompleteness returns the Mc that the user has fixed, or nil.
func (s *Study) givenCompleteness() *float64 {
	if s.Magnitudes == nil {
		return nil
	}
	return s.Magnitudes.Mc
}

// completenessCaution warns when an analysis is fed events below the
// completeness magnitude: the given one, or else that of the region's events
// before any magnitude limit.
func completenessCaution(kind Kind, s *sample, mc *float64) []locale.Message {
	if kind == Magnitudes {
		return nil
	}
	if mc == nil {
		found, err := magnitude.Completeness(s.atLeast(math.Inf(-1)))
		if err != nil {
			return nil // too few events to tell
		}
		mc = &found
	}
	below := 0
	for _, e := range s.events {
		if e.Magnitude < *mc-0.05-magnitudeSlack { // below the bin of Mc
			below++
		}
	}
	if below == 0 {
		return nil
	}
	return []locale.Message{locale.M("study.below_completeness", below, len(s.events), *mc)}
}

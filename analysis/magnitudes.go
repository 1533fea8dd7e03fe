package analysis

import (
	"context"
	"errors"
)

// MagnitudeSettings is the study's [magnitudes] table.
type MagnitudeSettings struct {
	MinMagnitude *float64 `toml:"min_magnitude,omitempty"`
	Mc           *float64 `toml:"mc,omitempty"`
}

// MagnitudeResult is the result in one region.
type MagnitudeResult struct{ Result }

func (s *MagnitudeSettings) validate() error { return nil }
func (s *MagnitudeSettings) floor() *float64 { return s.MinMagnitude }
func (s *MagnitudeSettings) quick() settings { return nil }

func (s *MagnitudeSettings) run(context.Context, *sample, func(done, total int)) (Result, error) {
	return nil, errors.ErrUnsupported
}

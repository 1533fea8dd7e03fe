package analysis

import (
	"context"
	"errors"
)

// RipleySettings is the study's [ripley] table.
type RipleySettings struct {
	MinMagnitude *float64 `toml:"min_magnitude,omitempty"`
}

// RipleyResult is the result in one region.
type RipleyResult struct{ Result }

func (s *RipleySettings) validate() error { return nil }
func (s *RipleySettings) floor() *float64 { return s.MinMagnitude }
func (s *RipleySettings) quick() settings { return nil }

func (s *RipleySettings) run(context.Context, *sample, func(done, total int)) (Result, error) {
	return nil, errors.ErrUnsupported
}

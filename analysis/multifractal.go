package analysis

import (
	"context"
	"errors"
)

// MultifractalSettings is the study's [multifractal] table.
type MultifractalSettings struct {
	MinMagnitude *float64 `toml:"min_magnitude,omitempty"`
}

// MultifractalResult is the result in one region.
type MultifractalResult struct{ Result }

func (s *MultifractalSettings) validate() error { return nil }
func (s *MultifractalSettings) floor() *float64 { return s.MinMagnitude }
func (s *MultifractalSettings) quick() settings { return nil }

func (s *MultifractalSettings) run(context.Context, *sample, func(done, total int)) (Result, error) {
	return nil, errors.ErrUnsupported
}

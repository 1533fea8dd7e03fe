package analysis

import (
	"context"
	"errors"
)

// ClusterSettings is the study's [clusters] table.
type ClusterSettings struct {
	MinMagnitude *float64 `toml:"min_magnitude,omitempty"`
}

// ClusterResult is the result in one region.
type ClusterResult struct{ Result }

func (s *ClusterSettings) validate() error { return nil }
func (s *ClusterSettings) floor() *float64 { return s.MinMagnitude }
func (s *ClusterSettings) quick() settings { return nil }

func (s *ClusterSettings) run(context.Context, *sample, func(done, total int)) (Result, error) {
	return nil, errors.ErrUnsupported
}

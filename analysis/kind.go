package analysis

import (
	"context"

	"seispattern/analysis/table"
	"seispattern/assets/locale"
)

// Kind names an analysis, by its table in the study file.
type Kind string

// The four analyses.
const (
	Multifractal Kind = "multifractal"
	Clusters     Kind = "clusters"
	Ripley       Kind = "ripley"
	Magnitudes   Kind = "magnitudes"
)

// Kinds returns the analyses in the order they are shown.
func Kinds() []Kind { return []Kind{Multifractal, Clusters, Ripley, Magnitudes} }

// Label returns the analysis's name.
func (k Kind) Label() locale.Message {
	switch k {
	case Multifractal:
		return locale.M("study.multifractal")
	case Clusters:
		return locale.M("study.clusters")
	case Ripley:
		return locale.M("study.ripley")
	case Magnitudes:
		return locale.M("study.magnitudes")
	}
	return locale.Verbatim(string(k))
}

// settings is what the settings of each analysis can do.
type settings interface {
	// validate checks what can be checked without data.
	validate() error
	// floor returns the analysis's own lower magnitude limit, or nil.
	floor() *float64
	// quick returns the settings without their slow parts, such as simulations,
	// or nil when they have none.
	quick() settings
	// run computes the result, or says why it cannot and what to change.
	// progress is never nil.
	run(ctx context.Context, s *sample, progress func(done, total int)) (Result, error)
}

// Result is what the result of each analysis can say for itself. A result is
// not changed once it is made.
type Result interface {
	// Verdict says in a sentence or two what the result shows.
	Verdict() locale.Message
	// Cautions are what a reader should know before trusting it.
	Cautions() []locale.Message
	// Describe lists the settings and seeds that were used, defaults included, in a line.
	Describe() locale.Message
	// Tables returns the numbers.
	Tables() []table.Table
}

// settings returns the study's settings for an analysis, or nil when it is off.
func (s *Study) settings(kind Kind) settings {
	switch {
	case kind == Multifractal && s.Multifractal != nil:
		return s.Multifractal
	case kind == Clusters && s.Clusters != nil:
		return s.Clusters
	case kind == Ripley && s.Ripley != nil:
		return s.Ripley
	case kind == Magnitudes && s.Magnitudes != nil:
		return s.Magnitudes
	}
	return nil
}

// Has reports whether the study runs an analysis.
func (s *Study) Has(kind Kind) bool { return s.settings(kind) != nil }

// Enable switches analyses on with their defaults, unless they are on already.
func (s *Study) Enable(kinds ...Kind) {
	for _, kind := range kinds {
		switch {
		case s.Has(kind):
		case kind == Multifractal:
			s.Multifractal = &MultifractalSettings{}
		case kind == Clusters:
			s.Clusters = &ClusterSettings{}
		case kind == Ripley:
			s.Ripley = &RipleySettings{}
		case kind == Magnitudes:
			s.Magnitudes = &MagnitudeSettings{}
		}
	}
}

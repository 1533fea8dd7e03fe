package hierarchy

import (
	"strconv"

	"seispattern/assets/locale"
)

// Describe lists the settings in a line.
func (c Cascade) Describe() locale.Message {
	return locale.M("hierarchy.describe_cascade", c.Label(), c.P, c.DeltaM, c.M0, c.Levels, c.Roots*c.Roots,
		c.From.DateString(), (c.To - 1).DateString(), strconv.FormatUint(c.Seed, 10))
}

// Comparison sets the theoretical D and b beside those that were measured.
func (s *Simulation) Comparison() locale.Message {
	c := s.Settings
	d, b := c.Dimension(c.P), c.B(c.P)
	switch {
	case d <= 0:
		return locale.M("hierarchy.no_theory")
	case s.Dimension == nil:
		return locale.M("hierarchy.theory_only", d, b)
	case s.B == nil:
		return locale.List(locale.M("hierarchy.theory_only", d, b), locale.M("hierarchy.measured_d_only", *s.Dimension))
	}
	return locale.List(locale.M("hierarchy.theory_only", d, b), locale.M("hierarchy.measured_both", *s.Dimension, s.B.B, s.B.Error))
}

// Verdict says what the cascade gave; show [Simulation.Warning] with it.
func (s *Simulation) Verdict() locale.Message {
	return locale.M("hierarchy.verdict_simulation", len(s.Catalog.Events), s.Settings.M0, s.Levels[s.Reached-1].Magnitude)
}

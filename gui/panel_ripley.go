package gui

import (
	"context"
	"slices"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/analysis/ripley"
	"seispattern/analysis/table"
	"seispattern/assets/locale"
)

// buildRipleyPanel shows the point-pattern tests one chart at a time. Empty fields
// show the defaults in use, and a click on a verdict brings up its chart.
func buildRipleyPanel(p *panel) {
	type study = analysis.Study
	addChoice(p.main, locale.M("ripley.function"), locale.M("ripley.function_help"), []option[analysis.RipleyFunction]{
		{analysis.FunctionF, locale.M("ripley.function_f")},
		{analysis.FunctionK, locale.M("ripley.function_k")},
		{analysis.FunctionG, locale.M("ripley.function_g")},
	}, at(func(s *study) *analysis.RipleyFunction { return &s.Ripley.Function }))
	classes := addEntry(p.main, locale.M("ripley.class_limits"), locale.M("ripley.class_limits_help"), numbersCodec,
		at(func(s *study) *[]float64 { return &s.Ripley.Classes }))
	radii := addEntry(p.main, locale.M("ripley.radii"), locale.M("ripley.radii_help"), numberCodec,
		at(func(s *study) *float64 { return &s.Ripley.MaxRadius }), at(func(s *study) *float64 { return &s.Ripley.Step }))
	simulations := addEntry(p.main, locale.M("ripley.simulations"), locale.M("ripley.simulations_help"), integerCodec,
		at(func(s *study) *int { return &s.Ripley.Simulations }))

	addCheck(p.more, ripley.Randomness.Label(), locale.M("ripley.randomness_help"), ripleyTestSwitch(ripley.Randomness))
	addCheck(p.more, ripley.Independence.Label(), locale.M("ripley.independence_help"), ripleyTestSwitch(ripley.Independence))
	addCheck(p.more, ripley.Labelling.Label(), locale.M("ripley.labelling_help"), ripleyTestSwitch(ripley.Labelling))
	level := addEntry(p.more, locale.M("ripley.level"), locale.M("ripley.level_help"), numberCodec,
		at(func(s *study) *float64 { return &s.Ripley.Level }))
	quantiles := addEntry(p.more, locale.M("ripley.quantiles"), locale.M("ripley.quantiles_help"), numbersCodec,
		at(func(s *study) *[]float64 { return &s.Ripley.Quantiles }))
	seed := addEntry(p.more, locale.M("ripley.seed"), locale.M("ripley.seed_help"), seedCodec,
		at(func(s *study) *uint64 { return &s.Ripley.Seed }))
	floor := addEntry(p.more, locale.M("ripley.floor"), locale.M("ripley.floor_help"), optionalNumberCodec,
		at(func(s *study) **float64 { return &s.Ripley.MinMagnitude }))

	p.presenter = func() presenter {
		return func(_ context.Context, s figure.Subject) presentation { return presentation{figures: s.RipleyCharts()} }
	}
	p.onShown = func(s figure.Subject) {
		r := s.Region().Ripley
		classes.inUse(numbersCodec.format(r.Classes))
		radii.inUse(numberCodec.format(r.MaxRadius), numberCodec.format(r.Step))
		simulations.inUse(integerCodec.format(r.Simulations))
		level.inUse(numberCodec.format(r.Level))
		quantiles.inUse(numbersCodec.format(r.Quantiles[:]))
		seed.inUse(seedCodec.format(r.Seed))
		floor.inUse(optionalNumberCodec.format(s.Results.Study.Selection.MinMagnitude))
	}
	p.onRow = func(t table.Table, row int) {
		if t.Name == analysis.RipleyVerdictTable {
			p.showFigure(figure.RipleyChartOf(p.subject.Region().Ripley.Verdicts[row]))
		}
	}
}

// ripleyTestSwitch binds whether a test runs.
func ripleyTestSwitch(test ripley.Test) binding[analysis.Study, bool] {
	return binding[analysis.Study, bool]{
		get: func(s *analysis.Study) bool { return slices.Contains(s.Ripley.ChosenTests(), test) },
		set: func(s *analysis.Study, on bool) {
			before := s.Ripley.ChosenTests()
			tests := slices.DeleteFunc(ripley.Tests(), func(other ripley.Test) bool {
				if other == test {
					return !on
				}
				return !slices.Contains(before, other)
			})
			if s.Ripley.Tests = &tests; len(tests) == len(ripley.Tests()) {
				s.Ripley.Tests = nil
			}
		},
	}
}

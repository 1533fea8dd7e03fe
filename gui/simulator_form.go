package gui

import (
	"slices"

	"seispattern/analysis"
	"seispattern/analysis/hierarchy"
	"seispattern/assets/locale"
)

// simulatorSettings is a cascade with its period as typed.
type simulatorSettings struct {
	hierarchy.Cascade
	from, to analysis.Date
}

func defaultSimulatorSettings() simulatorSettings {
	c := hierarchy.DefaultCascade()
	return simulatorSettings{c, analysis.Date(c.From.DateString()), analysis.Date((c.To - 1).DateString())}
}

func (s *simulatorSettings) cascade() (c hierarchy.Cascade, err error) {
	c = s.Cascade
	if c.From, c.To, err = analysis.CascadePeriod(s.from, s.to); err != nil {
		return c, err
	}
	return c, c.Validate()
}

// paperModel returns the position of the model among the paper's, or −1.
func (s *simulatorSettings) paperModel() int { return slices.Index(hierarchy.Models(), s.Model) }

// setPaperModel also sets a p and a number of levels that give a realistic b and some 10,000 events.
func (s *simulatorSettings) setPaperModel(i int) {
	if i >= 0 {
		s.Model, s.P, s.Levels = hierarchy.Models()[i], []float64{0.79, 0.88, 0.5}[i], []int{7, 4, 6}[i]
	}
}

func newSimulatorForm(a *app, value *simulatorSettings, changed func()) (*form[simulatorSettings], *note) {
	type settings = simulatorSettings
	f, help := newDialogForm(a, value, func(s *settings) error {
		_, err := s.cascade()
		return err
	}, changed)
	f.labelShare = 0.42
	var models []option[int]
	for i, model := range hierarchy.Models() {
		models = append(models, option[int]{i, model.Label()})
	}
	addChoice(f, locale.M("hierarchy.model"), locale.M("hierarchy.field_model_help"), append(models, option[int]{-1, locale.M("hierarchy.own_model")}),
		binding[settings, int]{(*settings).paperModel, (*settings).setPaperModel})
	addEntry(f, locale.M("hierarchy.field_k"), locale.M("hierarchy.field_k_help"), wholeCodec, at(func(s *settings) *int { return &s.K }))
	addEntry(f, locale.M("hierarchy.field_d"), locale.M("hierarchy.field_d_help"), wholeCodec, at(func(s *settings) *int { return &s.Dimensions }))
	addEntry(f, locale.M("hierarchy.field_p"), locale.M("hierarchy.field_p_help"), realCodec, at(func(s *settings) *float64 { return &s.P }))
	addEntry(f, locale.M("hierarchy.field_delta_m"), locale.M("hierarchy.field_delta_m_help"), realCodec, at(func(s *settings) *float64 { return &s.DeltaM }))
	addEntry(f, locale.M("hierarchy.field_levels"), locale.M("hierarchy.field_levels_help"), wholeCodec, at(func(s *settings) *int { return &s.Levels }))
	addEntry(f, locale.M("hierarchy.field_m0"), locale.M("hierarchy.field_m0_help"), realCodec, at(func(s *settings) *float64 { return &s.M0 }))
	addEntry(f, locale.M("hierarchy.field_roots"), locale.M("hierarchy.field_roots_help"), wholeCodec, at(func(s *settings) *int { return &s.Roots }))
	addEntry(f, locale.M("gui.longitudes"), locale.M("gui.longitudes_help"), realCodec,
		at(func(s *settings) *float64 { return &s.Box.West }), at(func(s *settings) *float64 { return &s.Box.East }))
	addEntry(f, locale.M("gui.latitudes"), locale.M("gui.latitudes_help"), realCodec,
		at(func(s *settings) *float64 { return &s.Box.South }), at(func(s *settings) *float64 { return &s.Box.North }))
	addEntry(f, locale.M("hierarchy.field_period"), locale.M("hierarchy.field_period_help"), dateCodec,
		at(func(s *settings) *analysis.Date { return &s.from }), at(func(s *settings) *analysis.Date { return &s.to }))
	addEntry(f, locale.M("hierarchy.field_seed"), locale.M("hierarchy.field_seed_help"), seedCodec, at(func(s *settings) *uint64 { return &s.Seed })).placeholder("0")
	f.refresh()
	return f, help
}

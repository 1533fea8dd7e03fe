package gui

import (
	"cmp"
	"strconv"
	"strings"

	"seispattern/analysis"
	"seispattern/analysis/alarm"
	"seispattern/analysis/figure"
	"seispattern/analysis/multifractal"
	"seispattern/assets/locale"
)

type (
	dqSettings      = analysis.MultifractalSettings
	dqAlarmSettings = analysis.DimensionAlarmSettings
	dqResult        = analysis.MultifractalResult
)

// dqDefault is a row whose empty boxes show what a result used.
type dqDefault struct {
	row   *field[analysis.Study]
	texts func(*dqResult) []string
}

// showDefault gives a row with one box the value in use as its placeholder.
func (d *dqPanel) showDefault(row *field[analysis.Study], text func(*dqResult) string) {
	d.defaults = append(d.defaults, dqDefault{row, func(r *dqResult) []string { return []string{text(r)} }})
}

func dqAt[T any](place func(*dqSettings) *T) binding[analysis.Study, T] {
	return at(func(s *analysis.Study) *T { return place(s.Multifractal) })
}

func dqAlarmAt[T any](place func(*dqAlarmSettings) *T) binding[analysis.Study, T] {
	return at(func(s *analysis.Study) *T { return place(s.Multifractal.Alarm) })
}

func dqIsPublished(s *analysis.Study) bool { return s.Multifractal.Estimator == multifractal.Published }
func dqIsRadius(s *analysis.Study) bool    { return s.Multifractal.Estimator == multifractal.Radius }
func dqHasAlarm(s *analysis.Study) bool    { return s.Multifractal.Alarm != nil }

func (d *dqPanel) addSettings() {
	d.addMainSettings()
	d.addAlarmSettings()
	d.addScaleSettings()
	d.addTestSettings()
	own := d.app.newRegionForm()
	addEntry(own, locale.M("multifractal.own_window"), locale.M("multifractal.own_window_help"), integerCodec, at(func(r *analysis.Region) *int { return &r.Window }))
	d.more.content.Add(own.content)
}

// dqSetEstimator also drops what only made sense for the old estimator.
func dqSetEstimator(s *analysis.Study, e multifractal.Estimator) {
	if m := s.Multifractal; e != cmp.Or(m.Estimator, multifractal.Slope) {
		m.Estimator, m.Masses, m.Plateau, m.Mass = e, nil, nil, ""
		if m.Alarm != nil {
			m.Alarm.Threshold = nil
		}
	}
}

func (d *dqPanel) addMainSettings() {
	f := d.main
	addChoice(f, locale.M("multifractal.estimator"), locale.M("multifractal.estimator_help"), []option[multifractal.Estimator]{
		{multifractal.Slope, locale.M("multifractal.choose_slope")},
		{multifractal.Published, locale.M("multifractal.choose_published")},
		{multifractal.Radius, locale.M("multifractal.choose_radius")},
	}, binding[analysis.Study, multifractal.Estimator]{func(s *analysis.Study) multifractal.Estimator { return s.Multifractal.Estimator }, dqSetEstimator})
	window := addEntry(f, locale.M("multifractal.window"), locale.M("multifractal.window_help"), integerCodec,
		dqAt(func(m *dqSettings) *int { return &m.Window }), dqAt(func(m *dqSettings) *int { return &m.Step }))
	d.defaults = append(d.defaults, dqDefault{window, func(r *dqResult) []string { return []string{strconv.Itoa(r.Window), strconv.Itoa(r.Step)} }})
	d.showDefault(addEntry(f, locale.M("multifractal.orders"), locale.M("multifractal.orders_help"), numbersCodec, dqAt(func(m *dqSettings) *[]float64 { return &m.Q })),
		func(r *dqResult) string { return numbersCodec.format(r.Q) })
}

func (d *dqPanel) addScaleSettings() {
	f, wholes := d.more, listOf(wholeCodec)
	d.showDefault(addEntry(f, locale.M("multifractal.focus"), locale.M("multifractal.focus_help"), optionalNumberCodec, dqAt(func(m *dqSettings) **float64 { return &m.FocusQ })),
		func(r *dqResult) string { return realCodec.format(r.FocusQ) })
	d.showDefault(addEntry(f, locale.M("multifractal.masses"), locale.M("multifractal.masses_help"), wholes, dqAt(func(m *dqSettings) *[]int { return &m.Masses })).
		when(func(s *analysis.Study) bool { return !dqIsRadius(s) }), func(r *dqResult) string { return wholes.format(r.Masses) })
	d.showDefault(addEntry(f, locale.M("multifractal.radii"), locale.M("multifractal.radii_help"), numbersCodec, dqAt(func(m *dqSettings) *[]float64 { return &m.Radii })).
		when(dqIsRadius), func(r *dqResult) string { return numbersCodec.format(r.Radii) })
	d.showDefault(addEntry(f, locale.M("multifractal.title_scaling"), locale.M("multifractal.plateau_help"), numbersCodec, dqAt(func(m *dqSettings) *[]float64 { return &m.Plateau })),
		func(r *dqResult) string {
			if r.Plateau == nil {
				return ""
			}
			return numbersCodec.format([]float64{r.Plateau.From, r.Plateau.To})
		})
	var weights []option[multifractal.Weight]
	for _, w := range []multifractal.Weight{multifractal.Count, multifractal.Energy, multifractal.Strain} {
		weights = append(weights, option[multifractal.Weight]{w, analysis.MassName(w)})
	}
	addChoice(f, locale.M("multifractal.mass"), locale.M("multifractal.mass_help"), weights, dqAt(func(m *dqSettings) *multifractal.Weight { return &m.Mass })).when(dqIsPublished)
	addEntry(f, locale.M("multifractal.random_points"), locale.M("multifractal.random_points_help"), integerCodec, dqAt(func(m *dqSettings) *int { return &m.RandomPoints })).
		when(dqIsPublished).placeholder(d.app.t("multifractal.grid_nodes"))
	d.showDefault(addEntry(f, locale.M("multifractal.min_distance"), locale.M("multifractal.min_distance_help"), numberCodec, dqAt(func(m *dqSettings) *float64 { return &m.MinDistance })).
		when(func(s *analysis.Study) bool { return !dqIsRadius(s) }), func(r *dqResult) string { return realCodec.format(r.MinDistance) })
	addEntry(f, locale.M("multifractal.periods"), locale.M("multifractal.periods_help"), dqPeriodsCodec, dqAt(func(m *dqSettings) *[][]analysis.Date { return &m.Periods })).
		lines(2).placeholder(d.app.t("multifractal.whole_period"))
}

func (d *dqPanel) addTestSettings() {
	f, wholes := d.more, listOf(wholeCodec)
	addEntry(f, locale.M("multifractal.shuffles"), locale.M("multifractal.shuffles_help"), optional(wholeCodec), dqAt(func(m *dqSettings) **int { return &m.Shuffles })).
		placeholder(strconv.Itoa(analysis.DefaultShuffles))
	addEntry(f, locale.M("multifractal.level"), locale.M("multifractal.level_help"), numberCodec, dqAt(func(m *dqSettings) *float64 { return &m.Level })).
		placeholder(realCodec.format(analysis.DefaultShuffleLevel))
	d.showDefault(addEntry(f, locale.M("multifractal.seed"), locale.M("multifractal.seed_help"), seedCodec, dqAt(func(m *dqSettings) *uint64 { return &m.Seed })),
		func(r *dqResult) string { return seedCodec.format(r.Seed) })
	d.showDefault(addEntry(f, locale.M("multifractal.spectra"), locale.M("multifractal.spectra_help"), wholes, dqAt(func(m *dqSettings) *[]int { return &m.Spectra })),
		func(r *dqResult) string {
			var numbers []int
			for _, diagnosis := range r.Diagnoses {
				numbers = append(numbers, diagnosis.Window)
			}
			return wholes.format(numbers)
		})
	d.showDefault(addEntry(f, locale.M("multifractal.strong_from"), locale.M("multifractal.strong_from_help"), optionalNumberCodec, dqAt(func(m *dqSettings) **float64 { return &m.StrongMagnitude })),
		func(r *dqResult) string { return realCodec.format(r.StrongMagnitude) })
	addEntry(f, locale.M("multifractal.min_magnitude"), locale.M("multifractal.min_magnitude_help"), optionalNumberCodec, dqAt(func(m *dqSettings) **float64 { return &m.MinMagnitude })).
		placeholder(d.app.t("multifractal.as_selected"))
}

func (d *dqPanel) addAlarmSettings() {
	f := d.main
	addCheck(f, locale.M("multifractal.score"), locale.M("multifractal.score_help"), binding[analysis.Study, bool]{dqHasAlarm, func(s *analysis.Study, on bool) {
		if s.Multifractal.Alarm = nil; on {
			s.Multifractal.Alarm, d.wanted = &dqAlarmSettings{}, figure.DimensionAlarm
		}
	}})
	used := func(row *field[analysis.Study], text func(*analysis.DimensionAlarm) string) {
		d.showDefault(row.when(dqHasAlarm), func(r *dqResult) string {
			if r.Alarm == nil {
				return ""
			}
			return text(r.Alarm)
		})
	}
	addChoice(f, locale.M("multifractal.side"), locale.M("multifractal.side_help"),
		[]option[alarm.Side]{{alarm.Below, locale.M("multifractal.side_below")}, {alarm.Above, locale.M("multifractal.side_above")}},
		dqAlarmAt(func(a *dqAlarmSettings) *alarm.Side { return &a.Side })).when(dqHasAlarm)
	used(addEntry(f, locale.M("multifractal.threshold_label"), locale.M("multifractal.threshold_help"), optionalNumberCodec, dqAlarmAt(func(a *dqAlarmSettings) **float64 { return &a.Threshold })),
		func(a *analysis.DimensionAlarm) string {
			if !a.Threshold.Defined() {
				return ""
			}
			return strconv.FormatFloat(float64(a.Threshold), 'f', 4, 64)
		})
	addEntry(f, locale.M("multifractal.days"), locale.M("multifractal.days_help"), numberCodec, dqAlarmAt(func(a *dqAlarmSettings) *float64 { return &a.Days })).
		when(dqHasAlarm).placeholder(d.app.t("multifractal.until_next"))
	used(addEntry(f, locale.M("multifractal.targets"), locale.M("multifractal.targets_help"), optionalNumberCodec, dqAlarmAt(func(a *dqAlarmSettings) **float64 { return &a.TargetMagnitude })),
		func(a *analysis.DimensionAlarm) string { return numberCodec.format(a.TargetMagnitude) })
	used(addEntry(f, locale.M("multifractal.train_until"), locale.M("multifractal.train_until_help"), dateCodec, dqAlarmAt(func(a *dqAlarmSettings) *analysis.Date { return &a.TrainUntil })),
		func(a *analysis.DimensionAlarm) string { return a.TrainUntil.DateString() })
}

var dqDateJoints = strings.NewReplacer("至", ",", "到", ",", "~", ",", " to ", ",")

// dqPeriodsCodec takes a period a line: two dates, parted by a comma or else by blanks.
var dqPeriodsCodec = codec[[][]analysis.Date]{
	func(periods [][]analysis.Date) string {
		lines := make([]string, len(periods))
		for i, pair := range periods {
			lines[i] = string(pair[0]) + ", " + string(pair[1])
		}
		return strings.Join(lines, "\n")
	},
	func(text string) (periods [][]analysis.Date, err error) {
		for i, line := range strings.Split(dqDateJoints.Replace(narrow(text)), "\n") {
			dates := strings.Split(line, ",")
			if len(dates) == 1 {
				dates = strings.Fields(line)
			}
			if len(dates) == 2 {
				periods = append(periods, []analysis.Date{analysis.Date(narrow(dates[0])), analysis.Date(narrow(dates[1]))})
			} else if len(dates) > 0 {
				return nil, locale.M("multifractal.period_line", i+1)
			}
		}
		return periods, nil
	},
}

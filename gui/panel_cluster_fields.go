package gui

import (
	"math"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"seispattern/analysis"
	"seispattern/analysis/alarm"
	"seispattern/analysis/cluster"
	"seispattern/assets/locale"
)

// clusterFields are the settings whose defaults come from the data.
type clusterFields struct {
	// lambda and learn are forms of their own, as they lie above the verdict.
	lambda, learn                        *studyForm
	slider                               *slider
	cut, mainshock, margin, trainedUntil *field[analysis.Study]
}

// clusterSetting binds a field of the study's cluster settings.
func clusterSetting[T any](place func(*analysis.ClusterSettings) *T) binding[analysis.Study, T] {
	return at(func(s *analysis.Study) *T { return place(s.Clusters) })
}

// onByDefault binds a switch that is on when it is left out.
func onByDefault(place func(*analysis.ClusterSettings) **bool) binding[analysis.Study, bool] {
	return binding[analysis.Study, bool]{
		func(s *analysis.Study) bool { return *place(s.Clusters) == nil || **place(s.Clusters) },
		func(s *analysis.Study, on bool) { *place(s.Clusters) = &on },
	}
}

func addClusterFields(p *panel) *clusterFields {
	type settings = analysis.ClusterSettings
	f, paper := &clusterFields{learn: p.app.newStudyForm(p.kind)}, cluster.PaperLink(0)
	f.addLambda(p.app)
	number := func(form *studyForm, label, help locale.Message, place func(*settings) **float64) *field[analysis.Study] {
		return addEntry(form, label, help, optionalNumberCodec, clusterSetting(place))
	}
	f.mainshock = number(p.main, locale.M("cluster.field_mainshock"), locale.M("cluster.field_mainshock_help"), func(s *settings) **float64 { return &s.MainshockMagnitude })
	addCheck(p.main, locale.M("cluster.field_restart"), locale.M("cluster.field_restart_help"), onByDefault(func(s *settings) **bool { return &s.Restart }))
	addCheck(f.learn, locale.M("cluster.field_learn"), locale.M("cluster.field_learn_help"), clusterSetting(func(s *settings) *bool { return &s.Learn }))
	learning := func(s *analysis.Study) bool { return s.Clusters.Learn }
	f.trainedUntil = addEntry(p.main, locale.M("cluster.field_train"), locale.M("cluster.field_train_help"), dateCodec,
		clusterSetting(func(s *settings) *analysis.Date { return &s.TrainUntil })).when(learning)
	addChoice(p.main, locale.M("cluster.field_learn_by"), locale.M("cluster.field_learn_by_help"),
		[]option[alarm.Measure]{{alarm.BySeismicity, alarm.BySeismicity.Name()}, {alarm.ByArea, alarm.ByArea.Name()}},
		clusterSetting(func(s *settings) *alarm.Measure { return &s.LearnBy })).when(learning)

	number(p.more, locale.M("cluster.field_floor"), locale.M("cluster.field_floor_help"), func(s *settings) **float64 { return &s.MinMagnitude }).
		placeholder(p.app.t("cluster.as_selected"))
	addEntry(p.more, locale.M("cluster.field_members"), locale.M("cluster.field_members_help"), integerCodec,
		clusterSetting(func(s *settings) *int { return &s.MinMembers })).placeholder(wholeCodec.format(cluster.PaperMinMembers))
	number(p.more, locale.M("cluster.field_alpha1"), locale.M("cluster.field_alpha1_help"), func(s *settings) **float64 { return &s.Alpha1 }).placeholder(realCodec.format(paper.Alpha1))
	number(p.more, locale.M("cluster.field_alpha2"), locale.M("cluster.field_alpha2_help"), func(s *settings) **float64 { return &s.Alpha2 }).placeholder(realCodec.format(paper.Alpha2))
	number(p.more, locale.M("cluster.field_beta1"), locale.M("cluster.field_beta1_help"), func(s *settings) **float64 { return &s.Beta1 }).placeholder(realCodec.format(paper.Beta1))
	addEntry(p.more, locale.M("cluster.field_leave_out"), locale.M("cluster.field_leave_out_help"), listOf(dateCodec),
		clusterSetting(func(s *settings) *[]analysis.Date { return &s.LeaveOut }))
	addCheck(p.more, locale.M("cluster.field_score"), locale.M("cluster.field_score_help"), onByDefault(func(s *settings) **bool { return &s.Score }))
	f.margin = number(p.more, locale.M("cluster.field_margin"), locale.M("cluster.field_margin_help"), func(s *settings) **float64 { return &s.Margin })
	addEntry(p.more, locale.M("cluster.field_years"), locale.M("cluster.field_years_help"), numberCodec,
		clusterSetting(func(s *settings) *float64 { return &s.AlarmYears })).placeholder(p.app.t("cluster.while_open"))
	own := p.app.newRegionForm()
	addEntry(own, locale.M("cluster.field_own_lambda"), locale.M("cluster.field_own_lambda_help"), numberCodec, at(func(r *analysis.Region) *float64 { return &r.Lambda }))
	p.more.content.Add(own.content)
	return f
}

// addLambda makes a slider and a box for the λ in force: the active region's own, if it has one.
func (f *clusterFields) addLambda(a *app) {
	own := func(s *analysis.Study) bool { return a.region < len(s.Regions) && s.Regions[a.region].Lambda != 0 }
	inForce := binding[analysis.Study, *float64]{
		func(s *analysis.Study) *float64 {
			if own(s) {
				return &s.Regions[a.region].Lambda
			}
			return s.Clusters.Lambda
		},
		func(s *analysis.Study, lambda *float64) {
			switch {
			case !own(s):
				s.Clusters.Lambda = lambda
			case lambda != nil && *lambda != 0:
				s.Regions[a.region].Lambda = *lambda
			} // emptying the box, or typing the 0 of 0.3, must not hand the edit on to the other regions
		},
	}
	f.lambda = a.newStudyForm(analysis.Clusters)
	f.cut = addEntry(f.lambda, locale.Message{}, locale.M("cluster.field_lambda_help"), optionalNumberCodec, inForce)
	f.slider = a.newSlider(0.05, 1, 0.005)
	f.slider.Value = 0.2
	f.slider.OnChanged = func(value float64) {
		f.cut.commit(nil, func(s *analysis.Study) { inForce.set(s, new(math.Round(value*1000)/1000)) })
	}
	label := a.newTipLabel(locale.M("cluster.field_lambda"), f.cut.help)
	labelWidth := textSize(label.text).Width + 2*theme.InnerPadding() + 4
	f.cut.content.Objects[0] = container.NewBorder(nil, nil, container.NewCenter(fixedWidth(max(labelWidth, 50), label)), fixedWidth(64, f.cut.content.Objects[0]), f.slider)
	a.watch(func() {
		if lambda := inForce.get(a.study); lambda != nil {
			f.moveSlider(*lambda)
		}
	})
}

// moveSlider shows a value without editing the study, or rounding it to a step.
func (f *clusterFields) moveSlider(lambda float64) {
	if lambda = max(lambda, f.slider.Min); math.Abs(lambda-f.slider.Value) > 1e-9 {
		f.slider.Value = lambda
		f.slider.Refresh()
	}
}

// showDefaults puts the values in use into the boxes that are empty.
func (f *clusterFields) showDefaults(r *analysis.ClusterResult) {
	if r.LambdaSuggested && f.cut.entries[0].Text == "" {
		f.moveSlider(r.Params.Lambda)
	}
	f.cut.inUse(realCodec.format(r.Params.Lambda))
	f.mainshock.inUse(realCodec.format(r.Params.MainshockMagnitude))
	f.margin.inUse(realCodec.format(r.Alarms.Margin))
	if r.Learning != nil {
		f.trainedUntil.inUse(r.Learning.Training.To.DateString())
	}
}

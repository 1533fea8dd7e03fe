package gui

import (
	"fmt"
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/analysis/decluster"
	"seispattern/assets/locale"
)

func newSelectionSection(a *app) fyne.CanvasObject {
	f := a.newSideForm()
	from := addEntry(f, locale.M("gui.from"), locale.M("gui.from_help"), dateCodec, at(func(s *analysis.Study) *analysis.Date { return &s.Selection.From }))
	to := addEntry(f, locale.M("gui.to"), locale.M("gui.to_help"), dateCodec, at(func(s *analysis.Study) *analysis.Date { return &s.Selection.To }))
	addEntry(f, locale.M("gui.magnitudes"), locale.M("gui.magnitudes_help"), optionalNumberCodec,
		at(func(s *analysis.Study) **float64 { return &s.Selection.MinMagnitude }), at(func(s *analysis.Study) **float64 { return &s.Selection.MaxMagnitude }),
	).placeholder(a.t("gui.least"), a.t("gui.most"))
	addEntry(f, locale.M("gui.depths"), locale.M("gui.depths_help"), optionalNumberCodec,
		at(func(s *analysis.Study) **float64 { return &s.Selection.MinDepth }), at(func(s *analysis.Study) **float64 { return &s.Selection.MaxDepth }),
	).placeholder(a.t("gui.least"), a.t("gui.most"))
	addDeclustering(f)
	f.add(locale.Message{}, locale.Message{}, widget.NewButton(a.t("gui.types"), a.showTypes)).when(func(s *analysis.Study) bool {
		excluded := len(s.Selection.ExcludeEventTypes) + len(s.Selection.ExcludeMagnitudeTypes)
		return a.data != nil && (excluded > 0 || len(a.data.summary.MagnitudeTypes) > 1 || len(a.data.summary.EventTypes) > 1)
	})
	counts := newNote("", faintText)
	a.watch(func() {
		if a.data != nil {
			from.placeholder(a.data.summary.First.DateString())
			to.placeholder(a.data.summary.Last.DateString())
		}
		if a.choice != nil && a.study.Selection.Decluster != decluster.None {
			counts.setText(a.t("gui.removed", a.choice.Aftershocks))
		} else {
			counts.setText("")
		}
	})
	return container.NewVBox(f.content, counts)
}

// startingTable is the Gardner–Knopoff window, for the user to overwrite.
var startingTable = []decluster.Row{
	{Magnitude: 3, Km: 23, Days: 12}, {Magnitude: 4, Km: 30, Days: 41}, {Magnitude: 5, Km: 40, Days: 144},
	{Magnitude: 6, Km: 53, Days: 499}, {Magnitude: 7, Km: 71, Days: 918}, {Magnitude: 8, Km: 94, Days: 988},
}

func addDeclustering(f *studyForm) {
	windows := []option[decluster.Window]{{decluster.None, locale.M("gui.keep_aftershocks")}}
	for _, w := range []decluster.Window{decluster.GardnerKnopoff, decluster.Gruenthal, decluster.Uhrhammer, decluster.Table} {
		windows = append(windows, option[decluster.Window]{w, w.Label()})
	}
	addChoice(f, locale.M("gui.decluster"), locale.M("gui.decluster_help"), windows, binding[analysis.Study, decluster.Window]{
		func(s *analysis.Study) decluster.Window { return s.Selection.Decluster },
		func(s *analysis.Study, w decluster.Window) {
			if s.Selection.Decluster = w; w == decluster.Table && len(s.Selection.DeclusterTable) == 0 {
				s.Selection.DeclusterTable = slices.Clone(startingTable)
			}
		},
	})
	isTable := func(s *analysis.Study) bool { return s.Selection.Decluster == decluster.Table }
	f.add(locale.Message{}, locale.Message{}, newNote(f.app.t("gui.decluster_columns"), faintText)).when(isTable)
	rows := rowsOf(3, func(r decluster.Row) []float64 { return []float64{r.Magnitude, r.Km, r.Days} },
		func(x []float64) decluster.Row { return decluster.Row{Magnitude: x[0], Km: x[1], Days: x[2]} })
	addEntry(f, locale.Message{}, locale.M("gui.decluster_columns"), rows,
		at(func(s *analysis.Study) *[]decluster.Row { return &s.Selection.DeclusterTable })).when(isTable).lines(6)
	addCheck(f, locale.M("gui.foreshocks"), locale.M("gui.foreshocks_help"), at(func(s *analysis.Study) *bool { return &s.Selection.Foreshocks })).
		when(func(s *analysis.Study) bool { return s.Selection.Decluster != decluster.None })
}

// showTypes lets the user leave out magnitude types and event types, such as blasts.
func (a *app) showTypes() {
	list := func(title string, counts map[string]int, excluded func(*analysis.Study) *[]string) fyne.CanvasObject {
		box := container.NewVBox(widget.NewLabel(title))
		names := slices.Concat(slices.Collect(maps.Keys(counts)), *excluded(a.study))
		slices.Sort(names)
		names = slices.Compact(names)
		for _, name := range names[:min(len(names), 100)] { // more are no types, but a misread column
			check := a.newCheck(locale.Verbatim(fmt.Sprintf("%s (%d)", name, counts[name])), locale.Message{}, nil)
			check.Checked = !slices.Contains(*excluded(a.study), name)
			check.OnChanged = func(keep bool) {
				a.apply(func(s *analysis.Study) {
					if *excluded(s) = slices.DeleteFunc(*excluded(s), func(other string) bool { return other == name }); !keep {
						*excluded(s) = append(*excluded(s), name)
					}
				})
			}
			box.Add(check)
		}
		return scrolled(box)
	}
	a.showDialog(locale.M("gui.types_title"), container.NewGridWithColumns(2,
		list(a.t("gui.magnitude_types"), a.data.summary.MagnitudeTypes, func(s *analysis.Study) *[]string { return &s.Selection.ExcludeMagnitudeTypes }),
		list(a.t("gui.event_types"), a.data.summary.EventTypes, func(s *analysis.Study) *[]string { return &s.Selection.ExcludeEventTypes }),
	), fyne.NewSize(480, 420))
}

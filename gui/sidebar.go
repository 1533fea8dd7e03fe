package gui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"seispattern/analysis"
	"seispattern/assets/locale"
)

const sidebarWidth = 252

func newSidebar(a *app) fyne.CanvasObject {
	bar := scrolled(
		section(a.t("gui.section_catalog"), newCatalogSection(a)),
		section(a.t("gui.section_selection"), newSelectionSection(a)),
		section(a.t("gui.section_regions"), newRegionSection(a)),
		foldedSection(a.t("gui.section_map"), container.NewVBox(newMapSection(a), newLayersSection(a))),
	)
	// Fyne misses a change of height when several sections change at once, as with a new catalogue.
	var laidOut *dataset
	a.watch(func() {
		if laidOut != a.data {
			laidOut = a.data
			bar.Content.Refresh()
		}
	})
	return fixedWidth(sidebarWidth, bar)
}

// newSideForm returns a form narrow enough for the side bar.
func (a *app) newSideForm() *studyForm {
	f := a.newStudyForm()
	f.labelShare = 0.32
	return f
}

func newCatalogSection(a *app) fyne.CanvasObject {
	facts, caution := newNote("", plainText), newNote("", cautionText)
	details := a.newTool("", theme.InfoIcon(), locale.M("gui.summary_tip"), a.showSummary)
	a.watch(func() {
		lines, warning := []string{a.study.Catalog.Label().In(a.lang)}, locale.Message{}
		if setEnabled(details, a.data != nil); a.data != nil {
			s := a.data.summary
			lines = append(lines, a.t("figure.events", s.Events), a.t("study.period", s.First.DateString(), s.Last.DateString()))
			switch {
			case s.Synthetic:
				warning = locale.M("figure.synthetic")
			case s.Skipped > 0:
				warning = locale.M("gui.skipped_rows", s.Skipped)
			case len(s.Warnings) > 0:
				warning = locale.M("gui.warnings", len(s.Warnings))
			}
		}
		facts.setText(strings.Join(lines, "\n"))
		caution.setText(warning.In(a.lang))
	})
	return container.NewVBox(container.NewBorder(nil, nil, nil, container.NewVBox(details), facts), caution)
}

func newMapSection(a *app) fyne.CanvasObject {
	f := a.newSideForm()
	addChoice(f, locale.M("gui.colour_by"), locale.M("gui.colour_by_help"), []option[analysis.Colouring]{
		{analysis.ByTime, locale.M("gui.by_time")}, {analysis.ByDepth, locale.M("gui.by_depth")}, {analysis.ByCluster, locale.M("gui.by_cluster")},
	}, at(func(s *analysis.Study) *analysis.Colouring { return &s.Map.ColourBy }))
	addCheck(f, locale.M("gui.show_unselected"), locale.M("gui.show_unselected_help"), not(at(func(s *analysis.Study) *bool { return &s.Map.HideUnselected })))
	addCheck(f, locale.M("gui.show_cities"), locale.M("gui.show_cities_help"), not(at(func(s *analysis.Study) *bool { return &s.Map.HideCities })))
	return f.content
}

package gui

import (
	"io"
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/analysis/hierarchy"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
	"seispattern/gui/internal/live"
	"seispattern/gui/platform"
)

// simulator is the dialog that runs the block model again after each edit.
type simulator struct {
	app      *app
	settings simulatorSettings
	form     *form[simulatorSettings]
	slot     *live.Slot
	// result is nil while a run is under way, or after one that failed.
	result  *hierarchy.Simulation
	figures []figure.Figure

	view             *figureView
	picker           *dropDown
	verdict, warning *note
	// needResult are the controls that work on the result.
	needResult []fyne.Disableable
}

func (a *app) showSimulator() {
	s := &simulator{
		app: a, settings: defaultSimulatorSettings(), slot: a.pool.Slot(0),
		view: newFigureView(a), verdict: newNote("", plainText), warning: newNote("", cautionText),
	}
	var help *note
	s.form, help = newSimulatorForm(a, &s.settings, s.run)
	help.setText(a.t("hierarchy.simulator_help"))
	s.picker = a.newDropDown([]string{a.t("hierarchy.title_blocks"), a.t("hierarchy.title_levels")}, func(string) { s.showFigure() })
	s.picker.SetSelectedIndex(0)
	export := a.newTool(a.t("gui.export"), theme.DownloadIcon(), locale.M("gui.export_figure_tip"), func() { a.showExport(*s.view.figure) })
	save := a.newTool(a.t("hierarchy.save_catalog"), theme.DocumentSaveIcon(), locale.M("hierarchy.save_catalog_tip"), s.save)

	top := container.NewBorder(nil, nil, nil, container.NewHBox(export, save), s.picker)
	right := container.NewBorder(top, container.NewVBox(s.verdict, s.warning), nil, nil, s.view)
	content := container.NewBorder(nil, nil, fixedWidth(350, scrolled(s.form.content, help)), nil, right)
	m := a.showDialog(locale.M("hierarchy.simulator"), content, fyne.NewSize(1010, 700), answer{locale.M("hierarchy.open_catalog"), s.open})
	m.require(s.form.valid)
	m.SetOnClosed(s.slot.Cancel)
	s.needResult = []fyne.Disableable{export, save, m.buttons[0]}
	s.run()
}

func (s *simulator) run() {
	// A number being typed passes through values that nobody wants simulated.
	const typingPause = 120 * time.Millisecond
	s.setResult(nil)
	s.view.setStale(true)
	cascade, _ := s.settings.cascade() // the form lets no bad settings through
	s.slot.Start(func(job *live.Job) {
		if !job.Settle(typingPause) {
			return
		}
		result, err := hierarchy.Simulate(job, cascade, nil)
		job.Publish(func() { s.show(result, err) })
	})
}

func (s *simulator) setResult(result *hierarchy.Simulation) {
	s.result = result
	for _, control := range s.needResult {
		setEnabled(control, result != nil)
	}
}

func (s *simulator) show(result *hierarchy.Simulation, err error) {
	lang := s.app.lang
	s.setResult(result)
	s.view.setStale(false)
	if err != nil {
		s.figures = nil
		s.verdict.setText("")
		s.warning.setText(lang.Explain(err))
	} else {
		s.figures = figure.Simulation(result)
		s.verdict.setText(result.Verdict().In(lang))
		s.warning.setText(result.Warning.In(lang))
	}
	s.showFigure()
}

func (s *simulator) showFigure() {
	if s.figures == nil {
		s.view.setFigure(nil)
		return
	}
	s.view.setFigure(&s.figures[s.picker.SelectedIndex()])
}

func (s *simulator) save() {
	c := s.result.Catalog
	request := platform.Request{Title: s.app.t("hierarchy.save_catalog_tip"), Name: "blocks.csv", Extensions: []string{".csv", ".eqt", ".xlsx", ".geojson"}}
	s.app.saveFile(request, func(path string) writer {
		return func(w io.Writer) error {
			format, err := catalog.FormatOf(path)
			if err != nil {
				return err
			}
			return catalog.Write(w, format, c, c.Events)
		}
	})
}

// open starts a new study on the result, since the present study's selection and
// regions may not hold any of it. The file is named by its content, so that a
// later simulation never changes the catalogue of a saved study.
func (s *simulator) open() {
	a, result := s.app, s.result
	a.confirmDiscard(func() {
		var name string
		a.background(func(*live.Job, analysis.Progress) error {
			c := result.Catalog
			name = filepath.Join("simulations", "blocks-"+analysis.Fingerprint(c)[:8]+".csv")
			return a.home.Write(name, func(w io.Writer) error { return catalog.Write(w, catalog.CSV, c, c.Events) })
		}, func() {
			study := blankStudy([]analysis.File{{Path: a.home.Path(name)}})
			study.Regions = []analysis.Region{analysis.NewRegion(study.FreeRegionName(), result.Settings.Box)}
			a.openStudy(study, "", func() {})
		})
	})
}

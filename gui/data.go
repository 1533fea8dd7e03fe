package gui

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"time"

	"seispattern/analysis"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
	"seispattern/gui/internal/live"
	"seispattern/gui/internal/store"
	"seispattern/gui/platform"
)

// liveGrace is how long superseded work may run on, so that results follow a drag.
const liveGrace = 300 * time.Millisecond

// dataset is a catalogue that has been read. It is never changed.
type dataset struct {
	files       []analysis.File
	catalog     *catalog.Catalog
	summary     catalog.Summary
	extent      geodata.Box
	fingerprint string
	runner      *analysis.Runner
}

// read reads files in the background; none means the demo. It asks the user
// about a file that is ambiguous or has moved, and shows any other error.
// Nothing changes until opened is called.
func (a *app) read(files []analysis.File, opened func(*dataset)) {
	a.track(a.loading, a.openDemoIfEmpty, func(job *live.Job, progress analysis.Progress) {
		var source analysis.Source
		source.SetFiles(files)
		c, err := source.Open(job, progress)
		if err != nil {
			culprit, known := errors.AsType[*analysis.FileError](err)
			missing := false
			if known {
				_, statErr := os.Stat(files[culprit.Index].Path)
				missing = errors.Is(statErr, os.ErrNotExist)
			}
			job.Publish(func() {
				a.openDemoIfEmpty()
				if !known {
					a.showError(err)
					return
				}
				a.mend(files[culprit.Index], err, missing, func(file analysis.File) {
					mended := slices.Clone(files)
					mended[culprit.Index] = file
					a.read(mended, opened)
				})
			})
			return
		}
		data := &dataset{files, c, c.Summary(), catalog.Extent(c.Events), analysis.Fingerprint(c), analysis.NewRunner(c)}
		job.Publish(func() { opened(data) })
	})
}

// mend asks what is needed to read a file, and tries again with the answer.
func (a *app) mend(file analysis.File, cause error, missing bool, retry func(analysis.File)) {
	if !missing {
		a.askImport(file, cause, retry)
		return
	}
	a.ask(locale.M("gui.catalog_missing_title"), locale.M("gui.catalog_missing", file.Path), answer{locale.M("gui.locate"), func() {
		a.choose(platform.Request{Title: a.t("gui.locate_title", filepath.Base(file.Path))}, func(path string) {
			file.Path = path
			retry(file)
		})
	}})
}

// openCatalog makes files the study's catalogue. Regions and settings stay,
// except the demo's, which suit no real catalogue; undo brings those back.
func (a *app) openCatalog(files ...analysis.File) {
	a.read(files, func(data *dataset) {
		a.setData(data)
		switch fromDemo := a.study.Catalog.Path == "" && a.doc.path == ""; {
		case fromDemo && !a.doc.modified():
			a.adopt(blankStudy(data.files), "")
		case fromDemo:
			a.apply(func(s *analysis.Study) {
				layers := s.Layers
				*s = *blankStudy(data.files)
				s.Layers = layers
			})
		default:
			a.apply(func(s *analysis.Study) { s.Catalog.SetFiles(data.files) })
			a.studyChanged() // the same files may hold new events
		}
		if view := a.mapView.view.Box(); len(a.study.Regions) == 0 {
			a.mapView.fit()
		} else if !view.Contains(data.extent.Centre()) && !data.extent.Contains(view.Centre()) {
			a.mapView.show(data.extent.Inset(-0.05))
		}
		a.remember(data.files[len(data.files)-1].Path)
		if data.summary.Skipped > 0 {
			a.showSummary()
		}
	})
}

// addCatalogFile merges another file, such as this week's update, into the catalogue.
func (a *app) addCatalogFile() {
	a.choose(platform.Request{Title: a.t("gui.add_file_title")}, func(path string) {
		a.openCatalog(append(a.study.Catalog.Files(), analysis.File{Path: path})...)
	})
}

func (a *app) reloadCatalog() {
	if files := a.study.Catalog.Files(); len(files) > 0 {
		a.openCatalog(files...)
	}
}

func blankStudy(files []analysis.File) *analysis.Study {
	study := &analysis.Study{Format: analysis.Format}
	study.Catalog.SetFiles(files)
	return withEveryAnalysis(study)
}

func (a *app) remember(path string) {
	a.changePreferences(func(p *store.Preferences) { p.Remember(path) })
	a.buildMenu()
}

func (a *app) setData(data *dataset) {
	a.data, a.choice, a.selected = data, nil, nil
	a.selecting.Cancel()
	a.highlight(nil)
}

// followCatalog reads the study's catalogue again after an undo has changed it.
func (a *app) followCatalog() {
	files := a.doc.study().Catalog.Files()
	if a.data != nil && reflect.DeepEqual(a.data.files, files) {
		return
	}
	a.setData(nil)
	a.read(files, func(data *dataset) {
		a.setData(data)
		a.apply(func(s *analysis.Study) { s.Catalog.SetFiles(data.files) })
		a.studyChanged()
	})
}

func (a *app) followSelection() {
	if a.data == nil || a.selected != nil && reflect.DeepEqual(*a.selected, a.study.Selection) {
		return
	}
	runner, selection := a.data.runner, a.study.Selection
	a.selected = &selection
	a.track(a.selecting, func() { a.selected = nil }, func(job *live.Job, progress analysis.Progress) {
		choice, err := runner.Select(job, selection, progress)
		job.Publish(func() {
			if a.showError(err); err == nil {
				a.choice = choice
				a.notify()
			}
		})
	})
}

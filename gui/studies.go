package gui

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"seispattern/analysis"
	"seispattern/analysis/report/safefile"
	"seispattern/assets/locale"
	"seispattern/gui/internal/live"
	"seispattern/gui/internal/store"
	"seispattern/gui/platform"
)

// start opens the files, or else the last study or the demo, and offers back unsaved work.
func (a *app) start(files []string) {
	last := a.preferences.LastStudy
	a.pool.Slot(0).Start(func(job *live.Job) {
		draft, found := a.home.Abandoned()
		if _, err := os.Stat(last); len(files) == 0 && err == nil {
			files = []string{last}
		}
		job.Publish(func() {
			if len(files) == 0 {
				a.openDemo()
			} else {
				a.open(files...)
			}
			if found {
				a.offerDraft(draft)
			}
		})
	})
}

// openDemoIfEmpty keeps the window from staying empty when the first file cannot be opened.
func (a *app) openDemoIfEmpty() {
	if a.data == nil && a.study.Catalog.Path == "" {
		a.openDemo()
	}
}

func (a *app) openDemo() { a.openStudy(analysis.Demo(a.lang), "", func() {}) }

func (a *app) chooseFile() {
	a.choose(platform.Request{Title: a.t("gui.open_title")}, func(path string) { a.open(path) })
}

func (a *app) dropped(_ fyne.Position, items []fyne.URI) {
	var paths []string
	for _, item := range items {
		paths = append(paths, filepath.FromSlash(item.Path()))
	}
	if len(paths) > 0 && len(a.modals) == 0 && !a.addDroppedLayers(paths) {
		a.open(paths...)
	}
}

// open opens a study, or files that together form a catalogue. The menu,
// dropping and the arguments all come here.
func (a *app) open(paths ...string) {
	a.loading.Start(func(job *live.Job) {
		files := make([]analysis.File, len(paths))
		for i, path := range paths {
			files[i].Path, _ = filepath.Abs(path) // fails only without a working folder, and then so does reading
		}
		i := slices.IndexFunc(files, func(f analysis.File) bool { return analysis.IsStudyFile(f.Path) })
		if i < 0 {
			job.Publish(func() { a.openCatalog(files...) })
			return
		}
		study, err := analysis.ReadStudy(files[i].Path)
		job.Publish(func() {
			if a.showError(err); err != nil {
				a.openDemoIfEmpty()
				return
			}
			a.confirmDiscard(func() { a.openStudy(study, files[i].Path, func() { a.rememberStudy(files[i].Path) }) })
		})
	})
}

// openStudy reads a study's catalogue, and only then gives up the present study.
func (a *app) openStudy(study *analysis.Study, path string, opened func()) {
	a.read(study.Catalog.Files(), func(data *dataset) {
		a.setData(data)
		found := study.Clone()
		found.Catalog.SetFiles(data.files)
		if a.adopt(found, path); !reflect.DeepEqual(data.files, study.Catalog.Files()) {
			a.doc.saved = nil // the catalogue has been found elsewhere
		}
		opened()
		a.notify()
		if change := study.Catalog.Change(len(data.catalog.Events), data.fingerprint); !change.IsZero() {
			a.ask(locale.M("gui.catalog_changed_title"), change)
		}
	})
}

// adopt makes a study of the present catalogue the document.
func (a *app) adopt(study *analysis.Study, path string) {
	a.doc.reset(study, path)
	a.region = 0
	a.studyChanged()
	if study.Map.View != nil {
		a.mapView.show(*study.Map.View)
	} else {
		a.mapView.fit()
	}
}

func (a *app) rememberStudy(path string) {
	a.changePreferences(func(p *store.Preferences) { p.LastStudy = path })
	a.remember(path)
}

// newStudy starts afresh on the same catalogue.
func (a *app) newStudy() {
	a.confirmDiscard(func() { a.adopt(blankStudy(a.study.Catalog.Files()), "") })
}

func (a *app) applyPreset(preset analysis.Preset) {
	study := preset.Study(a.lang)
	a.region = 0
	a.apply(func(s *analysis.Study) { s.Apply(study) })
	a.tabs.SelectIndex(slices.IndexFunc(analysis.Kinds(), study.Has))
	a.mapView.fit()
}

// confirmDiscard goes on once unsaved changes are saved or given up.
func (a *app) confirmDiscard(proceed func()) {
	if !a.doc.modified() {
		proceed()
		return
	}
	a.ask(locale.M("gui.unsaved_title"), locale.M("gui.unsaved"),
		answer{locale.M("gui.save"), func() { a.save(proceed) }}, answer{locale.M("gui.discard"), proceed})
}

// stored returns the study as it is written: with the map's view and the catalogue's fingerprint.
func (a *app) stored() *analysis.Study {
	study := *a.doc.study()
	study.Map.View = new(a.mapView.storedBox())
	if a.data != nil {
		study.Catalog.Events, study.Catalog.Fingerprint = len(a.data.catalog.Events), a.data.fingerprint
	}
	return &study
}

// baseName returns a name, without extension, for the files of the study.
func (a *app) baseName() string {
	name := filepath.Base(cmp.Or(a.doc.path, a.study.Catalog.Path, "demo"))
	return strings.TrimSuffix(name, filepath.Ext(name))
}

func (a *app) save(saved func()) {
	if a.doc.path == "" {
		a.saveAs(saved)
	} else {
		a.saveTo(a.doc.path, saved)
	}
}

func (a *app) saveAs(saved func()) {
	request := platform.Request{Mode: platform.Save, Title: a.t("gui.save_study_title"), Name: a.baseName() + ".toml", Extensions: []string{".toml"}}
	a.choose(request, func(path string) { a.saveTo(path, saved) })
}

func (a *app) saveTo(path string, saved func()) {
	present, stored := a.doc.study(), a.stored()
	a.background(func(*live.Job, analysis.Progress) error {
		return safefile.Write(path, func(w io.Writer) error {
			text, err := stored.Encode(filepath.Dir(path))
			if err == nil {
				_, err = w.Write(text)
			}
			return err
		})
	}, func() {
		if slices.Contains(a.doc.history, present) { // else another study was opened meanwhile
			a.doc.markSaved(present, path)
		}
		a.rememberStudy(path)
		a.keepDraft()
		a.notify()
		a.status.say(locale.M("gui.saved", path))
		saved()
	})
}

// draftDelay is the pause in editing after which unsaved work is put by.
const draftDelay = 500 * time.Millisecond

// keepDraft puts unsaved work by for after a crash, or drops it once there is none.
func (a *app) keepDraft() {
	study, path, modified := a.stored(), a.doc.path, a.doc.modified()
	a.drafting.Start(func(job *live.Job) {
		var err error
		if !modified {
			err = a.home.DropDraft()
		} else if job.Settle(draftDelay) {
			err = a.home.KeepDraft(study, path)
		}
		if err != nil {
			a.home.Log(err.Error())
		}
	})
}

func (a *app) offerDraft(draft store.Draft) {
	remove := func() {
		a.background(func(*live.Job, analysis.Progress) error { return draft.Remove() }, func() {})
	}
	restore := func() {
		a.openStudy(draft.Study, draft.Path, func() {
			a.doc.saved = nil
			a.background(func(*live.Job, analysis.Progress) error { // the old draft goes once there is a new one
				if err := a.home.KeepDraft(draft.Study, draft.Path); err != nil {
					return err
				}
				return draft.Remove()
			}, a.keepDraft)
		})
	}
	a.ask(locale.M("gui.recover_title"), locale.M("gui.recover", draft.Written.Format("2006-01-02 15:04"), draft.Study.Catalog.Label()),
		answer{locale.M("gui.restore"), restore}, answer{locale.M("gui.throw_away"), remove})
}

// quit closes the window once unsaved changes are dealt with and the preferences are stored.
func (a *app) quit() {
	a.confirmDiscard(func() {
		preferences := a.preferences
		a.drafting.Start(func(job *live.Job) {
			if err := errors.Join(a.home.DropDraft(), a.home.SavePreferences(preferences)); err != nil {
				a.home.Log(err.Error())
			}
			job.Publish(a.window.Close)
		})
	})
}

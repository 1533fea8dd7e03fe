// Package gui is the window. It edits a study and shows its results, and is the
// only package that imports Fyne.
//
// All state belongs to the UI thread. A study is never changed in place: an edit
// makes a new one, so work in the background can hold on to the one it was
// given. Whatever takes time runs in a live.Slot and publishes its result.
package gui

import (
	"cmp"
	"reflect"
	"slices"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/lang"

	"seispattern/analysis"
	"seispattern/analysis/figure/mapview"
	"seispattern/assets"
	"seispattern/assets/locale"
	"seispattern/gui/internal/live"
	_ "seispattern/gui/internal/quiet" // for its effect on the standard logger
	"seispattern/gui/internal/store"
	"seispattern/gui/platform"
)

// Run opens the window on files (catalogues or a study), or else on the last
// study or the demo, and returns its exit status when it closes.
func Run(files []string) int {
	home := store.Default()
	preferences := home.Preferences()
	language := cmp.Or(preferences.Language, systemLanguage())
	if err := platform.CheckDisplay(); err != nil {
		platform.Alert(language.T("gui.name"), language.Explain(err))
		return 1
	}
	if err := home.CaptureLogs(); err != nil {
		home.Log(err.Error())
	}
	fyneapp.SetMetadata(fyne.AppMetadata{ID: appID, Name: "SeisPattern", Version: assets.Version, Migrations: map[string]bool{"fyneDo": true}})
	a := newApp(fyneapp.NewWithID(appID), home, language, fyne.Do)
	a.fyne.Lifecycle().SetOnStarted(func() {
		a.suitScreen(platform.WorkArea())
		a.start(files)
	})
	a.window.ShowAndRun()
	return 0
}

const appID = "org.seispattern.SeisPattern"

func systemLanguage() locale.Language {
	if locale.FromEnvironment() == locale.Chinese {
		return locale.Chinese
	}
	return locale.Match(lang.SystemLocale().String())
}

// app is the state of the window.
type app struct {
	fyne        fyne.App
	window      fyne.Window
	lang        locale.Language
	home        store.Folder
	preferences store.Preferences
	pool        *live.Pool

	doc document
	// study is the document's present study, with every analysis switched on. Only read it.
	study *analysis.Study
	// region is the position of the region that the panels show; see activeRegion.
	region int
	// data is the study's catalogue, and nil while that is being read.
	data *dataset
	// choice is the latest selection of data's events, and nil until there is one.
	choice *analysis.Choice
	// layers are the study's visible layers, as far as they have been read.
	layers []mapview.Layer

	loading, selecting, drafting, remembering *live.Slot
	// selected is what choice has been asked for.
	selected *analysis.Selection

	*screen
}

func newApp(fyneApp fyne.App, home store.Folder, language locale.Language, post func(func())) *app {
	a := &app{fyne: fyneApp, home: home, preferences: home.Preferences(), lang: language}
	a.pool = &live.Pool{Post: post, Panicked: func(trace string) { a.showError(a.logPanic(trace)) }}
	a.loading, a.selecting, a.drafting, a.remembering = a.pool.Slot(0), a.pool.Slot(liveGrace), a.pool.Slot(0), a.pool.Slot(0)
	a.doc.reset(&analysis.Study{}, "")
	a.study = withEveryAnalysis(a.doc.study())
	fyneApp.SetIcon(fyne.NewStaticResource("icon.png", assets.Icon))
	fyneApp.Settings().SetTheme(appTheme{a.preferences.Theme})
	a.window = fyneApp.NewWindow("")
	a.window.SetMaster()
	a.window.SetPadded(false)
	a.window.SetCloseIntercept(a.quit)
	a.window.SetOnDropped(a.dropped)
	a.buildScreen()
	a.window.Resize(usualSize)
	return a
}

// t returns a message in the window's language.
func (a *app) t(id string, args ...any) string { return a.lang.T(id, args...) }

func withEveryAnalysis(study *analysis.Study) *analysis.Study {
	all := *study
	all.Enable(analysis.Kinds()...)
	return &all
}

// edit changes a copy of the study and, if that is valid, makes it the present
// one. Successive edits with the same gesture, unless it is empty, are undone together.
func (a *app) edit(gesture string, change func(*analysis.Study)) error {
	study := a.doc.study().Clone()
	change(study)
	changed := *study // checking a long border again would stall every keystroke
	changed.Regions = slices.DeleteFunc(slices.Clone(study.Regions), func(r analysis.Region) bool {
		return slices.ContainsFunc(a.study.Regions, func(old analysis.Region) bool { return reflect.DeepEqual(r, old) })
	})
	if err := changed.Validate(); err != nil {
		return err
	}
	if !reflect.DeepEqual(study, a.doc.study()) {
		a.doc.push(study, gesture)
		a.studyChanged()
	}
	return nil
}

// apply is edit for a single step, which shows its error in a dialog.
func (a *app) apply(change func(*analysis.Study)) { a.showError(a.edit("", change)) }

func (a *app) studyChanged() {
	a.study = withEveryAnalysis(a.doc.study())
	a.region = max(0, min(a.region, len(a.study.Regions)-1))
	a.followSelection()
	a.keepDraft()
	a.notify()
}

// activeRegion returns the region that the panels show, if the study has any.
func (a *app) activeRegion() (analysis.Region, bool) {
	if len(a.study.Regions) == 0 {
		return analysis.Region{}, false
	}
	return a.study.Regions[a.region], true
}

func (a *app) setRegion(i int) {
	if i != a.region && i >= 0 && i < len(a.study.Regions) {
		a.region = i
		a.notify()
	}
}

func (a *app) setLayers(layers []mapview.Layer) {
	a.layers = layers
	a.notify()
}

// changePreferences applies a change and stores it in the background.
func (a *app) changePreferences(change func(*store.Preferences)) {
	change(&a.preferences)
	preferences := a.preferences
	a.remembering.Start(func(*live.Job) {
		if err := a.home.SavePreferences(preferences); err != nil {
			a.home.Log(err.Error())
		}
	})
}

// logPanic writes a panic's trace to the log, and returns what to tell the user.
func (a *app) logPanic(trace string) locale.Message {
	a.pool.Slot(0).Start(func(*live.Job) { a.home.Log(trace) })
	return locale.M("gui.panic", a.home.LogPath())
}

package gui

import (
	"slices"

	"seispattern/analysis"
)

// mostUndos bounds the history, and with it the memory of a long day's work.
const mostUndos = 200

// document is a study with its file and its history.
type document struct {
	// path is empty until the study has been saved.
	path    string
	history []*analysis.Study
	at      int
	saved   *analysis.Study
	// gesture is that of the latest edit, which the next one joins if it has the same.
	gesture string
}

func (d *document) reset(study *analysis.Study, path string) {
	*d = document{path: path, history: []*analysis.Study{study}, saved: study}
}

func (d *document) study() *analysis.Study { return d.history[d.at] }
func (d *document) modified() bool         { return d.study() != d.saved }
func (d *document) canUndo() bool          { return d.at > 0 }
func (d *document) canRedo() bool          { return d.at < len(d.history)-1 }

func (d *document) push(study *analysis.Study, gesture string) {
	if gesture == "" || gesture != d.gesture {
		d.at++
	}
	d.history = append(slices.Delete(d.history, d.at, len(d.history)), study)
	if d.gesture = gesture; d.at > mostUndos {
		d.history, d.at = slices.Delete(d.history, 0, 1), d.at-1
	}
}

// step undoes for −1 and redoes for 1, and reports whether it could.
func (d *document) step(by int) bool {
	if d.at+by < 0 || d.at+by >= len(d.history) {
		return false
	}
	d.at, d.gesture = d.at+by, ""
	return true
}

func (d *document) markSaved(study *analysis.Study, path string) {
	d.saved, d.path, d.gesture = study, path, ""
}

func (a *app) undo() { a.stepHistory(-1) }
func (a *app) redo() { a.stepHistory(1) }

func (a *app) stepHistory(by int) {
	if a.doc.step(by) {
		a.window.Canvas().Unfocus()
		a.followCatalog()
		a.studyChanged()
	}
}

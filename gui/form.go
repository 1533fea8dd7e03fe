package gui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"seispattern/analysis"
	"seispattern/assets/locale"
)

// model is a value of type M that a form shows and edits: the study, or a dialog's own settings.
type model[M any] struct {
	// read returns the value, which must not be changed.
	read func() *M
	// edit changes it, or says why the result would be invalid.
	edit func(gesture string, change func(*M)) error
}

// binding is one setting of a model.
type binding[M, T any] struct {
	get func(*M) T
	set func(*M, T)
}

// at binds the setting that place points to. place must not change the model.
func at[M, T any](place func(*M) *T) binding[M, T] {
	return binding[M, T]{func(m *M) T { return *place(m) }, func(m *M, value T) { *place(m) = value }}
}

// form is a column of settings. Each is checked and applied as it is typed, and
// has a line of help: in the main window a tooltip that the status bar repeats,
// in a dialog a note below the form.
type form[M any] struct {
	app     *app
	model   model[M]
	content *fyne.Container
	fields  []*field[M]
	// labelShare is the share of the width that labels take.
	labelShare rowLayout
	explain    func(locale.Message)
	// refreshing is set while widgets are given values, so that they do not take it for an edit.
	refreshing bool
}

// studyForm is a form on the study.
type studyForm = form[analysis.Study]

// newStudyForm returns a form that follows the study. Editing it switches these analyses on.
func (a *app) newStudyForm(kinds ...analysis.Kind) *studyForm {
	f := &studyForm{app: a, content: container.NewVBox(), labelShare: 0.42, explain: a.status.say}
	f.model.read = func() *analysis.Study { return a.study }
	f.model.edit = func(gesture string, change func(*analysis.Study)) error {
		return a.edit(gesture, func(s *analysis.Study) {
			s.Enable(kinds...)
			change(s)
		})
	}
	a.watch(f.refresh)
	return f
}

// newDialogForm returns a form on a dialog's own settings, and the note that
// shows its help. check, which may be nil, refuses an edit; changed follows each
// good one. Call refresh once the rows are added.
func newDialogForm[M any](a *app, value *M, check func(*M) error, changed func()) (*form[M], *note) {
	help := newNote("", faintText)
	f := &form[M]{app: a, content: container.NewVBox(), labelShare: 0.38, explain: func(m locale.Message) { help.setText(m.In(a.lang)) }}
	f.model.read = func() *M { return value }
	f.model.edit = func(_ string, change func(*M)) error {
		edited := *value
		change(&edited)
		if check != nil {
			if err := check(&edited); err != nil {
				return err
			}
		}
		*value = edited
		f.refresh()
		changed()
		return nil
	}
	return f, help
}

// field is one row of a form.
type field[M any] struct {
	form    *form[M]
	help    locale.Message
	content *fyne.Container
	problem *note
	// show gives the widgets the model's value, and retry applies input that was refused.
	show, retry func()
	visible     func(*M) bool
	// entries are the row's text boxes, if it has any.
	entries []*entry
	// fromResult is set once their placeholders have come from a result.
	fromResult bool
}

// add appends a row; with no label the control takes all of it.
func (f *form[M]) add(label, help locale.Message, control fyne.CanvasObject) *field[M] {
	if !label.IsZero() {
		control = container.New(f.labelShare, f.app.newTipLabel(label, help), control)
	}
	row := &field[M]{form: f, help: help, problem: newNote("", errorText), show: func() {}, retry: func() {}}
	row.content = container.NewVBox(control, row.problem)
	f.fields = append(f.fields, row)
	f.content.Add(row.content)
	return row
}

// when shows the row only while a condition holds. Its binding is not used otherwise.
func (row *field[M]) when(visible func(*M) bool) *field[M] {
	row.visible = visible
	return row
}

// inUse shows, in empty text boxes, the defaults that the result on show took from the data.
func (row *field[M]) inUse(texts ...string) {
	row.placeholder(texts...).fromResult = true
}

// forgetResult blanks what inUse has shown.
func (f *form[M]) forgetResult() {
	for _, row := range f.fields {
		if row.fromResult {
			row.placeholder(make([]string, len(row.entries))...)
		}
	}
}

// placeholder sets what empty text boxes show.
func (row *field[M]) placeholder(texts ...string) *field[M] {
	for i, text := range texts {
		if row.entries[i].PlaceHolder != text {
			row.entries[i].SetPlaceHolder(text)
		}
	}
	return row
}

// lines makes the row's text box several lines high.
func (row *field[M]) lines(n int) *field[M] {
	row.entries[0].MultiLine = true
	row.entries[0].SetMinRowsVisible(n)
	return row
}

// commit edits the model for the user's input, or shows why it cannot.
func (row *field[M]) commit(inputErr error, change func(*M)) {
	f := row.form
	if f.refreshing {
		return
	}
	f.explain(row.help)
	err := inputErr
	if err == nil {
		err = f.model.edit(fmt.Sprintf("%p", row), change)
	}
	if err != nil {
		row.problem.setText(f.app.lang.Explain(err))
		return
	}
	row.problem.setText("")
	for _, other := range f.fields { // what clashed with the old value may fit the new
		if other.problem.text != "" {
			other.retry()
		}
	}
}

// valid reports whether every visible row's input has been accepted.
func (f *form[M]) valid() bool {
	for _, row := range f.fields {
		if row.content.Visible() && row.problem.text != "" {
			return false
		}
	}
	return true
}

func (f *form[M]) refresh() {
	was := f.refreshing
	f.refreshing = true
	for _, row := range f.fields {
		visible := row.visible == nil || row.visible(f.model.read())
		if setVisible(row.content, visible); visible {
			row.show()
		}
	}
	f.refreshing = was
}

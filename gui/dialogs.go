package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis/figure"
	"seispattern/assets/locale"
)

// answer is a button of a dialog.
type answer struct {
	label locale.Message
	do    func()
}

// modal is an open dialog.
type modal struct {
	*dialog.CustomDialog
	// buttons are those of the answers.
	buttons []*widget.Button
}

// showDialog opens a dialog of this size, or the window's if that is less. An
// answer closes it; the first is stressed, and given by Enter. A last
// button, and Escape, just close it. Use SetOnClosed to stop its work.
func (a *app) showDialog(title locale.Message, content fyne.CanvasObject, size fyne.Size, answers ...answer) *modal {
	m := &modal{CustomDialog: dialog.NewCustomWithoutButtons(title.In(a.lang), content, a.window)}
	var row []fyne.CanvasObject
	for _, each := range answers {
		button := widget.NewButton(each.label.In(a.lang), func() {
			m.Hide()
			each.do()
		})
		m.buttons, row = append(m.buttons, button), append(row, atLeast(fyne.NewSize(90, 0), button))
	}
	dismiss := a.t("gui.close")
	if len(answers) > 0 {
		m.buttons[0].Importance, dismiss = widget.HighImportance, a.t("gui.cancel")
	}
	m.SetButtons(append(row, atLeast(fyne.NewSize(90, 0), widget.NewButton(dismiss, m.Hide))))
	a.modals = append(a.modals, m)
	m.SetOnClosed(func() { a.modals = slices.DeleteFunc(a.modals, func(open *modal) bool { return open == m }) })
	a.tips.hide()
	a.window.Canvas().Unfocus()
	m.Show()
	m.Resize(size.Min(a.window.Canvas().Size().SubtractWidthHeight(20, 20)))
	return m
}

func (m *modal) typedKey(key fyne.KeyName) {
	switch enter := key == fyne.KeyReturn || key == fyne.KeyEnter; {
	case key == fyne.KeyEscape || enter && len(m.buttons) == 0:
		m.Hide()
	case enter && !m.buttons[0].Disabled():
		m.buttons[0].OnTapped()
	}
}

// ask shows a text and the answers to it.
func (a *app) ask(title, text locale.Message, answers ...answer) {
	const width = 460
	body := newNote(text.In(a.lang), plainText)
	body.Resize(fyne.NewSize(width, 0))
	a.showDialog(title, container.NewPadded(fixedWidth(width, body)), fyne.Size{}, answers...)
}

// showError shows an error in the window's language, and for nil does nothing.
func (a *app) showError(err error) {
	if err != nil {
		a.ask(locale.M("gui.error_title"), locale.Of(err))
	}
}

// showLarge shows a figure as large as the window allows, with its title and footnote.
func (a *app) showLarge(f figure.Figure) {
	view := newFigureView(a)
	view.full = true
	view.setFigure(&f)
	a.showDialog(f.Title, view, fyne.NewSize(1000, 760), answer{locale.M("gui.export"), func() { a.showExport(f) }})
}

// require keeps the dialog open on its first answer while ok says no.
func (m *modal) require(ok func() bool) {
	accept := m.buttons[0].OnTapped
	m.buttons[0].OnTapped = func() {
		if ok() {
			accept()
		}
	}
}

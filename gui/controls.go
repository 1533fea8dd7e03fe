package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"seispattern/assets/locale"
)

// Fyne gives every key to the control that was clicked last, and passes none on.
// The controls here hand the window's own keys back to it.

// passKey gives a key to the window if it is one of the window's, and else to the control.
func (a *app) passKey(key *fyne.KeyEvent, control func(*fyne.KeyEvent)) {
	switch key.Name {
	case fyne.KeyEscape, fyne.KeyF1, fyne.KeyF5, fyne.KeyReturn, fyne.KeyEnter:
		a.window.Canvas().Unfocus()
		a.typedKey(key.Name)
	default:
		control(key)
	}
}

// entry is a text box that tells when it gets the focus.
type entry struct {
	widget.Entry
	app     *app
	focused func()
}

func (a *app) newEntry(focused func()) *entry {
	e := &entry{app: a, focused: focused}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

func (e *entry) FocusGained() {
	e.Entry.FocusGained()
	e.focused()
}

func (e *entry) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter {
		e.Entry.TypedKey(key)
	} else {
		e.app.passKey(key, e.Entry.TypedKey)
	}
}

type dropDown struct {
	widget.Select
	app *app
}

func (a *app) newDropDown(options []string, changed func(string)) *dropDown {
	d := &dropDown{app: a}
	d.Options, d.OnChanged = options, changed
	d.ExtendBaseWidget(d)
	return d
}

func (d *dropDown) TypedKey(key *fyne.KeyEvent) { d.app.passKey(key, d.Select.TypedKey) }

type slider struct {
	widget.Slider
	app *app
}

func (a *app) newSlider(low, high, step float64) *slider {
	s := &slider{app: a}
	s.Min, s.Max, s.Step, s.Value = low, high, step, low
	s.ExtendBaseWidget(s)
	return s
}

func (s *slider) TypedKey(key *fyne.KeyEvent) { s.app.passKey(key, s.Slider.TypedKey) }

// cellGrid is a table of labels under a row of headings.
type cellGrid struct {
	widget.Table
	app *app
}

func (a *app) newCellGrid(size func() (rows, columns int), update func(widget.TableCellID, fyne.CanvasObject)) *cellGrid {
	g := &cellGrid{app: a}
	g.Length, g.UpdateCell, g.ShowHeaderRow = size, update, true
	g.CreateCell = func() fyne.CanvasObject { return &widget.Label{Truncation: fyne.TextTruncateEllipsis} }
	g.ExtendBaseWidget(g)
	return g
}

func (g *cellGrid) TypedKey(key *fyne.KeyEvent) { g.app.passKey(key, g.Table.TypedKey) }

// tipCheck is a check box that explains itself.
type tipCheck struct {
	widget.Check
	app *app
	tip string
}

func (a *app) newCheck(label, help locale.Message, changed func(bool)) *tipCheck {
	c := &tipCheck{app: a, tip: help.In(a.lang)}
	c.Text, c.OnChanged = label.In(a.lang), changed
	c.ExtendBaseWidget(c)
	return c
}

func (c *tipCheck) MouseIn(e *desktop.MouseEvent) {
	c.Check.MouseIn(e)
	c.app.tips.show(c.tip, e.AbsolutePosition)
}

func (c *tipCheck) MouseOut() {
	c.Check.MouseOut()
	c.app.tips.hide()
}

func (c *tipCheck) TypedKey(key *fyne.KeyEvent) { c.app.passKey(key, c.Check.TypedKey) }

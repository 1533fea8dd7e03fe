package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/assets/locale"
)

// tooltips is a layer over the main window that explains what is under the
// pointer. It takes no events. Dialogs cover it, so they show their help in place.
type tooltips struct {
	layer, box *fyne.Container
	ground     *canvas.Rectangle
	text       *note
}

func newTooltips() *tooltips {
	t := &tooltips{ground: &canvas.Rectangle{StrokeWidth: 1, CornerRadius: 3}, text: newNote("", plainText)}
	t.box = container.NewStack(t.ground, t.text)
	t.box.Hide()
	t.layer = container.NewWithoutLayout(t.box)
	return t
}

// show puts text near a position in the window.
func (t *tooltips) show(text string, near fyne.Position) {
	if text == "" {
		t.hide()
		return
	}
	t.ground.FillColor, t.ground.StrokeColor = theme.Color(theme.ColorNameMenuBackground), theme.Color(faintText)
	var size fyne.Size
	for _, line := range wrap(text, 340) {
		size = fyne.NewSize(max(size.Width, textSize(line).Width+2*theme.InnerPadding()+8, 50), size.Height+noteLineHeight())
	}
	size.Height += 4
	near = near.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(t.layer))
	at := fyne.NewPos(min(near.X+12, t.layer.Size().Width-size.Width-2), near.Y+20)
	if at.Y+size.Height > t.layer.Size().Height {
		at.Y = near.Y - size.Height - 10
	}
	t.text.setText(text)
	t.box.Move(at)
	t.box.Resize(size)
	setVisible(t.box, true)
	t.box.Refresh()
}

func (t *tooltips) hide() { setVisible(t.box, false) }

// toolButton is a button that explains itself.
type toolButton struct {
	widget.Button
	tips *tooltips
	tip  string
}

// newTool returns a flat button; its label or its icon may be empty.
func (a *app) newTool(label string, icon fyne.Resource, tip locale.Message, tapped func()) *toolButton {
	b := &toolButton{tips: a.tips, tip: tip.In(a.lang)}
	b.Text, b.Icon, b.Importance = label, icon, widget.LowImportance
	b.OnTapped = func() {
		b.tips.hide()
		tapped()
	}
	b.ExtendBaseWidget(b)
	return b
}

func (b *toolButton) MouseIn(e *desktop.MouseEvent) {
	b.Button.MouseIn(e)
	b.tips.show(b.tip, e.AbsolutePosition)
}

func (b *toolButton) MouseOut() {
	b.Button.MouseOut()
	b.tips.hide()
}

// tipLabel is a label that explains itself.
type tipLabel struct {
	note
	tips *tooltips
	tip  string
}

func (a *app) newTipLabel(text, tip locale.Message) *tipLabel {
	l := &tipLabel{tips: a.tips, tip: tip.In(a.lang)}
	l.text, l.colour = text.In(a.lang), plainText
	l.ExtendBaseWidget(l)
	return l
}

func (l *tipLabel) MouseIn(e *desktop.MouseEvent)  { l.tips.show(l.tip, e.AbsolutePosition) }
func (l *tipLabel) MouseMoved(*desktop.MouseEvent) {}
func (l *tipLabel) MouseOut()                      { l.tips.hide() }

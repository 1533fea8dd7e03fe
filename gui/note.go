package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/assets/locale"
)

// note is wrapped text. Unlike Fyne's label it breaks lines between Chinese
// characters, and takes no room when it is empty.
type note struct {
	widget.BaseWidget
	text   string
	colour fyne.ThemeColorName
}

// Colours of notes.
const (
	plainText   = theme.ColorNameForeground
	faintText   = theme.ColorNamePlaceHolder
	cautionText = theme.ColorNameWarning
	errorText   = theme.ColorNameError
)

func newNote(text string, colour fyne.ThemeColorName) *note {
	n := &note{text: text, colour: colour}
	n.Hidden = text == ""
	n.ExtendBaseWidget(n)
	return n
}

func (n *note) setText(text string) {
	if text != n.text {
		n.text = text
		setVisible(n, text != "")
		n.Refresh()
	}
}

func textSize(text string) fyne.Size {
	return fyne.MeasureText(text, theme.TextSize(), fyne.TextStyle{})
}

func wrap(text string, width float32) []string {
	return locale.Wrap(text, float64(width), func(r rune) float64 { return float64(textSize(string(r)).Width) })
}

func (n *note) CreateRenderer() fyne.WidgetRenderer { return &noteRenderer{note: n} }

type noteRenderer struct {
	*note
	lines []fyne.CanvasObject
	// laidOut is what lines were made for.
	laidOut noteLayout
}

type noteLayout struct {
	text  string
	width float32
}

func noteLineHeight() float32 { return theme.TextSize() * 1.4 }

func (r *noteRenderer) Layout(size fyne.Size) {
	inset := theme.InnerPadding()
	if size.Width < 50 {
		size.Width = 400 // not placed yet
	}
	if r.laidOut == (noteLayout{r.text, size.Width}) {
		return
	}
	r.laidOut, r.lines = noteLayout{r.text, size.Width}, nil
	for i, text := range wrap(r.text, size.Width-2*inset) {
		line := canvas.NewText(text, theme.Color(r.colour))
		line.Move(fyne.NewPos(inset, 2+float32(i)*noteLineHeight()))
		line.Resize(line.MinSize())
		r.lines = append(r.lines, line)
	}
	canvas.Refresh(r.note)
}

func (r *noteRenderer) MinSize() fyne.Size {
	r.Layout(r.Size())
	return fyne.NewSize(50, float32(len(r.lines))*noteLineHeight()+3)
}

func (r *noteRenderer) Refresh() {
	r.laidOut = noteLayout{}
	r.Layout(r.Size())
}

func (r *noteRenderer) Objects() []fyne.CanvasObject { return r.lines }
func (r *noteRenderer) Destroy()                     {}

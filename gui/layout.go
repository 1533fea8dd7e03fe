package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// sizedLayout fills its area with its objects, and asks for a size of its own.
type sizedLayout func(own fyne.Size) fyne.Size

func (l sizedLayout) MinSize(objects []fyne.CanvasObject) fyne.Size { return l(objects[0].MinSize()) }

func (sizedLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

// atLeast makes an object ask for a size or more.
func atLeast(size fyne.Size, object fyne.CanvasObject) *fyne.Container {
	return container.New(sizedLayout(func(own fyne.Size) fyne.Size { return own.Max(size) }), object)
}

// fixedWidth makes an object ask for a width, whatever it holds.
func fixedWidth(width float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(sizedLayout(func(own fyne.Size) fyne.Size { return fyne.NewSize(width, own.Height) }), object)
}

// rowLayout puts a label, which takes this share of the width, beside a control.
type rowLayout float32

func (rowLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(150, max(objects[0].MinSize().Height, objects[1].MinSize().Height))
}

func (l rowLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	x := min(float32(l)*size.Width, 200)
	for i, width := range []float32{x, size.Width - x} {
		objects[i].Resize(fyne.NewSize(width, objects[i].MinSize().Height))
		height := objects[i].MinSize().Height // a label knows it only once it has a width
		objects[i].Resize(fyne.NewSize(width, height))
		objects[i].Move(fyne.NewPos(float32(i)*x, (size.Height-height)/2))
	}
}

// section returns a heading that folds and unfolds its content.
func section(title string, content fyne.CanvasObject) *fyne.Container {
	heading := &widget.Button{Text: title, Alignment: widget.ButtonAlignLeading}
	show := func(open bool) {
		setVisible(content, open)
		if open {
			heading.SetIcon(theme.MenuDropDownIcon())
		} else {
			heading.SetIcon(theme.MenuExpandIcon())
		}
	}
	box := container.NewVBox(heading, content)
	heading.OnTapped = func() {
		show(!content.Visible())
		box.Refresh()
	}
	show(content.Visible())
	return box
}

// foldedSection is a section that starts folded.
func foldedSection(title string, content fyne.CanvasObject) *fyne.Container {
	content.Hide()
	return section(title, content)
}

// scrolled lets a column scroll, clear of the scroll bar.
func scrolled(objects ...fyne.CanvasObject) *container.Scroll {
	return container.NewVScroll(container.New(layout.NewCustomPaddedLayout(3, 3, 3, 8), container.NewVBox(objects...)))
}

// repaint has the window painted again for an object. Fyne does not do so when a container
// grows or is shown, nor on Refresh for an object that it has not painted yet.
func repaint(object fyne.CanvasObject) {
	for _, window := range fyne.CurrentApp().Driver().AllWindows() {
		window.Canvas().Refresh(object)
	}
}

func setVisible(object fyne.CanvasObject, visible bool) {
	if visible && !object.Visible() {
		object.Show()
		repaint(object)
	} else if !visible && object.Visible() {
		object.Hide()
	}
}

func setEnabled(control fyne.Disableable, enabled bool) {
	if enabled && control.Disabled() {
		control.Enable()
	} else if !enabled && !control.Disabled() {
		control.Disable()
	}
}

package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

func newEventsView(*app) fyne.CanvasObject { return container.NewStack() }

func (a *app) exportEvents() {}

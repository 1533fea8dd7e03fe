package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

func newLayersSection(*app) fyne.CanvasObject { return container.NewStack() }

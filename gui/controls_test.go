package gui

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

func TestNoControlSwallowsTheWindowsKeys(t *testing.T) {
	u := openUI(t, "[selection]\nmin_magnitude = 5\n[[region]]\nbox = { west = 110, east = 120, south = 33, north = 41 }\n[clusters]")
	u.drawer.tabs.SelectIndex(1)
	u.settle()
	var controls []fyne.Focusable
	walk(u.front(), func(object fyne.CanvasObject) {
		switch control := object.(type) {
		case *widget.Button, *toolButton: // a click gives them no focus
		case fyne.Focusable:
			controls = append(controls, control)
		}
	})
	if len(controls) < 10 {
		t.Fatalf("found only %d controls", len(controls))
	}
	for _, control := range controls {
		u.mapView.setTool(polygonTool)
		if control.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape}); u.mapView.tool != panTool {
			t.Errorf("a %T keeps Escape to itself", control)
		}
	}
}

package gui

import (
	"fmt"
	"image/color"
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"
)

const (
	layerStudy   = "[selection]\nmin_magnitude = 6.0\n"
	stationLayer = `{"type":"Feature","properties":{"name":"东山","code":"DSH"},"geometry":{"type":"Point","coordinates":[115,38]}}`
)

func (u *ui) unfoldLayers() {
	u.tb.Helper()
	u.press(u.t("gui.section_map"))
}

func TestLayerIsAddedStyledAndRemoved(t *testing.T) {
	u, path := openUI(t, layerStudy), writeFile(t, "台站.geojson", stationLayer)
	u.unfoldLayers()
	u.chooseLayer()
	u.choosePath(path)
	if err := os.Remove(path); err != nil { // a change of look reads nothing
		t.Fatal(err)
	}
	u.fill("Width, pt", "２")
	u.fill("Labels", "code")
	u.fill("Line colour", "Other")
	u.fill("RGB", "cc3300")
	if l := u.layers[0]; l.Width != 2 || !l.Labels || l.Features[0].Name != "DSH" || l.Ink != (color.NRGBA{0xcc, 0x33, 0, 0xff}) {
		t.Errorf("the map has %+v", l)
	}
	u.fill("Width, pt", "99")
	u.expect("from 0 to 20")

	walk(u.layerSection.details, func(object fyne.CanvasObject) {
		if check, ok := object.(*tipCheck); ok {
			check.SetChecked(false)
		}
	})
	if u.settle(); len(u.layers) != 0 || !u.study.Layers[0].Hidden {
		t.Errorf("a hidden layer leaves %d on the map", len(u.layers))
	}
	u.undo()
	if u.settle(); len(u.layers) != 1 {
		t.Errorf("undo leaves %d on the map", len(u.layers))
	}
	u.layerSection.remove()
	if u.settle(); len(u.layers)+len(u.study.Layers) != 0 || u.layerSection.details.Visible() {
		t.Errorf("removing leaves %v", u.study.Layers)
	}
}

func TestEachLayerKeepsItsOwnLook(t *testing.T) {
	u := openUI(t, layerStudy)
	u.unfoldLayers()
	for _, name := range []string{"a.gmt", "b.gmt"} {
		u.dropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(writeFile(t, name, "114 37\n115 38\n"))})
		u.settle()
	}
	u.fill("Width, pt", "3")
	u.layerSection.picker.SetSelectedIndex(0)
	u.fill("Line colour", "Red")
	if a, b := u.study.Layers[0], u.study.Layers[1]; a.Width != 0 || a.Colour != "#d7191c" || b.Width != 3 || b.Colour != "#333333" {
		t.Errorf("got %+v", u.study.Layers)
	}
	if list := u.row(u.front(), "Labels")[0].(*dropDown); list.Selected != "None" {
		t.Errorf("labels are %q", list.Selected)
	}
}

func TestBadLayerChangesNothing(t *testing.T) {
	u := openUI(t, layerStudy)
	u.addLayer(writeFile(t, "metres.gmt", "500000 4400000\n500100 4400100\n"))
	u.settle()
	u.expect("probably projected")
	if len(u.study.Layers) > 0 || u.doc.modified() {
		t.Errorf("the study has %v", u.study.Layers)
	}
}

func TestMissingLayerIsToldOfAndFoundAgain(t *testing.T) {
	gone, present := filepath.Join(t.TempDir(), "gone.geojson"), writeFile(t, "here.geojson", stationLayer)
	u := openUI(t, layerStudy+fmt.Sprintf("[[layer]]\npath = %q\nwidth = 3.0\n[[layer]]\npath = %q\n", gone, present))
	u.expect("gone.geojson: The file does not exist")
	if u.press("Close"); len(u.layers) != 1 || u.data == nil {
		t.Fatalf("%d layers are on the map", len(u.layers))
	}
	u.unfoldLayers()
	u.press("Find the file...")
	u.choosePath(present)
	if len(u.layers) != 2 || u.layers[0].Width != 3 || u.layerSection.locate.Visible() {
		t.Errorf("got %+v", u.study.Layers)
	}
}

package gui

import (
	"math"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"seispattern/geodata"
)

const magnitudeStudy = `
[selection]
min_magnitude = 3
[[region]]
name = "A"
box = { west = 110, east = 120, south = 33, north = 41 }
grid = { west = 112, east = 118, south = 34, north = 40, step = 1 }
[magnitudes]
`

func (u *ui) position(lon, lat float64) fyne.Position {
	p := u.mapView.view.Place(geodata.Point{Lon: lon, Lat: lat})
	return fyne.NewPos(float32(p.X), float32(p.Y))
}

// drag drags across the map in a few moves, without settling.
func (u *ui) drag(from, to fyne.Position) {
	step := fyne.NewDelta((to.X-from.X)/4, (to.Y-from.Y)/4)
	for range 4 {
		from = from.Add(step)
		u.mapView.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: from}, Dragged: step})
	}
	u.mapView.DragEnd()
}

func expectBox(t *testing.T, got geodata.Box, west, east, south, north float64) {
	t.Helper()
	if max(math.Abs(got.West-west), math.Abs(got.East-east), math.Abs(got.South-south), math.Abs(got.North-north)) > 0.051 {
		t.Fatalf("got %+v, want %g to %g and %g to %g", got, west, east, south, north)
	}
}

func TestRegionsAreDrawnMovedResizedAndDeleted(t *testing.T) {
	u := openUI(t, magnitudeStudy)
	before := u.activePanel().subject.Region().Events

	u.press("Rectangle")
	u.drag(u.position(113, 39), u.position(117, 35))
	u.settle()
	expectBox(t, *u.study.Regions[1].Box, 113, 117, 35, 39)
	if shown := u.activePanel().subject.Region(); shown.Name != "B" || shown.Events == 0 || shown.Events >= before {
		t.Fatalf("the panel shows %s with %d events; A has %d", shown.Name, shown.Events, before)
	}

	u.press("Grid")
	u.drag(u.position(114, 38), u.position(116, 36))
	expectBox(t, u.study.Regions[1].Grid.Box, 114, 116, 36, 38)

	u.drag(u.position(115, 37), u.position(116, 37.5))
	expectBox(t, *u.study.Regions[1].Box, 114, 118, 35.5, 39.5)
	expectBox(t, u.study.Regions[1].Grid.Box, 115, 117, 36.5, 38.5)

	u.drag(u.position(118, 39.5), u.position(119, 40))
	expectBox(t, *u.study.Regions[1].Box, 114, 119, 35.5, 40)
	u.undo()
	expectBox(t, *u.study.Regions[1].Box, 114, 118, 35.5, 39.5)

	u.fill("Name", "唐山")
	if got := u.activePanel().view.figure.Region; got != "唐山" {
		t.Errorf("the figure is of %q", got)
	}
	u.typedKey(fyne.KeyDelete)
	u.settle()
	if got := u.activePanel().subject.Region(); len(u.study.Regions) != 1 || got.Events != before {
		t.Errorf("after deleting: %d regions, %d events", len(u.study.Regions), got.Events)
	}
}

func TestPolygonsAndCircles(t *testing.T) {
	u := openUI(t, magnitudeStudy)
	draw := func(corners ...[2]float64) {
		u.press("Polygon")
		for _, c := range append(corners, corners[0]) {
			u.mapView.Tapped(&fyne.PointEvent{Position: u.position(c[0], c[1])})
		}
		u.settle()
	}
	draw([2]float64{112, 35}, [2]float64{118, 39}, [2]float64{118, 35}, [2]float64{112, 39})
	u.expect("crosses itself")
	u.press("Close")
	draw([2]float64{112, 35}, [2]float64{118, 35}, [2]float64{115, 40})
	u.drag(u.position(113.5, 37.5), u.position(111, 39))
	if got := u.study.Regions[1].Polygon; len(got) != 4 || [2]float64(got[3]) != [2]float64{111, 39} {
		t.Fatalf("after adding a corner: %v", got)
	}
	u.mapView.TappedSecondary(&fyne.PointEvent{Position: u.position(112, 35)})
	if got := u.study.Regions[1].Polygon; len(got) != 3 || [2]float64(got[0]) != [2]float64{118, 35} {
		t.Fatalf("after removing a corner: %v", got)
	}

	u.press("Circle")
	u.drag(u.position(115, 37), u.position(115, 39))
	if got := *u.study.Regions[2].Circle; got != (geodata.Circle{Lon: 115, Lat: 37, Radius: 222}) {
		t.Errorf("got %+v", got)
	}
}

func TestHoveringNamesAnEvent(t *testing.T) {
	u := newUI(t)
	u.open(writeFile(t, "two.csv", "time,lat,lon,depth,mag,place\n2001-02-03 04:05:06,30,100,12,4.5,甲地\n2002-01-01,33,104,,,\n"))
	u.settle()
	u.mapView.show(geodata.Box{West: 98, East: 106, South: 28, North: 35})
	u.mapView.MouseMoved(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: u.position(100, 30)}})
	u.settle()
	u.expect("2001-02-03 04:05:06  M 4.5\n100.00°E 30.00°N; depth 12 km\n甲地")
	u.mapView.MouseMoved(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: u.position(104, 33)}})
	u.settle()
	u.expect("no magnitude")
}

func TestAHiddenPanelDropsTheOldCatalogue(t *testing.T) {
	u := openUI(t, "[clusters]\nmin_magnitude = 5\n[[region]]\nbox = { west = 100, east = 120, south = 30, north = 41 }")
	if len(u.mapView.overlay.Groups) == 0 {
		t.Fatal("the demo has no clusters")
	}
	u.tabs.SelectIndex(3)
	u.fill("From", "1900")
	u.open(writeFile(t, "small.csv", eventsCSV(30)))
	u.settle()
	u.tabs.SelectIndex(1)
	if len(u.mapView.overlay.Groups) > 0 {
		t.Error("the old clusters are on the new map")
	}
}

func TestPanZoomAndMeasure(t *testing.T) {
	u := openUI(t, magnitudeStudy)
	at := u.position(112, 36)
	u.mapView.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: at}, Scrolled: fyne.NewDelta(0, -10)})
	if moved := xyOf(u.position(112, 36)).Distance(xyOf(at)); moved > 0.01 {
		t.Errorf("zooming moved the place under the pointer by %g", moved)
	}
	from := u.position(109, 36)
	u.drag(from, from.AddXY(40, 20))
	if moved := xyOf(u.position(109, 36)).Distance(xyOf(from.AddXY(40, 20))); moved > 0.01 || u.doc.modified() {
		t.Errorf("the map is %g from the pointer; study modified: %v", moved, u.doc.modified())
	}
	u.press("Measure")
	u.drag(u.position(115, 35), u.position(115, 38))
	u.expect("333.6 km")
}

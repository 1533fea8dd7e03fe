package main

import (
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"seispattern/analysis"
	"seispattern/analysis/figure/mapview"
	"seispattern/geodata/realdata"
)

// Where things are in the Chinese window, which has no frame here and lies at the origin.
var (
	mapArea     = image.Rect(262, 60, 860, 490)
	figureArea  = image.Rect(870, 125, 1340, 390)
	dialogArea  = image.Rect(170, 560, 1170, 690)
	openButton  = image.Pt(32, 38)
	saveButton  = image.Pt(92, 38)
	rectangle   = image.Pt(277, 38)
	grid        = image.Pt(463, 38)
	exportPanel = image.Pt(1314, 106)
	china       = image.Pt(436, 215) // on the map of the world
	largest     = image.Pt(539, 383) // the demo's largest event
	panelTabs   = []image.Point{{898, 75}, {957, 75}, {1020, 75}, {1098, 75}}

	sea      = color.NRGBA{223, 235, 244, 255}
	envelope = color.NRGBA{199, 224, 238, 255}
	white    = color.NRGBA{255, 255, 255, 255}
	tooltip  = color.NRGBA{245, 245, 245, 255}
	button   = color.NRGBA{41, 111, 246, 255}
)

// openDemo starts the window, and moves it to the origin once it shows the demo.
func (s *screen) openDemo() {
	s.tb.Helper()
	s.open()
	s.awaitInk("the demo's map", mapArea, sea, 5000)
	s.awaitInk("the demo's figure", figureArea, mapview.Ink(0), 100)
	s.do("search --onlyvisible --name SeisPattern windowmove 0 0 windowfocus --sync")
}

// answer types a path into the file dialog that is opening.
func (s *screen) answer(path string) {
	s.tb.Helper()
	s.awaitInk("a file dialog", dialogArea, button, 800)
	s.rest()
	s.do("type --delay 5 %s", path)
	s.do("key Return")
	s.rest()
}

func exists(path string) func() bool {
	return func() bool {
		_, err := os.Stat(path)
		return err == nil
	}
}

// drive does the analyst's main job with the mouse: it opens a catalogue, zooms,
// draws a region and its grid, and exports a figure from each panel.
func drive(t *testing.T, catalog string, zoom int, region, nodes image.Rectangle) {
	s, folder := newScreen(t), t.TempDir()
	s.openDemo()
	s.click(openButton)
	s.answer(catalog)
	s.awaitInk("the panel's offer of a region", figureArea, button, 800)
	for range zoom {
		s.do("mousemove %d %d sleep 0.1 click 4", china.X, china.Y)
	}
	s.click(rectangle)
	s.drag(region)
	s.click(grid)
	s.drag(nodes)

	for i, tab := range panelTabs {
		s.click(tab)
		s.awaitInk("a panel's figure", figureArea, mapview.Ink(0), 10)
		if analysis.Kinds()[i] == analysis.Clusters {
			s.awaitInk("the outlines of clusters", region, mapview.Ink(0), 15)
		}
		s.click(exportPanel)
		s.awaitInk("the export dialog", dialogArea, button, 800)
		s.do("key Return")
		path := filepath.Join(folder, string(analysis.Kinds()[i])+".png")
		s.rest()
		s.answer(path)
		s.await(path, exists(path))
		checkFigure(t, path)
	}

	path := filepath.Join(folder, "study.toml")
	s.click(saveButton)
	s.answer(path)
	s.await(path, exists(path))
	study, err := analysis.ReadStudy(path)
	if err != nil || len(study.Regions) != 1 || study.Catalog.Path != catalog {
		t.Fatalf("saved %+v, %v", study, err)
	}
	box, nodeBox := study.Regions[0].Box, study.Regions[0].Grid.Box
	drawn, saved := float64(nodes.Dx())/float64(region.Dx()), (nodeBox.East-nodeBox.West)/(box.East-box.West)
	if saved < drawn-0.06 || saved > drawn+0.06 || !box.Contains(nodeBox.Centre()) {
		t.Errorf("the grid %+v in %+v is not the one that was drawn", nodeBox, box)
	}
}

func checkFigure(t *testing.T, path string) {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	picture, err := png.Decode(file)
	if err != nil || picture.Bounds().Dx() != 1890 || count(picture, picture.Bounds(), mapview.Ink(0)) < 300 {
		t.Errorf("%s is not a figure 16 cm wide with data on it (%v)", path, err)
	}
}

func TestWindowOnASimulatedCatalogue(t *testing.T) {
	catalog := filepath.Join(t.TempDir(), "blocks.eqt")
	if out, err := program(t, "simulate", "--out", catalog).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	drive(t, catalog, 0, image.Rect(400, 130, 720, 420), image.Rect(480, 190, 640, 370))
}

func TestWindowOnARealCatalogue(t *testing.T) {
	drive(t, realdata.Path(t, "catalogs/china_strong.eqt"), 5, image.Rect(400, 130, 640, 330), image.Rect(460, 170, 590, 290))
}

// Nothing else changes while the pointer rests, so the details must ask for their own repainting.
func TestHoveringNamesAnEvent(t *testing.T) {
	s := newScreen(t)
	s.openDemo()
	s.awaitInk("the demo's envelope", figureArea, envelope, 20_000)
	s.rest()
	beside := image.Rectangle{largest, largest.Add(image.Pt(200, 60))}
	before := count(s.pixels(), beside, tooltip)
	s.do("mousemove %d %d", largest.X, largest.Y)
	s.awaitInk("the event's details", beside, tooltip, before+2000)
}

func TestHelpShowsItsPageUnprompted(t *testing.T) {
	s := newScreen(t)
	s.openDemo()
	s.awaitInk("the demo's envelope", figureArea, envelope, 20_000)
	s.rest()
	s.do("key F1")
	s.await("the window dimmed", func() bool { return count(s.pixels(), image.Rect(0, 60, 200, 600), white) == 0 })
	s.awaitInk("the map in the tour's first picture", image.Rect(400, 150, 1100, 620), sea, 2000)
}

func TestAFailurePrintsOneLine(t *testing.T) {
	for want, args := range map[string][]string{"nowhere.eqt": {"convert", "nowhere.eqt"}, "seispattern run": nil} {
		out, err := program(t, args...).CombinedOutput()
		if text := strings.TrimSpace(string(out)); err == nil || !strings.Contains(text, want) || args != nil && strings.Contains(text, "\n") {
			t.Errorf("%v: %v\n%s", args, err, out)
		}
	}
}

// BenchmarkStart times a new process until its map and its first figure are on the screen.
func BenchmarkStart(b *testing.B) {
	s := newScreen(b)
	for b.Loop() {
		stop := s.open()
		s.await("the demo", func() bool {
			shot := s.pixels()
			return count(shot, figureArea, mapview.Ink(0)) > 100 && count(shot, mapArea, mapview.Ramp(0)) > 20
		})
		b.StopTimer()
		stop()
		s.rest()
		b.StartTimer()
	}
}

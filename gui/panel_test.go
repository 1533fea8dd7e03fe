package gui

import (
	"context"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

const envelopeStudy = `
[selection]
min_magnitude = 4.5
[[region]]
name = "A"
box = { west = 110, east = 120, south = 33, north = 41 }
[ripley]
simulations = 39
`

func TestBurstsOfEditsEndOnTheNewestResult(t *testing.T) {
	u := openUI(t, envelopeStudy)
	p, rng := u.activePanel(), rand.New(rand.NewPCG(3, 3))
	east, shownEast, onShown := 120.0, 120.0, p.onShown
	p.onShown = func(s figure.Subject) {
		if got := s.Results.Study.Regions[0].Box.East; got < shownEast {
			t.Errorf("the result for %g°E replaced that for %g°E", got, shownEast)
		} else {
			shownEast = got
		}
		if onShown != nil {
			onShown(s)
		}
	}
	for range 8 {
		for range 1 + rng.IntN(15) {
			east += 0.03
			u.showError(u.editRegion("drag", func(r *analysis.Region) { r.Box.East = east }))
			if !p.stale || !p.export.Disabled() {
				t.Fatal("an outdated figure is not marked")
			}
			turns := rng.IntN(4)
			u.until(func() bool { turns--; return turns < 0 })
		}
		u.until(func() bool { return shownEast > east-0.2 })
	}
	u.settle()
	want, err := analysis.Run(t.Context(), u.doc.study(), u.data.catalog, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := p.subject.Region().Outcome(analysis.Ripley); p.stale || p.view.bitmap.Translucency != 0 || got.Verdict.Error() != want.Regions[0].Ripley.Verdict().Error() {
		t.Errorf("stale %v, showing %v", p.stale, got.Verdict)
	}
}

func TestTheObservedCurveComesFirstAndSimulationsCanBeCancelled(t *testing.T) {
	u := openUI(t, envelopeStudy)
	p := u.activePanel()
	u.apply(func(s *analysis.Study) { s.Ripley.Simulations, s.Selection.MinMagnitude = 9999, new(3.0) })
	u.until(func() bool { return p.subject.Results.Partial && len(u.status.work) > 0 })
	u.apply(func(s *analysis.Study) { s.Map.ColourBy, s.Regions[0].Name = analysis.ByDepth, "B" })
	if p.stale {
		t.Error("restyling started the work again")
	}
	u.press("Cancel")
	if !p.subject.Results.Partial || p.view.picture.Image == nil || !p.action.Visible() || u.status.progress.Visible() {
		t.Errorf("after cancelling:\n%s", u.text())
	}
}

func TestEveryPanelSaysWhyItHasNoResult(t *testing.T) {
	u := newUI(t)
	u.open(writeFile(t, "three.csv", eventsCSV(3)))
	u.settle()
	u.press("Add a region round all events")
	for _, box := range [][]string{{"100", "102"}, {"10", "12"}} {
		u.fill("Lon, °E", box...)
		for i, p := range u.panels {
			u.tabs.SelectIndex(i)
			u.settle()
			text := p.message.text + p.verdict.text + p.cautions.text
			if want := map[string]string{"100": "3 events|too few", "10": "No selected event"}[box[0]]; !regexp.MustCompile(want).MatchString(text) {
				t.Errorf("%s in %v says %q", p.kind, box, text)
			}
		}
	}
}

func TestAPanicIsLoggedAndTheWindowLives(t *testing.T) {
	u := openUI(t, magnitudeStudy)
	p := u.activePanel()
	sound := p.presenter
	p.presenter = func() presenter { return func(context.Context, figure.Subject) presentation { panic("planted fault") } }
	p.refresh()
	u.settle()
	u.expect("fault in the program")
	if log, _ := os.ReadFile(u.home.LogPath()); !strings.Contains(string(log), "planted fault") || os.Remove(u.home.LogPath()) != nil {
		t.Errorf("the log holds %q", log)
	}
	p.presenter = sound
	if u.fill("Magnitude", "4"); p.view.picture.Image == nil {
		t.Errorf("the panel did not recover:\n%s", u.text())
	}
}

func TestExportWritesWhatWasAskedFor(t *testing.T) {
	u := openUI(t, magnitudeStudy)
	path := filepath.Join(t.TempDir(), "图")
	u.press("Export map")
	u.fill("Width, cm", "3")
	u.press("Export...")
	u.expect("from 6 to 42 cm")
	u.press("One column")
	u.fill("Approval number", "GS(2000)1号")
	u.press("Export...")
	u.choosePath(path)
	file, err := os.Open(path + ".png")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if config, err := png.DecodeConfig(file); err != nil || config.Width != 1004 || u.study.Map.Approval != "GS(2000)1号" {
		t.Errorf("%d pixels wide, approval %q, %v", config.Width, u.study.Map.Approval, err)
	}

	folder := t.TempDir()
	for range 2 {
		u.exportAll()
		u.press("Choose the folder...")
		u.choosePath(folder)
	}
	u.expect("would be replaced")
	for _, name := range []string{"report.docx", "results.json", "outlines.geojson", "A_frequency-magnitude.png"} {
		if _, err := os.Stat(filepath.Join(folder, name)); err != nil {
			t.Error(err)
		}
	}
}

func TestDraggingTheStripChoosesAPeriod(t *testing.T) {
	u := openUI(t, magnitudeStudy)
	strip := u.drawer.strip
	drag := func(from, to int) (first, last float64) {
		pixel := func(year int) image.Point {
			return strip.view.picture.Axes[0].Pixel(float64(catalog.Date(year, 1, 1)), 5)
		}
		strip.dragged(pixel(from), pixel(to))
		strip.view.onDragEnd()
		u.settle()
		a, b, _ := analysis.Period(u.study.Selection.From, u.study.Selection.To)
		return 1970 + a.Years(), 1970 + b.Years()
	}
	for _, c := range [][4]int{{1900, 1800, 1800, 1900}, {1850, 1870, 1820, 1920}, {1920, 1980, 1820, 1980}} {
		if first, last := drag(c[0], c[1]); max(first-float64(c[2]), float64(c[2])-first, last-float64(c[3]), float64(c[3])-last) > 2 {
			t.Errorf("dragging %d to %d gives %g to %g", c[0], c[1], first, last)
		}
	}
}

func TestTheWindowAndItsHelpSpeakBothLanguages(t *testing.T) {
	u := openUI(t, magnitudeStudy)
	for lang, want := range map[locale.Language]string{locale.Chinese: "并非真实地震", locale.English: "not real earthquakes"} {
		u.setLanguage(lang)
		u.settle()
		u.expect(want)
		if size := u.window.Content().MinSize(); size.Width > 1000 || size.Height > 500 || u.activePanel().view.picture.Image == nil {
			t.Errorf("%s needs %v", lang, size)
		}
		for _, page := range append(methodPages, tourPage) {
			if blocks, err := readPage(page.file(lang)); err != nil || len(blocks) < 10 {
				t.Errorf("%s: %d blocks, %v", page.file(lang), len(blocks), err)
			}
		}
	}
}

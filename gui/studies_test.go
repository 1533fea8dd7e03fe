package gui

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"seispattern/analysis"
	"seispattern/geodata"
)

// eventsCSV returns a catalogue of n events, a day apart.
func eventsCSV(n int) string {
	var text strings.Builder
	text.WriteString("time,latitude,longitude,magnitude\n")
	for i := range n {
		fmt.Fprintf(&text, "%d-%02d-%02d,%.2f,%.2f,%.1f\n", 2001+i/336, 1+i/28%12, 1+i%28, 30+float64(i*37%100)/50, 100+float64(i*61%103)/50, 2+1/(0.3+float64(i*17%23)/10))
	}
	return text.String()
}

// ownStudy returns the window on a catalogue file, with one region and the magnitudes on show.
func ownStudy(t *testing.T) (u *ui, catalogPath string) {
	u, catalogPath = newUI(t), writeFile(t, "目录.csv", eventsCSV(200))
	u.tabs.SelectIndex(3)
	u.start([]string{catalogPath})
	u.settle()
	u.expect("Choose Rectangle")
	u.addRegion(geodata.Box{West: 100, East: 103, South: 30, North: 33})
	u.settle()
	return u, catalogPath
}

func (u *ui) numbers() string {
	text, err := json.Marshal(u.activePanel().subject.Region())
	if err != nil {
		u.tb.Fatal(err)
	}
	return string(text)
}

func TestASavedStudyRepeatsItsNumbersAndView(t *testing.T) {
	u, catalogPath := ownStudy(t)
	u.fill("Magnitude", "２．５")
	u.mapView.zoom(2)
	path := filepath.Join(filepath.Dir(catalogPath), "周会商")
	u.press("Save")
	u.choosePath(path)
	if u.doc.modified() || u.window.Title() != "周会商.toml - SeisPattern" {
		t.Fatalf("after saving, the title is %q", u.window.Title())
	}

	next := newUIAt(t, u.home)
	next.tabs.SelectIndex(3)
	next.start(nil)
	next.settle()
	if next.numbers() != u.numbers() || *next.study.Selection.MinMagnitude != 2.5 || len(next.modals) > 0 {
		t.Errorf("the next start shows\n%s\n%s", next.text(), next.numbers())
	}
	view := u.mapView.view.Box()
	expectBox(t, next.mapView.view.Box(), view.West, view.East, view.South, view.North)
}

func TestAStudyFollowsAnUpdatedOrMovedCatalogue(t *testing.T) {
	u, catalogPath := ownStudy(t)
	path := filepath.Join(t.TempDir(), "week.toml")
	u.saveTo(path, func() {})
	u.settle()
	moved := writeFile(t, "moved.csv", eventsCSV(230))
	if err := os.Remove(catalogPath); err != nil {
		t.Fatal(err)
	}
	u.open(path)
	u.settle()
	u.press("Find it...")
	u.choosePath(moved)
	u.expect("it had 200 events and now has 230")
	if u.activePanel().subject.Region().Events != 230 || u.study.Catalog.Path != moved || !u.doc.modified() {
		t.Errorf("on %s: %s", u.study.Catalog.Path, u.numbers())
	}
}

func TestTheDemosSettingsDoNotFollowToARealCatalogue(t *testing.T) {
	u := openUI(t, magnitudeStudy)
	u.fill("From", "1975")
	u.open(writeFile(t, "mine.csv", eventsCSV(40)))
	if u.settle(); u.choice.Selected != 40 || len(u.study.Regions) > 0 {
		t.Errorf("%d events selected in %+v", u.choice.Selected, u.study)
	}
	u.undo()
	if u.settle(); !u.data.catalog.Synthetic || u.study.Selection.From != "1975" {
		t.Errorf("undo gives %+v", u.study)
	}
}

func TestABadFileChangesNothing(t *testing.T) {
	u, _ := ownStudy(t)
	study, data := u.study, u.data
	for _, path := range []string{writeFile(t, "empty.eqt", ""), writeFile(t, "a.png", "\x89PNG\r\n\x1a\n\x00\x00"), t.TempDir(), writeFile(t, "new.toml", "format = 2")} {
		u.dropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(path)})
		u.settle()
		u.expect(filepath.Base(path))
		u.press("Close")
		if u.study != study || u.data != data {
			t.Fatalf("%s changed the study", path)
		}
	}
}

func TestEveryEditIsUndoneAndRedone(t *testing.T) {
	u, _ := ownStudy(t)
	states, counts := []*analysis.Study{u.doc.study()}, []int{u.choice.Selected}
	for _, edit := range []func(){
		func() { u.fill("From", "2001-0"); u.fill("From", "2001-03") },
		func() { u.fill("Decluster", "Uhrhammer") },
		func() { u.fill("Lon, °E", "100.5", "102") },
		func() { u.open(writeFile(t, "other.csv", eventsCSV(300))) },
		func() { u.applyPreset(analysis.Presets()[0]) },
		u.deleteRegion,
	} {
		edit()
		u.settle()
		states, counts = append(states, u.doc.study()), append(counts, u.choice.Selected)
	}
	check := func(i int) {
		if u.settle(); !reflect.DeepEqual(u.doc.study(), states[i]) || u.choice.Selected != counts[i] {
			t.Fatalf("state %d: %d events, %+v", i, u.choice.Selected, u.doc.study())
		}
	}
	for i := len(states) - 2; i >= 0; i-- {
		u.undo()
		check(i)
	}
	for i := 1; i < len(states); i++ {
		u.redo()
		check(i)
	}
}

func TestRefusedInputIsExplainedAndTakenOnceItFits(t *testing.T) {
	u, _ := ownStudy(t)
	u.fill("Magnitude", "three")
	u.expect("“three” is not a number")
	u.fill("To", "2001-02")
	u.fill("From", "2001-05")
	u.expect("after it ends")
	if u.fill("To", "2001-06"); u.choice.Selected != 56 {
		t.Errorf("%d events in %+v", u.choice.Selected, u.study.Selection)
	}
}

func TestOverwritingAndClosingAskFirst(t *testing.T) {
	u, _ := ownStudy(t)
	closed := false
	u.window.SetOnClosed(func() { closed = true })
	path := writeFile(t, "old.toml", "precious")
	u.quit()
	u.press("Save")
	u.choosePath(path)
	u.expect("old.toml exists already")
	u.press("Cancel")
	if text, _ := os.ReadFile(path); string(text) != "precious" || closed {
		t.Fatalf("closed %v, the file holds %q", closed, text)
	}
	u.choosePath(filepath.Join(path, "under-a-file.toml"))
	if u.expect("under-a-file.toml"); closed || !u.doc.modified() {
		t.Fatal("a failed save closed the window")
	}
	u.press("Close")
	u.quit()
	u.press("Save")
	u.choosePath(path)
	u.press("Replace")
	if study, err := analysis.ReadStudy(path); err != nil || len(study.Regions) != 1 || !closed {
		t.Errorf("closed %v, %v", closed, err)
	}
}

func TestUnsavedWorkIsOfferedBackAfterACrash(t *testing.T) {
	u, _ := ownStudy(t)
	u.fill("Name", "未保存")
	drafts, _ := filepath.Glob(u.home.Path("unsaved/*"))
	if len(drafts) != 1 {
		t.Fatalf("drafts: %v", drafts)
	}
	restart := func(pid int) *ui { // as if the draft were that process's
		renamed := u.home.Path(fmt.Sprintf("unsaved/%d-1.toml", pid))
		if err := os.Rename(drafts[0], renamed); err != nil {
			t.Fatal(err)
		}
		drafts[0] = renamed
		next := newUIAt(t, u.home)
		next.tabs.SelectIndex(3)
		next.start(nil)
		next.settle()
		return next
	}
	if running := restart(os.Getppid()); len(running.modals) > 0 {
		t.Fatal("the work of a running window was offered")
	}
	next := restart(1 << 30)
	next.press("Restore")
	if next.numbers() != u.numbers() || !next.doc.modified() {
		t.Errorf("restored %s", next.numbers())
	}
	next.quit()
	next.press("Don't save")
	if left, _ := filepath.Glob(u.home.Path("unsaved/*")); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

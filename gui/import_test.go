package gui

import (
	"reflect"
	"testing"

	"fyne.io/fyne/v2"

	"seispattern/analysis"
	"seispattern/geodata/catalog"
)

// openText opens a catalogue with this content in a new window.
func openText(t *testing.T, content string) *ui {
	t.Helper()
	u := newUI(t)
	u.openCatalog(analysis.File{Path: writeFile(t, "目录.txt", content)})
	u.settle()
	return u
}

// reselect changes the list in front that shows one text to another.
func (u *ui) reselect(from, to string) {
	u.tb.Helper()
	var found *dropDown
	walk(u.front(), func(object fyne.CanvasObject) {
		if list, ok := object.(*dropDown); ok && list.Selected == from && found == nil {
			found = list
		}
	})
	if found == nil {
		u.tb.Fatalf("no list shows %q", from)
	}
	found.SetSelected(to)
	u.settle()
}

func TestImportDialogAsksWhatIsOpen(t *testing.T) {
	u := openText(t, "03/04/66 01:02:03 62.25 41.5 12 4.1\n05/06/67 01:02:03 63.25 42.5 15 4.4\n")
	u.expect("are a guess")
	u.expect("03/04/66")
	if !u.modals[0].buttons[0].Disabled() || u.study.Catalog.Path != "" {
		t.Fatal("the file can be imported before its dates are known")
	}
	u.fill("Date order", "day/month/year")
	u.fill("Years", "1900–1999")
	u.reselect("Latitude", "Longitude")
	u.fill("Clock", "Beijing time (UTC+8)")
	u.expect("1966-04-03 01:02:03, latitude 41.5, longitude 62.25")
	u.press("Import")
	want := catalog.Options{
		Columns:   []catalog.Field{"date", "time", "longitude", "latitude", "depth", "magnitude"},
		DateOrder: catalog.DayFirst, Century: 1900, Clock: catalog.Beijing,
	}
	if got := u.study.Catalog.Options; !reflect.DeepEqual(got, want) || u.data.summary.Events != 2 || len(u.modals) > 0 {
		t.Errorf("the study has %+v", got)
	}
}

func TestImportOffersTheSwap(t *testing.T) {
	u := openText(t, "time,lat,lon,mag\n2031-01-01,118.2,39.6,4\n")
	u.expect("seem to be swapped. Swap them.")
	walk(u.front(), func(object fyne.CanvasObject) {
		if check, ok := object.(*tipCheck); ok {
			check.SetChecked(true)
		}
	})
	u.settle()
	u.press("Import")
	if e := u.data.catalog.Events[0]; e.Lat != 39.6 || !u.study.Catalog.SwapLatLon {
		t.Errorf("got %+v", e)
	}
}

func TestPlainAndHopelessFilesGetNoImportDialog(t *testing.T) {
	u := openText(t, "time,lat,lon,mag\n2031-01-01,39.6,118.2,4\n")
	path := u.study.Catalog.Path
	if len(u.modals) > 0 || path == "" {
		t.Fatalf("a plain file gave:\n%s", u.text())
	}
	u.openCatalog(analysis.File{Path: writeFile(t, "photo.csv", "\x89PNG\r\n")})
	u.settle()
	u.expect("This is a picture")
	if u.press("Close"); u.study.Catalog.Path != path || u.data.summary.Events != 1 {
		t.Error("the open catalogue changed")
	}
	u.changeImportOptions()
	u.settle()
	u.fill("Clock", "UTC")
	if u.press("Import"); u.data.catalog.Clock != catalog.UTC {
		t.Errorf("the clock is %q", u.data.catalog.Clock)
	}
}

func TestAddingAFileAsksForAMissingClock(t *testing.T) {
	u := openText(t, "time,lat,lon,mag\n2031-01-01 10:00,39.6,118.2,4\n")
	u.addCatalogFile()
	u.choosePath(writeFile(t, "update.csv", "time,lat,lon,mag\n2031-01-01T02:00Z,39.6,118.2,4\n2031-01-02T02:00Z,39,118,3\n"))
	u.expect("does not say what its clock is")
	u.fill("Clock", "Beijing time (UTC+8)")
	u.press("Import")
	if s := u.data.summary; s.Events != 2 || s.Duplicates != 1 || s.Last.String() != "2031-01-02T10:00:00" {
		t.Fatalf("got %+v", s)
	}
	u.changeImportOptions()
	if u.press("Leave it out"); u.data.summary.Events != 1 {
		t.Errorf("%d events are left", u.data.summary.Events)
	}
}

func TestSummaryListsSkippedRows(t *testing.T) {
	u := openText(t, "time,lat,lon,mag\n2031-01-01,0,0,ML4\n2031-01-02,39,118,834\n2031-01-03,39,118,Ms5\n")
	for _, want := range []string{"3 rows, 1 skipped", "2031-01-03", "ML: 1; Ms: 1", "lies at 0°, 0°", "“834” is not a magnitude", "2031-01-02,39,118,834"} {
		u.expect(want)
	}
}

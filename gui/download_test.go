package gui

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// openDownload opens the dialog on a service of the test's own, on loopback.
func openDownload(t *testing.T, handler http.HandlerFunc) *ui {
	service := httptest.NewServer(handler)
	t.Cleanup(service.Close)
	u := openUI(t, "[selection]\nfrom = '1975'\nto = '1980'\nmin_magnitude = 6.0\n")
	u.mapView.show(geodata.Box{West: 112, East: 118, South: 34, North: 40})
	u.preferences.Service = service.URL
	u.showDownload()
	return u
}

func TestDownloadOpensWhatIsOnScreen(t *testing.T) {
	u := openDownload(t, func(w http.ResponseWriter, r *http.Request) {
		if got := r.FormValue("starttime") + " " + r.FormValue("minmagnitude"); got != "1975-01-01T00:00:00 6" {
			t.Errorf("the request is %s", r.URL)
		}
		if r.FormValue("maxlatitude") != "41" {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		fmt.Fprint(w, "#EventID|Time|Latitude|Longitude|Depth/km|MagType|Magnitude\na|1976-01-02T03:04:05|36|115|10|Mw|6.5\n")
	})
	path := filepath.Join(t.TempDir(), "下载.csv")
	u.fill("Lat, °N", "50", "40")
	u.press("Download...")
	u.expect("south below north")
	u.fill("Lat, °N", "30", "40")
	u.press("Download...")
	u.choosePath(path)
	u.expect("has no events")
	if _, err := os.Stat(path); err == nil || u.study.Catalog.Path != "" {
		t.Fatal("a failed download left a catalogue")
	}
	u.fill("Lat, °N", "30", "41")
	u.press("Download...")
	u.choosePath(path)
	if s := u.data.summary; u.study.Catalog.Path != path || s.Events != 1 || s.Clock != catalog.UTC {
		t.Errorf("%s is open, with %+v", u.study.Catalog.Path, s)
	}
}

func TestDownloadCanBeCancelled(t *testing.T) {
	u := openDownload(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	folder := t.TempDir()
	u.press("Download...")
	name := u.window.Canvas().Focused().(*entry)
	name.SetText(filepath.Join(folder, "a.csv"))
	name.OnSubmitted(name.Text)
	u.until(func() bool { return len(u.status.work) > 0 && u.status.task.Text == "Downloading" })
	u.press("Cancel")
	if left, _ := os.ReadDir(folder); len(left) > 0 || len(u.modals) > 0 {
		t.Errorf("cancelling left %v and %d dialogs", left, len(u.modals))
	}
}

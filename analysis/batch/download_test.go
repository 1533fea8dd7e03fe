package batch

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"seispattern/geodata/catalog"
)

func TestDownloadCommand(t *testing.T) {
	service := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("minmagnitude") != "0" || r.FormValue("endtime") != "2021-01-01T00:00:00" {
			http.Error(w, "not allowed", http.StatusForbidden)
			return
		}
		fmt.Fprint(w, "#EventID|Time|Latitude|Longitude|Depth/km|Author|Catalog|Contributor|ContributorID|MagType|Magnitude|MagAuthor|EventLocationName\n",
			"b|2020-12-31T23:00:00.5|36|115|10|||||mb|4.5||Plain, north\n",
			"x|2020-21-01T00:00:00|36|115|10|||||mb|4.5||\n",
			"a|2020-03-04T05:06:07|35|114||||||ML|3.1||\n")
	}))
	defer service.Close()
	path := filepath.Join(t.TempDir(), "下载.csv")
	download := func(more ...string) (status int, messages string) {
		var out, errs strings.Builder
		args := []string{"download", "--lang", "en", "--service", service.URL, "--region", "110,120,30,40", "--from", "2020", "--to", "2020", "--out", path}
		return Main(t.Context(), append(args, more...), &out, &errs), errs.String()
	}

	if status, messages := download(); status == 0 || !strings.Contains(messages, "403: not allowed") {
		t.Errorf("a refusal gave status %d and %q", status, messages)
	}
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) > 0 {
		t.Errorf("a refusal left %v", left)
	}
	if status, messages := download("--min-magnitude", "0"); status != 0 || !strings.Contains(messages, "2020-21-01") {
		t.Fatalf("got status %d and %q", status, messages)
	}
	c, err := catalog.Read(t.Context(), path, catalog.Options{}, nil)
	if err != nil || len(c.Events) != 2 || c.Details(c.Events[1]).Place != "Plain, north" {
		t.Fatalf("the file reads as %v, %v", c, err)
	}
	if c.Clock != catalog.UTC {
		t.Errorf("the file's clock is %q", c.Clock)
	}
}

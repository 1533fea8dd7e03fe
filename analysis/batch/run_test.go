package batch

import (
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRunWritesTheDemo(t *testing.T) {
	folder, status, messages := runStudy(t, "--dpi", "72", "--width", "12.7", "--report")
	if status != 0 || !strings.Contains(messages, "Synthetic") {
		t.Fatal(messages)
	}
	results := leaves(t, filepath.Join(folder, "results.json"))
	for _, path := range []string{"multifractal.windows[0].d[0]", "clusters.precursors[0].length_km", "ripley.curves[0].tests.randomness.p", "magnitudes.b"} {
		if value, _ := results[".regions[0]."+path].(float64); value <= 0 {
			t.Errorf("%s is %v", path, value)
		}
	}
	for _, name := range []string{"map", "North China_dq-time", "North China_cluster-map", "North China_ripley-pairs", "North China_frequency-magnitude"} {
		data, err := os.ReadFile(filepath.Join(folder, name+".png"))
		if err != nil {
			t.Fatal(err)
		}
		if config, err := png.DecodeConfig(strings.NewReader(string(data))); err != nil || config.Width != 360 {
			t.Errorf("%s: %d pixels wide, %v", name, config.Width, err)
		}
	}
	for _, name := range []string{"report.docx", "outlines.geojson", "North China_dq-time.figure.csv"} {
		if info, err := os.Stat(filepath.Join(folder, name)); err != nil || info.Size() < 1000 {
			t.Errorf("%s is missing or empty: %v", name, err)
		}
	}
}

func TestRegionNamesStayInTheFolderAndApart(t *testing.T) {
	study := "[magnitudes]\nmin_magnitude = 4\n"
	names := []string{"../up", "A", "a", "A", "=1+1", "CON", `..\\up`}
	for _, name := range names {
		study += "[[region]]\nname = \"" + name + "\"\nbox = { west = 110, east = 120, south = 33, north = 41 }\n"
	}
	folder, status, messages := runStudy(t, catalogFile(t, "study.toml", study), "--no-figures")
	if status != 0 {
		t.Fatal(messages)
	}
	tables, _ := filepath.Glob(filepath.Join(folder, "*_b-value.csv"))
	distinct := map[string]bool{}
	for _, name := range tables {
		distinct[strings.ToLower(name)] = true
	}
	if beside, _ := os.ReadDir(filepath.Dir(folder)); len(distinct) != len(names) || len(beside) != 1 {
		t.Errorf("tables %v; beside the folder %v", tables, beside)
	}
}

func TestRunFailsWithItsCauseOnTheLastLine(t *testing.T) {
	for want, study := range map[string]string{
		"“clusters.lamda” on line 2": "[clusters]\nlamda = 0.3\n",
		"format 2":                   "format = 2\n[something_new]\n",
		"nowhere.eqt":                "[catalog]\npath = \"nowhere.eqt\"\n",
		"No selected event":          "[[region]]\nbox = { west = 0, east = 1, south = 0, north = 1 }\n[ripley]\n",
	} {
		_, status, messages := runStudy(t, catalogFile(t, "study.toml", study), "--no-figures")
		lines := strings.Split(strings.TrimSpace(messages), "\n")
		if last := lines[len(lines)-1]; status == 0 || !strings.HasPrefix(last, "seispattern: ") || !strings.Contains(last, want) {
			t.Errorf("status %d, want %q in:\n%s", status, want, messages)
		}
	}
}

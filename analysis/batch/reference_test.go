package batch

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"seispattern/geodata/realdata"
)

// runStudy runs the run command into a new folder.
func runStudy(t *testing.T, args ...string) (folder string, status int, messages string) {
	t.Helper()
	folder = filepath.Join(t.TempDir(), "out")
	var out, errs strings.Builder
	status = Main(t.Context(), append([]string{"run", "--lang", "en", "--out", folder}, args...), &out, &errs)
	return folder, status, errs.String()
}

// leaves flattens a JSON file to its values by path, with the length of each list.
func leaves(t *testing.T, file string) map[string]any {
	t.Helper()
	data, err := os.ReadFile(file)
	var root any
	if err == nil {
		err = json.Unmarshal(data, &root)
	}
	if err != nil {
		t.Fatal(err)
	}
	found := map[string]any{}
	var descend func(path string, value any)
	descend = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for key, child := range value {
				descend(path+"."+key, child)
			}
		case []any:
			found[path+".length"] = len(value)
			for i, child := range value {
				descend(fmt.Sprintf("%s[%d]", path, i), child)
			}
		default:
			found[path] = value
		}
	}
	descend("", root)
	return found
}

// tolerance is relative. Ellipses and edge weights are found numerically on both sides.
func tolerance(path string) float64 {
	switch {
	case strings.HasSuffix(path, ".ellipse_km2"):
		return 1e-2
	case strings.Contains(path, ".k["):
		return 1e-3
	case strings.HasSuffix(path, ".hull_km2"):
		return 1e-4
	}
	return 1e-5
}

func TestRunMatchesIndependentResults(t *testing.T) {
	for _, name := range []string{"clusters-north", "clusters-southwest", "dq-published", "dq-slope", "ripley-north"} {
		t.Run(name, func(t *testing.T) {
			expected := leaves(t, realdata.Path(t, "reference/"+name+".json"))
			folder, status, messages := runStudy(t, realdata.Path(t, "reference/"+name+".toml"), "--no-figures")
			if status != 0 {
				t.Fatal(messages)
			}
			results := leaves(t, filepath.Join(folder, "results.json"))
			for path, want := range expected {
				w, isNumber := want.(float64)
				g, alsoNumber := results[path].(float64)
				if near := isNumber && alsoNumber && math.Abs(g-w) <= max(1e-6, tolerance(path)*math.Abs(w)); !near && results[path] != want {
					t.Errorf("%s is %v, want %v", path, results[path], want)
				}
			}
		})
	}
}

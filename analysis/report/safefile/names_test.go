package safefile

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestNames(t *testing.T) {
	var names Names
	for _, c := range []struct{ text, suffix, want string }{
		{"华北", "-dq.png", "华北-dq.png"},
		{"North", ".csv", "North.csv"},
		{"north", ".csv", "north (2).csv"},
		{"North (2)", ".csv", "North (2) (2).csv"},
		{"North", ".png", "North.png"},
		{"../../up", "", "_.._up"},
		{`C:\temp`, "", "C__temp"},
		{"..", "", "_"},
		{"", "", "_ (2)"},
		{"nul", ".csv", "_nul.csv"},
		{"COM1.old", "", "_COM1.old"},
		{"console", "", "console"},
		{"end. ", "", "end"},
		{"é", "", "é"},
		{"e\u0301", "", "é (2)"},
		{strings.Repeat("震", 200), ".csv", strings.Repeat("震", 33) + ".csv"},
	} {
		if got := names.File(c.text, c.suffix); got != c.want {
			t.Errorf("File(%q, %q) = %q, want %q", c.text, c.suffix, got, c.want)
		}
	}
}

func TestNamesNeverEscapeOrCollide(t *testing.T) {
	pieces := []string{"..", "/", `\`, "a", "A", " ", ".", "\x00", "\xff", "震", ":", "aux", "\n", " (2)", strings.Repeat("长", 90)}
	random, folder := rand.New(rand.NewPCG(1, 1)), t.TempDir()
	var names Names
	const count = 500
	for range count {
		text := ""
		for range random.IntN(5) {
			text += pieces[random.IntN(len(pieces))]
		}
		name := names.File(text, ".csv")
		if !utf8.ValidString(name) || strings.ContainsAny(name, `/\:`) {
			t.Fatalf("%q gives %q", text, name)
		}
		if err := os.WriteFile(filepath.Join(folder, strings.ToLower(name)), nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if files, _ := os.ReadDir(folder); len(files) != count {
		t.Errorf("%d names made %d files", count, len(files))
	}
}

package gui

import (
	"path/filepath"
	"testing"

	"seispattern/geodata/catalog"
)

func openSimulator(t *testing.T) *ui {
	u := openUI(t, magnitudesStudy)
	u.showSimulator()
	u.fill("Levels", "4")
	return u
}

func TestSimulationOpensAsASyntheticCatalogue(t *testing.T) {
	u := openSimulator(t)
	u.fill("Model", "3 × 3")
	u.fill("Levels", "3")
	u.fill("Top blocks per side", "2")
	u.fill("Top magnitude M0", "7")
	u.fill("Probability p", "1")
	u.fill("Lon, °E", "-80", "-70")
	u.expect("364 synthetic events, from M 7 down to M 5") // 4 + 36 + 324

	path := filepath.Join(t.TempDir(), "blocks.eqt")
	u.press("Save catalogue")
	u.choosePath(path)
	if saved, err := catalog.Read(t.Context(), path, catalog.Options{}, nil); err != nil || len(saved.Events) != 364 {
		t.Fatalf("the saved catalogue: %v", err)
	}

	u.press("Open as a catalogue")
	if c := u.data.catalog; len(c.Events) != 364 || !c.Synthetic || u.choice.Selected != 364 {
		t.Fatalf("%d events are open, %d selected; synthetic %v", len(c.Events), u.choice.Selected, c.Synthetic)
	}
	u.expect("from 364 events of M ≥ 5")
}

func TestSimulatorExplainsWhatItCannotDo(t *testing.T) {
	u := openSimulator(t)
	u.fill("Levels", "15")
	u.expect("Use at most 10 levels")
	u.press("Open as a catalogue")
	u.expect("Use at most 10 levels") // the dialog has stayed open
	u.fill("Top blocks per side", "8")
	u.fill("Probability p", "0.1") // which makes 15 levels acceptable
	u.expect("of its 15 levels")
	u.fill("Probability p", "0.000001")
	u.expect("no top-level block broke")
}

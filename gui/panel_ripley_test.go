package gui

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"seispattern/analysis"
	"seispattern/analysis/ripley"
)

func openRipley(t *testing.T) (*ui, *panel) {
	u := openUI(t, `
[selection]
min_magnitude = 5
[[region]]
name = "a"
box = { west = 106, east = 125, south = 30, north = 42 }
[ripley]
classes = [5, 6]
simulations = 59
`)
	p := u.activePanel()
	p.more.content.Show()
	return u, p
}

func TestRipleyPanelEditsEverySetting(t *testing.T) {
	u, p := openRipley(t)
	u.expect("Randomness: clustered (every class).")
	if hint := p.main.fields[2].entries[0].PlaceHolder; hint != "300" {
		t.Errorf("the empty radius shows %q", hint)
	}
	u.fill("Classes from M", "５．５，６、6.5")
	u.fill("Largest r, step (km)", "200", "20")
	u.fill("Test level", "0.1")
	u.fill("Quantiles", "0.05 0.95")
	u.fill("Seed", "7")
	u.fill("Simulations", "20")
	u.expect("20 simulations are too few to test at the 10% level: use at least 29.")
	r := p.subject.Region().Ripley
	if !slices.Equal(r.Classes, ripley.Classes{5.5, 6, 6.5}) || len(r.Radii) != 10 || r.Quantiles != [2]float64{0.05, 0.95} || r.Seed != 7 {
		t.Errorf("got %v and %+v", r.Classes, r.Params)
	}
	u.fill("Classes from M", "6, 5")
	u.expect("rising order")
	if p.subject.Region().Ripley != r {
		t.Error("refused classes changed the result")
	}
	u.fill("Classes from M", "9.5")
	u.expect("K needs at least 2 in one class")
}

func TestRipleyFunctionRedrawsWithoutComputing(t *testing.T) {
	u, p := openRipley(t)
	asked := p.asked
	u.fill("Function", "K(r)")
	numbers := p.view.figure.Numbers()
	if axis := numbers.Columns[7].Show(numbers.Row(0).Cells[7], u.lang); axis != "K(r) (km²)" || p.asked != asked {
		t.Errorf("the axis is %q; computed again: %v", axis, p.asked != asked)
	}
}

func TestRipleyTestsSwitchOffAndOn(t *testing.T) {
	u, p := openRipley(t)
	set := func(on bool, labels ...string) {
		walk(p.more.content, func(object fyne.CanvasObject) {
			if check, ok := object.(*tipCheck); ok && slices.Contains(labels, check.Text) {
				check.SetChecked(on)
			}
		})
		u.settle()
	}
	set(false, "Randomness", "Labelling")
	if v := p.subject.Region().Ripley.Verdicts; len(v) != 1 || v[0].Test != ripley.Independence {
		t.Errorf("got %v", v)
	}
	set(false, "Independence")
	u.expect("Observed curves only.")
	if set(true, "Randomness", "Independence", "Labelling"); u.study.Ripley.Tests != nil {
		t.Errorf("all tests are written as %v, not as the default", *u.study.Ripley.Tests)
	}
}

func TestRipleyVerdictRowShowsItsChartThroughEdits(t *testing.T) {
	u, p := openRipley(t)
	u.drawer.showTable(analysis.RipleyVerdictTable)
	u.settle()
	for row, want := range []string{"ripley-randomness-0-0", "ripley-randomness-1-1", "ripley-pairs-0-1"} {
		if u.drawer.view.onRow(row); p.view.figure.Name != want {
			t.Errorf("row %d shows %s, want %s", row, p.view.figure.Name, want)
		}
	}
	u.drawer.view.onRow(1)
	u.expect("Randomness: clustered at")
	u.apply(func(s *analysis.Study) { s.Regions[0].Box.East-- })
	u.until(func() bool {
		if p.view.figure.Name != "ripley-randomness-1-1" {
			t.Fatalf("the edit brought up %s", p.view.figure.Name)
		}
		return u.pool.Idle() && len(u.posted) == 0
	})
}

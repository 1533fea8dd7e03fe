package gui

import (
	"image"
	"testing"
)

const magnitudesStudy = `
[selection]
from = "1987"
decluster = "gardner-knopoff"

[[region]]
box = { west = 110, east = 124, south = 32, north = 42 }

[magnitudes]
`

func openMagnitudes(t *testing.T) (*ui, *panel) {
	u := openUI(t, magnitudesStudy)
	return u, u.panels[u.tabs.SelectedIndex()]
}

func TestOneClickMakesMcTheLowerLimit(t *testing.T) {
	u, p := openMagnitudes(t)
	before, selected := p.subject.Region().Magnitudes, u.choice.Selected
	u.press("Use Mc as the lower limit")
	u.press("Use Mc as the lower limit")
	if limit := u.study.Selection.MinMagnitude; limit == nil || *limit != before.Completeness || u.choice.Selected >= selected {
		t.Fatalf("the limit is %v for Mc %g, and %d events are selected", limit, before.Completeness, u.choice.Selected)
	}
	if after := p.subject.Region().Magnitudes; after == before || after.B != before.B {
		t.Errorf("b went from %g to %g", before.B, after.B)
	}
}

func TestMagnitudesPanelFollowsItsSettings(t *testing.T) {
	u, p := openMagnitudes(t)
	u.press("More settings")
	u.fill("Find Mc by", "b-value stability")
	if method := p.subject.Region().Magnitudes.McMethod; method != "stability" {
		t.Errorf("Mc was found by %s", method)
	}
	u.fill("Completeness Mc", "３．１")
	u.expect("events of M ≥ 3.1")
	u.fill("Window, step (events)", "5000")
	u.expect("a window needs 5,000")
	u.fill("Window, step (events)", "3")
	if u.study.Magnitudes.Window != 5000 {
		t.Error("a window of 3 events was accepted")
	}
	u.fill("Completeness Mc", "7")
	u.expect("a b-value needs 20")
}

func TestRingsAppearWithTheirFigure(t *testing.T) {
	u, p := openMagnitudes(t)
	if len(p.shown.overlay.Shapes) > 0 {
		t.Error("rings are drawn before they are asked for")
	}
	p.showFigure("source-rings")
	u.fill("Ring magnitude", "4")
	u.expect("round the events of class M 4,")
	if rings := p.subject.Region().Magnitudes.Distances.Rings; len(p.shown.overlay.Marks) != rings.Count {
		t.Errorf("the map has %d of %d rings", len(p.shown.overlay.Marks), rings.Count)
	}
	u.fill("Ring magnitude", "2.5")
	u.expect("too many to draw rings round")
}

func TestAClickOnBThroughTimeChoosesAWindow(t *testing.T) {
	u, p := openMagnitudes(t)
	p.showFigure("b-time")
	u.settle()
	w := p.subject.Region().Magnitudes.Series.Windows[3]
	p.view.onTap(p.view.picture.Axes[0].Pixel(float64(w.To), w.B).Add(image.Pt(1, 20)))
	u.expect(w.From.DateString() + " to " + w.To.DateString())
}

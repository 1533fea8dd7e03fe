package gui

import (
	"image"
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"seispattern/analysis"
	"seispattern/analysis/figure"
)

const dqStudy = `format = 1
[selection]
from = "1970"
to = "1975"
min_magnitude = 2.6
[[region]]
name = "a"
box = { west = 110, east = 123, south = 30, north = 42 }
grid = { west = 112, east = 121, south = 32, north = 40, step = 2 }
[multifractal]
shuffles = 0
window = 200
step = 200
`

func openDq(t *testing.T, settings string) (*ui, *panel) {
	u := openUI(t, dqStudy+settings)
	return u, u.activePanel()
}

func dqShown(p *panel) *analysis.MultifractalResult { return p.subject.Region().Multifractal }

// dqPosition returns where an x value is, half way up the figure on show.
func dqPosition(p *panel, x float64) fyne.Position {
	axes := p.view.picture.Axes[0]
	return p.view.positionOf(image.Pt(axes.Pixel(x, 1).X, (axes.Frame.Min.Y+axes.Frame.Max.Y)/2))
}

// dqDrag drags across the figure through these x values.
func dqDrag(u *ui, p *panel, path ...float64) {
	for i, x := range path[1:] {
		from, to := dqPosition(p, path[i]), dqPosition(p, x)
		p.view.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: fyne.NewDelta(to.X-from.X, 0)})
		u.settle()
	}
	p.view.DragEnd()
}

func TestClickingTheCurvePicksAWindow(t *testing.T) {
	u, p := openDq(t, "")
	third := dqShown(p).Windows[2]
	p.view.Tapped(&fyne.PointEvent{Position: dqPosition(p, float64(third.To))})
	u.settle()
	u.expect("Window 3: " + third.Dates().Error())
	if lit := u.mapView.highlighted; len(lit) != 200 || lit[0].Time != third.From || lit[199].Time != third.To {
		t.Fatalf("%d events are lit up", len(lit))
	}
	u.fill("Orders q", "-2, 2")
	u.expect("Window 3: ")
	u.press("See fit")
	if p.view.figure.Name != figure.DimensionScaling {
		t.Errorf("%s is on show", p.view.figure.Name)
	}
	u.press("See curve")
	u.fill("Window, step (events)", "150")
	u.expect("Click the curve")
	if len(u.mapView.highlighted) > 0 {
		t.Error("a window that is gone is still lit up")
	}
}

func TestDraggingMovesOneEndOfThePlateau(t *testing.T) {
	u, p := openDq(t, "estimator = 'published'\nplateau = [100, 180]")
	u.expect("an index, not a geometric dimension")
	u.press("See fit")
	dqDrag(u, p, 100, 80, 62)
	dqDrag(u, p, 178, 150)
	if got := dqShown(p).Plateau; got.From != 60 || got.To != 150 || !slices.Equal(u.study.Multifractal.Plateau, []float64{60, 150}) {
		t.Fatalf("the plateau is %+v", got)
	}
	u.undo()
	u.undo()
	if u.settle(); dqShown(p).Plateau.From != 100 {
		t.Errorf("two drags undone leave %+v", dqShown(p).Plateau)
	}
}

func TestDraggingSpansAPlateauWhereThereIsNone(t *testing.T) {
	u, p := openDq(t, "estimator = 'published'\nmasses = [5, 20, 100, 200]")
	u.expect("No scale-free range")
	dqDrag(u, p, 100, 200)
	if got := dqShown(p).Plateau; got == nil || got.From != 100 || got.To != 200 {
		t.Errorf("the plateau is %+v", got)
	}
}

func TestChangingTheMethodDropsWhatNoLongerFits(t *testing.T) {
	u, p := openDq(t, "estimator = 'published'\nmass = 'strain'\nmasses = [100, 150, 200]\nplateau = [150, 200]")
	u.fill("Method", "Slope: a dimension")
	u.expect("Dimension D2 ranges from")
	u.fill("Window, step (events)", "90000")
	u.expect("this window needs 90,000")
	if p.controls.Visible() {
		t.Error("the window's controls outlive the result")
	}
}

func TestScoringTurnsToTheAlarm(t *testing.T) {
	u, p := openDq(t, "")
	walk(p.main.content, func(object fyne.CanvasObject) {
		if check, ok := object.(*tipCheck); ok {
			check.SetChecked(true)
		}
	})
	u.settle()
	u.fill("Targets from M", "4.5")
	u.fill("Threshold", "１.５")
	u.expect("Alarm when D2 ≤ 1.500, until the next window; targets M ≥ 4.5. After training")
}

func TestPeriodsAsTyped(t *testing.T) {
	got, err := dqPeriodsCodec.parse("1970 1976-06\n\n１９７７至1981\n1990-01-01 12:00，")
	if text := dqPeriodsCodec.format(got); err != nil || text != "1970, 1976-06\n1977, 1981\n1990-01-01 12:00, " {
		t.Errorf("got %q, %v", text, err)
	}
	if _, err := dqPeriodsCodec.parse("1970"); err == nil {
		t.Error("one date was taken for a period")
	}
}

func TestAnOldResultsDefaultsLeaveWithIt(t *testing.T) {
	u := openUI(t, "[selection]\nmin_magnitude = 4\n[[region]]\nbox = { west = 110, east = 120, south = 33, north = 41 }\n[multifractal]\nshuffles = 0")
	window := func() string {
		for _, object := range u.row(u.front(), "Window, step (events)") {
			if box, ok := object.(*entry); ok {
				return box.PlaceHolder
			}
		}
		return "no text box"
	}
	before := window()
	u.apply(func(s *analysis.Study) { s.Selection.MinMagnitude = new(7.0) })
	if u.settle(); before == "" || window() != "" {
		t.Errorf("the default window reads %q with a result, and %q without one", before, window())
	}
}

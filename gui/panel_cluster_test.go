package gui

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
)

const clusterStudy = `
[selection]
from = "1970"
min_magnitude = 4.0
decluster = "gardner-knopoff"
[[region]]
box = { west = 110, east = 124, south = 32, north = 42 }
[clusters]
lambda = 0.35
min_members = 3
mainshock_magnitude = 4.8
score = false
`

func (u *ui) clusters() *analysis.ClusterResult { return u.activePanel().subject.Region().Clusters }

// clusterControls returns the panel's two sliders and its play button.
func (u *ui) clusterControls() (lambda, when *slider, play *toolButton) {
	var sliders []*slider
	walk(u.activePanel().pinned, func(object fyne.CanvasObject) {
		if s, ok := object.(*slider); ok {
			sliders = append(sliders, s)
		} else if button, ok := object.(*toolButton); ok && button.Text == "" {
			play = button
		}
	})
	return sliders[0], sliders[1], play
}

func TestClusterSliderRedrawsTheOutlines(t *testing.T) {
	u := openUI(t, clusterStudy)
	slider, _, _ := u.clusterControls()
	before := len(u.mapView.overlay.Shapes)
	for _, lambda := range []float64{0.5, 0.7, 0.9} {
		slider.SetValue(lambda)
	}
	u.settle()
	if got, outlines := u.clusters().Params.Lambda, len(u.mapView.overlay.Shapes); got != 0.9 || outlines >= before || outlines != len(u.clusters().Outlines()) {
		t.Errorf("λ = %g with %d outlines, after %d", got, outlines, before)
	}
	u.undo()
	u.settle()
	if math.Abs(slider.Value-0.35) > 1e-9 || len(u.mapView.overlay.Shapes) != before {
		t.Errorf("one undo leaves the slider at %g", slider.Value)
	}
	u.apply(func(s *analysis.Study) { s.Regions[0].Lambda = 0.4 })
	slider.SetValue(0.6)
	if own, shared := u.study.Regions[0].Lambda, *u.study.Clusters.Lambda; own != 0.6 || shared != 0.35 {
		t.Errorf("with a region's own λ the slider set it to %g, and the shared one to %g", own, shared)
	}
}

func TestClusterRowIsLinkedAndCanBeLeftOut(t *testing.T) {
	u := openUI(t, clusterStudy)
	fitted, second := u.clusters().Relations[1].Local.N, u.clusters().Precursors[1]
	u.drawer.showTable("cluster-precursors")
	u.drawer.view.Select(widget.TableCellID{Row: 1})
	u.settle()
	u.expect(fmt.Sprintf("P2 has %d events", second.Size))
	if len(u.mapView.highlighted) != second.Size {
		t.Errorf("%d events are lit, of %d", len(u.mapView.highlighted), second.Size)
	}
	u.press("Leave P2 out of the fit")
	if r := u.clusters(); !r.Precursors[1].LeftOut || r.Relations[1].Local.N != fitted-1 {
		t.Errorf("left out %v, and fitted %d of %d", u.study.Clusters.LeaveOut, r.Relations[1].Local.N, fitted)
	}
	u.press("Put P2 back into the fit")
	p, first := u.activePanel(), u.clusters().Precursors[0]
	p.view.onTap(p.view.picture.Axes[0].Pixel(first.Length, first.Magnitude))
	u.settle()
	u.press("Leave P1 out of the fit")
	if got := u.study.Clusters.LeaveOut; !slices.Equal(got, []analysis.Date{analysis.Date(first.Mainshock.String())}) {
		t.Errorf("left out %v", got)
	}
}

func TestClusterPlaybackShowsOnlyThePast(t *testing.T) {
	u := openUI(t, clusterStudy)
	_, when, play := u.clusterControls()
	when.SetValue(playbackSteps / 2)
	u.settle()
	until := u.mapView.overlay.Until
	if until == nil || len(u.mapView.overlay.Groups) == 0 {
		t.Fatal("the map does not show the middle of the period")
	}
	for _, members := range u.mapView.overlay.Groups {
		if last := members[len(members)-1].Time; last > *until {
			t.Errorf("an event of %s is shown at %s", last, until)
		}
	}
	if footnote := u.activePanel().view.figure.Footnote.Error(); !strings.Contains(footnote, "as of "+until.DateString()) {
		t.Errorf("an export would not say its date: %s", footnote)
	}
	when.SetValue(playbackSteps - 3)
	test.Tap(play)
	u.settle()
	if u.mapView.overlay.Until != nil || play.Icon.Name() != theme.MediaPlayIcon().Name() {
		t.Errorf("playing stopped at step %g", when.Value)
	}
}

func TestClusterLearningIsAppliedWithOneClick(t *testing.T) {
	u := openUI(t, clusterStudy+"learn = true")
	best := u.clusters().Learning.Best
	u.expect("chance")
	u.press(u.t("cluster.apply_best", best.Lambda, best.Beta1))
	if s := u.study.Clusters; *s.Lambda != best.Lambda || *s.Beta1 != best.Beta1 || !u.clusters().UsesLearned() {
		t.Errorf("λ = %g and β1 = %g, but the best is %+v", *s.Lambda, *s.Beta1, best)
	}
	u.fill("Train until", "1900")
	u.expect("has no length")
}

func TestLearningIsShownEvenAfterRewinding(t *testing.T) {
	u := openUI(t, clusterStudy)
	_, when, _ := u.clusterControls()
	when.SetValue(playbackSteps / 2)
	u.settle()
	u.apply(func(s *analysis.Study) { s.Clusters.Learn = true })
	if u.settle(); u.activePanel().view.figure.Name != "cluster-learning" {
		t.Errorf("%s is on show", u.activePanel().view.figure.Name)
	}
}

package ripley

import (
	"math"
	"slices"
	"testing"

	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

func withMagnitudes(magnitudes ...float64) []catalog.Event {
	events := make([]catalog.Event, len(magnitudes))
	for i, m := range magnitudes {
		events[i].Magnitude = m
	}
	return events
}

func TestClassesIncludeTheirLowerLimit(t *testing.T) {
	classes := Classes{4.5, 5.5, 6.5}.Split(withMagnitudes(4.4, 4.5, 5.49, 5.5, math.Nextafter(6.5, 0), 6.5, 9, math.NaN()))
	if got := []int{len(classes[0]), len(classes[1]), len(classes[2])}; !slices.Equal(got, []int{2, 1, 3}) {
		t.Errorf("got sizes %v", got)
	}
}

func TestBadClassesAreRefused(t *testing.T) {
	for _, c := range []Classes{nil, {5, 5}, {5, 4}, {math.NaN()}, {45}, {1, 2, 3, 4, 5, 6, 7}} {
		if c.Validate() == nil {
			t.Errorf("%v passes", c)
		}
	}
}

func TestDefaultClassesFollowTheData(t *testing.T) {
	for n, want := range map[int]Classes{0: {0}, 30: {2.3}, 70: {2.3, 2.5}, 5000: {2.3, 3, 3.5}} {
		var magnitudes []float64
		for i := range n {
			magnitudes = append(magnitudes, 2.3+math.Floor(-10*math.Log10(1-float64(i)/float64(n))/0.9)/10)
		}
		if got := DefaultClasses(withMagnitudes(magnitudes...)); !slices.Equal(got, want) {
			t.Errorf("%d events: got %v, want %v", n, got, want)
		}
	}
}

func TestDefaultRadiiAreRoundAndValid(t *testing.T) {
	if r := DefaultRadius(northChina); r != 300 || DefaultStep(r) != 5 {
		t.Errorf("got %g km in steps of %g", r, DefaultStep(r))
	}
	for km := 0.01; km < 9000; km *= 1.1 {
		r := DefaultRadius(geodata.Circle{Radius: km})
		p := params(r, DefaultStep(r), 1)
		if err := p.Validate(); err != nil || p.rings() < 24 || p.rings() > 60 || p.radii()[p.rings()-1] != r {
			t.Errorf("a circle of %g km gets %g in steps of %g: %v", km, r, p.Step, err)
		}
	}
}

package linefit

import (
	"math"
	"testing"
)

func TestFitAgreesWithAHandCalculation(t *testing.T) {
	// The residuals of y = 1 + 2x are 1, −1, −1, 1.
	l := Fit([]float64{0, 1, 2, 3}, []float64{2, 2, 4, 8})
	got := []float64{l.Intercept, l.Slope, l.Scatter, l.SlopeError, l.MeanX, l.SumSquares}
	for i, want := range []float64{1, 2, math.Sqrt2, math.Sqrt(0.4), 1.5, 5} {
		if !(math.Abs(got[i]-want) < 1e-12) {
			t.Errorf("field %d of %+v, want %g", i, l, want)
		}
	}
}

func TestTwoPointsHaveNoErrors(t *testing.T) {
	if l := Fit([]float64{0, 1}, []float64{1, 3}); l.Slope != 2 || !math.IsNaN(l.Scatter) || !math.IsNaN(l.SlopeError) {
		t.Errorf("%+v", l)
	}
}

// Package linefit fits a straight line by least squares, with its errors.
package linefit

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Line is the fit y = Intercept + Slope·x.
type Line struct {
	Intercept, Slope float64
	// Scatter is the residuals' standard deviation, with n − 2 degrees of freedom,
	// and SlopeError the standard error of Slope. Both are NaN for two points.
	Scatter, SlopeError float64
	// MeanX is the mean of x, and SumSquares is Σ(x − MeanX)².
	MeanX, SumSquares float64
}

// Fit needs two points or more, not all at one x.
func Fit(x, y []float64) Line {
	l := Line{Scatter: math.NaN(), MeanX: stat.Mean(x, nil)}
	l.Intercept, l.Slope = stat.LinearRegression(x, y, nil, false)
	var residuals float64
	for i := range x {
		residual, offset := y[i]-l.Intercept-l.Slope*x[i], x[i]-l.MeanX
		residuals, l.SumSquares = residuals+residual*residual, l.SumSquares+offset*offset
	}
	if len(x) > 2 {
		l.Scatter = math.Sqrt(residuals / float64(len(x)-2))
	}
	l.SlopeError = l.Scatter / math.Sqrt(l.SumSquares)
	return l
}

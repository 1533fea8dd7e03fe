package cluster

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"seispattern/analysis/internal/linefit"
)

// Fit is the line M = Slope·lg x + Intercept.
type Fit struct {
	Slope     float64 `json:"slope"`
	Intercept float64 `json:"intercept"`
	N         int     `json:"n"`
	// R is the correlation coefficient.
	R float64 `json:"r"`
	// Scatter is the residuals' standard deviation, with N − 2 degrees of freedom.
	Scatter float64 `json:"scatter"`
	// Min and Max are the range of x that was fitted.
	Min float64 `json:"min"`
	Max float64 `json:"max"`

	meanLog, sumSquares float64 // of lg x, about its mean
	quantile            float64 // Student's t for a 95% interval
}

// Estimate is the magnitude that a line gives, with its 95% prediction interval.
type Estimate struct {
	Magnitude float64 `json:"magnitude"`
	Low       float64 `json:"low"`
	High      float64 `json:"high"`
	// Extrapolated says that the value is outside the range that was fitted.
	Extrapolated bool `json:"extrapolated"`
}

// leastSquares fits points with positive values. It reports false for fewer
// than three, or when their values or their magnitudes are all the same.
func leastSquares(points []Point) (Fit, bool) {
	if len(points) < 3 {
		return Fit{}, false
	}
	f := Fit{N: len(points), Min: math.Inf(1)}
	x, y := make([]float64, f.N), make([]float64, f.N)
	for i, p := range points {
		x[i], y[i] = math.Log10(p.Value), p.Magnitude
		f.Min, f.Max = min(f.Min, p.Value), max(f.Max, p.Value)
	}
	if f.Max <= f.Min*(1+1e-6) || floats.Min(y) == floats.Max(y) {
		return Fit{}, false
	}
	line := linefit.Fit(x, y)
	f.Intercept, f.Slope, f.R, f.Scatter = line.Intercept, line.Slope, stat.Correlation(x, y, nil), line.Scatter
	f.meanLog, f.sumSquares = line.MeanX, line.SumSquares
	f.quantile = distuv.StudentsT{Sigma: 1, Nu: float64(f.N - 2)}.Quantile(0.975)
	return f, true
}

func (f Fit) residual(p Point) float64 {
	return p.Magnitude - f.Slope*math.Log10(p.Value) - f.Intercept
}

func (f Fit) scatter(points []Point) float64 {
	sum := 0.0
	for _, p := range points {
		sum += square(f.residual(p))
	}
	return math.Sqrt(sum / float64(len(points)-2))
}

// leverage is 1/n + (lg x − mean)² / Σ(lg x_i − mean)².
func (f Fit) leverage(x float64) float64 {
	return 1/float64(f.N) + square(math.Log10(x)-f.meanLog)/f.sumSquares
}

// At returns the line's magnitude at x > 0, ± t·Scatter·√(1 + leverage).
func (f Fit) At(x float64) Estimate {
	m, half := f.Slope*math.Log10(x)+f.Intercept, f.quantile*f.Scatter*math.Sqrt(1+f.leverage(x))
	return Estimate{m, m - half, m + half, x < f.Min || x > f.Max}
}

package cluster

import (
	"math"
	"slices"
	"testing"

	"seispattern/geodata/catalog"
)

// paperPrecursors dresses the paper's rows as precursors, a day apart.
func paperPrecursors() (precursors []Precursor) {
	for i, row := range paperRows() {
		p := Precursor{Mainshock: catalog.Time(i) * catalog.Day, Magnitude: row.Magnitude}
		p.First, p.Length, p.EllipseArea = p.Mainshock-catalog.Time(row.Years)*catalog.Year, row.Km, row.Km2
		precursors = append(precursors, p)
	}
	return precursors
}

const longling = 8 * catalog.Day

func TestRefitThePapersTable(t *testing.T) {
	want := [][2]float64{{1.7136, 5.4255}, {2.1199, 1.7480}, {1.1289, 1.8054}}
	for i, r := range Relate(paperPrecursors(), []catalog.Time{longling}) {
		near(t, string(r.Quantity)+" slope", r.Local.Slope, want[i][0], 5e-5)
		near(t, string(r.Quantity)+" intercept", r.Local.Intercept, want[i][1], 5e-5)
		if r.Local.N != 12 || r.Local.Record.N != 13 || r.Paper.N != 12 {
			t.Errorf("%s: %+v", r.Quantity, r)
		}
	}
}

func TestPredictionInterval(t *testing.T) {
	// lg x = 0…3 with residuals 0.1, −0.1, −0.1, 0.1 about M = lg x + 5.
	fit, _ := leastSquares([]Point{{Value: 1, Magnitude: 5.1}, {Value: 10, Magnitude: 5.9}, {Value: 100, Magnitude: 6.9}, {Value: 1000, Magnitude: 8.1}})
	e := fit.At(10_000)
	near(t, "magnitude", e.Magnitude, 9, 1e-12)
	near(t, "half-width", e.High-e.Magnitude, 4.302653*math.Sqrt(0.02)*math.Sqrt(1+0.25+2.5*2.5/5), 1e-5)
	if !e.Extrapolated || fit.At(1000).Extrapolated {
		t.Error("only a value outside the fitted range is extrapolated")
	}
}

func TestRecordLeavesEachMainshockOut(t *testing.T) {
	r := Relate(paperPrecursors(), nil)[1]
	sum := 0.0
	for i, p := range r.Points {
		fit, _ := leastSquares(slices.Delete(slices.Clone(r.Points), i, i+1))
		sum += square(fit.residual(p))
	}
	near(t, "error", r.Local.Record.Error, math.Sqrt(sum/13), 1e-12)
	if !r.Local.Record.Better {
		t.Error("the paper's rows follow their line")
	}
	reversed := paperPrecursors()
	for i := range reversed {
		reversed[i].Magnitude = 14.4 - reversed[i].Magnitude
	}
	if record := Relate(reversed, nil)[1].Paper.Record; record.Better {
		t.Errorf("the paper's line on magnitudes that fall with L: %+v", record)
	}
}

func TestThePaperServesWhenLocalRowsCannot(t *testing.T) {
	flat := paperPrecursors()[:6]
	flat[0].EllipseArea, flat[1].EllipseArea = 0, 0
	relations := Relate(flat, nil)
	if relations[1].Local == nil || relations[2].Local != nil || relations[2].Serving().Slope != 1.13 || relations[2].Paper.Record.N != 4 {
		t.Errorf("with two areas of 0: %+v", relations)
	}
	if r := Relate(nil, nil)[0]; r.Serving().Record != nil || r.Serving().Intercept != 5.34 {
		t.Errorf("with no mainshock: %+v", r)
	}
}

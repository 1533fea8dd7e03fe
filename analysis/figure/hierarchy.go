package figure

import (
	"math"
	"strconv"

	"seispattern/analysis"
	"seispattern/analysis/figure/mapview"
	"seispattern/analysis/hierarchy"
	"seispattern/assets/locale"
)

func dAgainstBChart(r *analysis.MagnitudeResult) *chart {
	c := newChart(locale.M("magnitude.table_summary"), locale.M("hierarchy.axis_d"))
	c.note = locale.M("hierarchy.note_no_p")
	if p := r.Models[0].P; p != nil {
		c.note = locale.M("hierarchy.note_p", r.B, *p)
	}
	b := column(r.Series.Windows, func(w analysis.MagnitudeWindow) float64 { return w.B })
	d := column(r.Series.Windows, func(w analysis.MagnitudeWindow) float64 {
		if w.D == nil {
			return math.NaN()
		}
		return *w.D
	})
	c.x.include(b...)
	ends := []float64{0.92 * c.x.min, 1.08 * c.x.max}
	for i, model := range r.Models {
		decimals := 1 // as the paper gives its two other ratios
		if i == 0 {
			decimals = 2
		}
		label := locale.M("hierarchy.legend_model", model.Label(), strconv.FormatFloat(model.DOverB, 'f', decimals, 64))
		c.line(label, nth(i+1), ends, column(ends, func(b float64) float64 { return model.DOverB * b }))
	}
	last := len(b) - 1
	c.points(locale.M("magnitude.legend_windows", r.Series.Window), nth(0), b[:last], d[:last])
	c.points(locale.M("hierarchy.legend_latest"), pen{ink: black, marker: star}, b[last:], d[last:])
	return c
}

func distanceChart(r *analysis.MagnitudeResult) *chart {
	c := newChart(locale.M("magnitude.axis_magnitude"), locale.M("hierarchy.axis_distance"))
	d := r.Distances
	c.note = locale.M("hierarchy.note_fit", d.Fit.S, d.Fit.SError, d.Fit.A)
	ends := []float64{d.Classes[0].Magnitude - d.ClassWidth/2, d.Classes[len(d.Classes)-1].Magnitude + d.ClassWidth/2}
	draw := func(label locale.Message, p pen, l hierarchy.Line) {
		c.line(locale.M("hierarchy.legend_slope", label, l.S), p, ends, column(ends, func(m float64) float64 { return math.Log10(l.Km(m)) }))
	}
	for i, reference := range d.References {
		p := nth(i + 1)
		p.width = 0.9
		draw(reference.Label, p, reference.Line)
	}
	draw(locale.M("hierarchy.fit"), pen{ink: mapview.Ink(0), width: 1.5}, d.Fit.Line)
	var fitted, sparse struct{ x, y []float64 }
	for _, class := range d.Classes {
		set := &sparse
		if class.Fitted {
			set = &fitted
		}
		set.x, set.y = append(set.x, class.Magnitude), append(set.y, math.Log10(class.Km))
	}
	c.points(locale.M("hierarchy.legend_measured"), pen{ink: black, radius: 2.6}, fitted.x, fitted.y)
	if len(sparse.x) > 0 {
		c.points(locale.M("hierarchy.legend_sparse"), pen{ink: black, marker: ring, radius: 2.6}, sparse.x, sparse.y)
	}
	return c
}

// RingOverlay returns the rings of potential source zones and their overlaps. It
// is empty when the subject has none.
func (s Subject) RingOverlay() mapview.Overlay {
	result := s.Region().Magnitudes
	if result == nil || result.Distances.Rings == nil {
		return mapview.Overlay{}
	}
	rings, ink := result.Distances.Rings, mapview.Ink(2) // green, unlike the sea and the epicentres
	ringPen := mapview.Pen{Ink: mapview.Tint(ink, 0.7), Fill: mapview.Tint(ink, 0.1), Width: 0.5}
	overlapPen := mapview.Pen{Ink: black, Fill: mapview.Tint(ink, 0.42), Width: 0.7}
	overlay := mapview.Overlay{Keys: []mapview.Key{
		{Label: locale.M("hierarchy.key_centres", rings.Magnitude), Symbol: mapview.Star, Pen: mapview.Pen{Ink: ink}},
		{Label: locale.M("hierarchy.key_ring", rings.Reach()), Pen: ringPen},
		{Label: locale.M("hierarchy.key_overlap"), Pen: overlapPen},
	}}
	for i, e := range rings.Events {
		overlay.Shapes = append(overlay.Shapes, mapview.Shape{Parts: rings.Edges(i), Pen: ringPen})
		overlay.Marks = append(overlay.Marks, mapview.Mark{Point: e.Point, Symbol: mapview.Star, Ink: ink})
	}
	if outlines := rings.Overlaps(); len(outlines) > 0 {
		overlay.Shapes = append(overlay.Shapes, mapview.Shape{Parts: outlines, Pen: overlapPen})
	}
	return overlay
}

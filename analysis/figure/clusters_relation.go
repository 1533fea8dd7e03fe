package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"seispattern/analysis"
	"seispattern/analysis/cluster"
	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
)

// RelationName returns the name of the figure that regresses magnitude on a quantity.
func RelationName(q cluster.Quantity) string {
	return "cluster-fit-" + map[cluster.Quantity]string{cluster.Duration: "time", cluster.Length: "length", cluster.Area: "area"}[q]
}

func (s Subject) clusterRelation(r cluster.Relation) Figure {
	f := s.chart(analysis.Clusters, RelationName(r.Quantity), locale.M("cluster.relation_title", r.Quantity.Name()), func() *chart {
		return relationChart(r, s.Region().Clusters.Precursors)
	})
	f.Caption = r.Verdict()
	return f
}

// relationChart draws the local mainshocks and their line beside the paper's,
// with the prediction band of the line that serves.
func relationChart(r cluster.Relation, precursors []analysis.ClusterPrecursor) *chart {
	c := newChart(r.Quantity.Label(), locale.M("cluster.mainshock_axis"))
	c.x.scale, c.note = logarithmic, relationNote(r)
	value, magnitude := func(p cluster.Point) float64 { return p.Value }, func(p cluster.Point) float64 { return p.Magnitude }
	plot := func(label locale.Message, p pen, points []cluster.Point) {
		if len(points) > 0 {
			c.points(label, p, column(points, value), column(points, magnitude))
		}
	}
	paper := cluster.PaperPoints(r.Quantity)
	all := slices.Concat(paper, r.Points)
	c.y.fix(slices.Min(column(all, magnitude))-0.7, slices.Max(column(all, magnitude))+0.7)
	low, high := slices.Min(column(all, value))/1.25, slices.Max(column(all, value))*1.25
	c.x.fix(low, high)
	x := make([]float64, 41)
	for i := range x {
		x[i] = low * math.Pow(high/low, float64(i)/40)
	}
	ink, serving := grey, r.Serving()
	if r.Local != nil {
		ink = mapview.Ink(0)
	}
	c.band(locale.M("cluster.band"), shade(ink), x, column(x, func(x float64) float64 { return serving.At(x).Low }), column(x, func(x float64) float64 { return serving.At(x).High }))
	for _, line := range r.Lines() {
		p := pen{ink: mapview.Ink(0), width: 1.4}
		if line.Source == cluster.Paper {
			p = pen{ink: grey, dashes: dashed}
		}
		c.line(line.Source.Name(), p, x, column(x, func(x float64) float64 { return line.At(x).Magnitude }))
	}
	kept, leftOut := splitPoints(paper)
	plot(locale.M("cluster.paper_points"), pen{ink: grey, marker: ring}, kept)
	plot(locale.M("cluster.longling"), pen{ink: grey, marker: cross}, leftOut)
	kept, leftOut = splitPoints(r.Points)
	plot(locale.M("cluster.local_points"), pen{ink: mapview.Ink(0), radius: 2.6}, kept)
	plot(locale.M("cluster.left_out"), pen{ink: mapview.Ink(1), marker: cross, radius: 2.6}, leftOut)
	var labels []locale.Message
	for _, p := range r.Points {
		labels = append(labels, locale.Verbatim(precursors[p.Precursor].Label))
	}
	c.texts(pen{ink: mapview.Ink(0)}, column(r.Points, value), column(r.Points, magnitude), labels)
	return c
}

func splitPoints(points []cluster.Point) (kept, leftOut []cluster.Point) {
	for _, p := range points {
		if p.LeftOut {
			leftOut = append(leftOut, p)
		} else {
			kept = append(kept, p)
		}
	}
	return kept, leftOut
}

func relationNote(r cluster.Relation) locale.Message {
	numbers := func(l cluster.Line) string {
		text := fmt.Sprintf("M = %.2f lg %s + %.2f, n = %d, r = %.2f, σ = %.2f", l.Slope, r.Quantity.Symbol(), l.Intercept, l.N, l.R, l.Scatter)
		return strings.NewReplacer("+ -", "− ", "-", "−").Replace(text)
	}
	if r.Local == nil {
		return locale.M("cluster.note_paper", numbers(r.Paper))
	}
	return locale.M("cluster.note_both", numbers(*r.Local), numbers(r.Paper))
}

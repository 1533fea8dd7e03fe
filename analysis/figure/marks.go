package figure

import (
	"cmp"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"seispattern/analysis/figure/mapview"
)

func (p pen) lineStyle() draw.LineStyle {
	return draw.LineStyle{Color: p.ink, Width: cmp.Or(p.width, 1.1), Dashes: p.dashes}
}

// edge returns the pen of a band's edges.
func (p pen) edge() pen {
	return pen{ink: mapview.Tint(p.ink, 1), width: cmp.Or(p.width, 0.6), dashes: p.dashes}
}

func (p pen) drawMarker(a area, at vg.Point) {
	r := cmp.Or(p.radius, 2.2)
	regular := func(corners int, turn float64, radii ...length) {
		outline := make([]vg.Point, corners)
		for i := range outline {
			sin, cos := math.Sincos(2 * math.Pi * (float64(i) + turn) / float64(corners))
			outline[i] = at.Add(point(length(sin), length(cos)).Scale(radii[i%len(radii)]))
		}
		a.FillPolygon(p.ink, outline)
	}
	switch p.marker {
	case dot:
		regular(20, 0, r)
	case square:
		regular(4, 0.5, 1.25*r)
	case triangle:
		regular(3, 0, 1.4*r)
	case diamond:
		regular(4, 0, 1.3*r)
	case ring:
		a.DrawGlyphNoClip(draw.GlyphStyle{Color: p.ink, Radius: r, Shape: draw.RingGlyph{}}, at)
	case cross:
		a.DrawGlyphNoClip(draw.GlyphStyle{Color: p.ink, Radius: 1.3 * r, Shape: draw.CrossGlyph{}}, at)
	case star:
		regular(10, 0, 2*r, 0.8*r)
	}
}

const flagHeight = 9

func (p pen) drawFlag(a area, tip vg.Point) {
	a.StrokeLine2(draw.LineStyle{Color: p.ink, Width: 0.8}, tip.X, tip.Y+3, tip.X, tip.Y+flagHeight)
	a.FillPolygon(p.ink, []vg.Point{tip, tip.Add(point(-2, 4.5)), tip.Add(point(2, 4.5))})
}

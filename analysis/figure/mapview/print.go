package mapview

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"seispattern/analysis/figure/internal/lettering"
	"seispattern/geodata"
)

// Print is a map for a page: framed, with the degrees outside and the legend below.
type Print struct {
	Scene *Scene
	// Box is the area that must be shown.
	Box geodata.Box
}

// Margins of a printed map, in ems.
const (
	leftMargin   = 3.4
	rightMargin  = 1.2
	bottomMargin = 1.6
)

func (p Print) drawing(width, em vg.Length) (d *drawing, legendHeight float64, drawLegend func(XY)) {
	d = &drawing{Scene: p.Scene, em: 0.9 * float64(em), weight: float64(em) / 10}
	side := float64(width) - (leftMargin+rightMargin)*d.em
	d.View = Fit(p.Box, XY{side, side}) // the legend needs the scale before the height is known
	legendHeight, drawLegend = d.layOutLegend(float64(width) - d.em)
	return d, legendHeight + bottomMargin*d.em, drawLegend
}

// Height returns the height that suits a width and a size of text.
func (p Print) Height(width, em vg.Length) vg.Length {
	d, below, _ := p.drawing(width, em)
	aspect := (geodata.MercatorY(p.Box.North) - geodata.MercatorY(p.Box.South)) / (p.Box.East - p.Box.West)
	return vg.Length(max(0.4, min(aspect, 1.05))*d.Size.X + below)
}

// Draw fills an area with the map.
func (p Print) Draw(area draw.Canvas, em vg.Length) {
	d, below, drawLegend := p.drawing(area.Size().X, em)
	d.View = Fit(p.Box, XY{d.Size.X, max(float64(area.Size().Y)-below, 4*d.em)})
	device := &page{Canvas: area, corner: vg.Point{X: area.Min.X + vg.Length(leftMargin*d.em), Y: area.Max.Y}}
	device.Rectangle = vg.Rectangle{Min: device.point(XY{0, d.Size.Y}), Max: device.point(XY{d.Size.X, 0})}
	d.painter = device
	d.drawMap()
	d.drawScaleBar(d.Size.Y)
	d.drawLabels()

	device.Rectangle = draw.Crop(area, -em, em, -em, em).Rectangle
	frame, size := Pen{Ink: dark, Width: 0.7}, 0.95*d.em
	d.strokeAll(frame, closed(rectangle(XY{}, d.Size)))
	meridians, parallels := d.ticks()
	for _, t := range meridians {
		d.strokeAll(frame, []XY{{t.at, d.Size.Y}, {t.at, d.Size.Y + 0.3*d.em}})
		if half := textWidth(t.label, size) / 2; t.at+half < d.Size.X+(rightMargin+0.4)*d.em {
			d.text(t.label, XY{t.at - half, d.Size.Y + 1.3*d.em}, size, dark)
		}
	}
	for _, t := range parallels {
		d.strokeAll(frame, []XY{{0, t.at}, {-0.3 * d.em, t.at}})
		size := size * min(1, (leftMargin-0.1)*d.em/textWidth(t.label, size))
		d.text(t.label, XY{-0.45*d.em - textWidth(t.label, size), t.at + 0.35*size}, size, dark)
	}
	drawLegend(XY{(0.5 - leftMargin) * d.em, d.Size.Y + bottomMargin*d.em})
}

// page paints vectors, cut to its rectangle.
type page struct {
	draw.Canvas
	corner vg.Point
}

func (p *page) point(q XY) vg.Point {
	return vg.Point{X: p.corner.X + vg.Length(q.X), Y: p.corner.Y - vg.Length(q.Y)}
}

func (p *page) points(line []XY) []vg.Point {
	points := make([]vg.Point, len(line))
	for i, q := range line {
		points[i] = p.point(q)
	}
	return points
}

func (p *page) fill(rings [][]XY, ink color.NRGBA) {
	var path vg.Path
	for _, ring := range rings {
		if cut := p.ClipPolygonXY(p.points(ring)); len(cut) > 2 {
			path.Move(cut[0])
			for _, q := range cut[1:] {
				path.Line(q)
			}
			path.Close()
		}
	}
	if len(path) > 0 {
		p.SetColor(ink)
		p.Fill(path)
	}
}

func (p *page) stroke(line []XY, pen Pen) {
	style := draw.LineStyle{Color: pen.Ink, Width: vg.Length(pen.Width)}
	if pen.Dashed {
		style.Dashes = []vg.Length{4, 2.5}
	}
	p.StrokeLines(style, p.ClipLinesXY(p.points(line))...)
}

func (p *page) dots(list []placed, radii []float64, inks []color.NRGBA) {
	disc := func(q placed, radius float64, ink color.NRGBA) {
		p.FillPolygon(ink, p.ClipPolygonXY(p.points(regular(XY{float64(q.x), float64(q.y)}, 8+int(5*radius), radius))))
	}
	for _, q := range slices.Backward(list) {
		ink, radius := inks[q.ink], radii[q.size]
		disc(q, radius, edgeOf(ink))
		disc(q, radius-min(0.4, radius/5), ink)
	}
}

func (p *page) text(s string, at XY, size float64, ink color.NRGBA) {
	outline := lettering.Outline(s, vg.Length(size), p.point(at))
	if len(outline) == 0 {
		return
	}
	p.SetLineStyle(draw.LineStyle{Color: white, Width: vg.Length(size / 6)})
	p.Stroke(outline)
	p.SetColor(ink)
	p.Fill(outline)
}

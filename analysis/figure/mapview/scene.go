// Package mapview draws the epicentre map from one description: quickly into
// pixels for the window, and through gonum/plot for print.
package mapview

import (
	"cmp"
	"image/color"
	"math"

	"seispattern/analysis"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
	"seispattern/geodata/layer"
)

// Layer is one of the user's layers and its look.
type Layer struct {
	Features []layer.Feature
	Pen
	Labels bool
}

// Scene is everything on a map.
type Scene struct {
	Language locale.Language
	Layers   []Layer
	// Dots may be nil.
	Dots    *Dots
	Regions []analysis.Region
	// HideGrids leaves out the regions' reference points.
	HideGrids  bool
	HideCities bool
	// Overlays are drawn in order, over the events and the regions.
	Overlays []Overlay
	// Highlight rings these events.
	Highlight []catalog.Event
}

// painter is the device that a scene is drawn on.
type painter interface {
	// fill fills rings for which the even-odd and the non-zero rule agree.
	fill(rings [][]XY, ink color.NRGBA)
	stroke(line []XY, pen Pen)
	// dots draws discs with a darker edge, the last of the list first.
	dots(list []placed, radii []float64, inks []color.NRGBA)
	// text writes on a white halo; at is the start of the baseline.
	text(s string, at XY, size float64, ink color.NRGBA)
}

var (
	seaBlue   = color.NRGBA{223, 235, 244, 255}
	landCream = color.NRGBA{252, 251, 246, 255}
	coastBlue = color.NRGBA{120, 150, 172, 255}
	riverBlue = color.NRGBA{176, 203, 224, 255}
	dark      = color.NRGBA{25, 25, 25, 255}
	cityGrey  = color.NRGBA{70, 70, 70, 255}
	white     = color.NRGBA{255, 255, 255, 255}
	gridGreen = color.NRGBA{0, 115, 85, 255}
	lightCyan = color.NRGBA{0, 185, 235, 255}
)

// drawing is one scene being drawn in one view.
type drawing struct {
	*Scene
	View
	painter
	// em is the size of text, and weight that of one point of line width and of symbols.
	em, weight float64
	box        geodata.Box
	labels     labels
}

func (d *drawing) drawMap() {
	d.box = d.Box()
	d.drawBase()
	d.drawGraticule()
	for _, l := range d.Layers {
		d.drawLayer(l)
	}
	if d.Dots != nil {
		d.dots(d.Dots.visible(d.View), d.radii(), d.Dots.inks)
	}
	for _, region := range d.Regions {
		d.drawRegion(region)
	}
	d.drawHighlight()
	for _, overlay := range d.Overlays {
		for _, shape := range overlay.Shapes {
			d.drawShape(shape)
		}
		for _, mark := range overlay.Marks {
			d.drawMark(mark)
		}
	}
	if !d.HideCities {
		d.drawCities()
	}
}

// radii returns the sizes of the symbols, which shrink on a map of a continent or the world.
func (d *drawing) radii() []float64 {
	radii := d.Dots.radii
	for i := range radii {
		radii[i] *= d.em / screenEm * min(1, 0.6+0.4*d.scale/d.em)
	}
	return radii[:]
}

// shifts visits each multiple of 360° that brings part of a box into view.
func (d *drawing) shifts(b geodata.Box, visit func(shift float64)) {
	if b.North < d.box.South || b.South > d.box.North {
		return
	}
	for shift := 360 * math.Ceil((d.box.West-b.East)/360); b.West+shift <= d.box.East; shift += 360 {
		visit(shift)
	}
}

// lines returns the parts that are in view, without points too close to tell apart.
func (d *drawing) lines(parts [][]geodata.Point, bounds geodata.Box) (lines [][]XY) {
	grain := 0.4 * d.DegreesPerUnit()
	d.shifts(bounds, func(shift float64) {
		for _, part := range parts {
			line := make([]XY, 0, len(part)+1)
			var last geodata.Point
			for i, p := range part {
				if i == 0 || i == len(part)-1 || math.Abs(p.Lon-last.Lon)+math.Abs(p.Lat-last.Lat) > grain {
					line, last = append(line, d.project(p, shift)), p
				}
			}
			if len(line) > 0 {
				lines = append(lines, line)
			}
		}
	})
	return lines
}

func (d *drawing) linesOf(features []layer.Feature) (lines [][]XY) {
	for i := range features {
		lines = append(lines, d.lines(features[i].Parts, features[i].Bounds)...)
	}
	return lines
}

// strokeAll draws lines with a pen whose width is in points.
func (d *drawing) strokeAll(pen Pen, lines ...[]XY) {
	pen.Width = cmp.Or(pen.Width, 1) * d.weight
	for _, line := range lines {
		if pen.Ink.A > 0 {
			d.stroke(line, pen)
		}
	}
}

func (d *drawing) drawBase() {
	base := layer.BaseMap(d.DegreesPerUnit() * d.em / screenEm)
	d.fill([][]XY{rectangle(XY{}, d.Size)}, seaBlue)
	d.fill(d.linesOf(base.Land), landCream)
	lakes := d.linesOf(base.Lakes)
	d.fill(lakes, seaBlue)
	if d.scale > 6 {
		d.strokeAll(Pen{Ink: riverBlue, Width: 0.5}, append(lakes, d.linesOf(base.Rivers)...)...)
	}
	d.strokeAll(Pen{Ink: coastBlue, Width: 0.55}, d.linesOf(base.Coast)...)
}

func (d *drawing) drawLayer(l Layer) {
	for _, feature := range l.Features {
		lines := d.lines(feature.Parts, feature.Bounds)
		for _, line := range lines {
			if feature.Kind != layer.Marker {
				d.strokeAll(l.Pen, line)
			} else if d.holds(line[0]) {
				d.fill([][]XY{regular(line[0], 3, (2.2+cmp.Or(l.Width, 1))*d.weight)}, l.Ink)
			}
		}
		if l.Labels && len(lines) > 0 {
			d.labels.ask(feature.Name, lines[0][len(lines[0])/2], l.Ink, layerRank)
		}
	}
}

func (d *drawing) drawRegion(region analysis.Region) {
	outline := region.Shape().Outline()
	d.drawShape(Shape{Parts: [][]geodata.Point{outline}, Pen: Pen{Ink: dark, Width: 1.2}, Label: locale.Verbatim(region.Name), halo: 4})
	if region.Grid == nil || d.HideGrids {
		return
	}
	d.drawShape(Shape{Parts: [][]geodata.Point{region.Grid.Outline()}, Pen: gridPen, halo: 2.4})
	arm := min(1.6*d.weight, region.Grid.Step*d.scale/5)
	if arm < 0.5 {
		return // the nodes would merge
	}
	for _, node := range region.Grid.Nodes() {
		if p := d.Place(node); d.holds(p) {
			d.strokeAll(Pen{Ink: gridGreen, Width: 0.6}, []XY{{p.X - arm, p.Y}, {p.X + arm, p.Y}}, []XY{{p.X, p.Y - arm}, {p.X, p.Y + arm}})
		}
	}
}

var gridPen = Pen{Ink: gridGreen, Width: 0.8, Dashed: true}

func (d *drawing) drawHighlight() {
	if d.Dots == nil || len(d.Highlight) == 0 {
		return
	}
	var list []placed
	taken := map[[2]int]bool{}
	for _, e := range d.Highlight {
		p := d.Place(e.Point)
		if cell := [2]int{int(p.X), int(p.Y)}; d.holds(p) && !taken[cell] {
			taken[cell] = true
			list = append(list, placed{float32(p.X), float32(p.Y), d.Dots.sizeOf(e.Magnitude), 0})
		}
	}
	radii := d.radii()
	for i := range radii {
		radii[i] += d.weight
	}
	d.dots(list, radii, []color.NRGBA{lightCyan})
	if len(d.Highlight) == 1 && len(list) == 1 { // a lone event needs more to be found
		d.strokeAll(Pen{Ink: dark, Width: 1.3}, closed(regular(d.Place(d.Highlight[0].Point), 32, 11*d.weight)))
	}
}

func (d *drawing) drawCities() {
	for _, city := range layer.Cities() {
		// A rank appears once the map is large enough for most of its names.
		if p := d.Place(city.Point); d.holds(p) && d.scale/d.em > []float64{0.3, 0.9, 3.2}[min(city.Rank, 3)-1] {
			d.labels.ask(city.Name.In(d.Language), p, cityGrey, cityRank)
		}
	}
}

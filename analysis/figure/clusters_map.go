package figure

import (
	"image/color"
	"slices"

	"seispattern/analysis"
	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// mostNumbered is the most members that are numbered, or joined by arrows, at once.
const mostNumbered = 150

// mostOutlines is the most clusters that a map outlines; it takes the largest.
const mostOutlines = 1000

var mainshockInk = color.NRGBA{200, 20, 30, 255}

// ClusterView says what a map shows of the clusters. The zero view outlines the
// hulls of the precursors and the open clusters.
type ClusterView struct {
	// Groups shows the groups instead.
	Groups bool
	// Ellipses draws the enclosing ellipses instead of the hulls.
	Ellipses bool
	// Chosen is the label of a cluster to stress. Its members alone are then
	// numbered, and it alone gets the extras.
	Chosen    string
	NoNumbers bool
	// The extras: arrows from member to member, the largest empty circle, and the ellipse's long axis.
	Migration, Gap, Axis bool
}

// ClusterMap returns the map of the subject's clusters.
func (s Subject) ClusterMap(view ClusterView) Figure {
	name, title := "cluster-map", locale.M("cluster.map_title")
	if view.Groups {
		name, title = "cluster-groups-map", locale.M("cluster.groups_title")
	}
	return s.regionMap(analysis.Clusters, name, title, func() mapview.Overlay { return view.Overlay(s.Region().Clusters) })
}

// Overlay returns what the view draws of a result.
func (v ClusterView) Overlay(r *analysis.ClusterResult) (o mapview.Overlay) {
	if r.Rewound {
		o.Until = &r.Period.To
	}
	outlines := r.Outlines()
	if v.Groups {
		outlines = r.GroupOutlines()
	}
	if len(outlines) > mostOutlines {
		slices.SortStableFunc(outlines, func(a, b analysis.ClusterOutline) int { return b.Size - a.Size })
		outlines = outlines[:mostOutlines]
	}
	for _, c := range outlines {
		shape := v.outline(c)
		if !v.Groups && c.Closed { // precursors pile up on each other, and must not hide the map
			shape.Fill = mapview.Tint(shape.Ink, min(0.12, 0.8/float64(len(r.Precursors))))
		}
		o.Shapes, o.Groups = append(o.Shapes, shape), append(o.Groups, c.Events(r.Events))
	}
	if slices.ContainsFunc(outlines, func(c analysis.ClusterOutline) bool { return c.Closed }) {
		o.Keys = append(o.Keys, mapview.Key{Label: locale.M("cluster.key_closed"), Pen: closedPen})
	}
	if slices.ContainsFunc(outlines, func(c analysis.ClusterOutline) bool { return !c.Closed }) {
		o.Keys = append(o.Keys, mapview.Key{Label: locale.M("cluster.key_open"), Pen: openPen})
	}
	if i := slices.IndexFunc(outlines, func(c analysis.ClusterOutline) bool { return c.Label == v.Chosen }); i >= 0 {
		outlines = outlines[i : i+1]
	}
	v.addExtras(&o, r.Events, outlines)
	v.addMarks(&o, r, outlines)
	return o
}

var (
	closedPen    = mapview.Pen{Ink: mapview.Ink(0), Fill: mapview.Tint(mapview.Ink(0), 0.12), Width: 1.2}
	openPen      = mapview.Pen{Ink: black, Width: 1.4, Dashed: true}
	migrationPen = mapview.Pen{Ink: color.NRGBA{110, 50, 150, 255}, Width: 0.7}
	gapPen       = mapview.Pen{Ink: mapview.Ink(2), Fill: mapview.Tint(mapview.Ink(2), 0.18)}
	beltPen      = mapview.Pen{Ink: mapview.Ink(3), Width: 2}
)

func (v ClusterView) outline(c analysis.ClusterOutline) mapview.Shape {
	shape := mapview.Shape{Parts: [][]geodata.Point{c.Hull()}, Pen: openPen, Label: locale.Verbatim(c.Label)}
	if v.Ellipses {
		shape.Parts[0] = c.Ellipse(0)
	}
	if c.Closed {
		shape.Pen = closedPen
	}
	if c.Label == v.Chosen {
		shape.Width *= 2
	}
	return shape
}

func (v ClusterView) addExtras(o *mapview.Overlay, events []catalog.Event, outlines []analysis.ClusterOutline) {
	arrows, axes := mapview.Shape{Open: true, Arrow: true, Pen: migrationPen}, mapview.Shape{Open: true, Pen: beltPen}
	var gaps []mapview.Shape
	for _, c := range outlines {
		for k := max(1, c.Size-mostNumbered); v.Migration && k < c.Size; k++ {
			from, to := events[c.Members[k-1]].Point, events[c.Members[k]].Point
			if from != to {
				from.Lon, to.Lon = geodata.LonNear(from.Lon, c.Centre.Lon), geodata.LonNear(to.Lon, c.Centre.Lon)
				arrows.Parts = append(arrows.Parts, []geodata.Point{from, to})
			}
		}
		if v.Axis && c.Strike != nil {
			axes.Parts = append(axes.Parts, c.Axis())
		}
		if v.Gap && c.Gap != nil {
			gaps = append(gaps, mapview.Shape{Parts: [][]geodata.Point{c.Gap.Outline()}, Pen: gapPen})
		}
	}
	add := func(label locale.Message, shapes ...mapview.Shape) {
		if len(shapes) > 0 && len(shapes[0].Parts) > 0 {
			o.Shapes, o.Keys = append(o.Shapes, shapes...), append(o.Keys, mapview.Key{Label: label, Pen: shapes[0].Pen})
		}
	}
	add(locale.M("cluster.gap"), gaps...)
	add(locale.M("cluster.axis"), axes)
	add(locale.M("cluster.migration"), arrows)
}

// addMarks stars every mainshock, with or without a cluster, and numbers the
// members of the outlines unless they are too many to read.
func (v ClusterView) addMarks(o *mapview.Overlay, r *analysis.ClusterResult, outlines []analysis.ClusterOutline) {
	numbered := map[int]bool{}
	for _, c := range outlines {
		for _, i := range c.Members[:min(c.Size, mostNumbered+1)] {
			numbered[i] = true
		}
	}
	if v.NoNumbers || len(numbered) > mostNumbered {
		numbered = nil
	}
	var numbers []mapview.Mark
	for i, e := range r.Events {
		mark := mapview.Mark{Point: e.Point, Ink: black}
		if len(numbered) > 0 && numbered[i] {
			mark.Label = eventNumber(i)
		}
		if r.Params.IsMainshock(e) && r.Mainshocks <= mostOutlines {
			mark.Symbol, mark.Ink = mapview.Star, mainshockInk
			o.Marks = append(o.Marks, mark)
		} else if !mark.Label.IsZero() {
			numbers = append(numbers, mark)
		}
	}
	if len(o.Marks) > 0 {
		key := locale.M("cluster.key_mainshock", r.Params.MainshockMagnitude)
		o.Keys = append(o.Keys, mapview.Key{Label: key, Symbol: mapview.Star, Pen: mapview.Pen{Ink: mainshockInk}})
	}
	o.Marks = append(o.Marks, numbers...)
}

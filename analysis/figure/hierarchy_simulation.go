package figure

import (
	"image"
	"image/color"
	imagedraw "image/draw"
	"math"

	"seispattern/analysis/figure/mapview"
	"seispattern/analysis/hierarchy"
	"seispattern/analysis/table"
	"seispattern/assets/locale"
	"seispattern/geodata"
)

// Simulation returns the figures of a cascade: its broken blocks, and its counts
// per level beside theory.
func Simulation(s *hierarchy.Simulation) []Figure {
	figure := func(name string, title locale.Message, build func() content) Figure {
		return Figure{
			Name: name, Title: title, Caption: locale.Sentences(s.Verdict(), s.Warning), Footnote: s.Settings.Describe(),
			Synthetic: true, content: build,
		}
	}
	return []Figure{
		figure("broken-blocks", locale.M("hierarchy.title_blocks"), func() content { return newBlockPlan(s) }),
		figure("level-counts", locale.M("hierarchy.title_levels"), func() content { return chartGrid{levelChart(s)} }),
	}
}

func levelChart(s *hierarchy.Simulation) *chart {
	c := newChart(locale.M("magnitude.axis_magnitude"), locale.M("magnitude.axis_events"))
	c.y.scale, c.note = logarithmic, s.Comparison()
	magnitudes := column(s.Levels, func(l hierarchy.Level) float64 { return l.Magnitude })
	c.band(locale.M("hierarchy.legend_chance"), shade(mapview.Ink(1)), magnitudes,
		column(s.Levels, func(l hierarchy.Level) float64 { return max(l.Expected-2*l.Deviation, min(l.Expected, 1)/2) }), // a log axis has no 0
		column(s.Levels, func(l hierarchy.Level) float64 { return l.Expected + 2*l.Deviation }))
	c.line(locale.M("hierarchy.legend_theory"), nth(1), magnitudes, column(s.Levels, func(l hierarchy.Level) float64 { return l.Expected }))
	c.points(locale.M("hierarchy.legend_simulated"), nth(0), magnitudes, column(s.Levels, func(l hierarchy.Level) float64 { return float64(l.Events) }))
	return c
}

// blockPlan shows the broken blocks from above, each level darker than the last.
// They go into one bitmap, as there may be a million.
type blockPlan struct {
	chartGrid
	simulation *hierarchy.Simulation
}

func newBlockPlan(s *hierarchy.Simulation) blockPlan {
	c := newChart(locale.M("hierarchy.longitude"), locale.M("hierarchy.latitude"))
	c.note = s.Comparison()
	box := s.Settings.Box
	c.x.fix(box.West, box.East)
	c.y.fix(box.South, box.North)
	plan := blockPlan{chartGrid{c}, s}
	for n, level := range s.Levels[:s.Reached] {
		c.band(locale.M("hierarchy.legend_level", level.Magnitude), pen{ink: plan.ink(n)}, nil, nil, nil)
	}
	return plan
}

func (p blockPlan) ink(level int) color.NRGBA {
	return mapview.Ramp(float64(level) / float64(len(p.simulation.Levels)-1))
}

func (p blockPlan) height(s *sheet) length { return p.chartGrid.height(s) + 0.3*s.inner }

func (p blockPlan) draw(s *sheet, a area) []Axes {
	axes := p.chartGrid.draw(s, a)
	frame := axes[0].area
	const frameWidth = 0.3
	frame.Min, frame.Max = frame.Min.Add(point(frameWidth, frameWidth)), frame.Max.Sub(point(frameWidth, frameWidth))
	size := image.Pt(int(frame.Size().X.Dots(float64(s.style.DPI))), int(frame.Size().Y.Dots(float64(s.style.DPI))))
	if size.X > 0 && size.Y > 0 {
		a.DrawImage(frame, p.bitmap(size))
	}
	return axes
}

func (p blockPlan) bitmap(size image.Point) image.Image {
	bitmap := image.NewRGBA(image.Rectangle{Max: size})
	imagedraw.Draw(bitmap, bitmap.Rect, image.White, image.Point{}, imagedraw.Src)
	c := p.chartGrid[0]
	pixel := func(lon, lat float64) image.Point {
		return image.Pt(int(math.Round(c.x.share(lon)*float64(size.X))), int(math.Round((1-c.y.share(lat))*float64(size.Y))))
	}
	for n := range p.simulation.Reached {
		ink := image.NewUniform(p.ink(n))
		for _, b := range p.simulation.Blocks(n) {
			// A block under a pixel wide shows only if it holds a pixel's centre, so areas stay true.
			imagedraw.Draw(bitmap, image.Rectangle{Min: pixel(b.West, b.North), Max: pixel(b.East, b.South)}, ink, image.Point{}, imagedraw.Src)
		}
	}
	return bitmap
}

func (p blockPlan) numbers() table.Table {
	var boxes []geodata.Box
	var levels []int
	for n := range p.simulation.Reached {
		for _, b := range p.simulation.Blocks(n) {
			boxes, levels = append(boxes, b), append(levels, n)
		}
	}
	return table.Table{
		Columns: []table.Column{{Key: "level"}, {Key: "magnitude"}, {Key: "west"}, {Key: "east"}, {Key: "south"}, {Key: "north"}},
		Len:     len(boxes),
		Row: func(i int) table.Row {
			b, n := boxes[i], levels[i]
			return table.Row{Cells: []table.Cell{
				table.Int(n), table.Number(p.simulation.Levels[n].Magnitude),
				table.Number(b.West), table.Number(b.East), table.Number(b.South), table.Number(b.North),
			}}
		},
	}
}

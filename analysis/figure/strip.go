package figure

import (
	"image/color"

	"seispattern/analysis"
	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// stripColumns is the number of instants that a strip tells apart.
const stripColumns = 1500

// Strip returns magnitude against time from first to last, for the events
// within a shape, or for nil all of them. Unselected events are grey.
func Strip(choice *analysis.Choice, shape geodata.Region, first, last catalog.Time) Figure {
	return Figure{Name: "magnitude-time", Title: locale.M("figure.strip"), content: func() content {
		c := newTimeChart(locale.Verbatim("M"))
		c.x.fix(float64(first), float64(last))
		var largest [2][stripColumns + 1]*catalog.Event // unselected, selected
		inside := func(geodata.Point) bool { return true }
		if shape != nil {
			inside = geodata.Containment(shape)
		}
		for i := range choice.Catalog.Events {
			e := &choice.Catalog.Events[i]
			if e.Time < first || e.Time > last || !e.HasMagnitude() || !inside(e.Point) {
				continue
			}
			row := &largest[0]
			if choice.Status[i] == analysis.Selected {
				row = &largest[1]
			}
			top := &row[int(float64(e.Time-first)/float64(max(last-first, 1))*stripColumns)]
			if *top == nil || e.Magnitude > (*top).Magnitude {
				*top = e
			}
		}
		for i, ink := range []color.NRGBA{{185, 185, 185, 255}, mapview.Ink(0)} {
			var x, y []float64
			for _, e := range largest[i] {
				if e != nil {
					x, y = append(x, float64(e.Time)), append(y, e.Magnitude)
				}
			}
			c.stems(locale.Message{}, pen{ink: ink}, x, y)
		}
		return chartGrid{c}
	}}
}

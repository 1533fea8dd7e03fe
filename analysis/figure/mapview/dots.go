package mapview

import (
	"image/color"
	"math"

	"seispattern/analysis"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// Dots is a catalogue made ready to draw many times. Symbol size is magnitude;
// unselected events are grey and lie underneath, and large ones lie on top.
// Where an overlay has groups, the events outside them are pale.
type Dots struct {
	catalog *catalog.Catalog
	dots    []dot // the topmost first
	radii   [sizes]float64
	inks    []color.NRGBA

	lowest, highest  float64 // the magnitudes of the smallest and the largest symbol
	colouring        analysis.Colouring
	marks            [3]string // the start, the middle and the end of the colour scale
	anyGrey, anyPale bool
}

type dot struct {
	lon, y    float32
	event     int32
	size, ink uint8
}

// Numbers of symbol sizes and colours, and the places of the colours in Dots.inks.
const (
	sizes      = 24
	rampSteps  = 48
	greyInk    = rampSteps
	unknownInk = rampSteps + 1
	paleInks   = rampSteps + 2 // the pale twins of those above
	groupInks  = 2 * paleInks
)

// NewDots prepares the events of a choice. Of the overlay it uses the groups and the time limit.
func NewDots(choice *analysis.Choice, settings analysis.MapSettings, overlay Overlay) *Dots {
	events := choice.Catalog.Events
	d := &Dots{catalog: choice.Catalog, colouring: settings.ColourBy}
	for i := range rampSteps {
		d.inks = append(d.inks, Ramp(float64(i)/(rampSteps-1)))
	}
	d.inks = append(d.inks, color.NRGBA{205, 205, 205, 255}, color.NRGBA{125, 150, 165, 255})
	if len(overlay.Groups) > 0 {
		d.inks[greyInk] = color.NRGBA{228, 228, 228, 255}
	}
	for _, ink := range d.inks {
		pale := func(c uint8) uint8 { return 255 - (255-c)/3 }
		d.inks = append(d.inks, color.NRGBA{pale(ink.R), pale(ink.G), pale(ink.B), 255})
	}
	d.inks = append(d.inks, palette...)
	d.fitSizes(choice)
	inkOf := d.fitColours(choice, overlay)

	var starts [3*sizes + 1]int
	rank := func(p dot) int { // 0 is on top
		switch {
		case p.ink == greyInk:
			return 3*sizes - 1 - int(p.size)
		case p.ink >= paleInks && p.ink < groupInks:
			return 2*sizes - 1 - int(p.size)
		}
		return sizes - 1 - int(p.size)
	}
	unsorted := make([]dot, 0, len(events))
	for i := len(events) - 1; i >= 0; i-- {
		e, selected := &events[i], choice.Status[i] == analysis.Selected
		if !selected && settings.HideUnselected || overlay.Until != nil && e.Time > *overlay.Until {
			continue
		}
		p := dot{float32(e.Lon), float32(geodata.MercatorY(e.Lat)), int32(i), d.sizeOf(e.Magnitude), greyInk}
		if selected {
			p.ink = inkOf(e)
		}
		d.anyGrey = d.anyGrey || !selected
		unsorted = append(unsorted, p)
		starts[rank(p)+1]++
	}
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	d.dots = make([]dot, len(unsorted))
	for _, p := range unsorted {
		d.dots[starts[rank(p)]] = p
		starts[rank(p)]++
	}
	return d
}

func (d *Dots) sizeOf(magnitude float64) uint8 {
	if share := (magnitude - d.lowest) / (d.highest - d.lowest); share > 0 {
		return uint8(min(share, 1)*(sizes-1) + 0.5)
	}
	return 0
}

// placed is a dot in a view.
type placed struct {
	x, y      float32
	size, ink uint8
}

// each visits the dots in view, the topmost first.
func (d *Dots) each(v View, visit func(i int, x, y float32)) {
	west := float32(geodata.LonFrom(v.lon-v.Size.X/2/v.scale, -180))
	top, scale := float32(v.y+v.Size.Y/2/v.scale), float32(v.scale)
	width, height := float32(v.Size.X), float32(v.Size.Y)
	for i := range d.dots {
		p := &d.dots[i]
		lon := p.lon - west
		if lon < 0 {
			lon += 360
		}
		if x, y := lon*scale, (top-p.y)*scale; x < width && y >= 0 && y < height {
			visit(i, x, y)
		}
	}
}

// visible returns the dots in view, the topmost first. Of those whose centres
// share a cell smaller than the smallest symbol, only the topmost can be seen.
func (d *Dots) visible(v View) []placed {
	perUnit := float32(2)
	if len(d.dots) > 20_000 {
		perUnit = 0.5
	}
	columns := int(float32(v.Size.X)*perUnit) + 1
	taken := make([]bool, columns*(int(float32(v.Size.Y)*perUnit)+1))
	list := make([]placed, 0, min(len(d.dots), len(taken)))
	d.each(v, func(i int, x, y float32) {
		if cell := &taken[int(y*perUnit)*columns+int(x*perUnit)]; !*cell {
			*cell = true
			list = append(list, placed{x, y, d.dots[i].size, d.dots[i].ink})
		}
	})
	return list
}

// At returns the event whose symbol is on top at a position, or else the nearest within a few units.
func (d *Dots) At(v View, p XY) (event catalog.Event, found bool) {
	best := 3.0
	d.each(v, func(i int, x, y float32) {
		dx, dy := float64(x)-p.X, float64(y)-p.Y
		if best > 0 && dx*dx+dy*dy < 150 {
			if gap := math.Hypot(dx, dy) - d.radii[d.dots[i].size]; gap < best {
				best, event, found = gap, d.catalog.Events[d.dots[i].event], true
			}
		}
	})
	return event, found
}

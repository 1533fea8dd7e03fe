package mapview

import (
	"math"
	"slices"
	"strconv"

	"seispattern/analysis"
	"seispattern/geodata/catalog"
)

// fitSizes spreads the symbol sizes over the selected magnitudes, and keeps the
// smallest small where events are many.
func (d *Dots) fitSizes(choice *analysis.Choice) {
	found := false
	for i, status := range choice.Status {
		if m := choice.Catalog.Events[i].Magnitude; status == analysis.Selected && found {
			d.lowest, d.highest = min(d.lowest, m), max(d.highest, m)
		} else if status == analysis.Selected {
			d.lowest, d.highest, found = m, m, true
		}
	}
	d.lowest = max(d.lowest, d.highest-6)
	d.highest = max(d.highest, d.lowest+3)
	smallest := max(1.2, 4.6-0.8*math.Log10(float64(max(choice.Selected, 300))))
	for i := range d.radii {
		d.radii[i] = smallest * math.Pow(8.5/smallest, math.Pow(float64(i)/(sizes-1), 1.4))
	}
}

// fitColours returns the colouring of the selected events.
func (d *Dots) fitColours(choice *analysis.Choice, overlay Overlay) func(*catalog.Event) uint8 {
	groupInk := make([]uint8, len(choice.Status)) // by row, and 0 in no group
	for i, group := range overlay.Groups {
		for _, e := range group {
			groupInk[e.Row] = uint8(groupInks + i%len(palette))
		}
	}
	if d.colouring == analysis.ByCluster {
		return func(e *catalog.Event) uint8 { return max(groupInk[e.Row], unknownInk) }
	}
	value := func(e *catalog.Event) float64 { return float64(e.Time) }
	if d.colouring == analysis.ByDepth {
		value = func(e *catalog.Event) float64 { return e.Depth }
	}
	scale, found := newColourScale(choice, value)
	for i, x := range scale {
		switch year, _, _ := catalog.Time(x).Date(); {
		case !found:
		case d.colouring == analysis.ByDepth:
			d.marks[i] = strconv.Itoa(int(math.Round(x)))
		case catalog.Time(scale[2]-scale[0]) > 8*catalog.Year:
			d.marks[i] = strconv.Itoa(year)
		default:
			d.marks[i] = catalog.Time(x).DateString()
		}
	}
	d.anyPale = len(overlay.Groups) > 0
	return func(e *catalog.Event) uint8 {
		if d.anyPale && groupInk[e.Row] == 0 {
			return paleInks + scale.ink(value(e))
		}
		return scale.ink(value(e))
	}
}

// colourScale is the least, the median and the greatest value. The median gets
// the middle colour, or a long history would leave every modern event the same one.
type colourScale [3]float64

func newColourScale(choice *analysis.Choice, value func(*catalog.Event) float64) (scale colourScale, found bool) {
	var sample []float64
	known, least, greatest := 0, math.Inf(1), math.Inf(-1)
	for i, status := range choice.Status {
		if x := value(&choice.Catalog.Events[i]); status == analysis.Selected && !math.IsNaN(x) {
			if least, greatest = min(least, x), max(greatest, x); known%(1+choice.Selected/2000) == 0 {
				sample = append(sample, x)
			}
			known++
		}
	}
	if known == 0 {
		return scale, false
	}
	slices.Sort(sample)
	return colourScale{least, sample[len(sample)/2], greatest}, true
}

func (s colourScale) ink(x float64) uint8 {
	share := 0.5
	switch {
	case math.IsNaN(x):
		return unknownInk
	case x < s[1]:
		share = (x - s[0]) / (s[1] - s[0]) / 2
	case x > s[1]:
		share += (x - s[1]) / (s[2] - s[1]) / 2
	}
	return uint8(share * (rampSteps - 1))
}

package figure

import (
	"slices"

	"seispattern/analysis"
	"seispattern/geodata"
)

// Overview returns a box with a margin round the study's regions, or else round the selected events.
func Overview(study *analysis.Study, choice *analysis.Choice) geodata.Box {
	if len(study.Regions) == 0 {
		return withoutStrays(choice)
	}
	box := study.Regions[0].Shape().Bounds()
	for _, region := range study.Regions[1:] {
		b := region.Shape().Bounds()
		shift := geodata.LonNear(b.Centre().Lon, box.Centre().Lon) - b.Centre().Lon
		box = geodata.Box{West: min(box.West, b.West+shift), East: max(box.East, b.East+shift), South: min(box.South, b.South), North: max(box.North, b.North)}
	}
	return box.Inset(-0.1)
}

// withoutStrays returns a box round the selected events. Where a few of them,
// such as rows at 0°, 0°, would make it several times larger, it leaves them out.
func withoutStrays(choice *analysis.Choice) geodata.Box {
	whole := choice.Extent()
	var lons, lats []float64
	for i := 0; i < len(choice.Status); i += 1 + choice.Selected/10_000 {
		if e := choice.Catalog.Events[i]; choice.Status[i] == analysis.Selected {
			lons, lats = append(lons, geodata.LonFrom(e.Lon, whole.West)), append(lats, e.Lat)
		}
	}
	if n, strays := len(lons), len(lons)/200; strays > 0 {
		slices.Sort(lons)
		slices.Sort(lats)
		most := geodata.Box{West: lons[strays], East: lons[n-1-strays], South: lats[strays], North: lats[n-1-strays]}
		if most.Validate() == nil && 3*most.Area() < whole.Area() {
			return most.Inset(-0.1)
		}
	}
	return whole.Inset(-0.07)
}

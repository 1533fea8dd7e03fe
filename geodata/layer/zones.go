package layer

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"seispattern/assets/locale"
	"seispattern/geodata"
)

// maxZones bounds the study regions that one file gives.
const maxZones = 500

// Zone is a study region read from a file.
type Zone struct {
	Name    string
	Polygon geodata.Polygon
}

// ReadZones returns a valid polygon for each ring and each closed line in any
// file that [Read] reads. In plain text a ring need not repeat its first point.
// Zones have different names: their labels, or else the file's name, with a
// number where needed. A ring with a hole is refused, since a region has none.
func ReadZones(path string) ([]Zone, error) {
	b, err := readFile(path, "")
	if err != nil {
		return nil, inFile(path, err)
	}
	zones, err := b.zones(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	if err != nil {
		return nil, inFile(path, err)
	}
	return zones, nil
}

func (b *builder) zones(fallback string) ([]Zone, error) {
	var zones []Zone
	for _, f := range b.outlines() {
		first := len(zones)
		for _, part := range f.Parts {
			if f.Kind == Line && !b.untyped && !closed(part) {
				continue
			}
			if len(zones) == maxZones {
				return nil, locale.M("layer.too_many_zones", maxZones)
			}
			zone := Zone{freeName(zones, cmp.Or(f.Name, fallback)), geodata.NewPolygon(part)}
			if err := zone.Polygon.Validate(); err != nil {
				return nil, locale.M("common.labelled", zone.Name, err)
			}
			if slices.ContainsFunc(zones[first:], func(z Zone) bool { return encloses(z.Polygon, zone.Polygon) || encloses(zone.Polygon, z.Polygon) }) {
				return nil, locale.M("layer.zone_hole", zones[first].Name)
			}
			zones = append(zones, zone)
		}
	}
	if len(zones) == 0 {
		return nil, locale.M("layer.no_zones")
	}
	return zones, nil
}

// outlines returns the lines and areas. A plain table that has a name on each
// row gives a line for each run of rows with the same name.
func (b *builder) outlines() []Feature {
	var lines []Feature
	var runs []Feature
	for _, f := range b.layer().Features {
		switch last := len(runs) - 1; {
		case f.Kind != Marker:
			lines = append(lines, f)
		case last >= 0 && runs[last].Name == f.Name:
			runs[last].Parts[0] = append(runs[last].Parts[0], f.Parts[0]...)
		case b.untyped:
			runs = append(runs, Feature{Kind: Line, Name: f.Name, Parts: [][]geodata.Point{slices.Concat(f.Parts...)}})
		}
	}
	return append(lines, slices.DeleteFunc(runs, func(f Feature) bool { return len(f.Parts[0]) == 1 })...)
}

// encloses judges by up to sixteen corners of inner, which is enough for rings that do not cross.
func encloses(outer, inner geodata.Polygon) bool {
	for i := 0; i < len(inner); i += len(inner)/16 + 1 {
		if !outer.Contains(inner[i]) {
			return false
		}
	}
	return true
}

func freeName(zones []Zone, name string) string {
	free := name
	for n := 2; slices.ContainsFunc(zones, func(z Zone) bool { return z.Name == free }); n++ {
		free = name + " " + strconv.Itoa(n)
	}
	return free
}

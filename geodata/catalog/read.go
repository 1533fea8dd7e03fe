package catalog

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"seispattern/assets/locale"
	"seispattern/geodata"
)

// Read reads a catalogue file. What must be asked comes back as an [*Ambiguity].
func Read(ctx context.Context, path string, o Options, progress func(done, total int)) (*Catalog, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Parse(ctx, filepath.Base(path), data, o)
}

// Parse is [Read] for a file that is already in memory.
func Parse(ctx context.Context, name string, data []byte, o Options) (*Catalog, error) {
	text, used, err := DecodeText(data, o.Encoding)
	if err != nil {
		return nil, err
	}
	c := &Catalog{Clock: o.Clock}
	for i, line := range strings.Split(text, "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		line += strings.Repeat(" ", 38)
		var v [10]float64
		cuts := []int{0, 5, 7, 9, 11, 13, 15, 21, 28, 32, 35}
		for k := range v {
			if v[k], err = strconv.ParseFloat(strings.TrimSpace(line[cuts[k]:cuts[k+1]]), 64); err != nil {
				v[k] = math.NaN()
			}
		}
		if !(v[1] <= 12 && v[2] <= 31) || math.IsNaN(v[6]+v[7]) {
			c.Report.Skipped = append(c.Report.Skipped, SkippedRow{name, i + 1, locale.M("catalog.bad_time", line[:15]), strings.TrimSpace(line)})
			continue
		}
		if v[9] == -1 {
			v[9] = math.NaN()
		}
		t := Date(int(v[0]), max(1, int(v[1])), max(1, int(v[2]))) + Time(v[3]*3600+v[4]*60+v[5])*Second
		c.Add(Event{Time: t, Point: geodata.Point{Lon: geodata.LonFrom(v[7], -180), Lat: v[6]}, Magnitude: v[8], Depth: v[9]},
			Details{Place: strings.TrimSpace(line[38:]), Imprecise: v[1]*v[2] == 0})
	}
	if len(c.Events) == 0 {
		return nil, locale.M("catalog.no_events", name)
	}
	c.Sort()
	skipped := len(c.Report.Skipped)
	c.Report.Sources = []Source{{Name: name, Format: EQT, Encoding: used, Rows: len(c.Events) + skipped, Skipped: skipped}}
	return c, ctx.Err()
}

// Merge joins catalogues into one.
func Merge(parts ...*Catalog) (*Catalog, error) {
	if len(parts) == 1 {
		return parts[0], nil
	}
	c := &Catalog{}
	for _, part := range parts {
		for _, e := range part.Events {
			c.Add(e, part.Details(e))
		}
	}
	c.Sort()
	return c, nil
}

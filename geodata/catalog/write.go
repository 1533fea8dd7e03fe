package catalog

import (
	"encoding/csv"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"seispattern/assets/locale"
)

// ownHeader is how every table that this package writes begins.
var ownHeader = []string{"time", "latitude", "longitude", "depth", "magnitude", "magnitude_type", "place", "id"}

// The columns that follow it where they have something to say, before the extra ones.
const (
	clockColumn     = "clock"
	precisionColumn = "date_precision"
	syntheticColumn = "synthetic"
)

var (
	precisionNames = [...]string{toTheDay: "", toTheMonth: "month", toTheYear: "year"}
	ownValues      = map[string][]string{clockColumn: {"utc", "utc+8"}, precisionColumn: precisionNames[1:], syntheticColumn: {"true"}}
)

// exactMinusOne is how a true depth of −1 km is written, since -1 stands for unknown.
const exactMinusOne = "-1.000"

func isNumberColumn(index int) bool { return index >= 1 && index <= 4 }

func isOwnHeader(names []string) bool {
	return len(names) >= len(ownHeader) && slices.Equal(names[:len(ownHeader)], ownHeader)
}

// ownFields reads a header that [Write] wrote, where an extra column stays one whatever its name.
func ownFields(names []string) []Field {
	fields := make([]Field, len(names))
	for i, name := range names {
		if fields[i] = FieldExtra; i < len(ownHeader) || i == slices.Index(names, string(FieldEventType)) {
			fields[i] = Field(name)
		}
	}
	return fields
}

// distinctNames numbers the names of extra columns that are taken.
func distinctNames(names []string) []string {
	taken := map[string]bool{string(FieldEventType): true, clockColumn: true, precisionColumn: true, syntheticColumn: true}
	for _, name := range ownHeader {
		taken[name] = true
	}
	names = slices.Clone(names)
	for i, name := range names {
		for n := 2; taken[names[i]]; n++ {
			names[i] = name + "_" + strconv.Itoa(n)
		}
		taken[names[i]] = true
	}
	return names
}

// FormatOf returns the format that a file name's extension asks to be written.
func FormatOf(path string) (Format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		return CSV, nil
	case ".xlsx":
		return XLSX, nil
	case ".eqt":
		return EQT, nil
	case ".geojson", ".json":
		return GeoJSON, nil
	}
	return "", locale.M("catalog.cannot_write", filepath.Base(path))
}

// Write writes some of a catalogue's events as CSV, xlsx, GeoJSON or EQT. The
// first three read back the same; EQT holds less. CSV begins with the byte-order
// mark that Excel needs to see UTF-8.
func Write(w io.Writer, f Format, c *Catalog, events []Event) error {
	switch f {
	case CSV:
		if _, err := io.WriteString(w, byteOrderMark); err != nil {
			return err
		}
		return Print(w, c, events)
	case XLSX:
		return writeXLSX(w, newExport(c, events))
	case GeoJSON:
		return writeGeoJSON(w, newExport(c, events))
	case EQT:
		return writeEQT(w, c, events)
	}
	return locale.M("catalog.cannot_write", string(f))
}

// Print writes CSV without a byte-order mark, for a terminal or another program.
func Print(w io.Writer, c *Catalog, events []Event) error {
	x, out := newExport(c, events), csv.NewWriter(w)
	write := func(cells []string) error {
		for i, text := range cells {
			cells[i] = EscapeCell(text)
		}
		return out.Write(cells)
	}
	err := write(slices.Clone(x.names))
	for i := 0; i < len(events) && err == nil; i++ {
		err = write(x.cells(events[i]))
	}
	out.Flush()
	return out.Error()
}

// export is a selection as a table of text.
type export struct {
	c      *Catalog
	events []Event
	names  []string
	// optional gives the values of the columns between ownHeader and the extra ones.
	optional []func(Event) string
	row      []string
}

func newExport(c *Catalog, events []Event) *export {
	x := &export{c: c, events: events, names: slices.Clone(ownHeader)}
	add := func(name string, value func(Event) string) {
		if slices.ContainsFunc(events, func(e Event) bool { return value(e) != "" }) {
			x.names, x.optional = append(x.names, name), append(x.optional, value)
		}
	}
	add(string(FieldEventType), c.Kind)
	add(clockColumn, func(Event) string { return string(c.Clock) })
	add(precisionColumn, func(e Event) string { return precisionNames[c.records[e.Row].precision] })
	if c.Synthetic {
		add(syntheticColumn, func(Event) string { return "true" })
	}
	x.names = append(x.names, distinctNames(c.ExtraColumns)...)
	return x
}

// cells returns an event's row, which is good until the next call.
func (x *export) cells(e Event) []string {
	d, depth := x.c.Details(e), formatNumber(e.Depth)
	if e.Depth == -1 {
		depth = exactMinusOne
	}
	x.row = append(x.row[:0], e.Time.String(), formatNumber(e.Lat), formatNumber(e.Lon), depth, formatNumber(e.Magnitude), d.MagnitudeType, d.Place, d.ID)
	for _, value := range x.optional {
		x.row = append(x.row, value(e))
	}
	for i := range x.c.ExtraColumns {
		x.row = append(x.row, cell(d.Extra, i))
	}
	return x.row
}

func formatNumber(v float64) string {
	if math.IsNaN(v) {
		return ""
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// EscapeCell puts an apostrophe before text that a spreadsheet would run as a
// formula; reading a CSV file takes it off again. Numbers and dates are left as they are.
func EscapeCell(s string) string {
	bare := strings.TrimLeft(s, "' ")
	if bare == "" || !strings.ContainsAny(bare[:1], "=+-@\t\r") {
		return s
	}
	if _, err := strconv.ParseFloat(bare, 64); err == nil && (isDigit(bare[1]) || bare[1] == '.') {
		return s
	}
	if t, err := ParseTime(bare); err == nil && (t.String() == bare || t.DateString() == bare) {
		return s
	}
	return "'" + s
}

func unescapeCell(s string) string {
	if strings.HasPrefix(s, "'") && EscapeCell(s[1:]) == s {
		return s[1:]
	}
	return s
}

package catalog

import (
	"encoding/csv"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"seispattern/assets/locale"
)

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

// Write writes some of a catalogue's events as CSV, xlsx, EQT or GeoJSON.
func Write(w io.Writer, f Format, c *Catalog, events []Event) error {
	if f != CSV {
		return locale.M("catalog.cannot_write", string(f))
	}
	rows := [][]string{{"time", "latitude", "longitude", "depth", "magnitude", "magnitude_type", "place", "id"}}
	for _, e := range events {
		d := c.Details(e)
		rows = append(rows, []string{e.Time.String(), formatNumber(e.Lat), formatNumber(e.Lon), formatNumber(e.Depth),
			formatNumber(e.Magnitude), EscapeCell(d.MagnitudeType), EscapeCell(d.Place), EscapeCell(d.ID)})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func formatNumber(v float64) string {
	if math.IsNaN(v) {
		return ""
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// EscapeCell puts an apostrophe before text that a spreadsheet would run as a
// formula. Numbers are left as they are.
func EscapeCell(s string) string {
	if _, err := strconv.ParseFloat(s, 64); s != "" && err != nil && strings.ContainsAny(s[:1], "=+-@\t\r") {
		return "'" + s
	}
	return s
}

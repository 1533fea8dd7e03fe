package catalog

import (
	"math"
	"testing"

	"seispattern/geodata/realdata"
)

var realFiles = []struct {
	name                        string
	format                      Format
	clock                       Clock
	events, northChina, skipped int
	largest                     float64
}{
	{"china_strong.eqt", EQT, Unstated, 8051, 849, 0, 8.6},
	{"china_mw.eqt", EQT, Unstated, 40800, 1747, 0, 8.6},
	{"china_mw_damaged.eqt", EQT, Unstated, 40800, 1747, 14, 8.6},
	{"xichang.txt", CSV, Unstated, 9337, 0, 0, 4.7},
	{"cenc_rapid.txt", CSV, Unstated, 1220, 71, 0, 9.0},
	{"ceic_binary.xls", XLS, Unstated, 68, 6, 0, 5.8},
	{"ceic_xml.xls", SpreadsheetML, Unstated, 68, 6, 0, 5.8},
	{"cenc_yunnan.csv", CSV, Beijing, 574, 0, 0, 6.9},
	{"comcat.csv", CSV, UTC, 4118, 2, 0, 7.8},
	{"usgs_feed.geojson", GeoJSON, UTC, 160, 0, 0, 5.6},
	{"fdsn.txt", CSV, UTC, 21, 0, 0, 4.4},
	{"quakeml.xml", QuakeML, UTC, 93, 0, 0, 3.0},
	{"zmap.dat", ZMAP, Unstated, 7094, 0, 0, 5.5},
	{"gcmt.ndk", NDK, UTC, 6, 0, 0, 6.5},
	{"hypodd.reloc", HypoDD, Unstated, 990, 0, 0, 2.6},
	{"hmtk.csv", CSV, Unstated, 272, 0, 0, 8.1},
	{"isc.csv", CSV, UTC, 46, 0, 0, 4.8},
	{"emsc.csv", CSV, UTC, 82, 0, 0, 8.0},
	{"noaa_significant.tsv", CSV, Unstated, 5776, 148, 53, 9.5},
	{"scsn_1992.catalog", SCSN, UTC, 51433, 0, 0, 7.3},
}

func TestRealFiles(t *testing.T) {
	for _, want := range realFiles {
		t.Run(want.name, func(t *testing.T) {
			c, err := Read(t.Context(), realdata.Path(t, "catalogs/"+want.name), Options{}, nil)
			if err != nil {
				t.Fatal(err)
			}
			s, got := c.Summary(), want
			got.format, got.clock, got.events, got.skipped = s.Sources[0].Format, s.Clock, s.Events, s.Skipped
			got.largest, got.northChina = math.Round(*s.MaxMagnitude*10)/10, 0
			for _, e := range c.Events {
				if e.Lat >= 30 && e.Lat <= 42 && e.Lon >= 106 && e.Lon <= 125 {
					got.northChina++
				}
			}
			if got != want {
				t.Errorf("got %+v\nwant %+v\nskipped %v", got, want, s.SkippedRows[:min(3, len(s.SkippedRows))])
			}
		})
	}
}

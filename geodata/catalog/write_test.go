package catalog

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb/geojson"
	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"seispattern/geodata"
)

// check runs a property with a fixed seed, unless -rapid.seed gives one.
func check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

func written(tb interface{ Fatal(...any) }, f Format, c *Catalog, events []Event) []byte {
	var data bytes.Buffer
	if err := Write(&data, f, c, events); err != nil {
		tb.Fatal(err)
	}
	return data.Bytes()
}

var awkwardText = rapid.OneOf(
	rapid.SampledFrom([]string{"", "=1+1", "'=x", "-", "+86", "@a", "<b>&", `say "x", y`, "two\nlines", "a\tb;c|d", "007", "1e5", "#1", "NaN", "_x0041_", "东岭𠀾", `="1"`, "-0780-01-01"}),
	rapid.Map(rapid.StringMatching(`[ -~震é]{0,12}`), strings.TrimSpace),
)

// drawCatalog returns a catalogue whose numbers are multiples of 1/scale, and times of step.
func drawCatalog(t *rapid.T, scale float64, step Time) *Catalog {
	number := func(low, high, scale float64) float64 {
		return float64(rapid.IntRange(int(low*scale), int(high*scale)).Draw(t, "number")) / scale
	}
	c := &Catalog{Clock: rapid.SampledFrom([]Clock{Unstated, UTC, Beijing}).Draw(t, "clock"), Synthetic: rapid.Bool().Draw(t, "synthetic")}
	c.ExtraColumns = rapid.SliceOfNDistinct(rapid.SampledFrom([]string{"date", "year", "type", "mag", "备注", "=x", "a,b", "N", "lat"}), 0, 3, rapid.ID).Draw(t, "columns")
	for range rapid.IntRange(1, 6).Draw(t, "events") {
		e := Event{
			Time:  Time(rapid.Int64Range(int64(Date(-2500, 1, 1)/step), int64(Date(2500, 1, 1)/step)).Draw(t, "time")) * step,
			Point: geodata.Point{Lat: number(-90, 90, scale), Lon: number(-180, 180, scale)},
			Depth: number(-3, 700, scale/100), Magnitude: number(-2, 9.5, scale/10),
		}
		d := Details{MagnitudeType: awkwardText.Draw(t, "type"), Kind: awkwardText.Draw(t, "kind"), Place: awkwardText.Draw(t, "place"), ID: awkwardText.Draw(t, "id")}
		if d.Imprecise = rapid.Bool().Draw(t, "unknowns"); d.Imprecise {
			year, month, _ := e.Time.Date()
			e.Time, e.Depth, e.Magnitude = Date(year, month, 1), math.NaN(), math.NaN()
		}
		for range c.ExtraColumns {
			d.Extra = append(d.Extra, awkwardText.Draw(t, "extra"))
		}
		c.Add(e, d)
	}
	c.Sort()
	return c
}

func everything(c *Catalog) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%q %v %q\n", c.Clock, c.Synthetic, c.ExtraColumns)
	for _, e := range c.Events {
		d := c.Details(e)
		fmt.Fprintf(&text, "%s %v %v %v %v %q\n", e.Time, e.Point, e.Depth, e.Magnitude, d.Imprecise, append([]string{d.MagnitudeType, d.Kind, d.Place, d.ID}, d.Extra...))
	}
	return text.String()
}

func TestTablesReadBackTheSame(t *testing.T) {
	for _, f := range []Format{CSV, XLSX, GeoJSON} {
		t.Run(string(f), func(t *testing.T) {
			check(t, func(t *rapid.T) {
				c := drawCatalog(t, 1e6, 1)
				back, err := Parse(t.Context(), "", written(t, f, c, c.Events), Options{})
				if err != nil {
					t.Fatal(err)
				}
				if got, want := everything(back), everything(c); got != want {
					t.Fatalf("got\n%swant\n%s%v", got, want, back.Report.Skipped)
				}
			})
		})
	}
}

func TestEQTReadsBackWhatItHolds(t *testing.T) {
	check(t, func(t *rapid.T) {
		c := drawCatalog(t, 100, Second)
		data := written(t, EQT, c, c.Events)
		back, err := Parse(t.Context(), "", data, Options{Encoding: "gbk"})
		if err != nil {
			t.Fatal(err, string(data))
		}
		want := &Catalog{Synthetic: c.Synthetic}
		for _, e := range c.Events {
			if d := c.Details(e); e.Depth == -1 {
				t.Skip("EQT has no depth of −1")
			} else {
				want.Add(e, Details{Place: strings.Join(strings.Fields(d.Place), " "), Imprecise: d.Imprecise})
			}
		}
		if got, want := everything(back), everything(want); got != want {
			t.Fatalf("got\n%swant\n%s%s", got, want, data)
		}
	})
}

func TestEQTIsRewrittenUnchanged(t *testing.T) {
	const text = "-02310000000000 34.80 110.506.50 -1000\r\n 16790900000000 40.00 117.008.00 -1000\r\n 20310314010203-21.50-178.256.10550017 \xb6\xab\xc1\xeb\r\n"
	c := parse(t, text, Options{})
	if got := string(written(t, EQT, c, c.Events)); got != text {
		t.Errorf("got %q", got)
	}
}

func TestExportsOpenElsewhere(t *testing.T) {
	c := parse(t, "time,lat,lon,mag,place,id\n2031-01-01,1,2,3,skip,a\n-780-01-02,-35.5,104.25,4.1,=1+1,007\n", Options{})
	selection := c.Events[:1]
	if got, want := string(written(t, CSV, c, selection)), "\ufefftime,latitude,longitude,depth,magnitude,magnitude_type,place,id\n-0780-01-02T00:00:00,-35.5,104.25,,4.1,,'=1+1,007\n"; got != want {
		t.Errorf("CSV is %q", got)
	}
	book, err := excelize.OpenReader(bytes.NewReader(written(t, XLSX, c, selection)))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := book.GetRows("Sheet1")
	formula, _ := book.GetCellFormula("Sheet1", "G2")
	if want := []string{"-0780-01-02T00:00:00", "-35.5", "104.25", "", "4.1", "", "=1+1", "007"}; len(rows) != 2 || !reflect.DeepEqual(rows[1], want) || formula != "" {
		t.Errorf("xlsx has %q and the formula %q", rows, formula)
	}
	features, err := geojson.UnmarshalFeatureCollection(written(t, GeoJSON, c, selection))
	if err != nil || len(features.Features) != 1 || features.Features[0].Point().Lon() != 104.25 || features.Features[0].Properties["magnitude"] != 4.1 {
		t.Errorf("GeoJSON has %v, %v", features, err)
	}
	if !json.Valid(written(t, GeoJSON, c, nil)) {
		t.Error("an empty selection is not JSON")
	}
}

func TestEscapeCell(t *testing.T) {
	for text, want := range map[string]string{"=1+1": "'=1+1", "-2+3": "'-2+3", "@x": "'@x", "'=x": "''=x", "-inf": "'-inf", "-": "'-", "-3.5": "-3.5", "-0780-01-01": "-0780-01-01", "a=b": "a=b", "": ""} {
		if got := EscapeCell(text); got != want || unescapeCell(got) != text {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

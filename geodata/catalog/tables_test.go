package catalog

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
)

const twoEvents = "2031-03-14T01:02:03 35.5 104.25 12 4.1 East Ridge\n2031-03-15T11:12:13 -6.75 129.5 140 5.6 Sea"

func TestShapesOfTable(t *testing.T) {
	const rows = "2031-03-14 01:02:03,35.5,104.25,12,4.1,East Ridge\n2031-03-15 11:12:13,-6.75,129.5,140,5.6,Sea\n"
	with := func(separator string) string { return strings.ReplaceAll(testHeader+rows, ",", separator) }
	for name, text := range map[string]string{
		"Chinese":           "发震时刻,纬度(°),经度(°),深度(千米),震级(M),参考位置\n" + rows,
		"traditional":       "發震時間,緯度,經度,深度,規模,位置\n" + rows,
		"two languages":     "时间 Time,纬度 Lat,经度 Lon,深度 Depth,震级 Mag,地点 Place\n" + rows,
		"capitals":          "ORIGIN_TIME,Lat,LONGITUDE,Depth/km,M,Region Name\n" + rows,
		"misspelt":          "time,lattitude,longtitude,dpeth,magnitdue,place\n" + rows,
		"title":             "Events by latitude and longitude, 2031\n,,,\n\nMade on 01/02/2032 at 10:00:00\n" + testHeader + rows,
		"comments":          "# one, two\n#" + testHeader + rows + "# end\n",
		"two header rows":   "发震时刻,震中位置,,深度,震级,地点\n,纬度,经度,(km),,\n" + rows,
		"header over lines": "time,\"lat\n(deg)\",\"lon\n(deg)\",depth,mag,place\n" + rows,
		"joined files":      testHeader + strings.Replace(rows, "\n", "\n\ufeff"+testHeader, 1),
		"separator hint":    "sep=;\n" + with(";"),
		"tabs":              with("\t"),
		"bars":              with(" | "),
		"full-width commas": with("，"),
		"blanks":            with("   "),
		"decimal commas":    strings.ReplaceAll(with(";"), ".", ","),
		"quoted":            `"` + strings.TrimSuffix(strings.ReplaceAll(with(`","`), "\n", "\"\n\""), `"`),
		"trailing commas":   strings.ReplaceAll(testHeader+rows, "\n", ",,\n"),
		"CRLF and end mark": strings.ReplaceAll(testHeader+rows, "\n", "\r\n") + "\x1a",
		"CR":                strings.ReplaceAll(testHeader+rows, "\n", "\r"),
		"no header":         rows,
		"no header, blanks": "A list\n" + strings.ReplaceAll(rows, ",", " "),
		"row names":         testHeader + "1," + strings.Replace(rows, "\n", "\n2,", 1),
		"no-break spaces":   with("\u00a0"),
		"unknown header":    "a,b,c,d,e,f\n" + rows,
		"any order":         "place,mag,lon,lat,depth,time\nSea,5.6,129.5,-6.75,140,2031-03-15 11:12:13\nEast Ridge,4.1,104.25,35.5,12,2031-03-14 01:02:03",
		"place among blanks": "Date Time Place Lat Lon Depth (km) Mag\n-----------\n" +
			"2031-03-14 01:02:03 East Ridge 35.5 104.25 12 4.1\n2031-03-15 11:12:13 Sea -6.75 129.5 140 5.6",
		"no header, six columns": "7 2031 3 14 1 2 3.0 104.25 35.5 M4.1 12 East Ridge\n8 2031 3 15 11 12 13.0 129.5 -6.75 M5.6 140 Sea",
		"no header, packed time": "20310314010203 35.50 104.25 4.1 12 East Ridge\n20310315111213 -6.75 129.50 5.6 140 Sea",
		"page of plain lines":    "<html><body><h1>Result</h1><pre>\n" + testHeader + rows,
	} {
		t.Run(name, func(t *testing.T) { expect(t, text, Options{}, twoEvents) })
	}
}

func TestColumnsAreAskedForWhenInDoubt(t *testing.T) {
	const west = "2031-03-14 01:02:03 41.5 82.25 12 4.1\n"
	expectQuestion(t, west, AskColumns, "41.5", "--columns date,time,latitude,longitude,depth,magnitude")
	expectQuestion(t, "2031-03-14 01:02:03 82.25 41.5 12 4.1\n", AskColumns, "date,time,longitude,latitude")
	expectQuestion(t, "2031-03-14 01:02:03 35.5 104.25 8.0 4.1\n", AskColumns)
	expectQuestion(t, "2031-03-14 01:02:03 35.5 104.25 18 4.1 0.3 22\n", AskColumns)
	expectQuestion(t, "time,lat,across,mag\n2031-03-14,35.5,104.25,4.1\n", AskColumns, "across")
	for _, when := range [][]Field{{FieldDate, FieldTime}, {FieldTime}} {
		columns := slices.Concat(when, []Field{FieldLongitude, FieldLatitude, FieldExtra, FieldMagnitude})
		expect(t, west, Options{Columns: columns}, "2031-03-14T01:02:03 82.25 41.5 ? 4.1")
	}
}

func TestMillisecondsAreNoMagnitude(t *testing.T) {
	const header = "year,month,day,hour,min,sec,ms,lat,lon,ML\n"
	expect(t, header+"2031,3,14,1,2,3,7,35.5,104.25,4.1\n2031,3,15,1,2,3,250,35.5,104.25,4.2\n", Options{},
		"2031-03-14T01:02:03 35.5 104.25 ? 4.1 ML\n2031-03-15T01:02:03 35.5 104.25 ? 4.2 ML")
	expect(t, header+"2031,3,14,1,2,3,7,35.5,104.25,4.1\n2031,3,15,1,2,3,6.0,35.5,104.25,4.2\n", Options{},
		"2031-03-14T01:02:03 35.5 104.25 ? 7 Ms\n2031-03-15T01:02:03 35.5 104.25 ? 6 Ms")
}

func TestXAndYAreReadWithAWarning(t *testing.T) {
	const row, want = "2031-03-14,104.25,35.5\n", "2031-03-14T00:00:00 35.5 104.25 ? ?"
	if !warns(expect(t, "date,X,Y\n"+row, Options{}, want), "axes_as_degrees") || warns(expect(t, "date,lon,lat\n"+row, Options{}, want), "axes_as_degrees") {
		t.Error("x and y, and only they, should get a warning")
	}
}

func TestSwappedLatitudeAndLongitude(t *testing.T) {
	const text = "time,lat,lon\n2031-01-01,118.2,39.6\n2031-01-02,88.1,42.5\n"
	expectQuestion(t, text, AskSwap, "118.2", "--swap-lat-lon")
	expect(t, text, Options{SwapLatLon: true}, "2031-01-01T00:00:00 39.6 118.2 ? ?\n2031-01-02T00:00:00 42.5 88.1 ? ?")
	if c := parse(t, text+"2031-01-03,39.6,118.2\n", Options{}); skips(c) != "2:swapped_row" {
		t.Errorf("one slip: skipped %s", skips(c))
	}
}

func TestBadRowsAreListed(t *testing.T) {
	c := parse(t, testHeader+`2031-01-01,30,100,10,3.0,"two
lines"
2031-01-02,30,100,10,834,a
2031-21-03,30,100,10,3.0,b
2031-01-04,,100,10,3.0,c

2031-01-05,30,1000,10,3.0,d
#2031-01-06,30,100,10,3.0,e
2031-01-07,30,100,10,3.0,"stray
2031-01-08,30,100,10,3.0,5"
,30,100,10,3.0,f
2031-01-09,30,100,10,3.0,Rabaul, Papua
2031-01-10,30,10`, Options{})
	if want := "4:bad_magnitude 5:bad_time 6:no_position 8:bad_longitude 9:commented_out 12:no_time 14:cut_off"; skips(c) != want {
		t.Errorf("skipped %s, want %s", skips(c), want)
	}
	if s := c.Summary(); s.Events != 4 || s.Skipped != 7 || s.Sources[0].Rows != 11 || c.Details(c.Events[3]).Place != "Rabaul, Papua" {
		t.Errorf("%+v\n%s", s, brief(c))
	}
}

func TestADamagedFirstRowIsNoTitle(t *testing.T) {
	c := parse(t, "2031年1月1日至2031年12月31日\n2031-03-13 01:02:03\n2031-03-14 01:02:03 35.5 104.25 12 4.1\n2031-03-15 01:02:03 35.5 104.25 12 4.1\n", Options{})
	if skips(c) != "2:wrong_layout" {
		t.Errorf("skipped %q", skips(c))
	}
}

func TestEmptyCellsAmongBlanks(t *testing.T) {
	expect(t, "date        lat    lon  depth  mag\n2031-01-01 30.5 100.25     12  3.1\n2031-01-02 30.5 100.25         3.2\n", Options{},
		"2031-01-01T00:00:00 30.5 100.25 12 3.1\n2031-01-02T00:00:00 30.5 100.25 ? 3.2")
	c := parse(t, "date lat lon depth mag\n2031-01-01 30.5 100.25 8.0 3.1\n2031-01-02 30.5 100.25 3.2\n", Options{})
	if skips(c) != "3:wrong_layout" {
		t.Errorf("a magnitude was taken for a depth: %s", brief(c))
	}
}

func TestWarnings(t *testing.T) {
	c := parse(t, `time,lat,lon,mag,magType,type
2031-01-05,0,0,4.0,Ms,earthquake
2031-01-04,30,100,0.0,ML,earthquake
2031-01-03,30,100,3.1,ML,quarry blast
2031-01-03,30,100,3.1,ML,quarry blast
2031-01-01,30,100,,,
`, Options{})
	for _, id := range []string{"null_island", "zero_magnitudes", "repeated_rows", "mixed_magnitudes"} {
		if !warns(c, id) {
			t.Errorf("no warning %s", id)
		}
	}
	s := c.Summary()
	if got, want := fmt.Sprint(s.Events, s.WithoutMagnitude, s.Duplicates, s.MagnitudeTypes, s.EventTypes, s.First, *s.MinMagnitude),
		"5 1 1 map[ML:3 Ms:1] map[earthquake:2 quarry blast:2] 2031-01-01T00:00:00 0"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if c := parse(t, testHeader+"2031-01-01,30,100,5,0.0\n2031-01-02,30,100,5,0.2\n", Options{}); len(c.Report.Warnings) > 0 {
		t.Errorf("a clean file has %v", c.Report.Warnings)
	}
}

func TestIDsAndExtrasStayOnTheirRows(t *testing.T) {
	c := parse(t, "id,time,lat,lon,ML,Ms,note,note\n#b,2031-01-02,1,2,0,5.1,late,x,more\n007,2031-01-01,1,2,3.3,,early,y\n", Options{})
	got := []Details{c.Details(c.Events[0]), c.Details(c.Events[1])}
	want := []Details{
		{ID: "007", MagnitudeType: "ML", Extra: []string{"3.3", "", "early", "y", ""}},
		{ID: "#b", MagnitudeType: "Ms", Extra: []string{"0", "5.1", "late", "x", "more"}},
	}
	if !reflect.DeepEqual(got, want) || join(c.ExtraColumns) != "ML, Ms, note, note_2, column_9" || c.Events[1].Magnitude != 5.1 {
		t.Errorf("got %+v under %v", got, c.ExtraColumns)
	}
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		name     string
		encoding encoding.Encoding
		places   []string
	}{
		{"utf-8", unicode.UTF8, []string{"四川汶川", "México", "Αθήνα", "Камчатка"}},
		{"utf-8", unicode.UTF8BOM, []string{"四川汶川"}},
		{"utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), []string{"四川汶川"}},
		{"utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), []string{"四川汶川"}},
		{"utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), []string{"四川汶川"}},
		{"gbk", simplifiedchinese.GBK, []string{"四川汶川", "唐山", "漾濞", "平原", "甲地", "智利", "臺灣花蓮縣", "邢台", "炉霍"}},
		{"gb18030", simplifiedchinese.GB18030, []string{"浙江𠀾村"}},
		{"big5", traditionalchinese.Big5, []string{"臺灣花蓮縣", "南投集集", "宜蘭外海", "台東", "唐山"}},
		{"windows-1252", charmap.Windows1252, []string{"México", "Zürich", "São Tomé", "Île d’Oléron", "Ölfus", "Concepción"}},
	} {
		for _, place := range c.places {
			data, err := c.encoding.NewEncoder().String(testHeader + "2031-01-01,1,2,3,4," + place + "\n")
			if err != nil {
				t.Fatal(err)
			}
			got := expect(t, data, Options{}, "2031-01-01T00:00:00 1 2 3 4 "+place)
			if text, used, _ := DecodeText([]byte(data), ""); used != c.name || !strings.HasPrefix(text, "time") || got.Report.Sources[0].Encoding != used {
				t.Errorf("%s in %s was taken for %s", place, c.name, used)
			}
		}
	}
	cyrillic, _ := charmap.Windows1251.NewEncoder().String(testHeader + "2031-01-01,1,2,3,4,Байкал")
	expect(t, cyrillic, Options{Encoding: "windows-1251"}, "2031-01-01T00:00:00 1 2 3 4 Байкал")
	if c := parse(t, cyrillic, Options{Encoding: "UTF-8"}); !warns(c, "damaged_text") {
		t.Error("no warning of the wrong encoding")
	}
}

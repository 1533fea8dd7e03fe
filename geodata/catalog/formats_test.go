package catalog

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"math"
	"os"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

const quakeMLSample = `<?xml version="1.0" encoding="UTF-8"?>
<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns="http://quakeml.org/xmlns/bed/1.2"><eventParameters>
<event publicID="smi:x/1"><type>earthquake</type>
 <description><text>felt</text><type>felt report</type></description>
 <description><text>A &amp; B</text><type>region name</type></description>
 <origin publicID="o1"><time><value>2031-01-01T00:00:00Z</value></time><latitude><value>1</value></latitude><longitude><value>1</value></longitude></origin>
 <origin publicID="o2"><time><value>2031-03-14T01:02:03.5Z</value><uncertainty>9</uncertainty></time><latitude><value>35.5</value></latitude>
  <longitude><value>104.25</value></longitude><depth><value>12300</value></depth><type>hypocenter</type></origin>
 <magnitude publicID="m1"><mag><value>3</value></mag><type>mb</type></magnitude>
 <magnitude publicID="m2"><mag><value>4.1</value></mag><type>Mw</type></magnitude>
 <preferredOriginID>o2</preferredOriginID><preferredMagnitudeID>m2</preferredMagnitudeID>
</event></eventParameters></q:quakeml>`

const ndkSample = `PDEW 2031/03/14 01:02:58.5  35.10  104.10  10.0 5.3 5.5 EAST RIDGE
C203103140102A   B: 10   20  40 S: 30   60  50 M:  0    0   0 CMT: 1 TRIHD:  1.0
CENTROID:      2.5 0.1  35.50 0.01 -104.25 0.01  12.0  0.5 FREE S-20310601000000
25  1.000 0.010 -1.000 0.010  0.000 0.010  0.000 0.010  0.000 0.010  0.000 0.010
V10   1.259 90   0   0.000  0  90  -1.259  0   0   1.259  90 45   90 270 45   90
`

// formatSamples has a small made-up file of each format that is text.
var formatSamples = []struct {
	name   string
	format Format
	clock  Clock
	text   string
	want   string
}{
	{"EQT", EQT, Unstated,
		" -2310000000000 34.80 110.506.50 -1000\n 1927 523 63247 37.70 102.208.0  -1  0\n 20310314010203-21.50-178.256.10550001 某海沟\n" +
			" 203103150102030-6.75 129.50-0.4  7000\n 20310316010203 35.50 104.25     12000 无震级\n",
		"-0231-01-01T00:00:00 34.8 110.5 ? 6.5\n1927-05-23T06:32:47 37.7 102.2 ? 8\n2031-03-14T01:02:03 -21.5 -178.25 550 6.1 某海沟\n" +
			"2031-03-15T01:02:03 -6.75 129.5 7 -0.4\n2031-03-16T01:02:03 35.5 104.25 12 ? 无震级"},
	{"EQT without the first blank", EQT, Unstated, "20310314010203 35.50 104.254.10012000东岭\n20310315010203 35.50 104.254.20  9东岭\n",
		"2031-03-14T01:02:03 35.5 104.25 12 4.1 东岭\n2031-03-15T01:02:03 35.5 104.25 9 4.2 东岭"},
	{"EQT with a short magnitude", EQT, Unstated, " 20310314010203 35.50 104.25 4.1112  0\n", "2031-03-14T01:02:03 35.5 104.25 112 4.1"},
	{"ZMAP", ZMAP, Unstated, "104.25 35.5 2031.1974 3 14 4.1 12 1 2 3.5\n1.0425e+02 35.5 2032.000 12 31 NaN NaN 23 59 0\n",
		"2031-03-14T01:02:03.5 35.5 104.25 12 4.1\n2031-12-31T23:59:00 35.5 104.25 ? ?"},
	{"ZMAP with whole years", ZMAP, Unstated, "104.25\t35.5\t2031.000\t12\t14\t4.1\t12\t1\t2\n", "2031-12-14T01:02:00 35.5 104.25 12 4.1"},
	{"NDK", NDK, UTC, ndkSample, "2031-03-14T01:03:01 35.5 -104.25 12 6 Mw EAST RIDGE"},
	{"hypoDD", HypoDD, Unstated, "  7 35.5 104.25 12.0 -1.0 2.0 3.0 4.0 5.0 6.0 2031 3 14 1 2 3.500 1.10 1 2 3 4 0.01 -9.0 1\n", "2031-03-14T01:02:03.5 35.5 104.25 12 1.1"},
	{"hypoDD event list", HypoDD, Unstated, "20310314   1020350  35.5000  104.2500  12.000  1.1  0.20  0.40  0.05  7\n", "2031-03-14T01:02:03.5 35.5 104.25 12 1.1"},
	{"SCSN", SCSN, UTC, "# a listing\n2031 03 14  01 02 03.50  33 30.00-116  6.00 A 4.1     -1.00123     0.11  9000001\n### rows: 1\n", "2031-03-14T01:02:03.5 33.5 -116.1 -1 4.1"},
	{"SCEDC", SCEDC, UTC, "#YYY/MM/DD HH:mm:SS.ss ET GT MAG M LAT LON DEPTH Q EVID NPH NGRM\n" +
		"2031/03/14 01:02:03.50 eq l 4.10 w  33.500 -116.100  12.0 A 9000001 50 900\n2031/03/15 01:02:03.50 qb l 0.00 n  33.500 -116.100  0.0 C 9000002 5 90\n",
		"2031-03-14T01:02:03.5 33.5 -116.1 12 4.1 Mw\n2031-03-15T01:02:03.5 33.5 -116.1 0 ?"},
	{"older SCEDC", SCEDC, UTC, "2031/03/14 01:02:03.50 le 4.10 l  33.500 -116.100  12.0 A 9000001 50 900\n", "2031-03-14T01:02:03.5 33.5 -116.1 12 4.1 ML"},
	{"ISC", CSV, UTC, "DATA_TYPE EVENT_CATALOGUE\n--EVENT--|---ORIGIN---|--MAGNITUDES--\n  EVENTID,TYPE,AUTHOR ,DATE ,TIME ,LAT ,LON ,DEPTH,DEPFIX,AUTHOR ,TYPE ,MAG\n" +
		" 9000001,  ke,ISC ,2031-03-14,01:02:03.50, 35.5000, 104.2500, 12.0,TRUE ,ISC ,mb , 4.1,BJI ,Ms , 4.6\n", "2031-03-14T01:02:03.5 35.5 104.25 12 4.1 mb"},
	{"ISC-GEM", CSV, UTC, "# date, lat, lon - origin time and epicentre\n#\n#   date   ,  lat ,  lon , smajax, sminax, strike, q , depth , unc , q , mw , unc , q , s , mo , fac , mo_auth , eventid\n" +
		" 2031-03-14 01:02:03.50 , 35.500 , 104.250 , 5.0 , 4.0 , 10.0 , A , 12.0 , 3.0 , B , 6.10 , 0.10 , A , d , 1.78 , 18 , gcmt , 9000001\n", "2031-03-14T01:02:03.5 35.5 104.25 12 6.1 Mw"},
	{"hmtk", CSV, Unstated, "eventID,Agency,year,month,day,hour,minute,second,timeError,longitude,latitude,depth,depthError,magnitude,sigmaMagnitude\n1,X,2031,3,14,,,,,104.25,35.5,12,3,4.1,0.1\n",
		"2031-03-14T00:00:00 35.5 104.25 12 4.1"},
	{"FDSN text", CSV, UTC, "#EventID | Time | Latitude | Longitude | Depth/km | Author | Catalog | Contributor | ContributorID | MagType | Magnitude | MagAuthor | EventLocationName\n" +
		"9|2031-03-14T01:02:03|35.5|104.25|12|a|b|c,d|e|mb|4.1|f|RIDGE, EAST\n", "2031-03-14T01:02:03 35.5 104.25 12 4.1 mb RIDGE, EAST"},
	{"QuakeML", QuakeML, UTC, quakeMLSample, "2031-03-14T01:02:03.5 35.5 104.25 12.3 4.1 Mw A & B"},
	{"USGS GeoJSON", GeoJSON, UTC, `{"type":"FeatureCollection","metadata":{"count":2},"features":[
{"type":"Feature","properties":{"mag":4.1,"place":"East","time":1500,"updated":1900000000000,"magType":"mb","type":"earthquake"},"geometry":{"type":"Point","coordinates":[104.25,35.5,12]},"id":"a"},
{"type":"Feature","geometry":{"coordinates":[1,2,null]},"properties":{"time":-86400000,"mag":null,"list":[1,{"x":2}]}}],"bbox":[1,2,3,4]}`,
		"1969-12-31T00:00:00 2 1 ? ?\n1970-01-01T00:00:01.5 35.5 104.25 12 4.1 mb East"},
	{"GeoJSON with heights", GeoJSON, UTC, `{"type":"Feature","geometry":{"type":"Point","coordinates":[104.25,35.5,-12]},"properties":{"time":"2031-03-14T01:02:03Z","depth":12,"mag":4.1}}`,
		"2031-03-14T01:02:03 35.5 104.25 12 4.1"},
	{"JSON list", GeoJSON, Unstated, `{"rows":[{"O_TIME":"2031-03-14 01:02:03","EPI_LAT":"35.5","EPI_LON":"104.25","EPI_DEPTH":12,"M":"4.1","LOCATION_C":"东岭"}],"page":1}`,
		"2031-03-14T01:02:03 35.5 104.25 12 4.1 东岭"},
	{"SpreadsheetML", SpreadsheetML, Unstated, `<?xml version="1.0"?><Workbook xmlns:ss="s"><Worksheet ss:Name="一"><Table>
<Row><Cell><Data>时间</Data></Cell><Cell><Data>纬度</Data></Cell><Cell><Data>经度</Data></Cell><Cell><Data>深度</Data></Cell><Cell><Data>震级</Data></Cell><Cell><Data>地点</Data></Cell></Row>
<Row><Cell><Data ss:Type="DateTime">2031-03-14T01:02:03.000</Data></Cell><Cell><Data ss:Type="Number">35.700000000000003</Data></Cell><Cell><Data ss:Type="Number">104.25</Data></Cell>
<Cell ss:Index="5"><Data ss:Type="Number">4.1</Data></Cell><Cell><ss:Data ss:Type="String"><B>东</B>岭</ss:Data><Comment><Data>note</Data></Comment></Cell></Row></Table></Worksheet></Workbook>`,
		"2031-03-14T01:02:03 35.7 104.25 ? 4.1 东岭"},
	{"HTML", HTML, Unstated, `<html><table><tr><td colspan=4>目录<tr><th>时间<th>纬度<th>经度<th>地点<tr><td>2031-03-14<br>01:02:03<td><b>35.5</b><td>104.25&nbsp;<td>&lt;东岭&gt;</table>`,
		"2031-03-14T01:02:03 35.5 104.25 ? ? <东岭>"},
}

func TestFormats(t *testing.T) {
	for _, sample := range formatSamples {
		t.Run(sample.name, func(t *testing.T) {
			for _, format := range []Format{"", sample.format} {
				c := expect(t, sample.text, Options{Format: format}, sample.want)
				if got := c.Report.Sources[0].Format; got != sample.format || c.Clock != sample.clock {
					t.Errorf("taken for %s on clock %q", got, c.Clock)
				}
			}
		})
	}
}

func TestDamagedRecords(t *testing.T) {
	const eqt = " 20310314010203 35.50 104.254.10112000\n"
	for _, c := range [][2]string{
		{eqt + " 20312114010203 35.50 104.254.10112000\n  2031314010203 35.50 104.254.10112000\n 2031031401023 35.50 104.254.10112000\n" + eqt + eqt[:34], "2:bad_time 3:bad_time 4:wrong_layout 6:cut_off"},
		{ndkSample + ndkSample[:100], "6:wrong_layout 7:wrong_layout"},
		{strings.Replace(quakeMLSample, "</event>", "</event>\n<event publicID='x'/>", 1), "13:no_position"},
	} {
		if got := skips(parse(t, c[0], Options{})); got != c[1] {
			t.Errorf("skipped %s, want %s", got, c[1])
		}
	}
}

func sampleWorkbook(tb testing.TB, from1904 bool) string {
	tb.Helper()
	book := excelize.NewFile()
	must := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	must(book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	must(book.SetCellValue("Sheet1", "A1", "说明"))
	for i, name := range []string{"甲", "乙"} {
		_, err := book.NewSheet(name)
		must(err)
		must(book.SetSheetRow(name, "B1", &[]any{"地震目录"}))
		must(book.SetSheetRow(name, "B3", &[]any{"发震时刻", "纬度", "经度", "深度", "震级", "地点"}))
		must(book.SetSheetRow(name, "B4", &[]any{time.Date(1905+i, 3, 14, 1, 2, 3, 0, time.UTC), 35.7, 104.25, nil, 4.1, "东岭"}))
		must(book.SetSheetRow(name, "B5", &[]any{"1654-07-21", "34.3", 105.5, 10, 8}))
		must(book.SetSheetRow(name, "B7", &[]any{"合计", 2}))
	}
	data, err := book.WriteToBuffer()
	must(err)
	return data.String()
}

func TestXLSX(t *testing.T) {
	for _, data := range []string{sampleWorkbook(t, false), sampleWorkbook(t, true)} {
		c := parse(t, data, Options{})
		if want := "1654-07-21T00:00:00 34.3 105.5 10 8\n1905-03-14T01:02:03 35.7 104.25 ? 4.1 东岭"; brief(c) != want || skips(c) != "7:no_position" || !warns(c, "other_sheets") || len(c.ExtraColumns) > 0 {
			t.Errorf("got %s, skipped %s, %v, %v", brief(c), skips(c), c.Report.Warnings, c.ExtraColumns)
		}
		if c = parse(t, data, Options{Sheet: "乙"}); !strings.Contains(brief(c), "1906-03-14") || warns(c, "other_sheets") {
			t.Errorf("second sheet: %s", brief(c))
		}
		if _, err := Parse(t.Context(), "", []byte(data), Options{Sheet: "丙"}); err == nil || !strings.Contains(err.Error(), "甲, 乙") {
			t.Errorf("missing sheet: %v", err)
		}
	}
}

func TestSheetNumbers(t *testing.T) {
	for v, want := range map[float64]string{2.9999999999999996: "3", 33.584666666666664: "33.584666666666664", 19750204193606: "19750204193606"} {
		if got := sheetNumber(v); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func zipOf(tb testing.TB, parts map[string]string) string {
	tb.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range parts {
		w, err := archive.Create(name)
		if err == nil {
			_, err = w.Write([]byte(content))
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return data.String()
}

// The fixture was saved by LibreOffice from made-up rows. It has dates, a formula,
// and enough mixed Chinese and ASCII text to need several records of strings.
func TestXLS(t *testing.T) {
	data, err := os.ReadFile("testdata/made-up.xls")
	if err != nil {
		t.Fatal(err)
	}
	c := parse(t, string(data), Options{})
	lines := strings.Split(brief(c), "\n")
	if len(lines) != 60 || len(c.Report.Skipped) > 0 {
		t.Fatalf("%d events, skipped %s", len(lines), skips(c))
	}
	for i, e := range c.Events {
		place := strings.Repeat([]string{"东岭", "Ridge"}[i%2], 40+i)
		if e.Time != Date(2031, 3, 1+i)+Hour+2*Minute+3*Second || e.Lat != tidy(-30.25+float64(i)) || e.Lon != 104.123456 || e.Depth != float64(i) || e.Magnitude != 4.5 || c.Details(e).Place != place {
			t.Fatalf("row %d is %s", i, lines[i])
		}
	}
}

func TestXLSRecords(t *testing.T) {
	wide := []byte{1}
	for _, unit := range utf16.Encode([]rune("东岭")) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	r := &biffRecord{pieces: [][]byte{{0, 'a', 'b'}, wide, {0, 'c'}}}
	if got := r.text(5); got != "ab东岭c" || r.short {
		t.Errorf("got %q", got)
	}
	const textResult = 0xFFFF << 48
	if got := (&xlsBook{}).formulaResult(textResult, 0, []byte{0x07, 0x02, 5, 0, 2, 0, 0, 'M', 's'}); got != "Ms" {
		t.Errorf("the formula gives %q", got)
	}
	if got := fromRK(int(math.Float64bits(412)>>32) | 1); got != 4.12 {
		t.Errorf("got %v", got)
	}
}

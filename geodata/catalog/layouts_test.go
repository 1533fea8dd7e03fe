package catalog

import (
	"strings"
	"testing"
)

func TestEQTWithOtherWidths(t *testing.T) {
	const start, event = " 20310102030405 30.10 100.20", "2031-01-02T03:04:05 30.1 100.2 "
	for _, c := range []struct {
		tails, want string
		warned      bool
	}{
		{"3.20  10  0|2.20 115  0", "10 3.2|115 2.2", true},
		{"3.2010.5 0|2.20 8.5 0", "10.5 3.2|8.5 2.2", true},
		{" 3.20 10000| 2.25115000", "10 3.2|115 2.25", true},
		{"3.2 10000|2.2115000", "10 3.2|115 2.2", true},
		{" 3.2  10 0 甲| 2.2 115 0 乙", "10 3.2 甲|115 2.2 乙", true},
		{" 3.2 10 000 甲| 2.2 15 000 乙", "10 3.2 甲|15 2.2 乙", true},
		{"3.20甲县|2.20 乙县", "? 3.2 甲县|? 2.2 乙县", false},
		{"3.20 10000|2.20 15000|2.10  7 0", "10 3.2|15 2.2|7 2.1", false},
	} {
		text := start + strings.ReplaceAll(c.tails, "|", "\n"+start) + "\n"
		got := expect(t, text, Options{}, event+strings.ReplaceAll(c.want, "|", "\n"+event))
		if warns(got, "unusual_eqt") != c.warned {
			t.Errorf("%q: warnings %v", c.tails, got.Report.Warnings)
		}
	}
}

func TestTimeInOtherParts(t *testing.T) {
	for _, c := range [][3]string{
		{"year,doy,hour,minute", "2032,61,3,4", "2032-03-01T03:04:00"},
		{"year,jday,time", "2031,32,03:04:05", "2031-02-01T03:04:05"},
		{"time", "2031-011T03:04:05", "2031-01-11T03:04:05"},
		{"年,月日,时分", "2031,0102,0304", "2031-01-02T03:04:00"},
		{"年份,日期,时间", "2031,11月2日,11:04", "2031-11-02T11:04:00"},
		{"date,HrMn,sec", "20310102,0304,5.6", "2031-01-02T03:04:05.6"},
		{"time,sec", "2031-01-02 03:04:05,5", "2031-01-02T03:04:05"},
		{"date,Uhrzeit", "2031-01-02,03:04:05", "2031-01-02T03:04:05"},
		{"date,hour", "2031-01-02,23:35:29.7", "2031-01-02T23:35:29.7"},
		{"年,月,日", "公元前70,6,1", "-0070-06-01T00:00:00"},
		{"time", "2031- 1- 2  3: 4: 5.6", "2031-01-02T03:04:05.6"},
		{"date,time", "2031-01-02,11-04-05", "2031-01-02T11:04:05"},
		{"time", "2031/1/4 星期六 3:04:05", "2031-01-04T03:04:05"},
	} {
		for _, separator := range []string{",", " "} {
			if separator == " " && strings.Contains(c[1], "星期") {
				continue
			}
			text := c[0] + ",lat,lon,mag\n" + c[1] + ",30.1,100.2,3.2\n"
			expect(t, strings.ReplaceAll(text, ",", separator), Options{}, c[2]+" 30.1 100.2 ? 3.2")
		}
	}
	expect(t, "time,lat,lon\n1920.12,30.1,100.2\n1976.7.28,30.1,100.2\n", Options{},
		"1920-12-01T00:00:00 30.1 100.2 ? ?\n1976-07-28T00:00:00 30.1 100.2 ? ?")
	if c := parse(t, "year,doy,lat,lon\n2031,365,30.1,100.2\n2031,366,30.1,100.2\n", Options{}); skips(c) != "3:bad_time" {
		t.Errorf("day 366 of a common year: skipped %q", skips(c))
	}
}

func TestOtherHeadersAndAngles(t *testing.T) {
	for text, want := range map[string]string{
		"时间,纬度(度分),经度(度分)\n2031-01-02,30.45,-10030\n":                           "30.75 -100.5 ? ?",
		"时间,纬度(度分秒),经度(度分秒)\n2031-01-02,304536,100.3018\n":                      "30.76 100.505 ? ?",
		"时间,纬度(度分),经度(度分)\n2031-01-02,30°45′,100°30′\n":                         "30.75 100.5 ? ?",
		"Date Lat Lon Mag\n2031-01-02 35°30.0'N 141° 6.0'E 3.2\n":               "35.5 141.1 ? 3.2",
		"Date Lat Lon Depth Mag\n2031-01-02 30.1 S 70.2 W 10 km 3.2\n":          "-30.1 -70.2 10 3.2",
		"地震の発生日,震央地名,緯度,経度,深さ,Ｍ\n2031/01/02,甲,35°30.0′N,141°06.0′E,34 km,5.8\n": "35.5 141.1 34 5.8 甲",
		"Date,LatDef,LonDef,DepDef,MwDef\n2031-01-02,43.5,11.9,10,5.1\n":        "43.5 11.9 10 5.1 Mw",
		"年月日,φN,λE,Depth in km,面波震级,精度\n2031-01-02,30.1,100.2,9,5.1,2\n":        "30.1 100.2 9 5.1 Ms",
	} {
		expect(t, text, Options{}, "2031-01-02T00:00:00 "+want)
	}
}

func TestTypeColumnsThatAreNoEventTypes(t *testing.T) {
	for _, text := range []string{
		"# date, lat, lon, smajax, mw, type\n2031-01-02, 30.1, 100.2, 5.0, 6.1, BDC\n",
		"O_TIME,EPI_LAT,EPI_LON,M,EQ_TYPE\n2031-01-02,30.1,100.2,3.2,M\n",
	} {
		if c := parse(t, text, Options{}); c.Details(c.Events[0]).Kind != "" {
			t.Errorf("%q gives %+v", text, c.Details(c.Events[0]))
		}
	}
}

func TestHTMLCellsThatSpanRows(t *testing.T) {
	expect(t, "<table><tr><th rowspan=2>时间<th colspan=2>震中<th rowspan=2>震级<th rowspan=2>深度<tr><th>纬度<th>经度"+
		"<tr><td>2031-01-02<td>30.1<td>100.2<td rowspan=2>3.2<td>8<tr><td>2031-01-03<td>30.1<td>100.2<td>7"+
		"<tr><td>2031-01-04<td>30.1<td>100.2<td>4<td>6</table>", Options{},
		"2031-01-02T00:00:00 30.1 100.2 8 3.2\n2031-01-03T00:00:00 30.1 100.2 7 3.2\n2031-01-04T00:00:00 30.1 100.2 6 4")
}

func TestLinesInAWebPage(t *testing.T) {
	c := parse(t, "<html><body>\n<p>Results</p>\n<PRE>\nid,time,lat,lon,place\n<a href='e?a=1,2'>17</a>,2031-01-02,30.1,100.2,A &amp; B\n"+
		"18,2031-21-02,30.1,100.2,C\n\nSTOP\n</PRE>\n<p>Contact</p></body></html>", Options{})
	if d := c.Details(c.Events[0]); d.ID != "17" || d.Place != "A & B" || skips(c) != "6:bad_time" {
		t.Errorf("got %+v, skipped %q", d, skips(c))
	}
}

func TestSpreadsheetDatesBeforeTheEpoch(t *testing.T) {
	for _, c := range []struct {
		serial   float64
		from1904 bool
		want     string
	}{
		{-497, true, "1902-08-22"},
		{-1429, true, "1900-02-01"},
		{-7486.75, false, "1879-07-01T06:00:00"},
		{-115858, false, "1582-10-15"},
		{-115859, false, "1582-10-04"},
		{-125610, false, "1556-01-23"},
		{-693595, false, "0001-01-01"},
		{-693596, false, "-0001-12-31"},
	} {
		styles := newCellStyles()
		styles.formats, styles.from1904 = []int{14}, c.from1904
		if got := styles.text(c.serial, 0); got != c.want {
			t.Errorf("day %v is %s, want %s", c.serial, got, c.want)
		}
	}
}

func TestLatitudeIsNotTakenForSeconds(t *testing.T) {
	const start, minute = "2031 01 02 03 04 ", "2031-01-02T03:04:"
	for row, want := range map[string]string{
		"30.1 100.2 3.2":        "00 30.1 100.2 ? 3.2",
		"30.1 100.2 3.2 12":     "00 30.1 100.2 12 3.2",
		"30.1 100.2 12 3.2":     "00 30.1 100.2 12 3.2",
		"0.0 30.1 100.2":        "00 30.1 100.2 ? ?",
		"25.5 30.1 100.2 3.2":   "25.5 30.1 100.2 ? 3.2",
		"5.5 30.1 100.2 12 3.2": "05.5 30.1 100.2 12 3.2",
	} {
		expect(t, start+row+"\n", Options{}, minute+want)
	}
	expectQuestion(t, start+"30.1 100.2 12.5 3.2\n", AskColumns)
	expect(t, start+"5.5 100.2 30.1 3.2\n"+start+"55.5 100.2 30.1 3.2\n", Options{},
		minute+"05.5 30.1 100.2 ? 3.2\n"+minute+"55.5 30.1 100.2 ? 3.2")
}

func TestHomophoneInHeaderWarns(t *testing.T) {
	c := expect(t, "时间,纬度,精度,震级\n2031-01-02,30.1,100.2,3.2\n", Options{}, "2031-01-02T00:00:00 30.1 100.2 ? 3.2")
	if !warns(c, "misspelt_column") {
		t.Errorf("warnings: %v", c.Report.Warnings)
	}
}

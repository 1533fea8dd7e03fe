package figure

import (
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"image"
	"image/png"
	"io"
	"math"
	"strings"
	"testing"

	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

func figureOf(build func(c *chart)) Figure {
	return Figure{Name: "test", Title: locale.Verbatim("<b>& =1+1 震中"), content: func() content {
		c := newChart(locale.Verbatim("x"), locale.Verbatim("y"))
		build(c)
		return chartGrid{c}
	}}
}

var threePoints = figureOf(func(c *chart) {
	c.y.scale = logarithmic
	c.points(locale.Verbatim("=points"), pen{ink: mapview.Ink(1), radius: 4}, []float64{1, 2, 3, 4, 5}, []float64{1, 10, 1000, 0, math.NaN()})
})

func TestValuesAreDrawnWhereTheAxesSay(t *testing.T) {
	picture := threePoints.Picture(Style{DPI: 96})
	at := picture.Axes[0].Pixel(2, 10)
	if got, want := picture.Image.RGBAAt(at.X, at.Y), mapview.Ink(1); got.R != want.R || got.G != want.G || got.B != want.B {
		t.Errorf("the pixel of (2, 10) is %v", got)
	}
	if x, y := picture.Axes[0].Value(at); math.Abs(x-2) > 0.02 || math.Abs(y/10-1) > 0.05 {
		t.Errorf("it reads back as (%g, %g)", x, y)
	}
}

func TestPNGCarriesItsResolution(t *testing.T) {
	var file bytes.Buffer
	if err := threePoints.Picture(Style{Width: OneColumn, DPI: 600, Grey: true}).WritePNG(&file); err != nil {
		t.Fatal(err)
	}
	_, chunk, _ := bytes.Cut(file.Bytes(), []byte("pHYs"))
	if perMetre := binary.BigEndian.Uint32(chunk); perMetre != 23622 {
		t.Errorf("%d pixels to the metre", perMetre)
	}
	decoded, err := png.Decode(&file)
	if err != nil || decoded.Bounds().Dx() != 2008 {
		t.Fatalf("%v, %v", decoded.Bounds(), err)
	}
	for pix, i := decoded.(*image.RGBA).Pix, 0; i < len(pix); i += 4 {
		if pix[i] != pix[i+1] || pix[i] != pix[i+2] {
			t.Fatalf("pixel %d is not grey: %v", i/4, pix[i:i+3])
		}
	}
}

func TestSVGNeedsNoFont(t *testing.T) {
	var file bytes.Buffer
	if err := threePoints.WriteSVG(&file, Style{}); err != nil {
		t.Fatal(err)
	}
	count := map[string]int{}
	for decoder := xml.NewDecoder(&file); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if start, ok := token.(xml.StartElement); ok {
			count[start.Name.Local]++
		}
	}
	if count["text"]+count["b"] > 0 || count["path"] < 20 {
		t.Errorf("elements: %v", count)
	}
}

func TestNumbersAreTheDrawnValues(t *testing.T) {
	var file strings.Builder
	if err := threePoints.Numbers().WriteCSV(&file); err != nil {
		t.Fatal(err)
	}
	if text := file.String(); !strings.Contains(text, ",3,1000,") || !strings.Contains(text, ",5,,") || strings.Contains(text, ",=points") {
		t.Error(text)
	}
}

func TestOnlySyntheticFiguresAreStamped(t *testing.T) {
	red := func(f Figure, style Style) (n int) {
		for pix, i := f.Picture(style).Image.Pix, 0; i < len(pix); i += 4 {
			if pix[i] == stampRed.R && pix[i+1] == stampRed.G {
				n++
			}
		}
		return n
	}
	synthetic := threePoints
	synthetic.Synthetic = true
	if red(threePoints, Style{}) > 0 || red(synthetic, Style{}) == 0 || red(synthetic, Style{Bare: true, Title: "mine"}) == 0 {
		t.Error("the stamp is wrong")
	}
}

func TestTicksFallOnRoundValues(t *testing.T) {
	span := func(from, to catalog.Time) axis { return axis{scale: calendar, min: float64(from), max: float64(to)} }
	for want, a := range map[string]axis{
		"−0.2 0.0 0.2 0.4": {min: -0.25, max: 0.55},
		"0.1 1 10 100":     {scale: logarithmic, min: 0.05, max: 300},
		"1970 1975 1980":   span(catalog.Date(1969, 3, 7), catalog.Date(1982, 1, 1)),
		"0 1000 2000":      span(catalog.Date(-780, 1, 1), catalog.Date(2020, 1, 1)),
		"1976-03 1976-05 1976-07 1976-09 1976-11": span(catalog.Date(1976, 2, 20), catalog.Date(1976, 12, 1)),
		"12:00 1976-07-29 12:00":                  span(catalog.Date(1976, 7, 28)+3*catalog.Hour, catalog.Date(1976, 7, 29)+13*catalog.Hour),
	} {
		var labels []string
		for _, tick := range a.ticks(5) {
			if !tick.IsMinor() {
				labels = append(labels, tick.Label)
			}
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

package report

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"strings"
	"testing"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/assets/locale"
	"seispattern/geodata"
)

const awkwardName = "<b>&\"甲\"\x01"

// wordContents has the magnitudes of the demo catalogue in one region, and a region with no events.
func wordContents(t *testing.T) Contents {
	t.Helper()
	study := &analysis.Study{Format: analysis.Format, Regions: []analysis.Region{
		analysis.NewRegion(awkwardName, geodata.Box{West: 110, East: 122, South: 34, North: 42}),
		analysis.NewRegion("Ocean", geodata.Circle{Lon: 170, Radius: 100}),
	}}
	study.Selection.MinMagnitude = new(3.5)
	study.Enable(analysis.Magnitudes)
	c, err := study.Catalog.Open(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	results, err := analysis.Run(t.Context(), study, c, nil)
	if err != nil {
		t.Fatal(err)
	}
	return Gather(results, nil)
}

type wordParagraph struct {
	Style struct {
		Name string `xml:"val,attr"`
	} `xml:"pPr>pStyle"`
	Runs []string `xml:"r>t"`
}

// readWord checks that every part is well formed, and returns the text in each
// paragraph style and the number of pictures.
func readWord(t *testing.T, data []byte) (text map[string]string, pictures int) {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	text = map[string]string{}
	for _, file := range archive.File {
		if strings.HasSuffix(file.Name, ".png") {
			pictures++
			continue
		}
		var part struct {
			Paragraphs []wordParagraph `xml:"body>p"`
		}
		content, err := fs.ReadFile(archive, file.Name)
		if err := errors.Join(err, xml.Unmarshal(content, &part)); err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		for _, p := range part.Paragraphs {
			text[p.Style.Name] += strings.Join(p.Runs, "") + "\n"
		}
	}
	return text, pictures
}

func TestWordReport(t *testing.T) {
	contents := wordContents(t)
	for _, lang := range []locale.Language{locale.English, locale.Chinese} {
		var file bytes.Buffer
		if err := WriteWord(t.Context(), &file, contents, figure.Style{Language: lang, DPI: 72}, nil); err != nil {
			t.Fatal(err)
		}
		text, pictures := readWord(t, file.Bytes())
		if want := 1 + len(contents.Sections[0].Figures); pictures != want || strings.Count(text["Caption"], "\n") != want {
			t.Errorf("%d pictures and the captions %q, want %d", pictures, text["Caption"], want)
		}
		for _, c := range []struct{ style, want string }{
			{"BodyText", contents.Sections[0].Verdict.In(lang)},
			{"BodyText", contents.Sections[1].Problem.In(lang)},
			{"Caution", lang.T("docx.synthetic")},
			{"Heading2", `3.1  <b>&"甲"`},
			{"TableCaption", contents.Sections[0].Tables[0].Title.In(lang)},
		} {
			if !strings.Contains(text[c.style], c.want) {
				t.Errorf("%s lacks %q", c.style, c.want)
			}
		}
		study, err := analysis.ParseStudy([]byte(text["Code"]))
		if err != nil || study.Regions[0].Name != awkwardName || *study.Selection.MinMagnitude != 3.5 || study.Catalog.Fingerprint == "" {
			t.Errorf("the printed study reads as %+v, %v", study, err)
		}
	}
}

func TestWordReportStops(t *testing.T) {
	contents := wordContents(t)
	ctx, cancel := context.WithCancel(t.Context())
	if err := WriteWord(ctx, io.Discard, contents, figure.Style{DPI: 72}, func(locale.Message, int, int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
	reader, broken := io.Pipe()
	reader.Close()
	if err := WriteWord(t.Context(), broken, contents, figure.Style{DPI: 72}, nil); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("on a broken writer: %v", err)
	}
}

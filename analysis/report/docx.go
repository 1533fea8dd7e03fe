package report

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/analysis/report/internal/docx"
	"seispattern/analysis/table"
	"seispattern/assets"
	"seispattern/assets/locale"
)

const (
	// maxFigureWidth, in cm, lets two charts and their captions share a page.
	maxFigureWidth = 15
	// maxPrintedRows and maxCellLength bound a table in the report; its CSV file has it all.
	maxPrintedRows = 40
	maxCellLength  = 1000
)

// WriteWord writes the Word report: the verdicts, the catalogue and selection,
// the map, each analysis with its figures and tables, and the study that repeats
// it. Of the style, the language, resolution, grey and width (up to 15 cm) count.
func WriteWord(ctx context.Context, w io.Writer, c Contents, style figure.Style, progress analysis.Progress) error {
	if err := style.Validate(); err != nil {
		return err
	}
	r := wordReport{Contents: c, doc: docx.New(w), progress: progress, figures: 1, style: figure.Style{
		Language: style.Language, Width: min(cmp.Or(style.Width, maxFigureWidth), maxFigureWidth), DPI: style.DPI, Grey: style.Grey,
	}}
	for _, section := range c.Sections {
		r.figures += len(section.Figures)
	}
	title := locale.M("docx.title")
	header := title
	r.say(docx.Title, title)
	r.say(docx.Subtitle, locale.M("docx.made", time.Now().Format(time.DateOnly), assets.Version))
	if c.Results.Synthetic {
		header = locale.M("figure.synthetic")
		r.say(docx.Caution, locale.M("docx.synthetic"))
	}
	r.summary()
	r.catalogue()
	if err := r.picture(ctx, c.Map, locale.Message{}); err != nil {
		return err
	}
	if err := r.analyses(ctx); err != nil {
		return err
	}
	if err := r.settings(); err != nil {
		return err
	}
	return r.doc.Close(r.text(title), r.text(header))
}

// wordReport is a report being written.
type wordReport struct {
	Contents
	doc      *docx.Document
	style    figure.Style
	progress analysis.Progress
	// chapter is the number of the latest chapter; drawn counts up to figures.
	chapter, drawn, figures int
}

func (r *wordReport) text(m locale.Message) string { return m.Marked(r.style.Language) }

func (r *wordReport) say(style docx.Style, m locale.Message) { r.doc.Paragraph(style, r.text(m)) }

func (r *wordReport) startChapter(title locale.Message) {
	r.chapter++
	r.doc.Paragraph(docx.Heading1, fmt.Sprintf("%d  %s", r.chapter, r.text(title)))
}

func (r *wordReport) caution(cautions ...locale.Message) {
	for _, m := range cautions {
		r.say(docx.Caution, locale.M("docx.caution", m))
	}
}

// summary puts every verdict on the first page, and says where one has cautions.
func (r *wordReport) summary() {
	if len(r.Sections) == 0 {
		return
	}
	r.startChapter(locale.M("docx.summary"))
	r.say(docx.Body, locale.M("docx.no_prediction"))
	for _, s := range r.Sections {
		verdict := verdictOf(s.Outcome)
		if len(s.Cautions) > 0 {
			verdict = locale.Sentences(verdict, locale.M("docx.has_cautions", len(s.Cautions)))
		}
		r.doc.Item(r.text(locale.M("docx.lead", s.Kind.Label(), r.Results.Regions[s.Index].Name)), r.text(verdict))
	}
}

func verdictOf(o analysis.Outcome) locale.Message {
	if o.Result == nil {
		return locale.M("docx.no_result", o.Problem)
	}
	return o.Verdict
}

func (r *wordReport) analyses(ctx context.Context) error {
	number := 0
	for i, s := range r.Sections {
		if i == 0 || s.Kind != r.Sections[i-1].Kind {
			r.startChapter(s.Kind.Label())
			number = 0
		}
		number++
		r.doc.Paragraph(docx.Heading2, fmt.Sprintf("%d.%d  %s", r.chapter, number, r.text(locale.Verbatim(r.Results.Regions[s.Index].Name))))
		r.say(docx.Body, verdictOf(s.Outcome))
		r.caution(s.Cautions...)
		if s.Result != nil {
			used := locale.List(locale.M("figure.events", s.Events), r.Results.DescribeSelection(s.Kind), s.Result.Describe())
			r.say(docx.Note, locale.M("docx.used", used))
		}
		for _, f := range s.Figures {
			if err := r.picture(ctx, f, s.Verdict); err != nil {
				return err
			}
		}
		for _, t := range s.Tables {
			r.table(t)
		}
	}
	return nil
}

// picture adds a figure. Its title moves into the caption, where it can be
// edited, and its sentence is left out if that has just been said.
func (r *wordReport) picture(ctx context.Context, f figure.Figure, said locale.Message) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if r.progress != nil {
		r.progress(locale.M("docx.writing"), r.drawn, r.figures)
	}
	r.drawn++
	caption := docx.Caption{Label: r.text(locale.M("docx.figure")), Title: r.text(f.Heading())}
	if r.text(f.Caption) != r.text(said) {
		caption.Note = r.text(f.Caption)
	}
	f.Title, f.Region = locale.Message{}, ""
	picture := f.Picture(r.style)
	var png bytes.Buffer
	if err := picture.WritePNG(&png); err != nil {
		return err
	}
	size, cmPerPixel := picture.Image.Rect.Size(), 2.54/float64(picture.DPI)
	r.doc.Picture(png.Bytes(), float64(size.X)*cmPerPixel, float64(size.Y)*cmPerPixel, caption)
	return nil
}

func (r *wordReport) table(t table.Table) {
	if t.Bulk || t.Len == 0 {
		return
	}
	columns := make([]docx.Column, len(t.Columns))
	for i := range min(t.Len, maxPrintedRows) {
		cells := t.Row(i).Cells
		for j, column := range t.Columns {
			columns[j].Head = r.text(column.Label)
			columns[j].Cells = append(columns[j].Cells, printedCell(column.Show(cells[j], r.style.Language)))
			columns[j].Numeric = columns[j].Numeric || cells[j].IsNumber()
		}
	}
	caption := docx.Caption{Label: r.text(locale.M("docx.table")), Title: r.text(t.Title)}
	if t.Len > maxPrintedRows {
		caption.Note = r.text(locale.M("docx.more_rows", maxPrintedRows, t.Len))
	}
	r.doc.Table(columns, caption)
}

func printedCell(text string) string {
	if runes := []rune(text); len(runes) > maxCellLength {
		return string(runes[:maxCellLength]) + "…"
	}
	return cmp.Or(text, "–")
}

// maxPrintedCorners bounds a polygon in the printed study; a digitised border would fill a book.
const maxPrintedCorners = 200

// settings prints the study file.
func (r *wordReport) settings() error {
	r.startChapter(locale.M("docx.settings"))
	r.say(docx.Body, locale.M("docx.repeat", assets.Version))
	study, c := r.Results.Study.Clone(), r.Results.Selection.Catalog
	study.Catalog.Events, study.Catalog.Fingerprint = len(c.Events), analysis.Fingerprint(c)
	for i, region := range study.Regions {
		if len(region.Polygon) > maxPrintedCorners {
			study.Regions[i].Polygon = nil
			r.caution(locale.M("docx.long_polygon", region.Name, len(region.Polygon)))
		}
	}
	text, err := study.Encode("")
	for line := range strings.Lines(string(text)) {
		r.doc.Paragraph(docx.Code, cmp.Or(strings.TrimRight(line, "\n"), " "))
	}
	return err
}

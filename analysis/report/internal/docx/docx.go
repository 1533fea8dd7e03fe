// Package docx writes A4 documents for Word and WPS (Office Open XML), with
// headings, numbered captions, pictures and tables.
//
// Text may hold the subscript marks of [locale.Message.Marked]; everything else
// in it is shown as it is.
package docx

import (
	"archive/zip"
	"bytes"
	_ "embed"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"seispattern/assets/locale"
)

// The largest picture, in cm: the page within its margins, less room for a caption.
const (
	maxPictureWidth  = 16.0
	maxPictureHeight = 20.5
)

// Style is a paragraph style of styles.xml.
type Style string

// The paragraph styles.
const (
	Title    Style = "Title"
	Subtitle Style = "Subtitle"
	Heading1 Style = "Heading1"
	Heading2 Style = "Heading2"
	Body     Style = "BodyText"
	Caution  Style = "Caution"
	Note     Style = "Note"
	Code     Style = "Code"
)

//go:embed styles.xml
var styles string

// Document is a document being written. The first error of the writer is kept
// and returned by [Document.Close].
type Document struct {
	archive  *zip.Writer
	body     strings.Builder
	pictures int
	tables   int
	err      error
}

// New starts a document. Pictures go to w at once, so they do not pile up in memory.
func New(w io.Writer) *Document {
	d := &Document{archive: zip.NewWriter(w)}
	d.part("[Content_Types].xml", contentTypes)
	d.part("_rels/.rels", packageRelations)
	return d
}

// Paragraph adds a paragraph, unless text is empty.
func (d *Document) Paragraph(style Style, text string) {
	if text != "" {
		d.body.WriteString(paragraph(style, "", runs(text)))
	}
}

// Item adds a paragraph of body text that begins with a few words in bold.
func (d *Document) Item(lead, text string) {
	d.body.WriteString(paragraph(Body, "", run(`<w:rPr><w:b/></w:rPr>`, lead)+runs(text)))
}

// Caption names a picture or a table.
type Caption struct {
	// Label, such as "Figure", is followed by a number that Word keeps up to date.
	Label, Title string
	// Note, which may be empty, stands below.
	Note string
}

// Picture adds a PNG image of this size in cm, shrunk if the page needs it.
func (d *Document) Picture(png []byte, width, height float64, caption Caption) {
	d.pictures++
	d.file(fmt.Sprintf("word/media/%d.png", d.pictures), zip.Store, bytes.NewReader(png))
	const emuPerCm = 360_000
	scale := emuPerCm * min(1, maxPictureWidth/width, maxPictureHeight/height)
	drawing := fmt.Sprintf(inlinePicture, d.pictures, int(width*scale), int(height*scale), escape(plain.Replace(caption.Title)))
	d.body.WriteString(paragraph("Picture", "", drawing))
	keep := ""
	if caption.Note != "" {
		keep = `<w:keepNext/><w:spacing w:after="0"/>`
	}
	d.body.WriteString(paragraph("Caption", keep, caption.numbered(d.pictures)))
	d.Paragraph(Note, caption.Note)
}

// Close ends the document. The header stands at the top of every page.
func (d *Document) Close(title, header string) error {
	var pictures strings.Builder
	for i := 1; i <= d.pictures; i++ {
		fmt.Fprintf(&pictures, pictureRelation, i)
	}
	d.part("word/document.xml", fmt.Sprintf(mainPart, d.body.String()))
	d.part("word/_rels/document.xml.rels", fmt.Sprintf(mainRelations, pictures.String()))
	d.part("word/styles.xml", styles)
	d.part("word/settings.xml", settingsPart)
	d.part("word/header.xml", fmt.Sprintf(marginPart, "hdr", paragraph("Header", "", runs(header))))
	d.part("word/footer.xml", fmt.Sprintf(marginPart, "ftr", paragraph("Footer", "", field("PAGE", 1))))
	d.part("docProps/core.xml", fmt.Sprintf(propertiesPart, escape(title)))
	return errors.Join(d.err, d.archive.Close())
}

func (d *Document) part(name, content string) {
	d.file(name, zip.Deflate, strings.NewReader(xml.Header+content))
}

func (d *Document) file(name string, method uint16, content io.Reader) {
	if d.err != nil {
		return
	}
	var w io.Writer
	if w, d.err = d.archive.CreateHeader(&zip.FileHeader{Name: name, Method: method, Modified: time.Now()}); d.err == nil {
		_, d.err = io.Copy(w, content)
	}
}

func paragraph(style Style, properties, content string) string {
	return `<w:p><w:pPr><w:pStyle w:val="` + string(style) + `"/>` + properties + `</w:pPr>` + content + `</w:p>`
}

func (c Caption) numbered(number int) string {
	return runs(c.Label+" ") + field("SEQ "+c.Label+` \* ARABIC`, number) + runs("  "+c.Title)
}

func field(instruction string, value int) string {
	return fmt.Sprintf(`<w:fldSimple w:instr="%s"><w:r><w:t>%d</w:t></w:r></w:fldSimple>`, escape(instruction), value)
}

var plain = strings.NewReplacer(locale.SubscriptStart, "", locale.SubscriptEnd, "")

// runs returns text as runs, with its subscripts lowered.
func runs(text string) string {
	var all strings.Builder
	for text != "" {
		before, rest, _ := strings.Cut(text, locale.SubscriptStart)
		var lowered string
		lowered, text, _ = strings.Cut(rest, locale.SubscriptEnd)
		all.WriteString(run("", before) + run(`<w:rPr><w:vertAlign w:val="subscript"/></w:rPr>`, lowered))
	}
	return all.String()
}

func run(properties, text string) string {
	if text == "" {
		return ""
	}
	return `<w:r>` + properties + `<w:t xml:space="preserve">` + escape(plain.Replace(text)) + `</w:t></w:r>`
}

// escape also replaces the characters that XML cannot hold.
func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder does not fail
	return escaped.String()
}

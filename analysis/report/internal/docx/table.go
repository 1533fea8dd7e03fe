package docx

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Column is one column of a table.
type Column struct {
	Head  string
	Cells []string
	// Numeric aligns the column to the right.
	Numeric bool
}

// Widths in twentieths of a point. No font is at hand to measure with, so these
// are generous guesses for the table's text.
const (
	tableWidth  = 9072
	cellMargins = 140
	digitWidth  = 88
	hanWidth    = 175
	// wrapWidth is how wide text may grow before it is better wrapped.
	wrapWidth = 1900
)

// Table adds a table ruled with three lines, as Chinese journals print them,
// under a numbered caption. Its columns are equally long. One that is too wide
// for the page continues below, with its first column repeated, or with row
// numbers where that column does not tell the rows apart.
func (d *Document) Table(columns []Column, caption Caption) {
	d.tables++
	d.body.WriteString(paragraph("TableCaption", "", caption.numbered(d.tables)))
	if keys := columns[0].Cells; len(blocks(columns)) > 1 && len(slices.Compact(slices.Sorted(slices.Values(keys)))) < len(keys) {
		numbers := Column{Head: "#"}
		for i := range keys {
			numbers.Cells = append(numbers.Cells, strconv.Itoa(i+1))
		}
		columns = slices.Concat([]Column{numbers}, columns)
	}
	for _, block := range blocks(columns) {
		d.grid(block)
		d.body.WriteString(paragraph("TableText", `<w:spacing w:line="120" w:lineRule="exact"/>`, ""))
	}
	d.Paragraph(Note, caption.Note)
}

// blocks shares the columns evenly among as few blocks as fit the page.
func blocks(columns []Column) [][]Column {
	rest := 0
	for _, c := range columns[1:] {
		rest += c.narrowest()
	}
	room := tableWidth - columns[0].narrowest()
	share := rest / max(1, (rest+room-1)/room)
	all, used := [][]Column{{columns[0]}}, 0
	for _, c := range columns[1:] {
		width := c.narrowest()
		if used > 0 && (used >= share || used+width > room) {
			all, used = append(all, []Column{columns[0]}), 0
		}
		all[len(all)-1], used = append(all[len(all)-1], c), used+width
	}
	return all
}

func textWidth(text string) (width int) {
	for _, r := range plain.Replace(text) {
		switch {
		case strings.ContainsRune(" .,:;-()'/ijlftr", r):
			width += 58
		case r > unicode.MaxLatin1, strings.ContainsRune("mwMW%", r):
			width += hanWidth
		case unicode.IsUpper(r):
			width += 125
		default:
			width += digitWidth
		}
	}
	return width
}

// narrowest is the least width at which short cells stay on one line and the
// head takes about three.
func (c Column) narrowest() int {
	width := max(2*hanWidth, textWidth(c.Head)/3)
	for _, word := range strings.FieldsFunc(c.Head, func(r rune) bool { return r == ' ' || r >= 0x2e80 }) {
		width = max(width, textWidth(word))
	}
	for _, cell := range c.Cells {
		width = max(width, textWidth(cell))
	}
	return min(width, wrapWidth) + cellMargins
}

// widest is the width at which nothing wraps.
func (c Column) widest() int {
	width := textWidth(c.Head)
	for _, cell := range c.Cells {
		width = max(width, textWidth(cell))
	}
	return max(c.narrowest(), min(width, tableWidth)+cellMargins)
}

// widths gives the page's spare room to the columns that would wrap, and what
// is then left to all alike.
func widths(columns []Column) []int {
	spare, wanted := tableWidth, 0
	for _, c := range columns {
		spare, wanted = spare-c.narrowest(), wanted+c.widest()-c.narrowest()
	}
	given := min(spare, wanted)
	result := make([]int, len(columns))
	for i, c := range columns {
		result[i] = c.narrowest() + (c.widest()-c.narrowest())*given/max(1, wanted) + (spare-given)/len(columns)
	}
	return result
}

const tableStart = `<w:tbl><w:tblPr><w:tblW w:w="%d" w:type="dxa"/><w:jc w:val="center"/>
<w:tblBorders><w:top w:val="single" w:sz="10"/><w:bottom w:val="single" w:sz="10"/></w:tblBorders><w:tblLayout w:type="fixed"/>
<w:tblCellMar><w:left w:w="%[2]d" w:type="dxa"/><w:right w:w="%[2]d" w:type="dxa"/></w:tblCellMar></w:tblPr><w:tblGrid>`

// keptRows is how many rows, at most, move to the next page together with the head.
const keptRows = 12

func (d *Document) grid(columns []Column) {
	sizes, rows := widths(columns), len(columns[0].Cells)
	fmt.Fprintf(&d.body, tableStart, tableWidth, cellMargins/2)
	for _, size := range sizes {
		fmt.Fprintf(&d.body, `<w:gridCol w:w="%d"/>`, size)
	}
	d.body.WriteString(`</w:tblGrid><w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>`)
	for i, c := range columns {
		d.cell(sizes[i], `<w:tcBorders><w:bottom w:val="single" w:sz="4"/></w:tcBorders><w:vAlign w:val="bottom"/>`, `<w:keepNext/>`+c.alignment(i), c.Head)
	}
	for row := range rows {
		d.body.WriteString(`</w:tr><w:tr><w:trPr><w:cantSplit/></w:trPr>`)
		keep := ""
		if row < rows-1 && (rows <= keptRows || row < 2) {
			keep = `<w:keepNext/>`
		}
		for i, c := range columns {
			d.cell(sizes[i], "", keep+c.alignment(i), c.Cells[row])
		}
	}
	d.body.WriteString(`</w:tr></w:tbl>`)
}

// alignment centres short words, which would otherwise touch the numbers on their left.
func (c Column) alignment(position int) string {
	switch {
	case c.Numeric:
		return `<w:jc w:val="right"/>`
	case position > 0 && c.widest() < 2*wrapWidth:
		return `<w:jc w:val="center"/>`
	}
	return ""
}

func (d *Document) cell(width int, cellProperties, textProperties, text string) {
	fmt.Fprintf(&d.body, `<w:tc><w:tcPr><w:tcW w:w="%d" w:type="dxa"/>%s</w:tcPr>%s</w:tc>`,
		width, cellProperties, paragraph("TableText", textProperties, runs(text)))
}

package catalog

import (
	"cmp"
	"encoding/xml"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// Web sites hand out both of these formats under the name .xls.

func loaded(name string, g *grid) sheet {
	return sheet{name, func() (*grid, error) { return g, nil }}
}

// spreadsheetMLSheets reads an Excel 2003 XML workbook.
func spreadsheetMLSheets(j *job, text string) ([]sheet, error) {
	var sheets []sheet
	var cells []string
	var line, column, merged int
	var kind string
	var value strings.Builder
	g, w := newGrid(len(text)), &xmlWalker{}
	count := func(a []xml.Attr, name string) int {
		n, _ := strconv.ParseUint(attribute(a, name), 10, 24)
		return int(n)
	}
	// A cell's text may be in several fonts, each an element within Data.
	w.chars = func(chars []byte) {
		if kind != "" {
			value.Write(chars)
		}
	}
	w.start = func(name string, a []xml.Attr) error {
		switch {
		case name == "Worksheet":
			g, line = newGrid(len(text)), 0
			sheets = append(sheets, loaded(attribute(a, "Name"), g))
		case name == "Row":
			line, column, merged, cells = max(line+1, count(a, "Index")), -1, 0, cells[:0]
		case name == "Cell":
			column, merged = max(column+merged+1, count(a, "Index")-1), count(a, "MergeAcross")
		case name == "Data" && w.parent() == "Cell":
			value.Reset()
			kind = cmp.Or(attribute(a, "Type"), "String")
		}
		return nil
	}
	w.end = func(name, _ string) (err error) {
		if name == "Data" && kind != "" {
			cells, err = setCell(cells, column, spreadsheetMLText(kind, value.String()))
			kind = ""
		} else if name == "Row" {
			err = g.add(line, cells)
		}
		return err
	}
	err := w.walk(j, strings.NewReader(text), len(text))
	return sheets, err
}

func spreadsheetMLText(kind, value string) string {
	if v, ok := parseNumber(value); ok && kind == "Number" {
		return sheetNumber(v)
	}
	if kind == "DateTime" {
		// A time of day alone is put on this day.
		return strings.TrimPrefix(strings.TrimPrefix(value, "1899-12-31T"), "1899-12-30T")
	}
	return value
}

// htmlTable is the table of a page that is being read. End tags may be missing.
type htmlTable struct {
	grid         *grid
	cells        []string
	line, column int
	span         int
	value        *strings.Builder
}

func (t *htmlTable) endCell() (err error) {
	if t.value != nil {
		t.cells, err = setCell(t.cells, t.column, strings.Join(strings.Fields(t.value.String()), " "))
		t.value, t.column = nil, t.column+t.span
	}
	return err
}

func (t *htmlTable) endRow() error {
	if err := t.endCell(); err != nil || t.column == 0 {
		return err
	}
	cells := t.cells
	t.line, t.column, t.cells = t.line+1, 0, nil
	return t.grid.add(t.line, cells)
}

// htmlSheets reads each table of a page as a sheet, named by its number.
func htmlSheets(j *job, text string) (sheets []sheet, err error) {
	t, z := &htmlTable{grid: newGrid(len(text))}, html.NewTokenizer(strings.NewReader(text))
	for offset := 0; err == nil && z.Next() != html.ErrorToken; {
		offset += len(z.Raw())
		switch token := z.Token(); {
		case token.Type == html.TextToken && t.value != nil:
			t.value.WriteString(token.Data)
		case token.Type == html.TextToken || token.Type == html.CommentToken:
		case token.Data == "br" && t.value != nil:
			t.value.WriteByte(' ')
		case token.Data == "table" && token.Type == html.StartTagToken && len(sheets) < maxColumns:
			err = t.endRow()
			t = &htmlTable{grid: newGrid(len(text))}
			sheets = append(sheets, loaded(strconv.Itoa(len(sheets)+1), t.grid))
		case token.Data == "tr" || token.Data == "table":
			if err = t.endRow(); err == nil {
				err = j.advance(offset, len(text))
			}
		case token.Data == "td" || token.Data == "th":
			if err = t.endCell(); token.Type != html.EndTagToken {
				t.value, t.span = &strings.Builder{}, columnSpan(token)
			}
		}
	}
	if err == nil {
		err = t.endRow()
	}
	return sheets, err
}

func columnSpan(token html.Token) int {
	for _, a := range token.Attr {
		if n, err := strconv.ParseUint(a.Val, 10, 16); err == nil && a.Key == "colspan" {
			return max(1, int(n))
		}
	}
	return 1
}

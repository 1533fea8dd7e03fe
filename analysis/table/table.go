// Package table is the form in which results reach the window's tables, CSV
// files and the report, so that each table is defined once.
package table

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"

	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// Table is a titled grid of values. Rows are made on demand, as there may be millions.
type Table struct {
	// Name is the stem of the table's file name, such as "cluster-groups".
	Name    string
	Title   locale.Message
	Columns []Column
	Len     int
	// Row returns row i, for i below Len.
	Row func(i int) Row
	// Bulk marks raw numbers that belong in a CSV file and not in a printed report.
	Bulk bool
}

// Column describes a column.
type Column struct {
	// Key heads the column in CSV files, in every language.
	Key string
	// Label heads it on screen and in the report, with the unit.
	Label locale.Message
	// Decimals is the number of decimals shown to people. Files have all of them.
	Decimals int
}

// Row has one cell for each column.
type Row struct {
	Cells []Cell
	// Events light up on the map when the row is chosen.
	Events []catalog.Event
}

type cellKind uint8

const (
	emptyCell cellKind = iota
	numberCell
	timeCell
	textCell
	wordCell
)

// Cell is one value. The zero Cell is empty.
type Cell struct {
	kind   cellKind
	number float64
	text   string
	label  locale.Message
}

// Number returns a numeric cell, which is empty for NaN and infinities.
func Number(x float64) Cell {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Cell{}
	}
	return Cell{kind: numberCell, number: x}
}

// Optional returns a numeric cell, which is empty for nil.
func Optional(x *float64) Cell {
	if x == nil {
		return Cell{}
	}
	return Number(*x)
}

// Int returns a cell that holds a count.
func Int(n int) Cell { return Number(float64(n)) }

// Time returns a cell that holds an instant.
func Time(t catalog.Time) Cell { return Cell{kind: timeCell, text: t.String()} }

// Text returns a cell of the user's own text.
func Text(s string) Cell { return Cell{kind: textCell, text: s} }

// Word returns a cell that people read as label and that files hold as key.
// With no key, files hold the label in English.
func Word(key string, label locale.Message) Cell {
	return Cell{kind: wordCell, text: key, label: label}
}

// IsNumber reports whether the cell holds a number, which is aligned to the right.
func (c Cell) IsNumber() bool { return c.kind == numberCell }

// Show returns a cell of this column as people read it.
func (col Column) Show(c Cell, lang locale.Language) string {
	switch c.kind {
	case numberCell:
		return strconv.FormatFloat(c.number, 'f', col.Decimals, 64)
	case timeCell:
		whole, _, _ := strings.Cut(c.text, ".")
		return strings.Replace(whole, "T", " ", 1)
	case wordCell:
		return c.label.In(lang)
	}
	return c.text
}

func (c Cell) csv() string {
	switch {
	case c.kind == numberCell:
		return strconv.FormatFloat(c.number, 'g', 10, 64)
	case c.kind == textCell:
		return catalog.EscapeCell(c.text)
	case c.kind == wordCell && c.text == "":
		return catalog.EscapeCell(c.label.In(locale.English))
	}
	return c.text
}

// WriteCSV writes the table as UTF-8 with the byte-order mark that Chinese
// Excel needs. Text that a spreadsheet would run as a formula is escaped.
func (t Table) WriteCSV(w io.Writer) error {
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	record := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		record[i] = column.Key
	}
	err := out.Write(record)
	for i := 0; i < t.Len && err == nil; i++ {
		for j, cell := range t.Row(i).Cells {
			record[j] = cell.csv()
		}
		err = out.Write(record)
	}
	out.Flush()
	return out.Error()
}

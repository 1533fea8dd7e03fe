package gui

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/geodata/catalog"
)

// importGrid shows the first rows of a file, with a list above each column that
// says what it holds. Its own first column has the line numbers.
type importGrid struct {
	*cellGrid
	app     *app
	preview *catalog.Preview
	// rows are the file's header, if it has one, and then the preview's rows.
	rows   []catalog.PreviewRow
	names  []string
	choose func(column int, field catalog.Field)
}

func newImportGrid(a *app, choose func(column int, field catalog.Field)) *importGrid {
	g := &importGrid{app: a, preview: &catalog.Preview{}, choose: choose}
	for _, field := range catalog.Fields() {
		g.names = append(g.names, field.Name().In(a.lang))
	}
	g.cellGrid = a.newCellGrid(func() (rows, columns int) { return len(g.rows), 1 + len(g.preview.Options.Columns) }, g.updateCell)
	g.CreateHeader = func() fyne.CanvasObject {
		return container.NewStack(widget.NewLabel(a.t("import.line")), a.newDropDown(g.names, nil))
	}
	g.UpdateHeader = g.updateHeader
	g.OnSelected = func(widget.TableCellID) { g.UnselectAll() }
	return g
}

func (g *importGrid) updateHeader(id widget.TableCellID, object fyne.CanvasObject) {
	objects, column := object.(*fyne.Container).Objects, id.Col-1
	list, isData := objects[1].(*dropDown), column >= 0 && column < len(g.preview.Options.Columns)
	setVisible(objects[0], !isData)
	if setVisible(list, isData); isData {
		list.OnChanged = nil
		list.SetSelectedIndex(slices.Index(catalog.Fields(), g.preview.Options.Columns[column]))
		list.OnChanged = func(string) { g.choose(column, catalog.Fields()[list.SelectedIndex()]) }
	}
}

func (g *importGrid) text(row, column int) string {
	switch r := g.rows[row]; {
	case column == 0 && r.Line > 0:
		return strconv.Itoa(r.Line)
	case column > 0 && column <= len(r.Cells):
		return r.Cells[column-1]
	}
	return ""
}

func (g *importGrid) updateCell(id widget.TableCellID, object fyne.CanvasObject) {
	if id.Row >= len(g.rows) {
		return
	}
	label := object.(*widget.Label)
	if label.Importance = widget.MediumImportance; g.rows[id.Row].Line == 0 {
		label.Importance = widget.HighImportance
	}
	label.SetText(g.text(id.Row, id.Col))
}

func (g *importGrid) setPreview(p *catalog.Preview) {
	const widest = 260
	rows := p.Rows
	if len(p.Header) > 0 {
		rows = append([]catalog.PreviewRow{{Cells: p.Header}}, rows...)
	}
	g.rows, g.preview = rows, p
	widths := []float32{textSize("00000").Width}
	for i, field := range p.Options.Columns {
		width := textSize(field.Name().In(g.app.lang)).Width + 2*theme.IconInlineSize()
		for row := range min(len(rows), 12) {
			width = max(width, min(textSize(g.text(row, i+1)).Width, widest))
		}
		widths = append(widths, width)
	}
	g.rows = nil // each new width redraws every cell in view
	for i, width := range widths {
		g.SetColumnWidth(i, width+4*theme.InnerPadding())
	}
	g.rows = rows
	g.Refresh()
}

package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis/table"
)

// tableView shows a table of any length; only the rows in view are made.
type tableView struct {
	*cellGrid
	app   *app
	shown table.Table
	// onRow is told of a click on a row, and onHeading of one on a column's heading.
	onRow, onHeading func(i int)
	// chosen is the row that is marked, or −1.
	chosen int
}

func newTableView(a *app) *tableView {
	v := &tableView{app: a, chosen: -1}
	v.cellGrid = a.newCellGrid(func() (rows, columns int) { return v.shown.Len, len(v.shown.Columns) }, v.updateCell)
	v.CreateHeader = func() fyne.CanvasObject { return widget.NewButton("M", nil) }
	v.UpdateHeader = func(id widget.TableCellID, object fyne.CanvasObject) {
		heading := object.(*widget.Button)
		heading.OnTapped = func() {
			if v.onHeading != nil {
				v.onHeading(id.Col)
			}
		}
		if id.Col >= 0 && id.Col < len(v.shown.Columns) {
			heading.SetText(v.shown.Columns[id.Col].Label.In(a.lang))
		}
	}
	v.OnSelected = func(id widget.TableCellID) {
		v.UnselectAll() // the whole row is marked instead, and can be clicked again
		if id.Row >= 0 && id.Row < v.shown.Len {
			v.mark(id.Row)
			if v.onRow != nil {
				v.onRow(id.Row)
			}
		}
	}
	return v
}

func (v *tableView) mark(row int) {
	v.chosen = row
	v.Refresh()
}

func (v *tableView) updateCell(id widget.TableCellID, object fyne.CanvasObject) {
	if id.Row >= v.shown.Len || id.Col >= len(v.shown.Columns) {
		return
	}
	label, cell := object.(*widget.Label), v.shown.Row(id.Row).Cells[id.Col]
	label.Alignment, label.Importance = fyne.TextAlignLeading, widget.MediumImportance
	if cell.IsNumber() {
		label.Alignment = fyne.TextAlignTrailing
	}
	if id.Row == v.chosen {
		label.Importance = widget.HighImportance
	}
	label.SetText(v.shown.Columns[id.Col].Show(cell, v.app.lang))
}

// setTable shows a table, with columns as wide as its first rows need.
func (v *tableView) setTable(t table.Table) {
	if t.Name != v.shown.Name || t.Len != v.shown.Len {
		v.chosen = -1
	}
	widths := make([]float32, len(t.Columns))
	for i, column := range t.Columns {
		widths[i] = textSize(column.Label.In(v.app.lang)).Width
	}
	for row := range min(t.Len, 12) {
		for i, cell := range t.Row(row * t.Len / min(t.Len, 12)).Cells {
			widths[i] = max(widths[i], min(textSize(t.Columns[i].Show(cell, v.app.lang)).Width, 520))
		}
	}
	v.shown = table.Table{} // each new width redraws every cell in view
	for i, width := range widths {
		v.SetColumnWidth(i, width+4*theme.InnerPadding())
	}
	v.shown = t
	v.Refresh()
}

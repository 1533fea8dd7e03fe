package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"seispattern/analysis/table"
	"seispattern/assets/locale"
	"seispattern/gui/platform"
)

// drawer lies under the map. It holds the magnitude–time strip, the event table
// and the tables of the panel on show.
type drawer struct {
	app   *app
	tabs  *container.AppTabs
	split *container.Split
	strip *strip

	tables []table.Table
	picker *dropDown
	view   *tableView
	// wanted is the name of the table that the user last chose.
	wanted string
}

// The drawer's tabs.
const (
	stripTab = iota
	eventsTab
	tablesTab
)

// Shares of the height that the map has over the strip, and over a table.
const (
	stripOffset = 0.77
	tableOffset = 0.58
)

func newDrawer(a *app) *drawer {
	d := &drawer{app: a, view: newTableView(a), strip: newStrip(a)}
	a.drawer = d
	d.picker = a.newDropDown(nil, func(string) {
		if i := d.picker.SelectedIndex(); i >= 0 {
			d.wanted = d.tables[i].Name
			d.view.setTable(d.tables[i])
		}
	})
	d.picker.PlaceHolder = a.t("gui.no_tables")
	d.view.onRow = func(i int) {
		a.highlight(d.view.shown.Row(i).Events)
		if p := a.activePanel(); p.onRow != nil {
			p.onRow(d.view.shown, i)
		}
	}
	export := a.newTool("CSV", theme.DownloadIcon(), locale.M("gui.export_table_tip"), func() {
		if t := d.view.shown; t.Name != "" {
			a.saveFile(platform.Request{Name: t.Name + ".csv", Extensions: []string{".csv"}}, func(string) writer { return t.WriteCSV })
		}
	})
	tables := container.NewBorder(container.NewBorder(nil, nil, nil, export, d.picker), nil, nil, nil, d.view.cellGrid)
	d.tabs = container.NewAppTabs(container.NewTabItem(a.t("gui.tab_strip"), d.strip))
	d.tabs.Append(container.NewTabItem(a.t("gui.tab_events"), newEventsView(a)))
	d.tabs.Append(container.NewTabItem(a.t("gui.tab_tables"), tables))
	d.tabs.OnSelected = func(*container.TabItem) {
		if d.shows(stripTab) {
			d.split.SetOffset(stripOffset)
		} else {
			d.split.SetOffset(min(d.split.Offset, tableOffset))
		}
		d.setTables(d.tables)
		a.notify()
	}
	return d
}

// shows reports whether a tab is on show. Watchers are called when that changes.
func (d *drawer) shows(tab int) bool { return d.tabs != nil && d.tabs.SelectedIndex() == tab }

// under returns the drawer under the map.
func (d *drawer) under(mapView fyne.CanvasObject) fyne.CanvasObject {
	d.split = container.NewVSplit(mapView, container.New(sizedLayout(func(fyne.Size) fyne.Size { return fyne.NewSize(300, 110) }), d.tabs))
	d.split.Offset = stripOffset
	return d.split
}

func (d *drawer) setTables(tables []table.Table) {
	if d.tables = tables; !d.shows(tablesTab) {
		return
	}
	d.picker.Options, d.picker.Selected = nil, ""
	for _, t := range tables {
		d.picker.Options = append(d.picker.Options, t.Title.In(d.app.lang))
	}
	var shown table.Table
	if len(tables) > 0 {
		i := max(0, slices.IndexFunc(tables, func(t table.Table) bool { return t.Name == d.wanted }))
		shown, d.picker.Selected = tables[i], d.picker.Options[i]
	}
	d.picker.Refresh()
	d.view.setTable(shown)
}

// showTable opens the tables at the one with this name, or for "" at the last one chosen.
func (d *drawer) showTable(name string) {
	if name != "" {
		d.wanted = name
	}
	d.tabs.SelectIndex(tablesTab)
	d.setTables(d.tables)
}

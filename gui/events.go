package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/analysis/table"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
	"seispattern/gui/internal/live"
)

// eventScope says which events are listed or exported.
type eventScope int

const (
	selectedEvents eventScope = iota
	regionEvents
	allEvents
)

func eventScopes() []option[eventScope] {
	return []option[eventScope]{
		{selectedEvents, locale.M("import.scope_selected")}, {regionEvents, locale.M("import.scope_region")}, {allEvents, locale.M("import.scope_all")},
	}
}

// eventSet is all that a list of events depends on. Equal sets give equal lists.
type eventSet struct {
	catalog *catalog.Catalog
	// choice is nil for the whole catalogue.
	choice *analysis.Choice
	// region is nil for everywhere. Studies are never changed in place, so it stays as it is.
	region *analysis.Region
}

// eventSet returns the events of a scope as they now stand, unless they are not known yet.
func (a *app) eventSet(scope eventScope) (set eventSet, ok bool) {
	if a.data == nil || a.choice == nil {
		return set, false
	}
	if set.catalog = a.data.catalog; scope != allEvents {
		set.choice = a.choice
	}
	if scope == regionEvents && len(a.study.Regions) > 0 {
		set.region = &a.study.Regions[a.region]
	}
	return set, true
}

// list returns a new slice of the events, in time order.
func (s eventSet) list() []catalog.Event {
	if s.choice == nil {
		return slices.Clone(s.catalog.Events)
	}
	events := s.choice.Events()
	if s.region == nil {
		return events
	}
	shape := s.region.Shape()
	return slices.DeleteFunc(events, func(e catalog.Event) bool { return !shape.Contains(e.Point) })
}

// eventsView is the table of events under the map.
type eventsView struct {
	app   *app
	view  *tableView
	count *widget.Label
	slot  *live.Slot

	scope eventScope
	order eventOrder
	// asked is the set that was last asked for, and events is the list on show.
	asked  eventSet
	events []catalog.Event
	// marked is the event whose row is marked, wherever sorting moves it.
	marked *catalog.Event
}

func newEventsView(a *app) fyne.CanvasObject {
	v := &eventsView{app: a, view: newTableView(a), count: widget.NewLabel(""), slot: a.newSlot(liveGrace)}
	scopes := a.newDropDown(nil, nil)
	for _, scope := range eventScopes() {
		scopes.Options = append(scopes.Options, scope.label.In(a.lang))
	}
	scopes.SetSelectedIndex(0)
	scopes.OnChanged = func(string) {
		v.scope = eventScope(scopes.SelectedIndex())
		v.follow()
	}
	v.view.onHeading = v.sortBy
	v.view.onRow = func(i int) {
		v.marked = &v.events[i]
		a.highlight(v.events[i : i+1])
		a.mapView.reveal(v.marked.Point)
	}
	a.mapView.onEvent = func(e catalog.Event) {
		if v.marked = &e; a.drawer.shows(eventsTab) {
			v.showMarked()
		}
	}
	a.watch(v.follow)
	export := a.newTool(a.t("gui.export"), theme.DownloadIcon(), locale.M("import.export_tip"), func() { a.showEventExport(v.scope) })
	return container.NewBorder(container.NewBorder(nil, nil, container.NewHBox(fixedWidth(250, scopes), v.count), export), nil, nil, nil, v.view.cellGrid)
}

// follow lists the events again if they have changed and the table is on show.
func (v *eventsView) follow() {
	set, ok := v.app.eventSet(v.scope)
	if v.asked.catalog != nil && (v.app.data == nil || v.app.data.catalog != v.asked.catalog) {
		v.slot.Cancel()
		v.asked, v.events, v.marked, v.order = eventSet{}, nil, nil, eventOrder{}
		v.view.setTable(table.Table{})
		v.count.SetText("")
	}
	if ok && set != v.asked && v.app.drawer.shows(eventsTab) {
		v.asked = set
		v.relist(func() {})
	}
}

// sortBy sorts by a column, or reverses the order if it is sorted by that one.
func (v *eventsView) sortBy(column int) {
	if v.asked.catalog == nil {
		return
	}
	v.order = eventOrder{column, column == v.order.column && !v.order.descending}
	v.relist(func() { v.view.ScrollToOffset(fyne.Position{}) })
}

func (v *eventsView) relist(shown func()) {
	set, order, summary := v.asked, v.order, v.app.data.summary
	v.slot.Start(func(job *live.Job) {
		columns, events := eventColumns(set.catalog, summary), set.list()
		order.sort(set.catalog, events, columns)
		job.Publish(func() {
			v.events = events
			v.view.setTable(eventTable(set.catalog, events, columns, order))
			v.view.mark(v.markedRow())
			v.count.SetText(v.app.t("figure.events", len(events)))
			shown()
		})
	})
}

func (v *eventsView) markedRow() int {
	if v.marked == nil {
		return -1
	}
	return slices.IndexFunc(v.events, func(e catalog.Event) bool { return e.Row == v.marked.Row })
}

func (v *eventsView) showMarked() {
	row := v.markedRow()
	if v.view.mark(row); row >= 0 {
		v.view.ScrollTo(widget.TableCellID{Row: row})
	}
}

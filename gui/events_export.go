package gui

import (
	"io"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
	"seispattern/gui/platform"
)

func (a *app) exportEvents() { a.showEventExport(selectedEvents) }

type eventExport struct {
	scope  eventScope
	format catalog.Format
}

// showEventExport asks which events to write and in which format, and then where.
func (a *app) showEventExport(scope eventScope) {
	if _, ok := a.eventSet(scope); !ok {
		a.showError(locale.M("gui.no_catalog"))
		return
	}
	x, holds := &eventExport{scope, catalog.CSV}, newNote("", faintText)
	describe := func() {
		if holds.setText(a.t("import.holds_all")); x.format == catalog.EQT {
			holds.setText(a.t("import.eqt_holds_less"))
		}
	}
	f, _ := newDialogForm(a, x, nil, describe)
	f.labelShare = 0.25
	addChoice(f, locale.M("import.events"), locale.M("import.scope_help"), eventScopes(), at(func(x *eventExport) *eventScope { return &x.scope }))
	addChoice(f, locale.M("import.format"), locale.M("import.export_tip"), []option[catalog.Format]{
		{catalog.CSV, locale.Verbatim("CSV")}, {catalog.XLSX, importFormatName(catalog.XLSX)},
		{catalog.EQT, importFormatName(catalog.EQT)}, {catalog.GeoJSON, importFormatName(catalog.GeoJSON)},
	}, at(func(x *eventExport) *catalog.Format { return &x.format }))
	f.refresh()
	describe()
	a.showDialog(locale.M("import.export_title"), container.NewVBox(f.content, holds), fyne.NewSize(500, 220),
		answer{locale.M("gui.export_go"), func() { a.saveEvents(*x) }})
}

// saveEvents writes the format that the chosen name asks for, if it asks for one.
func (a *app) saveEvents(x eventExport) {
	set, ok := a.eventSet(x.scope)
	if !ok {
		return
	}
	extension := "." + string(x.format)
	a.saveFile(platform.Request{Title: a.t("import.export_title"), Name: "events" + extension, Extensions: []string{extension}}, func(path string) writer {
		if named, err := catalog.FormatOf(path); err == nil {
			x.format = named
		}
		return func(w io.Writer) error {
			events := set.list()
			if len(events) == 0 {
				return locale.M("import.nothing_to_export")
			}
			return catalog.Write(w, x.format, set.catalog, events)
		}
	})
}

package gui

import (
	"encoding/json"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/lang"

	"seispattern/analysis"
	"seispattern/assets/locale"
)

func control(key fyne.KeyName, more fyne.KeyModifier) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | more}
}

// item returns a menu item, which does nothing while a dialog is open. The shortcut may be nil.
func (a *app) item(label string, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
		if len(a.modals) == 0 {
			action()
		}
	}}
}

func submenu(label string, items ...*fyne.MenuItem) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, ChildMenu: fyne.NewMenu("", items...), Disabled: len(items) == 0}
}

func ticked(item *fyne.MenuItem, on bool) *fyne.MenuItem {
	item.Checked = on
	return item
}

func (a *app) buildMenu() {
	a.window.SetMainMenu(fyne.NewMainMenu(a.fileMenu(), a.catalogMenu(), a.editMenu(), a.viewMenu(), a.presetMenu(), a.helpMenu()))
}

func (a *app) fileMenu() *fyne.Menu {
	var recent []*fyne.MenuItem
	for _, path := range a.preferences.Recent {
		recent = append(recent, a.item(path, nil, func() { a.open(path) }))
	}
	quit := a.item(a.t("gui.menu_quit"), control(fyne.KeyQ, 0), a.quit)
	quit.IsQuit = true
	return fyne.NewMenu(a.t("gui.menu_file"),
		a.item(a.t("gui.menu_new"), control(fyne.KeyN, 0), a.newStudy),
		a.item(a.t("gui.menu_open"), control(fyne.KeyO, 0), a.chooseFile),
		submenu(a.t("gui.menu_recent"), recent...),
		a.item(a.t("gui.menu_save"), control(fyne.KeyS, 0), func() { a.save(func() {}) }),
		a.item(a.t("gui.menu_save_as"), control(fyne.KeyS, fyne.KeyModifierShift), func() { a.saveAs(func() {}) }),
		fyne.NewMenuItemSeparator(),
		a.item(a.t("gui.menu_export_figure"), control(fyne.KeyE, 0), func() { a.activePanel().exportFigure() }),
		a.item(a.t("gui.menu_export_map"), control(fyne.KeyM, 0), func() { a.mapView.exportFigure() }),
		a.item(a.t("gui.menu_export_outlines"), nil, a.exportOutlines),
		a.item(a.t("gui.menu_export_all"), control(fyne.KeyE, fyne.KeyModifierShift), a.exportAll),
		a.item(a.t("gui.menu_report"), control(fyne.KeyR, 0), a.exportReport),
		fyne.NewMenuItemSeparator(), quit)
}

func (a *app) catalogMenu() *fyne.Menu {
	return fyne.NewMenu(a.t("gui.menu_catalog"),
		a.item(a.t("gui.menu_add_file"), control(fyne.KeyO, fyne.KeyModifierShift), a.addCatalogFile),
		a.item(a.t("gui.menu_reload"), nil, a.reloadCatalog),
		a.item(a.t("gui.menu_import_options"), nil, a.changeImportOptions),
		a.item(a.t("gui.menu_summary"), nil, a.showSummary),
		a.item(a.t("gui.menu_export_events"), nil, a.exportEvents),
		fyne.NewMenuItemSeparator(),
		a.item(a.t("gui.menu_download"), nil, a.showDownload),
		a.item(a.t("gui.menu_simulate"), nil, a.showSimulator))
}

func (a *app) editMenu() *fyne.Menu {
	return fyne.NewMenu(a.t("gui.menu_edit"),
		a.item(a.t("gui.menu_undo"), &fyne.ShortcutUndo{}, a.undo),
		a.item(a.t("gui.menu_redo"), &fyne.ShortcutRedo{}, a.redo),
		fyne.NewMenuItemSeparator(),
		a.item(a.t("layer.menu_add"), control(fyne.KeyL, 0), a.chooseLayer),
		a.item(a.t("gui.menu_load_regions"), nil, a.loadRegions),
		a.item(a.t("gui.use_everything"), nil, a.addWholeRegion),
		a.item(a.t("gui.menu_delete_region"), nil, a.deleteRegion))
}

func (a *app) viewMenu() *fyne.Menu {
	language := func(label string, l locale.Language) *fyne.MenuItem {
		return ticked(a.item(label, nil, func() { a.setLanguage(l) }), a.lang == l)
	}
	theme := func(label, name string) *fyne.MenuItem {
		return ticked(a.item(label, nil, func() { a.setTheme(name) }), a.preferences.Theme == name)
	}
	items := []*fyne.MenuItem{
		a.item(a.t("gui.menu_zoom_in"), control(fyne.KeyEqual, 0), func() { a.mapView.zoom(1.5) }),
		a.item(a.t("gui.menu_zoom_out"), control(fyne.KeyMinus, 0), func() { a.mapView.zoom(1 / 1.5) }),
		a.item(a.t("gui.menu_fit"), control(fyne.Key0, 0), func() { a.mapView.fit() }),
		a.item(a.t("gui.menu_fit_events"), nil, func() { a.mapView.fitTo(&analysis.Study{}) }),
		fyne.NewMenuItemSeparator(),
	}
	for i, kind := range analysis.Kinds() {
		items = append(items, a.item(kind.Label().In(a.lang), control(fyne.KeyName('1'+rune(i)), 0), func() { a.tabs.SelectIndex(i) }))
	}
	return fyne.NewMenu(a.t("gui.menu_view"), append(items, fyne.NewMenuItemSeparator(),
		language("简体中文", locale.Chinese), language("English", locale.English), fyne.NewMenuItemSeparator(),
		theme(a.t("gui.theme_light"), lightTheme), theme(a.t("gui.theme_dark"), darkTheme), theme(a.t("gui.theme_system"), systemTheme))...)
}

func (a *app) presetMenu() *fyne.Menu {
	menu := fyne.NewMenu(a.t("gui.menu_presets"))
	for _, preset := range analysis.Presets() {
		menu.Items = append(menu.Items, a.item(preset.Title.In(a.lang), nil, func() { a.applyPreset(preset) }))
	}
	menu.Items = append(menu.Items, fyne.NewMenuItemSeparator(), a.item(a.t("gui.menu_demo"), nil, func() { a.confirmDiscard(a.openDemo) }))
	return menu
}

// translateEditMenu puts the right-click menu of text boxes in the window's
// language. Fyne takes it from the system's, and has no way to choose another.
func (a *app) translateEditMenu() {
	words, err := json.Marshal(map[string]string{
		"Cut": a.t("gui.cut"), "Copy": a.t("gui.copy"), "Paste": a.t("gui.paste"), "Select all": a.t("gui.select_all"),
		"Undo": a.t("gui.menu_undo"), "Redo": a.t("gui.menu_redo"), "Quit": a.t("gui.menu_quit"),
	})
	if err == nil {
		err = lang.AddTranslationsForLocale(words, lang.SystemLocale())
	}
	if err != nil {
		a.home.Log(err.Error())
	}
}

// typedKey handles the keys that no widget has taken.
func (a *app) typedKey(key fyne.KeyName) {
	if n := len(a.modals); n > 0 {
		a.modals[n-1].typedKey(key)
		return
	}
	switch key {
	case fyne.KeyEscape:
		a.highlight(nil)
		a.mapView.setTool(panTool)
	case fyne.KeyReturn, fyne.KeyEnter:
		a.mapView.finishPolygon()
	case fyne.KeyDelete:
		a.deleteRegion()
	case fyne.KeyF1:
		a.showHelp(tourPage)
	case fyne.KeyF5:
		a.reloadCatalog()
	}
}

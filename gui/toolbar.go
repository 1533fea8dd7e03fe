package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/assets/locale"
)

// toolIcon returns an icon, in the theme's colour, from an SVG path on a 24 × 24 grid.
func toolIcon(name, path string) fyne.Resource {
	svg := `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="` + path + `"/></svg>`
	return theme.NewThemedResource(fyne.NewStaticResource(name+".svg", []byte(svg)))
}

func newToolbar(a *app) fyne.CanvasObject {
	undo := a.newTool("", theme.ContentUndoIcon(), locale.M("gui.undo_tip"), a.undo)
	redo := a.newTool("", theme.ContentRedoIcon(), locale.M("gui.redo_tip"), a.redo)
	bar := container.NewHBox(
		a.newTool(a.t("gui.open"), theme.FolderOpenIcon(), locale.M("gui.open_tip"), a.chooseFile),
		a.newTool(a.t("gui.save"), theme.DocumentSaveIcon(), locale.M("gui.save_tip"), func() { a.save(func() {}) }),
		undo, redo, widget.NewSeparator())
	var tools []*toolButton
	for i, t := range []struct{ label, path string }{
		{a.t("gui.pan"), "M6 3V19L10 15.2L12.8 21.5L15.2 20.4L12.5 14.3H18Z"},
		{a.t("gui.rectangle"), "M3 5H21V19H3ZM5 7V17H19V7Z"},
		{a.t("gui.polygon"), "M10 2L22 8L19 21H6L2 10ZM10.3 4.4L4.3 10.5L7.4 19H17.4L19.7 9.1Z"},
		{a.t("gui.circle"), "M12 3C17 3 21 7 21 12C21 17 17 21 12 21C7 21 3 17 3 12C3 7 7 3 12 3ZM12 5C8.1 5 5 8.1 5 12C5 15.9 8.1 19 12 19C15.9 19 19 15.9 19 12C19 8.1 15.9 5 12 5Z"},
		{a.t("gui.grid"), "M4 4h3v3h-3zM10.5 4h3v3h-3zM17 4h3v3h-3zM4 10.5h3v3h-3zM10.5 10.5h3v3h-3zM17 10.5h3v3h-3zM4 17h3v3h-3zM10.5 17h3v3h-3zM17 17h3v3h-3z"},
		{a.t("gui.measure"), "M2 8H4V15H6.5V11H8V15H11.2V9H12.8V15H16V11H17.5V15H20V8H22V17H2Z"},
	} {
		tools = append(tools, a.newTool(t.label, toolIcon(t.label, t.path), toolHelp(tool(i)), func() { a.mapView.setTool(tool(i)) }))
		bar.Add(tools[i])
	}
	bar.Objects = append(bar.Objects, widget.NewSeparator(),
		a.newTool(a.t("gui.fit"), theme.ZoomFitIcon(), locale.M("gui.fit_tip"), a.mapView.fit), widget.NewSeparator(),
		a.newTool(a.t("gui.export_map"), theme.DownloadIcon(), locale.M("gui.export_map_tip"), a.mapView.exportFigure),
		a.newTool(a.t("gui.report"), theme.DocumentIcon(), locale.M("gui.report_tip"), a.exportReport))
	a.watch(func() {
		setEnabled(undo, a.doc.canUndo())
		setEnabled(redo, a.doc.canRedo())
		for i, button := range tools {
			importance := widget.LowImportance
			if tool(i) == a.mapView.tool {
				importance = widget.HighImportance
			}
			if button.Importance != importance {
				button.Importance = importance
				button.Refresh()
			}
		}
	})
	return container.NewVBox(container.NewHScroll(bar), widget.NewSeparator())
}

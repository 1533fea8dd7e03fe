package gui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"seispattern/assets"
	"seispattern/assets/locale"
	"seispattern/gui/internal/live"
)

// helpPage is a page of the manual, named by its path without ".md".
type helpPage struct {
	name  string
	title locale.Message
}

func (p helpPage) file(lang locale.Language) string {
	if lang == locale.Chinese {
		return p.name + ".zh.md"
	}
	return p.name + ".md"
}

var (
	tourPage    = helpPage{"tour", locale.M("gui.help_tour")}
	methodPages = []helpPage{
		{"methods/multifractal", locale.M("study.multifractal")}, {"methods/clusters", locale.M("study.clusters")},
		{"methods/point-patterns", locale.M("study.ripley")}, {"methods/magnitudes", locale.M("gui.help_magnitudes")},
		{"methods/hierarchy", locale.M("gui.help_hierarchy")}, {"methods/alarms", locale.M("gui.help_alarms")},
	}
)

func (a *app) helpMenu() *fyne.Menu {
	items := []*fyne.MenuItem{a.item(tourPage.title.In(a.lang)+" (F1)", nil, func() { a.showHelp(tourPage) }), fyne.NewMenuItemSeparator()}
	for _, page := range methodPages {
		items = append(items, a.item(page.title.In(a.lang), nil, func() { a.showHelp(page) }))
	}
	return fyne.NewMenu(a.t("gui.menu_help"), append(items, fyne.NewMenuItemSeparator(), a.item(a.t("gui.about"), nil, a.showAbout))...)
}

func (a *app) showAbout() {
	about := newNote(a.t("gui.about_text", assets.Version, a.home.LogPath()), plainText)
	a.showDialog(locale.M("gui.about"), scrolled(about, widget.NewSeparator(), newNote(assets.Notices, faintText)), fyne.NewSize(680, 520))
}

// helpWidth is the width of a page's text and pictures.
const helpWidth = 860

func (a *app) showHelp(page helpPage) {
	file := page.file(a.lang)
	a.pool.Slot(0).Start(func(job *live.Job) {
		blocks, err := readPage(file)
		job.Publish(func() {
			if a.showError(err); err == nil {
				a.showBlocks(page.title, blocks)
			}
		})
	})
}

// showBlocks adds a few blocks at a time, since setting a long page's text takes a moment.
func (a *app) showBlocks(title locale.Message, blocks []block) {
	column, slot := container.NewVBox(), a.pool.Slot(0)
	a.showDialog(title, scrolled(column), fyne.NewSize(helpWidth+60, 900)).SetOnClosed(slot.Cancel)
	slot.Start(func(job *live.Job) {
		for _, b := range blocks {
			job.Publish(func() {
				object := b.object()
				column.Add(object)
				repaint(object)
			})
			job.Settle(8 * time.Millisecond)
		}
	})
}

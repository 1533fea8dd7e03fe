package gui

import "fyne.io/fyne/v2"

const tourPage = "tour"

func (a *app) helpMenu() *fyne.Menu { return fyne.NewMenu(a.t("gui.menu_help")) }
func (a *app) showHelp(string)      {}

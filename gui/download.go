package gui

func (a *app) showDownload() {}

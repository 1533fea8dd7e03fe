package gui

func (a *app) showSummary() {}

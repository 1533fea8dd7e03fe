package gui

func (a *app) showSimulator() {}

package gui

func buildMagnitudesPanel(*panel) {}

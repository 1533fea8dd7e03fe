package gui

func buildRipleyPanel(*panel) {}

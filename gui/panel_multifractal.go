package gui

func buildMultifractalPanel(*panel) {}

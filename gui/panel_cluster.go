package gui

func buildClusterPanel(*panel) {}

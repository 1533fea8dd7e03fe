package figure

func clusterFigures(Subject) []Figure { return nil }

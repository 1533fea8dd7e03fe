package figure

func multifractalFigures(Subject) []Figure { return nil }

package figure

func ripleyFigures(Subject) []Figure { return nil }

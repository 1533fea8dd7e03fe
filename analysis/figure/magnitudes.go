package figure

func magnitudeFigures(Subject) []Figure { return nil }

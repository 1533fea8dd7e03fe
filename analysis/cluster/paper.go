package cluster

// paperRow is a row of the paper's table 2.
type paperRow struct {
	Magnitude float64
	Sizes
	// Truncated marks Longling, whose cluster the national border cuts. It enters no fit.
	Truncated bool
}

// paperRows returns the 13 mainshocks that the paper's relations were drawn from.
func paperRows() []paperRow {
	return []paperRow{
		{6.9, Sizes{6, 405, 57226}, false},   // Huili 1955
		{7.9, Sizes{24, 702, 198385}, false}, // Luhuo 1973
		{7.7, Sizes{18, 495, 105127}, false}, // Tonghai 1970
		{6.5, Sizes{4, 198, 13988}, false},   // Dingqing 1971
		{6.5, Sizes{7, 315, 33030}, false},   // Dingjie 1965
		{7.2, Sizes{8, 252, 41146}, false},   // Shenzha 1973
		{6.7, Sizes{8, 225, 19160}, false},   // Songpan 1960
		{7.2, Sizes{11, 360, 50868}, false},  // Songpan 1976
		{7.3, Sizes{15, 180, 16673}, true},   // Longling 1976
		{7.3, Sizes{8, 263, 36474}, false},   // Haicheng 1975
		{7.2, Sizes{14, 396, 95123}, false},  // Xingtai 1966
		{7.4, Sizes{17, 540, 122083}, false}, // Bohai 1969
		{7.8, Sizes{24, 648, 192281}, false}, // Tangshan 1976
	}
}

// paperFit returns the line as the paper prints it, with the scatter of the paper's rows about it.
func paperFit(q Quantity) Fit {
	points := fitted(PaperPoints(q))
	fit, _ := leastSquares(points)
	switch q {
	case Duration:
		fit.Slope, fit.Intercept = 1.77, 5.34
	case Length:
		fit.Slope, fit.Intercept = 2.11, 1.76
	case Area:
		fit.Slope, fit.Intercept = 1.13, 1.81
	}
	fit.Scatter = fit.scatter(points)
	return fit
}

// PaperPoints returns the paper's 13 mainshocks. Longling is left out of the fit.
func PaperPoints(q Quantity) (points []Point) {
	for i, row := range paperRows() {
		points = append(points, Point{i, row.Of(q), row.Magnitude, row.Truncated})
	}
	return points
}

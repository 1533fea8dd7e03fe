package catalog

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"seispattern/assets/locale"
)

// An NDK record, the Global CMT project's, has five lines of fixed columns: the
// hypocentre, the inversion, the centroid, the tensor, and the axes and planes.
const ndkLines = 5

func isCentroidLine(r row) bool { return strings.HasPrefix(r.text, "CENTROID:") }

func isNDK(sample []row) bool { return slices.ContainsFunc(sample, isCentroidLine) }

// openNDK takes the centroid's time and place, and Mw from the scalar moment.
func openNDK(text string) *table {
	g := newGrid(len(text))
	var window []row
	rejectFirst := func() {
		if !isComment(window[0].text) {
			g.reject(window[0].line, window[0].text, locale.M("catalog.wrong_layout"))
		}
		window = window[1:]
	}
	for r := range textRows(text, "") {
		if window = append(window, r); len(window) < ndkLines {
			continue
		}
		if cells := ndkCells(window); cells != nil && g.add(window[0].line, cells) == nil {
			window = nil
		} else {
			rejectFirst()
		}
	}
	for len(window) > 0 {
		rejectFirst()
	}
	t := g.table(NDK)
	t.clock, t.exact = UTC, true
	return t.declare("time latitude longitude depth magnitude magnitude_type place id moment_dyne_cm strike1 dip1 rake1 strike2 dip2 rake2")
}

// ndkCells returns the cells of a record, or nil if the lines are not one.
func ndkCells(lines []row) []string {
	field := func(line, from, to int) string {
		text := lines[line].text
		return strings.TrimSpace(text[min(from, len(text)):min(to, len(text))])
	}
	if !isCentroidLine(lines[2]) {
		return nil
	}
	origin, err := ParseTime(field(0, 5, 26))
	shift, hasShift := parseNumber(field(2, 9, 18))
	exponent, hasExponent := parseNumber(field(3, 0, 2))
	moment, hasMoment := parseNumber(field(4, 49, 56))
	planes := strings.Fields(field(4, 56, maxLineBytes))
	if err != nil || !hasShift || !hasExponent || !hasMoment || moment <= 0 || math.Abs(shift) > 1e5 || len(planes) != 6 {
		return nil
	}
	mw := 2.0 / 3 * (math.Log10(moment) + exponent - 16.1)
	return append([]string{
		(origin + Time(math.Round(shift*float64(Second)))).String(), field(2, 22, 29), field(2, 34, 42), field(2, 47, 53),
		strconv.FormatFloat(mw, 'f', 2, 64), "Mw", field(0, 56, maxLineBytes), field(1, 0, 16), field(4, 49, 56) + "e" + field(3, 0, 2),
	}, planes...)
}

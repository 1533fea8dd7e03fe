package layer

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"seispattern/geodata"
)

// maxTitles is how many lines of text may stand above the first row.
const maxTitles = 5

// columns finds the coordinates in a row of text. Without a header they are the
// first two numbers side by side, longitude first.
type columns struct {
	named          bool
	lon, lat, name int
	titles         int
}

var (
	lonHeader = regexp.MustCompile(`(?i)^(lon|lng|x$|stlo$)|经度|东经`)
	latHeader = regexp.MustCompile(`(?i)^(lat|y$|stla$)|纬度|北纬`)
)

// header takes note of a line above the first row, and reports whether it may
// be a header or a title.
func (c *columns) header(line string) bool {
	fields := splitRow(line)
	lon, lat := slices.IndexFunc(fields, lonHeader.MatchString), slices.IndexFunc(fields, latHeader.MatchString)
	switch {
	case lon >= 0 && lat >= 0 && lon != lat:
		c.named, c.lon, c.lat, c.name = true, lon, lat, slices.IndexFunc(fields, nameLike.MatchString)
	case c.named, len(fields) > 1 && isNumber(fields[0]) && !isWord(fields[1]):
		return false // a damaged row
	}
	c.titles++
	return c.titles <= maxTitles
}

// point returns a row's position, and its words as a name.
func (c *columns) point(line string) (p geodata.Point, name string, found bool) {
	fields := splitRow(line)
	lon, lat := c.lon, c.lat
	if !c.named {
		lon = slices.IndexFunc(fields, isNumber)
		lat = lon + 1
	}
	p = geodata.Point{Lon: number(cell(fields, lon)), Lat: number(cell(fields, lat))}
	if c.named && c.name >= 0 {
		name = cell(fields, c.name)
	} else {
		name = strings.Join(slices.DeleteFunc(fields, func(field string) bool { return !isWord(field) }), " ")
	}
	return p, name, !math.IsNaN(p.Lon + p.Lat)
}

// splitRow splits at semicolons, tabs or commas, or failing those at blanks.
func splitRow(line string) []string {
	line = width.Fold.String(line)
	for _, separator := range []string{";", ",", "\t"} {
		if !strings.Contains(line, separator) {
			continue
		}
		fields := strings.Split(line, separator)
		for i, field := range fields {
			fields[i] = strings.Trim(field, " \t\"")
			if separator == ";" && isNumber(strings.Replace(fields[i], ",", ".", 1)) {
				fields[i] = strings.Replace(fields[i], ",", ".", 1)
			}
		}
		if separator == "\t" {
			fields = slices.DeleteFunc(fields, func(field string) bool { return field == "" })
		}
		if !holdsMore(cell(fields, 0)) && (separator != "\t" || !holdsMore(cell(fields, 1))) {
			return fields
		}
	}
	return strings.Fields(line)
}

// holdsMore reports whether a field is a number followed by something else,
// which shows that blanks separate the row too.
func holdsMore(field string) bool {
	first, _, more := strings.Cut(field, " ")
	return more && isNumber(first)
}

// number returns the value of a field, or NaN.
func number(field string) float64 {
	value, err := strconv.ParseFloat(field, 64)
	if err != nil || math.IsInf(value, 0) {
		return math.NaN()
	}
	return value
}

func isNumber(field string) bool { return !math.IsNaN(number(field)) }

func isWord(field string) bool {
	_, err := strconv.ParseFloat(field, 64)
	return err != nil && strings.ContainsFunc(field, unicode.IsLetter)
}

package catalog

import (
	"math"
	"slices"
	"strings"

	"seispattern/assets/locale"
)

// values is a sample of the filled cells of one column.
type values []string

// most reports whether nearly all values pass a test; a few may be damaged.
func (v values) most(test func(string) bool) bool {
	failed := 0
	for _, s := range v {
		if !test(s) {
			failed++
		}
	}
	return failed < len(v) && failed <= len(v)/50
}

func (v values) within(low, high float64) bool {
	return v.most(func(s string) bool { n, ok := parseNumber(s); return ok && n >= low && n <= high })
}

func (v values) whole() bool {
	return v.most(func(s string) bool { n, ok := parseNumber(s); return ok && n == math.Trunc(n) })
}

func (v values) decimal() bool {
	return slices.ContainsFunc(v, func(s string) bool { return strings.ContainsAny(narrow(s), ".,°") })
}

func (v values) angles(a axis, limit float64) bool {
	return v.decimal() && v.most(func(s string) bool { n, ok := parseAngle(s, a); return ok && math.Abs(n) <= limit })
}

func (v values) magnitudes() bool {
	return v.most(func(s string) bool {
		n, _, ok := parseMagnitude(s)
		return ok && (n >= -3 && n <= maxMagnitude || slices.Contains(unknownMagnitudes, n))
	})
}

func (v values) depths() bool {
	return v.most(func(s string) bool { n, ok := parseDepth(s, 1); return ok && !(n < -10 || n > deepest) })
}

func (v values) dates() bool {
	return v.most(func(s string) bool {
		st, ok := scanStamp(s)
		return ok && st.parts == 3 && (st.order() != YearFirst || st.part[1].value <= 12 && st.part[2].value <= 31) || strings.Contains(s, "年")
	})
}

func (v values) clocks() bool {
	return v.most(func(s string) bool { st, ok := scanStamp(s); return ok && st.parts == 0 })
}

// serial reports whether the values count the rows.
func (v values) serial() bool {
	first, _ := parseNumber(v[0])
	last, _ := parseNumber(v[len(v)-1])
	return v.whole() && math.Abs(last-first) >= float64(len(v)-1) && len(slices.Compact(slices.Sorted(slices.Values(v)))) == len(v)
}

// inferColumns finds the columns of a table without a header from their values.
// Unless exactly one reading fits, it leaves its best guess and a question.
func (t *table) inferColumns() {
	columns, first := t.columnValues()
	fields := make([]Field, len(columns))
	timed := findTime(columns, fields)
	numeric := findText(columns, fields, t.separator)
	numeric, readings := weighSeconds(columns, fields, numeric)
	if len(readings) > 0 {
		for i, f := range readings[0] {
			fields[numeric[i]] = f
		}
	} else {
		guessPosition(columns, fields, numeric)
	}
	if place := slices.Index(fields, FieldPlace); t.separator == blankRuns && place >= 0 && !slices.ContainsFunc(numeric, func(i int) bool { return i > place }) {
		fields = fields[:place+1]
	}
	for i, f := range fields {
		if f == "" {
			fields[i] = FieldExtra
		}
	}
	if t.fields = fields; !timed || len(readings) != 1 {
		t.question = &Ambiguity{AskColumns, locale.M("catalog.ask_columns", lineText(first.line), shorten(first.text), strings.ReplaceAll(join(fields), " ", ""))}
	}
}

// columnValues returns a sample of each column, and the first row of data. A
// row of unknown names just above that row becomes the header.
func (t *table) columnValues() (columns []values, first row) {
	width := t.commonWidth()
	var above row
	for _, r := range t.sample() {
		cells := t.split(r.text, nil)
		if !looksLikeData(r.text) || !startsWithNumbers(cells) {
			above = r
			continue
		}
		if first.line == 0 {
			if first, t.headerLine = r, above.line; len(t.namesIn(above)) == len(cells) {
				t.names = t.namesIn(above)
			}
		}
		if len(cells) < width && t.separator == blankRuns {
			continue
		}
		for i := range min(len(cells), width) {
			if i == len(columns) {
				columns = append(columns, nil)
			}
			if text := cell(cells, i); !isBlank(text) {
				columns[i] = append(columns[i], text)
			}
		}
	}
	return columns, first
}

// findTime marks the first date, in one column or several, and the time of day after it.
func findTime(columns []values, fields []Field) bool {
	for i, v := range columns {
		next := i + 1
		switch {
		case v.dates():
			if st, _ := scanStamp(v[0]); st.hasClock {
				fields[i] = FieldTime
				return true
			}
			fields[i] = FieldDate
		case i+2 < len(columns) && v.whole() && v.within(-maxYear, 2200) && partOfTime(columns[i+1], 12) && partOfTime(columns[i+2], 31):
			next += copy(fields[i:], []Field{FieldYear, FieldMonth, FieldDay}) - 1
		default:
			continue
		}
		switch rest := columns[next:]; {
		case len(rest) > 0 && (rest[0].clocks() || rest[0].most(isPackedClock)):
			fields[next] = FieldTime
		case len(rest) > 3 && partOfTime(rest[0], 24) && partOfTime(rest[1], 60):
			if copy(fields[next:], []Field{FieldHour, FieldMinute}); len(rest) > 4 && rest[2].within(-1, 62) {
				fields[next+2] = FieldSecond
			}
		}
		return true
	}
	return false
}

// weighSeconds returns the numeric columns and their readings, allowing that what
// was taken for seconds is the latitude of a table whose times end with the minute.
func weighSeconds(columns []values, fields []Field, numeric []int) ([]int, [][]Field) {
	readings, at := numericReadings(columns, numeric), slices.Index(fields, FieldSecond)
	if at < 0 || columns[at].fillMinute() {
		return numeric, readings
	}
	wider := append(slices.Clone(numeric), at)
	slices.Sort(wider)
	others := numericReadings(columns, wider)
	switch {
	case len(others) == 0 || !slices.Contains(others[0], FieldMagnitude) || others[0][slices.Index(wider, at)] == FieldMagnitude:
		return numeric, readings
	case len(readings) == 0 || !slices.Contains(readings[0], FieldMagnitude):
		return wider, others
	case slices.Index(readings[0], FieldLongitude) < slices.Index(readings[0], FieldLatitude):
		// Both are likely, so the user is asked.
		return numeric, append(readings, others...)
	}
	return numeric, readings
}

// fillMinute reports whether the values reach both ends of a minute, as seconds do.
func (v values) fillMinute() bool {
	some := func(low, high float64) bool {
		return slices.ContainsFunc(v, func(s string) bool { return values{s}.within(low, high) })
	}
	return some(0, 10) && some(50, 60)
}

func partOfTime(v values, high float64) bool { return v.whole() && v.within(0, high) }

func isPackedClock(s string) bool {
	digits, _, _ := strings.Cut(s, ".")
	return len(digits) == 6 && isNumber(s) && digits < "240001"
}

// findText marks the columns of text and the row numbers, and returns the other unmarked ones.
func findText(columns []values, fields []Field, separator string) (numeric []int) {
	mark := func(i int, f Field) {
		if fields[i] = FieldExtra; !slices.Contains(fields, f) {
			fields[i] = f
		}
	}
	for i, v := range columns {
		switch {
		case fields[i] != "":
		case len(v) == 0:
			fields[i] = FieldExtra
		case i == 0 && (v.serial() || !v.most(isNumber) && !v.magnitudes() && !v.decimal() && v.most(hasDigit)):
			mark(i, FieldID)
		case v.most(scaleWord.MatchString):
			mark(i, FieldMagnitudeType)
		case v.most(isNumber) || v.magnitudes() || v.depths() || v.angles(northSouth, 360) || v.angles(eastWest, 360):
			numeric = append(numeric, i)
		case separator == blankRuns && !slices.ContainsFunc(v, func(s string) bool { return len(s) > 1 }):
			fields[i] = FieldExtra
		case 2*len(slices.DeleteFunc(slices.Clone(v), startsWithNumber)) < len(v):
			numeric = append(numeric, i) // damaged numbers, which no reading explains
		default:
			mark(i, FieldPlace)
		}
	}
	return numeric
}

func hasDigit(s string) bool { return strings.ContainsAny(s, "0123456789") }

// numericReadings returns the ways to explain every numeric column, the most
// usual first. Latitude and longitude are neighbours, and depth comes after them.
func numericReadings(columns []values, numeric []int) (readings [][]Field) {
	fits := func(f Field, v values) bool {
		switch f {
		case FieldLatitude:
			return v.angles(northSouth, 90)
		case FieldLongitude:
			return v.angles(eastWest, 360)
		case FieldDepth:
			return v.depths() && (len(numeric) > 3 || !v.magnitudes() || !v.decimal())
		}
		return v.magnitudes()
	}
	const p, d, m = Field(""), FieldDepth, FieldMagnitude
	for _, order := range [][]Field{{p, d, m}, {p, m, d}, {m, p, d}, {p, m}, {m, p}, {p, d}, {p}} {
		for _, position := range [][]Field{{FieldLatitude, FieldLongitude}, {FieldLongitude, FieldLatitude}} {
			at := slices.Index(order, p)
			reading := slices.Concat(order[:at], position, order[at+1:])
			ok := len(reading) == len(numeric)
			for i := 0; ok && i < len(reading); i++ {
				ok = fits(reading[i], columns[numeric[i]])
			}
			if ok {
				readings = append(readings, reading)
			}
		}
	}
	// Few catalogues lie beyond the polar circles, but western China has such longitudes.
	polar := func(reading []Field) int {
		if columns[numeric[slices.Index(reading, FieldLatitude)]].angles(northSouth, 70) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(readings, func(a, b []Field) int { return polar(a) - polar(b) })
	return readings
}

// guessPosition gives the user something to correct when no reading fits.
func guessPosition(columns []values, fields []Field, numeric []int) {
	for _, i := range numeric {
		for _, f := range []struct {
			field Field
			fits  bool
		}{
			{FieldLatitude, columns[i].angles(northSouth, 90) && !columns[i].magnitudes()},
			{FieldLongitude, columns[i].angles(eastWest, 360) && !columns[i].magnitudes()},
			{FieldMagnitude, columns[i].magnitudes() && columns[i].decimal()},
			{FieldDepth, columns[i].depths()},
		} {
			if f.fits && fields[i] == "" && !slices.Contains(fields, f.field) {
				fields[i] = f.field
			}
		}
	}
}

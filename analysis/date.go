package analysis

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// Date is a limit in time as a person writes it: a year, a month, a day or an
// instant. It stands for all of that span, so a period to "1982" includes
// 31 December. The empty Date is no limit.
type Date string

// UnmarshalTOML accepts a bare date or year as well as a string.
func (d *Date) UnmarshalTOML(raw []byte) error {
	*d = Date(strings.Trim(string(raw), `"'`))
	return nil
}

var (
	yearOrMonth = regexp.MustCompile(`^(-?\d{1,4})(?:年|[-/年](\d\d?)月?)?$`)
	hasClock    = regexp.MustCompile(`[:T时]|\d{9}`)
)

// Span returns the first and last instants of a Date that is not empty.
func (d Date) Span() (first, last catalog.Time, err error) {
	text := strings.TrimSpace(width.Fold.String(string(d)))
	if parts := yearOrMonth.FindStringSubmatch(text); parts != nil {
		year, _ := strconv.Atoi(parts[1])
		month, _ := strconv.Atoi(parts[2])
		switch {
		case parts[2] == "":
			return catalog.Date(year, 1, 1), catalog.Date(year+1, 1, 1) - 1, nil
		case month >= 1 && month <= 12:
			return catalog.Date(year, month, 1), catalog.Date(year, month+1, 1) - 1, nil
		}
	}
	first, err = catalog.ParseTime(text)
	switch {
	case err != nil:
		return 0, 0, locale.M("study.bad_date", string(d))
	case hasClock.MatchString(text) || first.OfDay() != 0:
		return first, first, nil
	}
	return first, first + catalog.Day - 1, nil
}

// forever is later than any catalogue, and small enough to subtract.
const forever = 100_000 * catalog.Year

// Period returns the first instant of from and the last of to. An empty date
// gives an instant far outside any catalogue.
func Period(from, to Date) (first, last catalog.Time, err error) {
	first, last = -forever, forever
	if from != "" {
		first, _, err = from.Span()
	}
	if to != "" && err == nil {
		_, last, err = to.Span()
	}
	if err == nil && first > last {
		err = locale.M("study.dates_reversed", string(from), string(to))
	}
	return first, last, err
}

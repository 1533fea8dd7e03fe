package catalog

import (
	"regexp"
	"strconv"

	"golang.org/x/text/width"

	"seispattern/assets/locale"
)

var typedTime = regexp.MustCompile(`^\s*(-?\d{1,4})(?:[-/](\d\d?)(?:[-/](\d\d?)(?:[T ](\d\d?):(\d\d?)(?::(\d\d?(?:\.\d+)?))?)?)?)?\s*$`)

// ParseTime reads a date, or a date and time, as a person types it: year first,
// in full-width digits or not, with a minus sign for a year before 1.
func ParseTime(s string) (Time, error) {
	m := typedTime.FindStringSubmatch(width.Narrow.String(s))
	var v [6]float64
	for i := 1; i < len(m); i++ {
		v[i-1], _ = strconv.ParseFloat(m[i], 64)
	}
	if m == nil || v[1] > 12 || v[2] > 31 {
		return 0, locale.M("catalog.bad_time", s)
	}
	return Date(int(v[0]), max(1, int(v[1])), max(1, int(v[2]))) + Time((v[3]*3600+v[4]*60+v[5])*1e6+0.5), nil
}

// UnmarshalText reads what [ParseTime] does.
func (t *Time) UnmarshalText(text []byte) (err error) {
	*t, err = ParseTime(string(text))
	return err
}

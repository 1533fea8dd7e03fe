package catalog

import (
	"fmt"
	"math"
	"strings"
	"time"
)

// Time is an instant on a catalogue's own clock, in microseconds since
// 1970-01-01. Unlike time.Duration, its differences span any catalogue.
//
// Dates are kept as written. Up to 1500 every fourth year is a leap year, as in
// the Julian calendar that old records use, so 1500-02-29 exists; the ten days
// dropped in 1582 are not dropped here, so no written date is invalid. Years
// before 1 are negative numbers as written, and there is a year 0.
type Time int64

// Lengths of time. A year is 365.25 days.
const (
	Second Time = 1_000_000
	Minute      = 60 * Second
	Hour        = 60 * Minute
	Day         = 24 * Hour
	Year        = 365*Day + Day/4
)

// julianEnd is 1500-03-01 in days since 1970: the leap rules agree from there
// until 1700, and the Gregorian one is used from there on.
const julianEnd = -171605

// Date returns the start of a day. A month or day beyond its range carries over.
func Date(year, month, day int) Time {
	// Count from March, so that a leap day ends its year.
	months := year*12 + month - 3
	y := floorDiv(months, 12)
	days := (153*(months-12*y)+2)/5 + day - 1
	if y < 1500 {
		return Time(julianEnd+days+floorDiv(1461*(y-1500), 4)) * Day
	}
	return Time(days+365*y+y/4-y/100+y/400-719468) * Day
}

func floorDiv[T int | Time](a, b T) T {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// Date returns the day that t falls on.
func (t Time) Date() (year, month, day int) {
	days := int(floorDiv(t, Day))
	if days >= julianEnd {
		y, m, d := time.Unix(int64(days)*86400, 0).UTC().Date()
		return y, int(m), d
	}
	y := floorDiv(4*(days-julianEnd)+3, 1461)
	inYear := days - julianEnd - floorDiv(1461*y, 4)
	m := (5*inYear + 2) / 153
	return 1500 + y + (m+2)/12, (m+2)%12 + 1, inYear - (153*m+2)/5 + 1
}

// OfDay returns the time since the midnight before t.
func (t Time) OfDay() Time { return t - floorDiv(t, Day)*Day }

// Days returns t, usually a difference, in days.
func (t Time) Days() float64 { return float64(t) / float64(Day) }

// Years returns t, usually a difference, in years.
func (t Time) Years() float64 { return float64(t) / float64(Year) }

// Days returns a length of time given in days, to the microsecond.
func Days(days float64) Time { return Time(math.Round(days * float64(Day))) }

// DateString returns the day as 1976-07-28, or -0780-01-01.
func (t Time) DateString() string {
	year, month, day := t.Date()
	return fmt.Sprintf("%.4d-%02d-%02d", year, month, day)
}

// String returns t as 1976-07-28T03:42:54, with a fraction only where there is one.
func (t Time) String() string {
	clock := t.OfDay()
	s := fmt.Sprintf("%sT%02d:%02d:%02d", t.DateString(), int(clock/Hour), int(clock/Minute%60), int(clock/Second%60))
	if fraction := int(clock % Second); fraction != 0 {
		s += strings.TrimRight(fmt.Sprintf(".%06d", fraction), "0")
	}
	return s
}

// MarshalText returns [Time.String].
func (t Time) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

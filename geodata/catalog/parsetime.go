package catalog

import (
	"regexp"
	"slices"
	"strings"

	"seispattern/assets/locale"
)

// maxYear bounds years on both sides of zero.
const maxYear = 9999

var firstTime, endOfTime = Date(-maxYear, 1, 1), Date(maxYear+1, 1, 1)

func (t Time) inRange() bool { return t >= firstTime && t < endOfTime }

// ParseTime reads a date, or a date and time, as a person types it: year first,
// in full-width digits or not, with a minus sign for a year before 1. A missing
// month or day is the first. A time with an offset is converted to UTC.
func ParseTime(s string) (Time, error) {
	st, ok := scanStamp(strings.TrimSpace(s))
	if ok && st.parts > 0 && !st.open() {
		year, month, day, _ := st.date(st.order())
		if t, _, ok := makeDate(year.value, month, day); ok && (t + st.clock - st.offset).inRange() {
			return t + st.clock - st.offset, nil
		}
	}
	return 0, locale.M("catalog.bad_typed_time", shorten(s))
}

// UnmarshalText reads what [ParseTime] does.
func (t *Time) UnmarshalText(text []byte) (err error) {
	*t, err = ParseTime(string(text))
	return err
}

// makeDate returns the start of a day, if the calendar has it. A month or day of 0 is the first.
func makeDate(year, month, day int) (t Time, p precision, ok bool) {
	if day == 0 {
		day, p = 1, toTheMonth
	}
	if month == 0 {
		month, p = 1, toTheYear
	}
	t = Date(year, month, day)
	ok = year >= -maxYear && year <= maxYear && month >= 1 && month <= 12 && day >= 1 && day <= 31
	return t, p, ok && (day <= 28 || t < Date(year, month+1, 1))
}

// makeClock returns a time of day. Rounding and location programs leave hour 24,
// minute 60 and seconds beyond 60, which carry over.
func makeClock(hour, minute int, second Time) (Time, bool) {
	ok := hour >= 0 && hour <= 24 && minute >= 0 && minute <= 60 && second > -Minute && second < 100*Second
	return Time(hour)*Hour + Time(minute)*Minute + second, ok
}

// numeral is a whole number and the digits it was written with.
type numeral struct{ value, digits int }

// stamp is a date, a time of day or both, with the parts of the date in the order written.
type stamp struct {
	part  [3]numeral
	parts int
	// named is the place of a month written as a word, counting from 1.
	named    int
	bc       bool
	clock    Time
	hasClock bool
	offset   Time
	zoned    bool
}

// order returns the order that the spelling shows, or "" if it shows none.
func (s *stamp) order() DateOrder {
	switch last := s.part[max(s.parts, 1)-1]; {
	case s.named == 1:
		return MonthFirst
	case s.part[0].digits > 2 || s.bc && s.named == 0:
		return YearFirst
	case s.named == 2 && last.digits > 2:
		return DayFirst
	case s.parts == 2 && last.digits > 2:
		return MonthFirst
	}
	return ""
}

// open reports whether the order of the parts or the century is in doubt.
func (s *stamp) open() bool {
	year, _, _, ok := s.date(s.order())
	return !ok || year.digits <= 2
}

// date returns the parts when read in an order, if they can be.
func (s *stamp) date(order DateOrder) (year numeral, month, day int, ok bool) {
	a, b, c := s.part[0], s.part[1], s.part[2]
	switch {
	case order == YearFirst:
		year, month, day, ok = a, b.value, c.value, c.digits <= 2 && (s.parts == 3 || a.digits > 2 || s.bc)
	case order == MonthFirst && s.parts == 2:
		year, month, ok = b, a.value, b.digits > 2
	case order == MonthFirst:
		year, month, day, ok = c, a.value, b.value, s.parts == 3 && s.named != 2
	case order == DayFirst:
		year, month, day, ok = c, b.value, a.value, s.parts == 3
	}
	if s.bc {
		year = numeral{-year.value, 4}
	}
	return year, month, day, ok
}

var (
	chineseTime = strings.NewReplacer("公元前", "-", "公元", "", "前", "-", "年", "-", "月", "-", "日", " ", "号", " ",
		"时", ":", "時", ":", "点", ":", "分", ":", "秒", "", "星期一", "", "星期二", "", "星期三", "", "星期四", "", "星期五", "", "星期六", "", "星期日", "", "星期天", "",
		"上午", " am ", "下午", " pm ")
	shortChineseYear = regexp.MustCompile(`^\d\d?年`)
	monthNames       = strings.Fields("january february march april may june july august september october november december")
	idleWords        = strings.Fields("t ad ce st nd rd th mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday")
)

// stampScanner reads a stamp from left to right.
type stampScanner struct {
	stamp
	rest      string
	hms       [3]int
	clockLen  int
	fraction  Time
	colon     bool
	half      string // "am" or "pm"
	separator byte   // the last one passed
}

// scanISO is a short cut for 2008-05-12T14:28:04.5Z, which most large files use.
func scanISO(text string) (s stamp, ok bool) {
	if len(text) < 19 || text[4] != '-' || text[7] != '-' || text[10] != 'T' && text[10] != ' ' || text[13] != ':' || text[16] != ':' {
		return s, false
	}
	var pairs [7]int
	for i, at := range [...]int{0, 2, 5, 8, 11, 14, 17} {
		if !isDigit(text[at]) || !isDigit(text[at+1]) {
			return s, false
		}
		pairs[i] = int(text[at]-'0')*10 + int(text[at+1]-'0')
	}
	decimals, zoned := strings.CutSuffix(text[19:], "Z")
	for i := range len(decimals) {
		if i == 0 && decimals[i] != '.' || i > 0 && !isDigit(decimals[i]) {
			return s, false
		}
	}
	s = stamp{part: [3]numeral{{pairs[0]*100 + pairs[1], 4}, {pairs[2], 2}, {pairs[3], 2}}, parts: 3, hasClock: true, zoned: zoned}
	s.clock, ok = makeClock(pairs[4], pairs[5], Time(pairs[6])*Second+micros(strings.TrimPrefix(decimals, ".")))
	return s, ok
}

// scanStamp reads any usual spelling of a date, a time of day, or both.
func scanStamp(text string) (stamp, bool) {
	if st, ok := scanISO(text); ok {
		return st, true
	}
	s := stampScanner{rest: text}
	if !isASCII(text) {
		text = narrow(text)
		s.rest = chineseTime.Replace(text)
		if strings.HasPrefix(text, "公元") && !strings.HasPrefix(s.rest, "-") && shortChineseYear.MatchString(text[len("公元"):]) {
			s.rest = "00" + s.rest
		}
	}
	s.rest, s.bc = strings.CutPrefix(strings.TrimPrefix(s.rest, "'"), "-")
	for s.rest != "" {
		var ok bool
		switch c := s.rest[0]; {
		case isDigit(c):
			ok = s.number()
		case isLetter(c):
			ok = s.word()
		case c == '+' || c == '-' && (s.colon || s.zoned || s.clockLen == 3):
			ok = s.zone()
		default:
			ok = s.punctuation(c)
		}
		if !ok {
			return stamp{}, false
		}
	}
	return s.finish()
}

func (s *stampScanner) finish() (stamp, bool) {
	hour := s.hms[0]
	if s.half != "" && hour <= 12 {
		if hour %= 12; s.half == "pm" {
			hour += 12
		}
	}
	var ok bool
	s.clock, ok = makeClock(hour, s.hms[1], Time(s.hms[2])*Second+s.fraction)
	s.hasClock = s.clockLen > 0
	// 2008-133 is the 133rd day of the year.
	if ok && s.parts == 2 && s.part[0].digits == 4 && s.part[1].digits == 3 && !s.bc {
		var month, day int
		month, day, ok = fromDayOfYear(s.part[0].value, s.part[1].value)
		s.part[1], s.part[2], s.parts = numeral{month, 2}, numeral{day, 2}, 3
	}
	return s.stamp, ok && s.parts+s.clockLen > 0
}

func (s *stampScanner) punctuation(c byte) bool {
	if (c == '-' || c == '/') && c == s.separator && s.parts == 1 {
		s.parts++ // an empty month
	}
	s.separator, s.rest = c, s.rest[1:]
	return strings.IndexByte("-/.:,_ \t()", c) >= 0
}

// take removes the leading digits.
func (s *stampScanner) take() (digits string) {
	n := 0
	for n < len(s.rest) && isDigit(s.rest[n]) {
		n++
	}
	digits, s.rest = s.rest[:n], s.rest[n:]
	return digits
}

func atoi(digits string) (n int) {
	for i := range len(digits) {
		n = n*10 + int(digits[i]-'0')
	}
	return n
}

// micros returns the digits after a decimal point as a fraction of a second.
func micros(digits string) Time {
	digits = digits[:min(len(digits), 7)]
	return Time(atoi(digits)*int(powersOfTen[7-len(digits)])+5) / 10
}

func (s *stampScanner) number() bool {
	digits, before := s.take(), s.separator
	s.separator = 0
	beforeColon := strings.HasPrefix(s.rest, ":")
	switch {
	case s.parts+s.clockLen == 0 && len(digits) >= 8:
		s.part, s.parts = [3]numeral{{atoi(digits[:4]), 4}, {atoi(digits[4:6]), 2}, {atoi(digits[6:8]), 2}}, 3
		return len(digits) == 8 || s.packedClock(digits[8:])
	case s.clockLen == 3 && (before == '.' || before == ',' || before == ':' && len(digits) == 3):
		s.fraction, s.clockLen = micros(digits), 4
	case s.parts < 3 && (s.clockLen == 0 && (!beforeColon || before == ':' || len(digits) == 4) || s.clockLen > 1 && before == ' '):
		s.part[s.parts] = numeral{atoi(digits), len(digits)}
		s.parts++
		return len(digits) <= 4
	case s.clockLen == 0 && len(digits) > 2:
		return s.packedClock(digits)
	case s.clockLen >= 3 || len(digits) > 2 || s.colon && before != ':' && before != ' ':
		// 12:54.0 is what a spreadsheet leaves of a time whose hour it hid.
		return false
	default:
		s.hms[s.clockLen] = atoi(digits)
		s.clockLen++
		s.colon = s.colon || beforeColon
	}
	return true
}

// packedClock reads hh, hhmm, hhmmss, or hhmmss and decimals, without separators.
func (s *stampScanner) packedClock(digits string) bool {
	for ; s.clockLen < 3 && len(digits) >= 2; s.clockLen++ {
		s.hms[s.clockLen], digits = atoi(digits[:2]), digits[2:]
	}
	s.fraction, s.colon = micros(digits), true
	return digits == "" || s.clockLen == 3 && len(digits) <= 3
}

func (s *stampScanner) word() bool {
	n := 0
	for n < len(s.rest) && isLetter(s.rest[n]) {
		n++
	}
	word := s.rest[:n]
	s.rest, s.separator = s.rest[n:], 0
	if word == "T" {
		return true
	}
	if word == "Z" {
		s.zoned = true
		return true
	}
	switch word = strings.ToLower(word); word {
	case "z", "utc", "ut", "gmt":
		s.zoned = true
	case "am", "pm":
		s.half = word
	case "bc", "bce":
		s.bc = true
	default:
		month := slices.IndexFunc(monthNames, func(name string) bool { return n >= 3 && strings.HasPrefix(name, word) })
		if month < 0 || s.parts > 1 {
			return slices.Contains(idleWords, word)
		}
		s.part[s.parts] = numeral{month + 1, 2}
		s.parts++
		s.named = s.parts
	}
	return true
}

// zone reads an offset such as +8, +0800 or -03:30.
func (s *stampScanner) zone() bool {
	sign := s.rest[0]
	s.rest = s.rest[1:]
	hours, minutes := s.take(), ""
	if len(hours) == 4 {
		hours, minutes = hours[:2], hours[2:]
	} else if strings.HasPrefix(s.rest, ":") {
		s.rest = s.rest[1:]
		minutes = s.take()
	}
	if s.offset, s.zoned = Time(atoi(hours))*Hour+Time(atoi(minutes))*Minute, true; sign == '-' {
		s.offset = -s.offset
	}
	return hours != "" && len(hours) <= 2 && len(minutes) <= 2 && atoi(hours) <= 14 && atoi(minutes) < 60
}

package catalog

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

func isDigit(b byte) bool  { return b >= '0' && b <= '9' }
func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// narrow brings full-width characters, typographic dashes and odd blanks to
// ASCII, and drops invisible characters.
func narrow(s string) string {
	if isASCII(s) {
		return s
	}
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r == '−' || unicode.Is(unicode.Pd, r):
			return '-'
		case r == '。':
			return '.'
		case unicode.IsSpace(r):
			return ' '
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, width.Fold.String(s)))
}

var blanks = []string{"", "-", "--", "---", "/", "\\", "?", "*", ".", "na", "n/a", "#n/a", "n.a.", "nan", "null", "none", "nil", "unknown", "\\n", "未知", "不详", "不明", "无", "缺"}

// isBlank reports whether a cell says that its value is not known.
func isBlank(s string) bool {
	return s == "" || len(s) <= 9 && !isDigit(s[len(s)-1]) && slices.Contains(blanks, strings.ToLower(narrow(s)))
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// plainNumber reads up to 15 digits with a sign and a point. Both terms of the
// division are exact, so the result is the nearest float64.
func plainNumber(s string) (float64, bool) {
	sign := 1.0
	if s != "" && s[0] == '-' {
		sign, s = -1, s[1:]
	}
	mantissa, digits, point := 0, 0, -1
	for i := range len(s) {
		switch {
		case isDigit(s[i]):
			mantissa, digits = mantissa*10+int(s[i]-'0'), digits+1
		case s[i] == '.' && point < 0:
			point = digits
		default:
			return 0, false
		}
	}
	switch {
	case digits == 0 || digits >= len(powersOfTen):
		return 0, false
	case mantissa == 0:
		return 0, true
	case point < 0:
		point = digits
	}
	return sign * float64(mantissa) / powersOfTen[digits-point], true
}

// parseNumber reads a finite decimal number, with a point or a comma.
func parseNumber(s string) (float64, bool) {
	if v, ok := plainNumber(s); ok {
		return v, true
	}
	s = strings.Replace(strings.TrimPrefix(narrow(s), "'"), ",", ".", 1)
	if s == "" || strings.Trim(s, "0123456789.+-eE") != "" || strings.ContainsAny(s, "_xX") {
		return 0, false
	}
	v, err := strconv.ParseFloat(s, 64)
	return v, err == nil
}

// tidy removes the binary noise that arithmetic leaves on a written number.
func tidy(v float64) float64 { return math.Round(v*1e9) / 1e9 }

// axis tells latitude from longitude by its hemisphere letters, the positive one first.
type axis string

const (
	northSouth axis = "NS"
	eastWest   axis = "EW"
)

var (
	hemisphereWords = strings.NewReplacer("北纬", "N", "南纬", "S", "东经", "E", "西经", "W", "北緯", "N", "南緯", "S", "東經", "E", "西經", "W")
	sexagesimal     = regexp.MustCompile(`^([NSEW]?)\s*([+-]?)([\d.,]+)` +
		`(?:(?:\s*([NSEW])|\s*[°º˚度:D\s])\s*(?:([\d.,]+)\s*(?:['′’分:\s]\s*(?:([\d.,]+)\s*(?:["″”秒]|''|′′)?)?)?)?)?\s*([NSEW]?)$`)
)

// parseAngle reads signed degrees from 39.6, 39.6N, 北纬39.6, 39°36′N or 39 36.0.
func parseAngle(s string, a axis) (float64, bool) {
	if v, ok := parseNumber(s); ok {
		return v, true
	}
	m := sexagesimal.FindStringSubmatch(hemisphereWords.Replace(strings.ToUpper(narrow(s))))
	if m == nil {
		return 0, false
	}
	v, ok := parseNumber(m[3])
	for i, text := range m[5:7] {
		if text != "" {
			part, valid := parseNumber(text)
			ok = ok && valid && part <= 60 && (i > 0 || v == math.Trunc(v))
			v += part / [...]float64{60, 3600}[i]
		}
	}
	hemisphere := m[1] + m[4] + m[7]
	if len(hemisphere) > 1 || !strings.Contains(string(a), hemisphere) {
		return 0, false
	}
	if m[2] == "-" || hemisphere == string(a[1:]) {
		v = -v
	}
	return tidy(v), ok
}

// unpackAngle reads 30.45 or 3045 as 30°45′, and with two places of sixtieths
// 30.4530 or 304530 as 30°45′30″.
func unpackAngle(v float64, sixtieths int) (float64, bool) {
	rest := math.Abs(v)
	if rest > 360 {
		rest /= math.Pow(100, float64(sixtieths))
	}
	degrees, rest := math.Modf(tidy(rest))
	minutes, seconds := tidy(100*rest), 0.0
	if sixtieths == 2 {
		minutes, rest = math.Modf(minutes)
		seconds = tidy(100 * rest)
	}
	return math.Copysign(tidy(degrees+minutes/60+seconds/3600), v), minutes <= 60 && seconds <= 60
}

var (
	fractionSigns  = strings.NewReplacer("¼", " 1/4", "½", " 1/2", "¾", " 3/4", "⁄", "/")
	typedMagnitude = regexp.MustCompile(`^[(\[~≈约]?\s*([Mm][A-Za-z_]{0,5})?\s*[=:]?\s*([+-]?[\d.,]+)(?:[\s+-]*([13])/([24]))?\s*[级級]?\s*\(?([Mm][A-Za-z_]{0,5})?[)\]]?$`)
)

// parseMagnitude reads 5.9, M5.9, Ms 6.1, 3.2ML, 4¾ or 6 3/4. A bare M is no type.
func parseMagnitude(s string) (v float64, scale string, ok bool) {
	if s == "" || s[0]|0x20 != 'm' {
		if v, ok := parseNumber(s); ok || s == "" {
			return v, "", ok
		}
	}
	number := strings.TrimLeft(s, "MmLlSsWwBb")
	if v, ok = plainNumber(number); ok && s[0]|0x20 == 'm' {
		scale = s[:len(s)-len(number)]
	} else if m := typedMagnitude.FindStringSubmatch(fractionSigns.Replace(narrow(s))); m != nil {
		v, ok = parseNumber(m[2])
		ok = ok && !mayBeNegative(m[0], v)
		if scale = m[1] + m[5]; m[3] != "" {
			ok = ok && v == math.Trunc(v) && m[3] < m[4]
			v += float64(m[3][0]-'0') / float64(m[4][0]-'0')
		}
	} else {
		return 0, "", false
	}
	if len(scale) == 1 {
		scale = ""
	}
	return v, scale, ok
}

// mayBeNegative tells the brackets in which a spreadsheet shows a small negative
// number from those in which a bulletin marks an estimate.
func mayBeNegative(text string, v float64) bool { return text[0] == '(' && v > 0 && v < 4 }

// The magnitudes that an earthquake can have. Those in unknownMagnitudes stand for none.
const minMagnitude, maxMagnitude = -8, 10

var unknownMagnitudes = []float64{-9, -9.9, -9.99, -10, -99, -99.9, -99.99, -999, -999.9, -9999, 9.99, 99.9, 99.99, 999, 9999}

var markedDepth = regexp.MustCompile(`(?i)^[(\[~≈约]?\s*([+-]?[\d.,]+)\s*(km|千米|公里|m|米|[a-z*?])?[)\]]?$`)

// parseDepth reads a depth in km from a column in units of 1/perKm km. It allows
// a unit, or a bulletin's mark for a fixed depth. Codes such as −999 give NaN.
func parseDepth(s string, perKm float64) (float64, bool) {
	v, ok := parseNumber(s)
	if !ok {
		m := markedDepth.FindStringSubmatch(narrow(s))
		if m == nil {
			return math.NaN(), false
		}
		if v, ok = parseNumber(m[1]); !ok || mayBeNegative(m[0], v) {
			return math.NaN(), false
		}
		switch strings.ToLower(m[2]) {
		case "m", "米":
			perKm = 1000
		case "km", "千米", "公里":
			perKm = 1
		}
	}
	switch {
	case math.Abs(v) > 1e7:
		return math.NaN(), false
	case perKm != 1:
		return tidy(v / perKm), true
	case slices.Contains([]float64{99, 99.9, 99.99, 999, 9999}, -v), slices.Contains([]float64{999, 999.9, 9999}, v):
		return math.NaN(), true
	}
	return v, true
}

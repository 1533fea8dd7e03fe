package analysis

import (
	"strconv"
	"strings"
)

// givenOr returns the setting, or the fallback where it was left out.
func givenOr[T any](setting *T, fallback T) T {
	if setting != nil {
		return *setting
	}
	return fallback
}

// plain writes a setting with all its digits, no exponent and a true minus sign.
func plain(x float64) string {
	return strings.Replace(strconv.FormatFloat(x, 'f', -1, 64), "-", "−", 1)
}

package locale

import (
	"cmp"
	"strings"
	"unicode"
)

// Wrap breaks text into lines no wider than width: at blanks, between Chinese
// characters but not before their punctuation, and within a word only when the
// word is too long for a line. advance gives the width of a character.
func Wrap(text string, width float64, advance func(rune) float64) (lines []string) {
	for paragraph := range strings.SplitSeq(text, "\n") {
		for rest := []rune(paragraph); len(rest) > 0; {
			n := fit(rest, width, advance)
			lines = append(lines, strings.TrimSpace(string(rest[:n])))
			rest = rest[n:]
		}
	}
	return lines
}

// fit returns how many runes go on the next line.
func fit(runes []rune, width float64, advance func(rune) float64) int {
	lastBreak := 0
	for i, r := range runes {
		if i > 0 && canBreak(runes[i-1], r) {
			lastBreak = i
		}
		if width -= advance(r); width < 0 && r != ' ' && i > 0 {
			return cmp.Or(lastBreak, i)
		}
	}
	return len(runes)
}

func canBreak(before, after rune) bool {
	if strings.ContainsRune("，。；：、）”！？ ", after) || strings.ContainsRune("（“", before) {
		return false
	}
	return before == ' ' || before >= 0x3000 || unicode.Is(unicode.Han, after) || after == '（'
}

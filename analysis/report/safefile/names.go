package safefile

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// maxStem, in bytes, leaves room for a folder within Windows' 260 characters.
const maxStem = 100

// device matches the names that Windows reserves, whatever their extension.
var device = regexp.MustCompile(`(?i)^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\.|$)`)

// Names hands out the names of the files in one folder. The zero Names is ready to use.
type Names struct {
	taken map[string]bool
}

// File returns a file name made of text, which may be anything that a user
// typed, and a suffix of the program's own such as "-dq.png" (or "", for a
// folder). The name is one path element that Linux and Windows both accept, and
// it differs from all earlier ones even where case is ignored: the second
// "North" becomes "North (2)". Chinese is kept.
func (n *Names) File(text, suffix string) string {
	if n.taken == nil {
		n.taken = map[string]bool{}
	}
	stem := stemOf(text)
	if device.MatchString(stem + suffix) {
		stem = "_" + stem
	}
	name := stem + suffix
	for count := 2; n.taken[fold(name)]; count++ {
		name = stem + " (" + strconv.Itoa(count) + ")" + suffix
	}
	n.taken[fold(name)] = true
	return name
}

func fold(name string) string { return strings.ToLower(strings.ToUpper(name)) }

func stemOf(text string) string {
	stem := strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		// A tilde could spell the short 8.3 name of another file.
		case !unicode.IsGraphic(r), r == unicode.ReplacementChar, strings.ContainsRune(`<>:"/\|?*~`, r):
			return '_'
		}
		return r
	}, norm.NFC.String(text))
	stem = strings.TrimLeft(stem, ". ")
	stem = strings.TrimRight(strings.ToValidUTF8(stem[:min(len(stem), maxStem)], ""), ". ")
	if stem == "" {
		return "_"
	}
	return stem
}

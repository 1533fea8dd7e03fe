package catalog

import "regexp"

// The Southern California Earthquake Data Center has two layouts. SCSN has fixed
// columns, with degrees and minutes; SCEDC is separated by blanks.
var (
	scsnLine  = regexp.MustCompile(`^\d{4} [ \d]\d [ \d]\d  [ \d]\d [ \d]\d [ \d]\d\.\d\d [ \d-]{2}\d [ \d]\d\.\d\d[ \d-]{3}\d [ \d]\d\.\d\d `)
	scsnCuts  = []int{0, 4, 7, 10, 14, 17, 23, 33, 43, 45, 49, 59, 62, 71}
	scedcLine = regexp.MustCompile(`^\s*\d{4}/\d\d/\d\d +[\d:.]+ +[a-z]{2} +([a-z] +)?-?[\d.]+ +[a-z]{1,2} +-?[\d.]+ +-?[\d.]+ +-?[\d.]+ +[A-Z] +\d+`)
)

func isSCSN(sample []row) bool  { return mostly(sample, scsnLine.MatchString) }
func isSCEDC(sample []row) bool { return mostly(sample, scedcLine.MatchString) }

func openSCSN(text string) *table {
	t := textTable(SCSN, text, "")
	t.split = func(line string, cells []string) []string {
		cells = splitFixed(line, scsnCuts, cells)
		// The point of the longitude shows whether the line is in step with the columns.
		if len(cells) > 7 && (len(cells[7]) < 8 || cells[7][7] != '.') {
			return nil
		}
		return cells
	}
	t.clock, t.exact = UTC, true
	return t.declare("year month day hour minute second latitude longitude quality magnitude depth phases rms id").skipTitle(scsnLine)
}

// scedcScales spells out the letters that stand for magnitude types.
var scedcScales = map[string]string{"l": "ML", "lr": "MLr", "w": "Mw", "b": "mb", "s": "Ms", "c": "Mc", "d": "Md", "h": "Mh", "e": "Me"}

func openSCEDC(text string) *table {
	t := textTable(SCEDC, text, "")
	// Older files have no column for the geographical type.
	geographic, magnitude := "", 3
	for _, r := range t.sample() {
		if m := scedcLine.FindStringSubmatch(r.text); m != nil && m[1] != "" {
			geographic, magnitude = "geographical_type", 4
		}
	}
	t.split = func(line string, cells []string) []string {
		if cells = splitBlanks(line, cells); len(cells) <= magnitude+4 {
			return nil
		}
		if scale, ok := scedcScales[cells[magnitude+1]]; ok {
			cells[magnitude+1] = scale
		} else if cells[magnitude+1] == "n" {
			cells[magnitude], cells[magnitude+1] = "", ""
		}
		return cells
	}
	t.clock, t.exact = UTC, true
	return t.declare("date time event_type " + geographic + " magnitude magnitude_type latitude longitude depth quality id phases grams").skipTitle(scedcLine)
}

// skipTitle lets the data begin at the first line that could hold an event.
func (t *table) skipTitle(event *regexp.Regexp) *table {
	for _, r := range t.sample() {
		if event.MatchString(r.text) || looksLikeData(r.text) && isDigit(r.text[0]) {
			break
		}
		t.headerLine = r.line
	}
	return t
}

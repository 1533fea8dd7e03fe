package catalog

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"seispattern/assets/locale"
)

// blankRuns is the separator of a table whose columns are set apart by any blanks.
const blankRuns = " "

// separators lists those of text tables, the least likely to occur by chance first.
var separators = []string{"\t", ";", "|", ",", "，", "；", blankRuns}

// lineText writes a line number without thousands separators, as editors show it.
func lineText(line int) string { return strconv.Itoa(line) }

// plainLines returns text with "\n" or "\r\n" after each line and no end-of-file
// padding, or an error if a line is too long.
func plainLines(text string) (string, error) {
	text = strings.ReplaceAll(strings.TrimRight(text, "\x00\x1a"), "\x00", " ")
	if hasLoneReturn(text) {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	number := 0
	for line := range strings.Lines(text) {
		if number++; len(line) > maxLineBytes {
			return "", locale.M("catalog.line_too_long", lineText(number), maxLineBytes>>20)
		}
	}
	return text, nil
}

// hasLoneReturn reports whether some line ends as on old Macs, with "\r" alone.
func hasLoneReturn(text string) bool {
	for found := true; found; {
		if _, text, found = strings.Cut(text, "\r"); found && text != "" && text[0] != '\n' && text[0] != '\r' {
			return true
		}
	}
	return false
}

// textTable returns the lines of text as rows. With an empty separator the
// caller supplies the splitter.
func textTable(f Format, text, separator string) *table {
	const shortestRow = 12
	t := &table{format: f, rows: textRows(text, separator), separator: separator}
	t.capacity = min(strings.Count(text, "\n")+1, len(text)/shortestRow+1)
	if t.split = splitBlanks; separator != blankRuns {
		t.split = func(text string, cells []string) []string { return splitDelimited(text, separator, cells) }
	}
	return t
}

func textRows(text, separator string) iter.Seq[row] {
	quoting := separator != "" && separator != blankRuns
	return func(yield func(row) bool) {
		for rest, line := text, 1; rest != ""; line++ {
			end := lineEnd(rest, 0)
			r := row{line: line}
			if quoting && strings.Count(rest[:end], `"`)%2 == 1 {
				end = recordEnd(rest, separator, end)
				line += strings.Count(rest[:end], "\n")
			}
			// Joined files have a byte-order mark at each seam.
			r.text, r.unfinished = strings.TrimPrefix(strings.TrimRight(rest[:end], "\r"), byteOrderMark), end == len(rest)
			rest = rest[min(end+1, len(rest)):]
			if !isEmptyRow(r.text) && !yield(r) {
				return
			}
		}
	}
}

func isEmptyRow(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return r >= '0' && r <= '9' || !strings.ContainsRune(" \t,;|\"\f\u3000\u00a0，", r)
	})
}

func lineEnd(text string, from int) int {
	if i := strings.IndexByte(text[from:], '\n'); i >= 0 {
		return from + i
	}
	return len(text)
}

// recordEnd returns where the record ends that begins text and whose first line,
// ending at first, leaves a quotation mark open. A stray mark must not swallow
// the rows after it, so the record goes on only if it closes soon and properly,
// and holds nothing that looks like a whole row.
func recordEnd(text, separator string, first int) int {
	const maxLines = 50
	width := max(3, strings.Count(text[:first], separator))
	for end, lines := first, 0; end < len(text) && lines < maxLines && end < maxLineBytes; lines++ {
		start := end + 1
		end = lineEnd(text, start)
		inside, _, _ := strings.Cut(text[start:end], `"`)
		if strings.Count(inside, separator) >= width {
			break
		}
		if strings.Count(text[:end], `"`)%2 == 0 {
			cells := splitDelimited(strings.TrimRight(text[:end], "\r"), separator, nil)
			if breaksAreQuoted(text[:end], cells) {
				return end
			}
			break
		}
	}
	return first
}

// breaksAreQuoted reports whether each line break of a record lies in a properly quoted cell.
func breaksAreQuoted(record string, cells []string) bool {
	return !slices.ContainsFunc(cells, func(c string) bool {
		return strings.Contains(c, "\n") && !strings.Contains(record, `"`+strings.ReplaceAll(c, `"`, `""`)+`"`)
	})
}

func splitDelimited(text, separator string, cells []string) []string {
	for more := true; more && len(cells) <= maxColumns; {
		if len(separator) == 1 && len(text) < maxColumns {
			cells, text = splitUnquoted(text, separator[0], cells)
		}
		var c string
		c, text, more = cutQuoted(text, separator)
		cells = append(cells, c)
	}
	return cells
}

// splitUnquoted appends the cells that end before the first quotation mark, and returns the rest.
func splitUnquoted(text string, separator byte, cells []string) ([]string, string) {
	plain, _, _ := strings.Cut(text, `"`)
	start := 0
	for i := range len(plain) {
		if plain[i] == separator {
			cells, start = append(cells, plain[start:i]), i+1
		}
	}
	return cells, text[start:]
}

// cutQuoted is strings.Cut for a cell that may be in quotation marks. Marks that
// do not enclose the whole cell are part of its text.
func cutQuoted(text, separator string) (c, rest string, more bool) {
	start := 0
	for start < len(text) && (text[start] == ' ' || start == 0 && text[0] == '=') {
		start++
	}
	if start < len(text) && text[start] == '"' {
		if c, after, ok := unquote(text[start:]); ok {
			if rest, more = strings.CutPrefix(strings.TrimLeft(after, " "), separator); more || rest == "" {
				return c, rest, more
			}
		}
	}
	if len(separator) > 1 {
		return strings.Cut(text, separator)
	}
	for i := start; i < len(text); i++ {
		if text[i] == separator[0] {
			return text[:i], text[i+1:], true
		}
	}
	return text, "", false
}

// unquote reads the quotation that text begins with.
func unquote(text string) (quoted, rest string, ok bool) {
	for i := 1; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if i+1 == len(text) || text[i+1] != '"' {
			return strings.ReplaceAll(text[1:i], `""`, `"`), text[i+1:], true
		}
		i++
	}
	return "", "", false
}

// blankWidth returns the bytes of the blank at text[i], or 0.
func blankWidth(text string, i int) int {
	switch c := text[i]; {
	case c == ' ' || c == '\t':
		return 1
	case c == 0xE3 && strings.HasPrefix(text[i:], "\u3000"):
		return len("\u3000")
	}
	return 0
}

// nextWord returns the first word of text from an offset on, and where it lies.
// At the end of the text, start is its length.
func nextWord(text string, from int) (word string, start, end int) {
	for start = from; start < len(text) && blankWidth(text, start) > 0; {
		start += blankWidth(text, start)
	}
	if start < len(text) && text[start] == '"' {
		if quoted, rest, ok := unquote(text[start:]); ok && (rest == "" || blankWidth(rest, 0) > 0) {
			return quoted, start, len(text) - len(rest)
		}
	}
	for end = start; end < len(text) && blankWidth(text, end) == 0; {
		end++
	}
	return text[start:end], start, end
}

func splitBlanks(text string, cells []string) []string {
	for word, start, end := nextWord(text, 0); start < len(text) && len(cells) <= maxColumns; word, start, end = nextWord(text, end) {
		cells = append(cells, word)
	}
	return cells
}

// splitFixed cuts a line at fixed offsets; the last cell runs to the end of the line.
func splitFixed(text string, cuts []int, cells []string) []string {
	for i, start := range cuts {
		switch {
		case start > len(text):
			return cells
		case i+1 < len(cuts) && start == len(text):
			return cells
		case i+1 < len(cuts):
			cells = append(cells, text[start:min(cuts[i+1], len(text))])
		default:
			cells = append(cells, text[start:])
		}
	}
	return cells
}

const commentMarks = "#%!"

func isComment(text string) bool {
	text = strings.TrimLeft(text, " \t")
	return text != "" && (strings.IndexByte(commentMarks, text[0]) >= 0 || strings.HasPrefix(text, "//"))
}

func uncomment(text string) string {
	if !isComment(text) {
		return text
	}
	return strings.TrimLeft(strings.TrimLeft(text, " \t"), commentMarks+"/")
}

// mostly reports whether at least half of the lines of data in a sample pass a test.
func mostly(sample []row, test func(text string) bool) bool { return share(sample, test) >= 0.5 }

// share returns the share of the lines of data that pass a test. Comments and
// titles, which have few digits, do not count.
func share(sample []row, test func(text string) bool) float64 {
	var all, passed int
	for _, r := range sample {
		if looksLikeData(r.text) {
			if all++; test(r.text) {
				passed++
			}
		}
	}
	return float64(passed) / float64(max(all, 1))
}

func looksLikeData(text string) bool {
	digits := 0
	for _, r := range text {
		if r >= '0' && r <= '9' || r >= '０' && r <= '９' {
			digits++
		}
	}
	return digits >= 9 && !isComment(text)
}

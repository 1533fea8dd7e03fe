package layer

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// maxCells bounds the memory of an attribute table.
const maxCells = 30_000_000

// attributeTable is a shapefile's dBASE table, with a row for each shape.
type attributeTable struct {
	names   []string
	rows    [][]string
	deleted map[int]bool
}

func (t attributeTable) row(i int) []string {
	if i >= len(t.rows) {
		return nil
	}
	return t.rows[i]
}

var codePages = regexp.MustCompile(`(?i)(utf-?8|65001)|(936|gb)|(950|big5)|(1252|8859-?1\b)`)

// codePage returns the encoding that a .cpg file names, or "".
func codePage(cpg string) string {
	match := codePages.FindStringSubmatch(cpg)
	for i, encoding := range []string{"utf-8", "gb18030", "big5", "windows-1252"} {
		if cell(match, i+1) != "" {
			return encoding
		}
	}
	return ""
}

// parseDBF reads a dBASE file. No data gives an empty table.
func parseDBF(data []byte, encoding string) (attributeTable, error) {
	if len(data) == 0 {
		return attributeTable{}, nil
	}
	damaged := locale.M("layer.bad_dbf")
	if len(data) < 32 {
		return attributeTable{}, damaged
	}
	count := int64(binary.LittleEndian.Uint32(data[4:]))
	start, rowSize := int(binary.LittleEndian.Uint16(data[8:])), int(binary.LittleEndian.Uint16(data[10:]))
	if rowSize == 0 || int64(start)+count*int64(rowSize) > int64(len(data)) {
		return attributeTable{}, damaged
	}
	var cells [][]byte
	edges := []int{1} // a row begins with its deletion mark
	for at := 32; at+32 <= start && data[at] != '\r' && len(cells) < maxAttributes; at += 32 {
		cells, edges = append(cells, data[at:at+11]), append(edges, edges[len(cells)]+int(data[at+16]))
	}
	columns := len(cells)
	switch {
	case edges[columns] > rowSize:
		return attributeTable{}, damaged
	case count > maxFeatures || count*int64(columns) > maxCells:
		return attributeTable{}, tooMany()
	case columns == 0:
		return attributeTable{}, nil
	}
	deleted := map[int]bool{}
	for i := range int(count) {
		row := data[start+i*rowSize:]
		if row[0] == '*' {
			deleted[i] = true
		}
		for j := range columns {
			cells = append(cells, row[edges[j]:edges[j+1]])
		}
	}
	texts, err := decodeCells(cells, encoding)
	if err != nil {
		return attributeTable{}, err
	}
	rows := slices.Collect(slices.Chunk(texts, columns))
	return attributeTable{rows[0], rows[1:], deleted}, nil
}

// decodeCells decodes all cells in one go. With no encoding they are UTF-8 if
// they can be, and otherwise GBK: a few names are too little to tell more.
func decodeCells(cells [][]byte, encoding string) ([]string, error) {
	guess := "utf-8"
	for i, c := range cells {
		c, _, _ = bytes.Cut(c, []byte{0})
		cells[i] = bytes.ReplaceAll(bytes.Trim(c, " "), []byte("\n"), []byte(" "))
		if !isUTF8(cells[i]) {
			guess = "gb18030"
		}
	}
	text, _, err := catalog.DecodeText(bytes.Join(cells, []byte("\n")), cmp.Or(encoding, guess))
	if err != nil {
		return nil, err
	}
	texts := strings.Split(strings.ReplaceAll(text, string(utf8.RuneError), ""), "\n")
	if len(texts) != len(cells) {
		return nil, locale.M("layer.bad_dbf")
	}
	return texts, nil
}

// isUTF8 allows for a field's width having cut a character in two, provided
// that a whole Chinese one comes before it.
func isUTF8(text []byte) bool {
	for cut := 1; cut <= 2 && cut < len(text); cut++ {
		whole, rest := text[:len(text)-cut], text[len(text)-cut:]
		if _, size := utf8.DecodeLastRune(whole); size == 3 && !utf8.FullRune(rest) && utf8.Valid(whole) {
			return true
		}
	}
	return utf8.Valid(text)
}

package layer

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"

	"seispattern/geodata"
)

// files writes pairs of name and content into a new folder, and returns the first path.
func files(t *testing.T, pairs ...string) string {
	t.Helper()
	folder := t.TempDir()
	for pair := range slices.Chunk(pairs, 2) {
		if err := os.WriteFile(filepath.Join(folder, pair[0]), []byte(pair[1]), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(folder, pairs[0])
}

func gbk(text string) string {
	encoded, _ := simplifiedchinese.GBK.NewEncoder().String(text)
	return encoded
}

func points(coordinates ...float64) (part []geodata.Point) {
	for pair := range slices.Chunk(coordinates, 2) {
		part = append(part, geodata.Point{Lon: pair[0], Lat: pair[1]})
	}
	return part
}

func shapeRecord(shape uint32, parts ...[]geodata.Point) []byte {
	put := binary.LittleEndian.AppendUint32
	record, all := put(nil, shape), slices.Concat(parts...)
	switch shape % 10 {
	case multiPointShape:
		record = put(append(record, make([]byte, 32)...), uint32(len(all)))
	case lineShape, polygonShape:
		record = put(put(append(record, make([]byte, 32)...), uint32(len(parts))), uint32(len(all)))
		for i := range parts {
			record = put(record, uint32(len(slices.Concat(parts[:i]...))))
		}
	}
	record, _ = binary.Append(record, binary.LittleEndian, all)
	if shape > 10 {
		record = append(record, make([]byte, 16+8*len(all))...)
	}
	return record
}

func shapefile(records ...[]byte) string {
	data := append([]byte(shapeMagic), make([]byte, shapeHeaderSize-4)...)
	for i, record := range records {
		data = binary.BigEndian.AppendUint32(data, uint32(i+1))
		data = append(binary.BigEndian.AppendUint32(data, uint32(len(record)/2)), record...)
	}
	binary.BigEndian.PutUint32(data[24:], uint32(len(data)/2))
	return string(data)
}

// dbf returns a table of one column, ten bytes wide. The value "*" deletes its row.
func dbf(name string, values ...string) string {
	data := make([]byte, 65)
	data[0], data[4], data[8], data[10] = 3, byte(len(values)), 65, 11
	copy(data[32:], name)
	data[43], data[48], data[64] = 'C', 10, '\r'
	for _, value := range values {
		if value != "*" {
			value = " " + value
		}
		data = append(data, (value + strings.Repeat(" ", 11))[:11]...)
	}
	return string(data)
}

// describe prints features as: line "name" [[{lon lat} …]].
func describe(l *Layer) string {
	var texts []string
	for _, f := range l.Features {
		texts = append(texts, fmt.Sprintf("%s %q %v", []string{"marker", "line", "area"}[f.Kind], f.Name, f.Parts))
	}
	return strings.Join(texts, "; ")
}

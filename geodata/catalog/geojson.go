package catalog

import (
	"bufio"
	"encoding/json"
	"io"
	"math"
	"slices"
	"strings"

	"seispattern/assets/locale"
)

// The first cells of a feature's row; its properties follow.
const (
	featureLon = iota
	featureLat
	featureZ
	featureID
	featureCells
)

// featureReader collects GeoJSON features as rows, one at a time. It also takes
// plain lists of objects, which web services give.
type featureReader struct {
	j       *job
	text    string
	decoder *json.Decoder
	grid    *grid
	names   []string
	columns map[string]int
	// filled says which of the first cells any feature has.
	filled [featureCells]bool
	// line is the line at offset.
	line, offset int
}

func (j *job) openGeoJSON(text string) (*table, error) {
	r := &featureReader{j: j, text: text, decoder: json.NewDecoder(strings.NewReader(text)), grid: newGrid(len(text)), columns: map[string]int{}, line: 1}
	r.decoder.UseNumber()
	for r.decoder.More() {
		if _, err := r.value(0, nil, ""); err != nil {
			return nil, err
		}
	}
	if len(r.grid.rows) == 0 {
		return nil, locale.M("catalog.no_events")
	}
	return r.table(), nil
}

func (r *featureReader) currentLine() int {
	offset := int(r.decoder.InputOffset())
	r.line, r.offset = r.line+strings.Count(r.text[r.offset:offset], "\n"), offset
	return r.line
}

func (r *featureReader) token(depth int) (json.Token, error) {
	if depth > maxNesting {
		return nil, locale.M("catalog.too_deep", maxNesting)
	}
	token, err := r.decoder.Token()
	if err != nil {
		return nil, locale.M("catalog.damaged_at", lineText(r.currentLine()))
	}
	return token, nil
}

// feature is an object that is being read.
type feature struct {
	properties [][2]string
	position   []string
	id         string
	// wrapper is set for an object that holds the list of features.
	wrapper bool
}

// value reads the next value, which is under this key of a feature, or of none.
// It returns the text of a value that is not an object.
func (r *featureReader) value(depth int, f *feature, key string) (string, error) {
	start := r.decoder.InputOffset()
	token, err := r.token(depth)
	switch token := token.(type) {
	case string:
		return token, nil
	case json.Number:
		return token.String(), nil
	case bool:
		return map[bool]string{true: "true", false: "false"}[token], nil
	case json.Delim:
		if token == '{' {
			return "", r.object(depth, f, key)
		}
		err = r.list(depth, f, key)
		return strings.TrimLeft(r.text[start:r.decoder.InputOffset()], ":, \t\r\n"), err
	}
	return "", err
}

func (r *featureReader) list(depth int, f *feature, key string) error {
	// The objects in a list near the top are the events.
	top := depth <= 1 && key != "coordinates"
	for r.decoder.More() {
		inner, before := &feature{}, len(r.grid.rows)
		if top {
			inner = nil
		}
		text, err := r.value(depth+1, inner, "")
		if err != nil {
			return err
		}
		if f != nil && key == "coordinates" && len(f.position) < featureID {
			f.position = append(f.position, text)
		}
		if f != nil && len(r.grid.rows) > before {
			f.wrapper = true
		}
	}
	_, err := r.token(depth)
	return err
}

func (r *featureReader) object(depth int, outer *feature, key string) error {
	f, line := outer, r.currentLine()
	if outer == nil || key != "properties" && key != "geometry" {
		f = &feature{}
	}
	for r.decoder.More() {
		token, err := r.token(depth)
		if err != nil {
			return err
		}
		name, _ := token.(string)
		text, err := r.value(depth+1, f, name)
		if err != nil {
			return err
		}
		f.take(key, name, text)
		if len(f.properties) > maxColumns {
			return locale.M("catalog.too_many_columns", maxColumns)
		}
	}
	if _, err := r.token(depth); err != nil || outer != nil || f.wrapper || len(f.properties)+len(f.position) == 0 && depth == 0 {
		return err
	}
	return r.add(line, f)
}

// take keeps a member of the feature itself, or of the object under one of its keys.
func (f *feature) take(under, name, text string) {
	switch {
	case under == "geometry":
	case under == "properties":
		f.properties = append(f.properties, [2]string{name, text})
	case name == "id":
		f.id = text
	case name == "type" && strings.HasPrefix(text, "Feature"):
	case !slices.Contains([]string{"properties", "geometry", "bbox", "features", "metadata", "crs"}, name):
		f.properties = append(f.properties, [2]string{name, text})
	}
}

func (r *featureReader) add(line int, f *feature) (err error) {
	cells := make([]string, featureCells, featureCells+len(r.names))
	copy(cells, f.position)
	cells[featureID] = f.id
	for i, text := range cells {
		r.filled[i] = r.filled[i] || text != ""
	}
	for _, p := range f.properties {
		column, ok := r.columns[p[0]]
		if !ok {
			column = featureCells + len(r.names)
			r.columns[p[0]], r.names = column, append(r.names, p[0])
		}
		if column >= maxColumns {
			return locale.M("catalog.too_many_columns", maxColumns)
		}
		if cells, err = setCell(cells, column, p[1]); err != nil {
			return err
		}
	}
	if strings.Join(cells, "") == "" {
		r.grid.reject(line, "", locale.M("catalog.no_position"))
	} else if err := r.grid.add(line, cells); err != nil {
		return err
	}
	return r.j.advance(r.offset, len(r.text))
}

// table puts the geometry's numbers among the properties: the position in place
// of any that they repeat, and the depth and the id where they have none.
func (r *featureReader) table() *table {
	names, fields := r.names, fieldsOf(r.names)
	target := [featureCells]int{}
	for i, f := range []Field{FieldLongitude, FieldLatitude, FieldDepth, FieldID} {
		target[i] = slices.Index(fields, f)
		if target[i] < 0 && r.filled[i] {
			target[i], names, fields = len(names), append(names, string(f)), append(fields, f)
		} else if i >= featureZ || !r.filled[i] {
			target[i] = -1
		}
	}
	t, when := r.grid.table(GeoJSON), slices.Index(fields, FieldTime)
	width, usgs := len(names), slices.Contains(names, "magType") && cell(names, when) == "time" && (r.inMillis("time") || r.inMillis("updated"))
	t.split = func(text string, cells []string) []string {
		var first [featureCells]string
		for i := range first {
			first[i], text, _ = strings.Cut(text, packed)
		}
		for cells = splitPacked(text, cells); len(cells) < width; {
			cells = append(cells, "")
		}
		for i, column := range target {
			if column >= 0 && first[i] != "" {
				cells[column] = first[i]
			}
		}
		if usgs {
			cells[when] = fromUnixMillis(cells[when])
		}
		return cells
	}
	t.adopt(header{names: names, fields: fields})
	if t.exact = true; t.question != nil {
		t.question.Message = locale.M("catalog.ask_missing_property", missingField(fields).Name())
	}
	return t
}

// inMillis reports whether a property has a number too large for Unix seconds.
func (r *featureReader) inMillis(name string) bool {
	column, ok := r.columns[name]
	return ok && slices.ContainsFunc(r.grid.rows, func(w row) bool {
		v, _ := plainNumber(cell(splitPacked(w.text, nil), column))
		return math.Abs(v) > 1e10
	})
}

// fromUnixMillis spells out the times of the USGS, which near 1970 or far from it
// could pass for other kinds of number.
func fromUnixMillis(text string) string {
	if millis, ok := plainNumber(text); ok && math.Abs(millis) < 2e14 && millis == math.Trunc(millis) && (len(text) != 14 || millis < 0) {
		return (Time(millis) * 1000).String() + "Z"
	}
	return text
}

// writeGeoJSON writes points whose properties are the columns of a CSV file.
func writeGeoJSON(w io.Writer, x *export) error {
	out := bufio.NewWriter(w)
	line := []byte(`{"type":"FeatureCollection","features":[`)
	for n, e := range x.events {
		if n > 0 {
			line = append(line, ',')
		}
		line = append(line, "\n"+`{"type":"Feature","geometry":{"type":"Point","coordinates":[`+formatNumber(e.Lon)+","+formatNumber(e.Lat)+`]},"properties":{`...)
		for i, text := range x.cells(e) {
			if i > 0 {
				line = append(line, ',')
			}
			line = append(appendJSON(line, x.names[i]), ':')
			switch {
			case text == "":
				line = append(line, "null"...)
			case isNumberColumn(i):
				line = append(line, text...)
			default:
				line = appendJSON(line, text)
			}
		}
		if _, err := out.Write(append(line, "}}"...)); err != nil {
			return err
		}
		line = line[:0]
	}
	if _, err := out.Write(append(line, "\n]}\n"...)); err != nil {
		return err
	}
	return out.Flush()
}

func appendJSON(line []byte, text string) []byte {
	quoted, _ := json.Marshal(text) // a string always can be
	return append(line, quoted...)
}

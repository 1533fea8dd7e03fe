package layer

import (
	"regexp"
	"slices"
	"strings"

	"seispattern/assets/locale"
	"seispattern/geodata"
)

// nameAttribute is the attribute that holds the labels of a plain text file.
const nameAttribute = "name"

// segmentParser reads rows of coordinates, split into segments by lines that
// begin with ">". It knows the comments in which OGR stores types and attributes.
type segmentParser struct {
	*builder
	columns columns
	// kind is what the file declares, unless the builder is marked untyped.
	kind Kind
	// attributed is set when features begin at "# @D" and not at ">".
	attributed, segmented bool

	// parts and values are the feature being read.
	parts  [][]geodata.Point
	values []string
}

func parseSegments(b *builder, text string) error {
	b.untyped, b.attributes = true, []string{nameAttribute}
	s := segmentParser{builder: b, kind: Line, parts: [][]geodata.Point{nil}}
	number := 0
	for line := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)) {
		number++
		if len(line) > maxLine {
			return locale.M("layer.long_line", number, maxLine>>20)
		}
		if err := s.line(number, strings.Trim(line, " \t\n\x1a\u3000")); err != nil {
			return err
		}
	}
	if b.points == 0 && s.columns.titles > 0 {
		return locale.M("layer.unknown_format")
	}
	return s.endFeature()
}

func (s *segmentParser) line(number int, line string) error {
	switch {
	case line == "":
		return nil
	case line[0] == '#':
		return s.comment(strings.TrimSpace(line[1:]))
	case line[0] == '>':
		return s.segment(line[1:])
	}
	p, name, found := s.columns.point(line)
	if !found {
		if s.points == 0 && s.columns.header(line) {
			return nil
		}
		if s.points == 0 {
			return locale.M("layer.unknown_format")
		}
		return locale.M("layer.bad_row", number, excerpt(line))
	}
	if err := s.count(1); err != nil {
		return err
	}
	if name != "" && !s.segmented && !s.attributed {
		return s.add(Marker, [][]geodata.Point{{p}}, []string{name})
	}
	last := &s.parts[len(s.parts)-1]
	*last = append(*last, p)
	return nil
}

var labelOption = regexp.MustCompile(`(?:^|\s)-L(?:"([^"]*)"|(\S+))`)

// segment starts a part. Its header is a label, or GMT options of which -L is the label.
func (s *segmentParser) segment(header string) error {
	s.segmented = true
	if s.attributed || slices.Contains(strings.Fields(header), "-Ph") {
		if len(s.parts[len(s.parts)-1]) > 0 {
			s.parts = append(s.parts, nil)
		}
		return nil
	}
	err := s.endFeature()
	label, _, _ := strings.Cut(" "+header, " -")
	if match := labelOption.FindStringSubmatch(header); match != nil {
		label = match[1] + match[2]
	}
	s.values = []string{label}
	return err
}

var geometryComment = regexp.MustCompile(`@G(?:MULTI)?(POINT|LINESTRING|POLYGON)`)

func (s *segmentParser) comment(text string) error {
	switch {
	case strings.HasPrefix(text, "@D") && s.attributed:
		err := s.endFeature()
		s.values = splitValues(text[2:])
		return err
	case s.points > 0 || !strings.HasPrefix(text, "@"):
		return nil
	case strings.HasPrefix(text, "@J"):
		return checkWKT(text)
	}
	if _, names, found := strings.Cut(text, "@N"); found {
		names, _, _ = strings.Cut(names, " @")
		s.attributed, s.attributes = true, splitValues(names)
	}
	if match := geometryComment.FindStringSubmatch(text); match != nil {
		s.untyped, s.kind = false, map[string]Kind{"POINT": Marker, "LINESTRING": Line, "POLYGON": Area}[match[1]]
	}
	return nil
}

// splitValues splits at the bars that are outside quotes.
func splitValues(text string) []string {
	var values []string
	start, quoted := 0, false
	for i, r := range text + "|" {
		switch {
		case r == '"' && (i == 0 || text[i-1] != '\\'):
			quoted = !quoted
		case r == '|' && (!quoted || i == len(text)) && len(values) < maxAttributes:
			value := strings.TrimSuffix(strings.TrimPrefix(text[start:i], `"`), `"`)
			values, start = append(values, strings.ReplaceAll(value, `\"`, `"`)), i+1
		}
	}
	return values
}

func (s *segmentParser) endFeature() error {
	parts, kind := s.parts, s.kind
	s.parts = [][]geodata.Point{nil}
	isLine := func(part []geodata.Point) bool { return len(part) > 1 }
	// Points without a name, in a list of named ones, are stations too.
	if s.untyped && (!slices.ContainsFunc(parts, isLine) || !s.segmented && len(s.features) > 0) {
		kind = Marker
	}
	return s.add(kind, parts, s.values)
}

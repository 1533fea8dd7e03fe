package catalog

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"seispattern/assets/locale"
)

// xmlWalker goes through an XML document element by element, with bounded nesting.
type xmlWalker struct {
	decoder *xml.Decoder
	// path has the local names of the open elements.
	path []string
	text []byte
	// broken is set when the walk ended because the XML is malformed.
	broken bool
	// start and end are called for each element, with path ending in its name.
	// text is that since the last tag.
	start func(name string, attributes []xml.Attr) error
	end   func(name, text string) error
	// chars is called for each piece of text.
	chars func(text []byte)
}

// walk reads size bytes of XML, which are UTF-8 whatever they declare.
func (w *xmlWalker) walk(j *job, r io.Reader, size int) error {
	w.decoder = xml.NewDecoder(r)
	w.decoder.Strict, w.decoder.Entity = false, xml.HTMLEntity
	w.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for count := 1; ; count++ {
		token, err := w.decoder.RawToken()
		if errors.Is(err, io.EOF) && len(w.path) == 0 {
			return nil
		}
		if err != nil {
			return w.damaged()
		}
		if err := w.take(token); err != nil {
			return err
		}
		if count%4096 == 0 {
			if err := j.advance(int(w.decoder.InputOffset()), size); err != nil {
				return err
			}
		}
	}
}

func (w *xmlWalker) take(token xml.Token) (err error) {
	switch token := token.(type) {
	case xml.StartElement:
		if w.path, w.text = append(w.path, token.Name.Local), w.text[:0]; len(w.path) > maxNesting {
			return locale.M("catalog.too_deep", maxNesting)
		}
		if w.start != nil {
			err = w.start(token.Name.Local, token.Attr)
		}
	case xml.CharData:
		if w.text = append(w.text, token...); len(w.text) > maxLineBytes {
			return locale.M("catalog.line_too_long", lineText(w.line()), maxLineBytes>>20)
		}
		if w.chars != nil {
			w.chars(token)
		}
	case xml.EndElement:
		if len(w.path) == 0 || w.path[len(w.path)-1] != token.Name.Local {
			return w.damaged()
		}
		if w.end != nil {
			err = w.end(token.Name.Local, string(w.text))
		}
		w.path, w.text = w.path[:len(w.path)-1], w.text[:0]
	}
	return err
}

func (w *xmlWalker) damaged() error {
	w.broken = true
	return locale.M("catalog.damaged_at", lineText(w.line()))
}

func (w *xmlWalker) line() int {
	line, _ := w.decoder.InputPos()
	return line
}

// parent returns the name of the element that holds the present one.
func (w *xmlWalker) parent() string { return cell(w.path, len(w.path)-2) }

func attribute(attributes []xml.Attr, name string) string {
	for _, a := range attributes {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

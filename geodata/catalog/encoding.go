package catalog

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"seispattern/assets/locale"
)

// Encodings lists the text encodings that are told from the content.
func Encodings() []string {
	return []string{"utf-8", "gbk", "gb18030", "big5", "utf-16le", "utf-16be", "windows-1252"}
}

func encodingNamed(name string) (encoding.Encoding, string, error) {
	if name == "" {
		return nil, "", nil
	}
	enc, err := htmlindex.Get(name)
	if err != nil {
		return nil, "", locale.M("catalog.bad_option", "encoding", name, join(Encodings()))
	}
	canonical, err := htmlindex.Name(enc)
	return enc, canonical, err
}

// DecodeText returns data as text without a byte-order mark, and the name of
// the encoding used. An empty encoding is told from the content.
func DecodeText(data []byte, encoding string) (text, used string, err error) {
	if encoding == "" {
		encoding = "gbk"
		if utf8.Valid(data) {
			encoding = "utf-8"
		}
	}
	enc, used, err := encodingNamed(encoding)
	if err != nil {
		return "", "", err
	}
	data, err = enc.NewDecoder().Bytes(data)
	return strings.TrimPrefix(string(data), "\ufeff"), used, err
}

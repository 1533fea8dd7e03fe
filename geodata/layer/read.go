package layer

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// The limits on one layer, far above a national fault map.
const (
	maxBytes      = 256 << 20
	maxPoints     = 10_000_000
	maxFeatures   = 1_000_000
	maxLine       = 1 << 20
	maxAttributes = 255
)

// Read reads GeoJSON, GMT multi-segment text, a table of longitudes and
// latitudes, or a shapefile, telling them apart by content. Any file of a
// shapefile stands for the whole. An empty encoding is told from the content or
// the .cpg file. Coordinates must be longitudes and latitudes.
func Read(path, encoding string) (*Layer, error) {
	b, err := readFile(path, encoding)
	if err != nil {
		return nil, inFile(path, err)
	}
	return b.layer(), nil
}

func inFile(path string, err error) error {
	return locale.M("common.labelled", filepath.Base(path), err)
}

func readFile(path, encoding string) (*builder, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".dbf", ".shx", ".prj", ".cpg":
		if main := sibling(path, ".shp"); main != "" {
			path = main
		}
	}
	data, err := load(path)
	if err != nil {
		return nil, err
	}
	b := &builder{}
	if bytes.HasPrefix(data, []byte(shapeMagic)) {
		err = readShapefile(b, path, data, encoding)
	} else {
		err = parseText(b, data, encoding)
	}
	if err == nil && len(b.features) == 0 {
		err = locale.M("layer.empty")
	}
	return b, err
}

func load(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, locale.M("layer.missing")
	case err != nil:
		return nil, locale.M("layer.unreadable", err)
	case !info.Mode().IsRegular():
		return nil, locale.M("layer.not_a_file")
	case info.Size() > maxBytes:
		return nil, locale.M("layer.too_large", maxBytes>>20)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, locale.M("layer.unreadable", err)
	}
	return data, nil
}

// sibling returns the file that differs from path only in its extension, in
// either case, or "".
func sibling(path, extension string) string {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	for _, name := range []string{stem + extension, stem + strings.ToUpper(extension)} {
		if _, err := os.Stat(name); err == nil {
			return name
		}
	}
	return ""
}

func parseText(b *builder, data []byte, encoding string) error {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return locale.M("layer.archive")
	}
	if encoding != "" {
		if _, _, err := catalog.DecodeText(nil, encoding); err != nil {
			return err
		}
	}
	text, _, err := catalog.DecodeText(data, encoding)
	start := strings.TrimSpace(text)
	switch {
	case err != nil, strings.ContainsRune(text, 0), strings.HasPrefix(start, "<"):
		return locale.M("layer.unknown_format")
	case strings.HasPrefix(start, "{"):
		return parseGeoJSON(b, start)
	}
	return parseSegments(b, text)
}

var projectedWKT = regexp.MustCompile(`(?i)PROJ(?:CS|CRS)\s*\[\s*\\?"([^"\\]*)`)

// checkWKT refuses a well-known text that describes a projection.
func checkWKT(wkt string) error {
	if match := projectedWKT.FindStringSubmatch(wkt); match != nil {
		return locale.M("layer.projected", excerpt(match[1]))
	}
	return nil
}

// excerpt shortens a file's text for a message.
func excerpt(text string) string {
	const most = 80
	if len(text) > most {
		text = text[:most] + "…"
	}
	return strings.ToValidUTF8(text, "")
}

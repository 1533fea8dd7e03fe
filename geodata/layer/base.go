package layer

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"io"
	"sync"

	"seispattern/assets"
	"seispattern/geodata"
)

// Base is the built-in map of the world, from Natural Earth, at one level of
// detail. It has no borders. It is shared, so callers must not change it.
type Base struct {
	// Land is areas to fill, cut into tiles. Every ring has land on its left, so
	// filling all tiles as one path, by either rule, leaves no seams.
	Land []Feature
	// Coast is the edge of the land in short lines, without the tiles' edges.
	Coast []Feature
	// Lakes are areas and Rivers are lines.
	Lakes, Rivers []Feature
}

var coarse, medium, fine = lazyBase("coarse"), lazyBase("medium"), lazyBase("fine")

// BaseMap returns the base map that suits a view with this many degrees of
// longitude to a pixel.
func BaseMap(degreesPerPixel float64) *Base {
	switch {
	case degreesPerPixel < 0.025:
		return fine()
	case degreesPerPixel < 0.11:
		return medium()
	}
	return coarse()
}

// lazyBase decodes a level when it is first wanted. The files are part of the
// program, so a fault in one is a bug that every test run shows.
func lazyBase(level string) func() *Base {
	return sync.OnceValue(func() *Base { return decodeBase(level) })
}

func decodeBase(level string) *Base {
	data, err := assets.BaseMap.ReadFile("basemap/" + level + ".bin")
	if err == nil {
		data, err = io.ReadAll(flate.NewReader(bytes.NewReader(data)))
	}
	if err != nil {
		panic(err)
	}
	d := baseDecoder{data: data}
	return &Base{Land: d.features(Area), Coast: d.features(Line), Lakes: d.features(Area), Rivers: d.features(Line)}
}

// baseDecoder reads the format that assets/README.md describes.
type baseDecoder struct {
	data []byte
	// lon and lat are the last point, in thousandths of a degree.
	lon, lat int64
}

func (d *baseDecoder) number() int64 {
	n, size := binary.Varint(d.data)
	d.data = d.data[size:]
	return n
}

func (d *baseDecoder) features(kind Kind) []Feature {
	features := make([]Feature, d.number())
	for i := range features {
		parts := make([][]geodata.Point, d.number())
		for j := range parts {
			parts[j] = make([]geodata.Point, d.number())
			for k := range parts[j] {
				d.lon += d.number()
				d.lat += d.number()
				parts[j][k] = geodata.Point{Lon: float64(d.lon) / 1000, Lat: float64(d.lat) / 1000}
			}
		}
		features[i] = Feature{Kind: kind, Parts: parts, Bounds: boundsOf(parts)}
	}
	return features
}

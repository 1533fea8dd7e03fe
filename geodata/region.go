package geodata

import (
	"math"

	"seispattern/assets/locale"
)

// Region is a study area: a [Box], a [Circle] or a [Polygon]. Its edge belongs to it.
type Region interface {
	// Contains reports whether p, with any equivalent longitude, is in the region.
	Contains(p Point) bool
	// Area returns the area on the sphere.
	Area() float64
	// Bounds returns the smallest box round the region.
	Bounds() Box
	// Outline returns the edge as an open ring, straight in longitude and latitude
	// between its points, with longitudes that do not jump at 180°.
	Outline() []Point
	// Validate says what is wrong with the region, if anything.
	Validate() error
}

// edgeSlack, in degrees (0.1 mm), keeps a point on an edge inside when adding
// 360 to its longitude has rounded it.
const edgeSlack = 1e-9

// Box is a range of longitudes and latitudes. One that crosses 180° has East
// above 180, as in 170 to 195.
type Box struct {
	West  float64 `json:"west"  toml:"west"`
	East  float64 `json:"east"  toml:"east"`
	South float64 `json:"south" toml:"south"`
	North float64 `json:"north" toml:"north"`
}

// Contains implements [Region].
func (b Box) Contains(p Point) bool {
	return p.Lat >= b.South && p.Lat <= b.North && LonFrom(p.Lon, b.West-edgeSlack) <= b.East+edgeSlack
}

// Area implements [Region].
func (b Box) Area() float64 {
	return EarthRadius * EarthRadius * (b.East - b.West) * Radian * (math.Sin(b.North*Radian) - math.Sin(b.South*Radian))
}

// Bounds implements [Region].
func (b Box) Bounds() Box { return b }

// Outline implements [Region]; it runs anticlockwise from the south-west corner.
func (b Box) Outline() []Point {
	return []Point{{b.West, b.South}, {b.East, b.South}, {b.East, b.North}, {b.West, b.North}}
}

// Validate implements [Region].
func (b Box) Validate() error {
	if ok := b.South >= -90 && b.South < b.North && b.North <= 90; !ok {
		return locale.M("geodata.latitude_range", b.South, b.North)
	}
	if ok := b.West >= -360 && b.West <= 360 && b.West < b.East && b.East-b.West <= 360; !ok {
		return locale.M("geodata.longitude_range", b.West, b.East)
	}
	return nil
}

// Centre returns the middle of both ranges.
func (b Box) Centre() Point { return Point{(b.West + b.East) / 2, (b.South + b.North) / 2} }

// Inset moves each side inwards by share of the box's width or height. A
// negative share moves it outwards, as far as the poles and once round the Earth.
func (b Box) Inset(share float64) Box {
	width := b.East - b.West
	dx, dy := max(share*width, (width-360)/2), share*(b.North-b.South)
	return Box{b.West + dx, b.East - dx, max(b.South+dy, -90), min(b.North-dy, 90)}
}

// Extent returns a narrow box round n points, which crosses 180° when that
// makes it narrower. It may have no area, and is the zero Box for no points.
func Extent(n int, point func(i int) Point) Box {
	if n == 0 {
		return Box{}
	}
	inf := math.Inf(1)
	signed, positive := Box{inf, -inf, inf, -inf}, Box{inf, -inf, inf, -inf}
	for i := range n {
		p := point(i)
		signed.extend(Point{LonFrom(p.Lon, -180), p.Lat})
		positive.extend(Point{LonFrom(p.Lon, 0), p.Lat})
	}
	if positive.East-positive.West < signed.East-signed.West-edgeSlack {
		return positive
	}
	return signed
}

func (b *Box) extend(p Point) {
	*b = Box{min(b.West, p.Lon), max(b.East, p.Lon), min(b.South, p.Lat), max(b.North, p.Lat)}
}

// Circle is the set of points within a great-circle distance of a centre.
type Circle struct {
	Lon    float64 `json:"lon"       toml:"lon"`
	Lat    float64 `json:"lat"       toml:"lat"`
	Radius float64 `json:"radius_km" toml:"radius_km"`
}

// Centre returns the circle's centre.
func (c Circle) Centre() Point { return Point{c.Lon, c.Lat} }

// Contains implements [Region].
func (c Circle) Contains(p Point) bool {
	reach := c.Radius + edgeSlack*Radian*EarthRadius
	return math.Abs(p.Lat-c.Lat)*Radian*EarthRadius <= reach && Distance(c.Centre(), p) <= reach
}

// Area implements [Region].
func (c Circle) Area() float64 { return math.Pi * EarthRadius * EarthRadius * KmToChord2(c.Radius) }

// Bounds implements [Region].
func (c Circle) Bounds() Box {
	arc := c.Radius / EarthRadius
	dLon := math.Asin(min(1, math.Sin(arc)/math.Cos(c.Lat*Radian))) / Radian
	return Box{c.Lon - dLon, c.Lon + dLon, c.Lat - arc/Radian, c.Lat + arc/Radian}
}

// Outline implements [Region], with a point every 3°.
func (c Circle) Outline() []Point {
	ring := make([]Point, 120)
	for i := range ring {
		ring[i] = Destination(c.Centre(), -3*float64(i), c.Radius)
	}
	return ring
}

// Validate implements [Region].
func (c Circle) Validate() error {
	if !c.Centre().Valid() {
		return locale.M("geodata.circle_centre", c.Lon, c.Lat)
	}
	if ok := c.Radius > 0 && math.Abs(c.Lat)+c.Radius/EarthRadius/Radian < 90; !ok {
		return locale.M("geodata.circle_radius", c.Radius)
	}
	return nil
}

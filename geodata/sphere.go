// Package geodata is the geometry that every analysis stands on: points on a
// sphere, study regions, reference grids, projections and a spatial index.
// Angles are in degrees, lengths in km and areas in km².
package geodata

import "math"

// EarthRadius is the radius of the spherical Earth, in km.
const EarthRadius = 6371.0088

// Radian is the size of one degree in radians.
const Radian = math.Pi / 180

// Point is a position on the sphere.
type Point struct {
	Lon float64 `json:"lon" toml:"lon"`
	Lat float64 `json:"lat" toml:"lat"`
}

// Valid reports whether p has a latitude within ±90 and a longitude within ±720.
func (p Point) Valid() bool { return math.Abs(p.Lat) <= 90 && math.Abs(p.Lon) <= 720 }

// Vector is a point as a unit vector, the form in which distances are cheap.
type Vector struct{ X, Y, Z float64 }

// Vector returns the unit vector towards p.
func (p Point) Vector() Vector {
	sinLat, cosLat := math.Sincos(p.Lat * Radian)
	sinLon, cosLon := math.Sincos(p.Lon * Radian)
	return Vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// Point returns the position that v points to; v need not have unit length.
func (v Vector) Point() Point {
	return Point{math.Atan2(v.Y, v.X) / Radian, math.Atan2(v.Z, math.Hypot(v.X, v.Y)) / Radian}
}

// Chord2 returns the squared chord between two unit vectors. It orders pairs as
// their distance does.
func (v Vector) Chord2(w Vector) float64 {
	x, y, z := v.X-w.X, v.Y-w.Y, v.Z-w.Z
	return x*x + y*y + z*z
}

// Chord2ToKm converts a squared chord to a great-circle distance.
func Chord2ToKm(chord2 float64) float64 {
	return 2 * EarthRadius * math.Asin(min(1, math.Sqrt(chord2)/2))
}

// KmToChord2 converts a great-circle distance to a squared chord. A distance
// beyond the antipode gives a value above that of every pair.
func KmToChord2(km float64) float64 {
	if km >= math.Pi*EarthRadius {
		return 5
	}
	chord := 2 * math.Sin(km/EarthRadius/2)
	return chord * chord
}

// Distance returns the great-circle distance between two points.
func Distance(p, q Point) float64 { return Chord2ToKm(p.Vector().Chord2(q.Vector())) }

// Destination returns the point km away from p along the great circle that
// leaves it at azimuth degrees east of north. Its longitude is within 180° of p's.
func Destination(p Point, azimuth, km float64) Point {
	sinLat, cosLat := math.Sincos(p.Lat * Radian)
	sinArc, cosArc := math.Sincos(km / EarthRadius)
	sinAz, cosAz := math.Sincos(azimuth * Radian)
	q := Vector{cosLat*cosArc - sinLat*sinArc*cosAz, sinArc * sinAz, sinLat*cosArc + cosLat*sinArc*cosAz}.Point()
	return Point{p.Lon + q.Lon, q.Lat}
}

// LonFrom returns the longitude equal to lon, modulo 360, in [west, west+360).
func LonFrom(lon, west float64) float64 {
	if lon >= west && lon < west+360 {
		return lon
	}
	return lon - 360*math.Floor((lon-west)/360)
}

// LonNear returns the longitude equal to lon, modulo 360, that is nearest to centre.
func LonNear(lon, centre float64) float64 { return LonFrom(lon, centre-180) }

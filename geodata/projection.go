package geodata

import "math"

// mercatorLimit is the latitude at which the Mercator map is cut off.
const mercatorLimit = 85.0

// MercatorY returns the Mercator ordinate of a latitude, in degrees of longitude.
func MercatorY(lat float64) float64 {
	return math.Atanh(math.Sin(max(-mercatorLimit, min(lat, mercatorLimit))*Radian)) / Radian
}

// MercatorLat is the inverse of [MercatorY].
func MercatorLat(y float64) float64 { return math.Atan(math.Sinh(y*Radian)) / Radian }

// XY is a position on a plane, in km east and north of its centre.
type XY struct{ X, Y float64 }

// Plane is a Lambert azimuthal equal-area projection.
type Plane struct{ up, east, north Vector }

// NewPlane returns the plane that touches the sphere at centre.
func NewPlane(centre Point) Plane {
	return Plane{centre.Vector(), Point{centre.Lon + 90, 0}.Vector(), Point{centre.Lon, centre.Lat + 90}.Vector()}
}

// Project returns the position of p on the plane.
func (l Plane) Project(p Point) XY {
	v := p.Vector()
	k := EarthRadius * math.Sqrt(2/max(1+v.dot(l.up), 1e-15))
	return XY{k * v.dot(l.east), k * v.dot(l.north)}
}

func (v Vector) dot(w Vector) float64 { return v.X*w.X + v.Y*w.Y + v.Z*w.Z }

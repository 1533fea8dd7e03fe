package ripley

import (
	"math"

	"seispattern/geodata"
)

type vector = geodata.Vector

func dot(v, w vector) float64 { return v.X*w.X + v.Y*w.Y + v.Z*w.Z }

func add(v, w vector) vector { return vector{X: v.X + w.X, Y: v.Y + w.Y, Z: v.Z + w.Z} }

func sub(v, w vector) vector { return vector{X: v.X - w.X, Y: v.Y - w.Y, Z: v.Z - w.Z} }

func scale(v vector, k float64) vector { return vector{X: k * v.X, Y: k * v.Y, Z: k * v.Z} }

func cross(v, w vector) vector {
	return vector{X: v.Y*w.Z - v.Z*w.Y, Y: v.Z*w.X - v.X*w.Z, Z: v.X*w.Y - v.Y*w.X}
}

func norm(v vector) float64 { return math.Sqrt(dot(v, v)) }

func unit(v vector) vector { return scale(v, 1/norm(v)) }

// frame is three perpendicular unit vectors at a point of the sphere.
type frame struct{ up, east, north vector }

func frameAt(p geodata.Point) frame {
	up, east := p.Vector(), geodata.Point{Lon: p.Lon + 90}.Vector()
	return frame{up, east, cross(up, east)}
}

// at returns the point whose height along up is z, at an azimuth in radians.
func (f frame) at(z, azimuth float64) vector {
	sin, cos := math.Sincos(azimuth)
	radius := math.Sqrt((1 - z) * (1 + z))
	return add(scale(f.up, z), add(scale(f.east, radius*sin), scale(f.north, radius*cos)))
}

// fromCylinder returns the point with this longitude, in radians, and sine of latitude.
func fromCylinder(lon, z float64) vector {
	sin, cos := math.Sincos(lon)
	radius := math.Sqrt(max(0, (1-z)*(1+z)))
	return vector{X: radius * cos, Y: radius * sin, Z: z}
}

// resized returns a slice of length n, in the memory of s if that is enough.
func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/4)
	}
	return s[:n]
}

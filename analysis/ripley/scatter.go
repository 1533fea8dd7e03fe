package ripley

import (
	"math"
	"math/rand/v2"
	"sort"

	"seispattern/geodata"
)

// scatterer draws a point uniformly by area from a shape that holds a region, and
// reports whether it is in the region.
type scatterer func(rng *rand.Rand) (p vector, inside bool)

func newScatterer(region geodata.Region) scatterer {
	switch region := region.(type) {
	case geodata.Box:
		c := cylinderOf(region)
		return func(rng *rand.Rand) (vector, bool) { return fromCylinder(c.draw(rng)), true }
	case geodata.Circle:
		f, depth := frameAt(region.Centre()), geodata.KmToChord2(region.Radius)/2
		return func(rng *rand.Rand) (vector, bool) {
			return f.at(1-depth*rng.Float64(), 2*math.Pi*rng.Float64()), true
		}
	default:
		return newBands(region).draw
	}
}

// cylinder is a box in longitude (radians) and sine of latitude, where area is uniform.
type cylinder struct{ west, width, south, height float64 }

func cylinderOf(b geodata.Box) cylinder {
	south, north := math.Sin(b.South*geodata.Radian), math.Sin(b.North*geodata.Radian)
	return cylinder{b.West * geodata.Radian, (b.East - b.West) * geodata.Radian, south, north - south}
}

func (c cylinder) draw(rng *rand.Rand) (lon, z float64) {
	return c.west + c.width*rng.Float64(), c.south + c.height*rng.Float64()
}

// bands is a polygon cut along parallels, so that testing a point takes only a
// few edges, and a thin slanting polygon wastes few draws.
type bands struct {
	ring  []geodata.Point
	boxes []cylinder
	edges [][]int32 // the corners at which each band's edges start
	areas []float64 // cumulative
}

func newBands(region geodata.Region) *bands {
	const mostEntries = 4e6
	ring, bounds := region.Outline(), region.Bounds()
	climb := 0.0
	for i, p := range ring {
		climb += math.Abs(ring[(i+1)%len(ring)].Lat-p.Lat) / (bounds.North - bounds.South)
	}
	n := max(1, int(min(float64(256+len(ring)), mostEntries/climb)))
	height := (bounds.North - bounds.South) / float64(n)
	band := func(lat float64) int { return min(int((lat-bounds.South)/height), n-1) }
	b := &bands{ring: ring, edges: make([][]int32, n)}
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		for k := band(min(p.Lat, q.Lat)); p.Lat != q.Lat && k <= band(max(p.Lat, q.Lat)); k++ {
			b.edges[k] = append(b.edges[k], int32(i))
		}
	}
	area := 0.0
	for k := range n {
		south := bounds.South + float64(k)*height
		box := cylinderOf(b.extent(k, south, south+height))
		area += max(0, box.width*box.height)
		b.boxes, b.areas = append(b.boxes, box), append(b.areas, area)
	}
	return b
}

func (b *bands) edge(i int32) (from, to geodata.Point) {
	return b.ring[i], b.ring[int(i+1)%len(b.ring)]
}

// extent returns the box round the part of the polygon in band k.
func (b *bands) extent(k int, south, north float64) geodata.Box {
	box := geodata.Box{West: math.Inf(1), East: math.Inf(-1), South: south, North: north}
	for _, i := range b.edges[k] {
		p, q := b.edge(i)
		for _, end := range []float64{p.Lat, q.Lat} {
			lon := lonAt(p, q, max(south, min(end, north)))
			box.West, box.East = min(box.West, lon), max(box.East, lon)
		}
	}
	return box
}

func lonAt(p, q geodata.Point, lat float64) float64 {
	return p.Lon + (q.Lon-p.Lon)*max(0, min((lat-p.Lat)/(q.Lat-p.Lat), 1))
}

func (b *bands) draw(rng *rand.Rand) (p vector, inside bool) {
	k := sort.SearchFloat64s(b.areas, rng.Float64()*b.areas[len(b.areas)-1])
	lon, z := b.boxes[k].draw(rng)
	lat := math.Asin(z) / geodata.Radian
	for _, i := range b.edges[k] {
		if from, to := b.edge(i); (from.Lat > lat) != (to.Lat > lat) && lonAt(from, to, lat) > lon/geodata.Radian {
			inside = !inside
		}
	}
	return fromCylinder(lon, z), inside
}

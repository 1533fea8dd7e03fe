package ripley

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"seispattern/geodata"
)

func polygon(lonLat ...float64) geodata.Polygon {
	var ring geodata.Polygon
	for pair := range slices.Chunk(lonLat, 2) {
		ring = append(ring, geodata.Point{Lon: pair[0], Lat: pair[1]})
	}
	return ring
}

// shapes have radii that reach across much of each.
var shapes = []struct {
	name   string
	region geodata.Region
	km     float64
}{
	{"box", northChina, 2400},
	{"box across 180", geodata.Box{West: 170, East: 195, South: -40, North: -15}, 1500},
	{"tiny box", geodata.Box{West: 100, East: 100.01, South: 25, North: 25.01}, 1},
	{"thin box", geodata.Box{West: 100, East: 110, South: 25, North: 25.05}, 900},
	{"box to the pole", geodata.Box{West: 20, East: 250, South: 70, North: 90}, 4000},
	{"belt", geodata.Box{West: -180, East: 180, South: -50, North: 20}, 19000},
	{"globe", geodata.Box{West: 0, East: 360, South: -90, North: 90}, 19000},
	{"circle", geodata.Circle{Lon: 179, Lat: 52, Radius: 400}, 790},
	{"small circle", geodata.Circle{Lon: 118, Lat: 39, Radius: 2}, 3},
	{"triangle across the equator", polygon(-20, -30, 40, 5, 10, 50), 7000},
	// ┌┐ ┌┐
	// │└─┘│
	// └───┘
	{"U", polygon(100, 30, 109, 30, 109, 38, 106, 38, 106, 32, 103, 32, 103, 38, 100, 38), 1000},
	{"star across 180", star(seeded(1), geodata.Point{Lon: 178, Lat: -45}, 15, 0.7), 900},
}

func TestKEqualsBruteForce(t *testing.T) {
	for _, shape := range shapes {
		for seed := range uint64(2) {
			rng := seeded(seed)
			first, second := uniform(rng, shape.region, 12), uniform(rng, shape.region, 8)
			first = append(first, first[0], second[0])
			km := shape.km / float64(1+2*seed)
			r := analyse(t, shape.region, params(km, km/7, 1), first, second)
			checkClose(t, shape.name+" K00", r.Curve(0, 0).K, bruteK(shape.region, first, nil, r.Radii), 1e-5)
			checkClose(t, shape.name+" K01", r.Curve(0, 1).K, bruteK(shape.region, first, second, r.Radii), 1e-5)
		}
	}
}

// Rounded coordinates put events exactly on edges and corners, and a circle is often centred on one.
func TestEventsOnEdgesAndCorners(t *testing.T) {
	for _, shape := range shapes {
		ring := shape.region.Outline()
		centres := slices.Clone(ring[:min(len(ring), 8)])
		if circle, ok := shape.region.(geodata.Circle); ok {
			centres = append(centres, circle.Centre())
		} else {
			for i, p := range ring[:len(centres)] {
				q := ring[(i+1)%len(ring)]
				centres = append(centres, geodata.Point{Lon: p.Lon + 0.3*(q.Lon-p.Lon), Lat: p.Lat + 0.3*(q.Lat-p.Lat)})
			}
		}
		others := append(uniform(seeded(5), shape.region, 6), ring[2])
		others = slices.DeleteFunc(others, func(p geodata.Point) bool { return math.Abs(p.Lat) == 90 })
		for _, centre := range centres {
			twice := []geodata.Point{centre, centre}
			r := analyse(t, shape.region, params(shape.km, shape.km/7, 1), twice, others)
			checkClose(t, fmt.Sprint(shape.name, centre), r.Curve(0, 1).K, bruteK(shape.region, twice[:1], others, r.Radii), 5e-4)
		}
	}
}

func TestRandomPolygonsEqualBruteForce(t *testing.T) {
	for seed, corners := range []int{4, 5, 7, 9, 12, 20, 40, 80, 3000} {
		rng := seeded(uint64(seed))
		region := star(rng, geodata.Point{Lon: 360 * rng.Float64(), Lat: 120*rng.Float64() - 60}, corners, min(0.8, 20/float64(corners)))
		points := uniform(rng, region, 9)
		r := analyse(t, region, params(800, 100, 1), points)
		checkClose(t, fmt.Sprint(corners, " corners"), r.Curves[0].K, bruteK(region, points, nil, r.Radii), 1e-4)
	}
}

// Whole degrees give straight corners, events on edges, and circles through corners.
func TestLatticePolygonsEqualBruteForce(t *testing.T) {
	for seed, tried := uint64(0), 0; tried < 15; seed++ {
		rng := seeded(seed)
		node := func() geodata.Point {
			return geodata.Point{Lon: float64(177 + rng.IntN(6)), Lat: float64(30 + rng.IntN(6))}
		}
		var region geodata.Polygon
		for range 4 + rng.IntN(5) {
			region = append(region, node())
		}
		if region.Validate() != nil {
			continue
		}
		tried++
		points := []geodata.Point{region[0]}
		for len(points) < 7 {
			if p := node(); region.Contains(p) {
				points = append(points, p)
			}
		}
		r := analyse(t, region, params(700, 100, 1), points)
		checkClose(t, fmt.Sprint(region, points), r.Curves[0].K, bruteK(region, points, nil, r.Radii), 1e-3)
	}
}

func TestBoxAsPolygonGivesTheSameK(t *testing.T) {
	points := uniform(seeded(2), northChina, 1500)
	want := analyse(t, northChina, params(600, 10, 1), points).Curves[0].K
	many := subdivided(northChina.Outline(), 4000)
	for _, ring := range []geodata.Polygon{northChina.Outline(), polygon(106, 42, 125, 42, 125, 30, 106, 30), many} {
		checkClose(t, fmt.Sprint(len(ring), " corners"), analyse(t, ring, params(600, 10, 1), points).Curves[0].K, want, 1e-6)
	}
}

// With no edge in reach K is a plain count, which checks the grid and the bins on many points.
func TestGridFindsEveryPair(t *testing.T) {
	globe := geodata.Box{West: -180, East: 180, South: -90, North: 90}
	for _, shape := range shapes {
		points := uniform(seeded(3), shape.region, 400)
		r := analyse(t, globe, params(shape.km/2, max(leastStep, shape.km/1000), 1), points)
		want := make([]float64, len(r.Radii))
		for i, a := range points {
			for _, b := range points[:i] {
				if ring, _ := slices.BinarySearch(r.Radii, geodata.Distance(a, b)); ring < len(want) {
					want[ring] += 2 * globe.Area() / pairsWithin(len(points))
				}
			}
		}
		for ring := 1; ring < len(want); ring++ {
			want[ring] += want[ring-1]
		}
		checkClose(t, shape.name, r.Curves[0].K, want, 1e-6)
	}
}

func TestSlantTables(t *testing.T) {
	for angle := 0.0; angle < math.Pi; angle += 1e-4 {
		s := bearing{gap: math.Cos(angle)}.slant(2) // a quarter of the way round the Earth, where sin ρ = 1
		if got := 2 * math.Pi * float64(angles.at(s)) / whole; math.Abs(got-angle) > 4e-7 {
			t.Fatalf("got the angle %.9f, want %.9f", got, angle)
		}
		got, want := 1+float64(straightExcesses.at(s))/one, math.Pi/(math.Pi-angle)
		if want < 3 && math.Abs(got/want-1) > 2e-6 {
			t.Fatalf("at %g got the weight %.9f, want %.9f", angle, got, want)
		}
	}
}

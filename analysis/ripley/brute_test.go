package ripley

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"seispattern/geodata"
)

// bruteShare finds W by walking round the circle and bisecting each change of
// side. It shares no geometry with the estimator.
func bruteShare(region geodata.Region, centre geodata.Point, km float64) float64 {
	const steps = 720
	inside := func(azimuth float64) bool { return region.Contains(geodata.Destination(centre, azimuth, km)) }
	var azimuths []float64
	for i := range steps + 1 {
		azimuths = append(azimuths, 360*float64(i)/steps)
	}
	// A thin spike would slip between even steps, so look between the places where edges cross.
	f, ring, cuts := frameAt(centre), subdivided(region.Outline(), 200), []float64{}
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		from, to := geodata.Distance(centre, p)-km, geodata.Distance(centre, q)-km
		if t := from / (from - to + 1e-12); from*to < 0 || math.Abs(from) < 1e-6 {
			v := geodata.Point{Lon: p.Lon + t*(q.Lon-p.Lon), Lat: p.Lat + t*(q.Lat-p.Lat)}.Vector()
			cuts = append(cuts, geodata.LonFrom(math.Atan2(dot(v, f.east), dot(v, f.north))/geodata.Radian, 0))
		}
	}
	slices.Sort(cuts)
	for i := 1; i < len(cuts); i++ {
		azimuths = append(azimuths, (cuts[i-1]+cuts[i])/2)
	}
	slices.Sort(azimuths)
	degrees, was := 0.0, inside(0)
	for i, to := range azimuths[1:] {
		from, is := azimuths[i], inside(to)
		low, high := from, to
		for is != was && high-low > 1e-7 {
			if middle := (low + high) / 2; inside(middle) == was {
				low = middle
			} else {
				high = middle
			}
		}
		if was {
			degrees += low - from
		}
		if is {
			degrees += to - low
		}
		was = is
	}
	return degrees / 360
}

// subdivided returns the same ring with more than n corners.
func subdivided(ring []geodata.Point, n int) geodata.Polygon {
	var fine geodata.Polygon
	parts := 1 + n/len(ring)
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		for k := range parts {
			t := float64(k) / float64(parts)
			fine = append(fine, geodata.Point{Lon: p.Lon + t*(q.Lon-p.Lon), Lat: p.Lat + t*(q.Lat-p.Lat)})
		}
	}
	return fine
}

// bruteK is the definition of K, pair by pair. A nil second class means the first again.
func bruteK(region geodata.Region, first, second []geodata.Point, radii []float64) []float64 {
	same, pairs := second == nil, len(first)*len(second)
	if same {
		second, pairs = first, len(first)*(len(first)-1)
	}
	k := make([]float64, len(radii))
	for i, a := range first {
		for j, b := range second {
			u, share := geodata.Distance(a, b), 1.0
			if same && i == j || u > radii[len(radii)-1] {
				continue
			}
			if u > 1e-9 {
				share = max(0.01, bruteShare(region, a, u))
			}
			for ring, r := range radii {
				if u <= r {
					k[ring] += region.Area() / float64(pairs) / share
				}
			}
		}
	}
	return k
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 77)) }

// uniform draws points by plain rejection.
func uniform(rng *rand.Rand, region geodata.Region, n int) []geodata.Point {
	var points []geodata.Point
	for box := cylinderOf(region.Bounds()); len(points) < n; {
		if p := fromCylinder(box.draw(rng)).Point(); region.Contains(p) {
			points = append(points, p)
		}
	}
	return points
}

// star returns a concave polygon whose corners are at random distances from centre.
func star(rng *rand.Rand, centre geodata.Point, corners int, roughness float64) geodata.Polygon {
	ring := make(geodata.Polygon, corners)
	for i := range ring {
		angle := 2 * math.Pi * float64(i) / float64(corners)
		radius := (6 + 1.5*math.Sin(5*angle)) * (1 - roughness*rng.Float64())
		ring[i] = geodata.Point{Lon: centre.Lon + 1.3*radius*math.Sin(angle), Lat: centre.Lat + radius*math.Cos(angle)}
	}
	return ring
}

var northChina = geodata.Box{West: 106, East: 125, South: 30, North: 42}

func params(maxRadius, step float64, simulations int, tests ...Test) Params {
	return Params{maxRadius, step, tests, simulations, 1, 0.05, [2]float64{0.1, 0.9}}
}

func analyse(tb testing.TB, region geodata.Region, p Params, classes ...[]geodata.Point) *Result {
	tb.Helper()
	result, err := Analyse(tb.Context(), region, classes, p, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

func checkClose(tb testing.TB, name string, got, want []float64, tolerance float64) {
	tb.Helper()
	if !slices.EqualFunc(got, want, func(g, w float64) bool { return math.Abs(g-w) <= tolerance*math.Abs(w) }) {
		tb.Errorf("%s:\n got %v\nwant %v", name, got, want)
	}
}

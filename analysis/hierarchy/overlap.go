package hierarchy

import (
	"math"
	"slices"

	"seispattern/geodata"
)

// Overlaps returns closed outlines that, by the even-odd rule, enclose the places
// lying in two rings or more.
//
// Such outlines run along the rings' own edges, wherever crossing an edge takes
// the number of rings from under two to two or more.
func (r *Rings) Overlaps() [][]geodata.Point {
	const sameSpot = 1e-18 // a squared chord of some millimetres
	var arcs [][]geodata.Point
	for i, centre := range r.centres {
		coincides := func(v geodata.Vector) bool { return v.Chord2(centre) < sameSpot }
		if slices.ContainsFunc(r.centres[:i], coincides) {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(r.centres), coincides)
		own := len(r.centres) - len(others)
		for _, km := range []float64{r.InnerKm, r.OuterKm} {
			at := func(azimuth float64) geodata.Point { return geodata.Destination(r.Events[i].Point, azimuth, km) }
			cuts := r.crossings(r.Events[i].Point, km, others)
			for k, from := range cuts[:len(cuts)-1] {
				to := cuts[k+1]
				if beyond := r.depth(at((from+to)/2).Vector(), others); beyond < 2 && beyond+own >= 2 {
					arcs = append(arcs, arc(at, from, to))
				}
			}
		}
	}
	return chain(arcs)
}

// crossings returns the rising azimuths at which a circle meets the edges of the
// rings round others, with the first repeated a turn later.
func (r *Rings) crossings(centre geodata.Point, km float64, others []geodata.Vector) []float64 {
	plane, a := geodata.NewPlane(centre), km/geodata.EarthRadius
	var azimuths []float64
	for _, other := range others {
		towards := plane.Project(other.Point())
		bearing := math.Atan2(towards.X, towards.Y)
		d := geodata.Chord2ToKm(centre.Vector().Chord2(other)) / geodata.EarthRadius
		for _, edgeKm := range []float64{r.InnerKm, r.OuterKm} {
			// The spherical law of cosines.
			cos := (math.Cos(edgeKm/geodata.EarthRadius) - math.Cos(a)*math.Cos(d)) / (math.Sin(a) * math.Sin(d))
			if math.Abs(cos) < 1 {
				for _, turn := range []float64{-math.Acos(cos), math.Acos(cos)} {
					azimuths = append(azimuths, geodata.LonFrom((bearing+turn)/geodata.Radian, 0))
				}
			}
		}
	}
	if len(azimuths) == 0 {
		return []float64{0, 360}
	}
	slices.Sort(azimuths)
	return append(azimuths, azimuths[0]+360)
}

// arc returns points between two azimuths, at most 3° apart.
func arc(at func(azimuth float64) geodata.Point, from, to float64) []geodata.Point {
	steps := max(1, math.Ceil((to-from)/3))
	points := make([]geodata.Point, int(steps)+1)
	for k := range points {
		points[k] = at(from + (to-from)*float64(k)/steps)
	}
	return points
}

// chain joins arcs end to end into closed outlines.
func chain(arcs [][]geodata.Point) [][]geodata.Point {
	// ends[2i] and ends[2i+1] are the start and the end of arc i.
	ends := make([]geodata.Vector, 0, 2*len(arcs))
	for _, points := range arcs {
		ends = append(ends, points[0].Vector(), points[len(points)-1].Vector())
	}
	var outlines [][]geodata.Point
	used := make([]bool, len(arcs))
	for first := range arcs {
		var outline []geodata.Point
		for end := 2 * first; !used[end/2]; {
			used[end/2] = true
			points := arcs[end/2]
			if end%2 == 1 {
				slices.Reverse(points)
			}
			for _, p := range points[1:] {
				outline = append(outline, geodata.Point{Lon: geodata.LonNear(p.Lon, arcs[first][0].Lon), Lat: p.Lat})
			}
			// Go on with the nearest free end, unless the outline's own start is nearer.
			tip := ends[end^1]
			end = 2 * first
			for k, v := range ends {
				if !used[k/2] && tip.Chord2(v) < tip.Chord2(ends[end]) {
					end = k
				}
			}
		}
		if len(outline) >= 3 {
			outlines = append(outlines, outline)
		}
	}
	return outlines
}

package hierarchy

import (
	"math"
	"math/rand/v2"

	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

const (
	// maxRings is as many as a map can show.
	maxRings = 200
	// maxRingKm keeps a ring within one seismic region.
	maxRingKm = 2000
	// coverPoints sample a region for the share that rings cover, to ±0.4% or better.
	coverPoints = 16_000
)

// Rings are the paper's potential source zones: a ring of radius δ(M) round each
// event of magnitude M, reaching one scatter of the fit inwards and outwards.
type Rings struct {
	Magnitude float64 `json:"magnitude"`
	Km        float64 `json:"radius_km"`
	InnerKm   float64 `json:"inner_km"`
	OuterKm   float64 `json:"outer_km"`
	// Extrapolated marks a magnitude outside the classes that were fitted.
	Extrapolated bool `json:"extrapolated"`
	// Covered and Overlapped are the shares of the region's area that lie in at
	// least one ring, and in at least two.
	Covered    float64 `json:"covered_share"`
	Overlapped float64 `json:"overlapped_share"`
	// Count is the number of rings, and Hits the number of their events that fell
	// in the ring of an earlier one.
	Count int `json:"count"`
	Hits  int `json:"hits"`

	Events []catalog.Event `json:"-"`

	centres []geodata.Vector
	// inner2 and outer2 are the radii as squared chords.
	inner2, outer2 float64
}

// NewRings returns the rings round a class of events, which are in time order. It
// fails when there are too many to show, or they would be too large.
func NewRings(class Class, fit Fit, region geodata.Region) (*Rings, error) {
	km, spread := fit.Km(class.Magnitude), math.Pow(10, fit.Scatter)
	switch n := len(class.Events); {
	case n > maxRings:
		return nil, locale.M("hierarchy.too_many_rings", n, class.Magnitude, maxRings)
	case km*spread > maxRingKm:
		return nil, locale.M("hierarchy.rings_too_large", class.Magnitude, maxRingKm)
	}
	r := &Rings{
		Magnitude: class.Magnitude, Km: km, InnerKm: km / spread, OuterKm: km * spread,
		Extrapolated: class.Magnitude < fit.Lowest || class.Magnitude > fit.Highest,
		Count:        len(class.Events), Events: class.Events, centres: catalog.Vectors(class.Events),
		inner2: geodata.KmToChord2(km / spread), outer2: geodata.KmToChord2(km * spread),
	}
	for i, v := range r.centres {
		r.Hits += min(1, r.depth(v, r.centres[:i]))
	}
	var covered, overlapped float64
	for _, p := range geodata.RandomPoints(region, coverPoints, rand.New(rand.NewPCG(1, 0))) {
		depth := r.depth(p.Vector(), r.centres)
		if depth >= 1 {
			covered++
		}
		if depth >= 2 {
			overlapped++
		}
	}
	r.Covered, r.Overlapped = covered/coverPoints, overlapped/coverPoints
	return r, nil
}

// Reach says how far out the rings lie, in whole km unless they are small.
func (r *Rings) Reach() locale.Message {
	per := math.Pow10(max(0, 1-int(math.Floor(math.Log10(r.Km)))))
	return locale.M("hierarchy.ring_reach", roundTo(r.InnerKm, per), roundTo(r.OuterKm, per))
}

// depth returns how many of the rings round centres hold v, edges included.
func (r *Rings) depth(v geodata.Vector, centres []geodata.Vector) int {
	n := 0
	for _, centre := range centres {
		if d := v.Chord2(centre); d >= r.inner2 && d <= r.outer2 {
			n++
		}
	}
	return n
}

// Edges returns the outer and the inner edge of the ring round event i.
func (r *Rings) Edges(i int) [][]geodata.Point {
	e := r.Events[i]
	return [][]geodata.Point{
		geodata.Circle{Lon: e.Lon, Lat: e.Lat, Radius: r.OuterKm}.Outline(),
		geodata.Circle{Lon: e.Lon, Lat: e.Lat, Radius: r.InnerKm}.Outline(),
	}
}

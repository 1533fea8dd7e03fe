package hierarchy

import (
	"math"
	"math/rand/v2"

	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// The demo runs the 2 × 2 model with b = 1 once per zone and cycle. Magnitudes
// are whole numbers of tenths here.
const (
	demoFirstYear = 1550
	demoNetwork   = 1970 // small events are recorded from here on, for one cycle
	demoCycle     = 20   // years
	demoB         = 1.0
	demoTop       = 50 // the magnitude of a whole zone's break, before spreading
	demoLargest   = 78
	demoStep      = 5
	// demoTopB spreads the top level, which stands for all the levels above it too.
	demoTopB = 0.7
	// demoSeed was chosen for giving several separate clusters with large mainshocks.
	demoSeed = 2235
)

// zone is a top-level block, laid along a seismic belt.
type zone struct {
	centre        geodata.Point
	strike        float64
	length, width float64
}

// demoZones sketches the belts of North China. It is scenery, not a fault map.
func demoZones() []zone {
	at := func(lon, lat float64) geodata.Point { return geodata.Point{Lon: lon, Lat: lat} }
	return []zone{
		// Zhangjiakou to the Bohai Sea, and Liaoning
		{at(115.7, 40.3), 112, 300, 90}, {at(118.3, 39.6), 55, 220, 90}, {at(117.9, 39.4), 120, 320, 110},
		{at(120.3, 38.1), 115, 340, 100}, {at(122.5, 40.7), 118, 200, 80}, {at(121.7, 40.0), 30, 420, 130},
		// the Hebei plain
		{at(116.5, 38.6), 35, 260, 90}, {at(115.1, 37.4), 32, 240, 80}, {at(114.8, 35.7), 20, 300, 120},
		// Tancheng to Lujiang
		{at(119.3, 36.9), 20, 320, 80}, {at(118.4, 34.7), 16, 340, 70},
		// the Shanxi and Weihe grabens
		{at(113.2, 39.5), 48, 280, 80}, {at(111.8, 36.8), 27, 380, 70}, {at(109.1, 34.4), 75, 300, 70},
		// round the Ordos block
		{at(109.6, 40.7), 92, 340, 70}, {at(106.6, 38.8), 18, 260, 60},
		// the south
		{at(121.7, 33.1), 135, 300, 130}, {at(116.5, 31.5), 50, 220, 90}, {at(110.9, 31.4), 125, 240, 100},
		// scattered background
		{at(118.5, 38.3), 60, 1100, 800}, {at(117.5, 36.5), 20, 1400, 1000}, {at(113.5, 35.8), 90, 1700, 1300},
	}
}

// Demo returns a synthetic catalogue of North China from 1550 to 1989, always the
// same one. Its epicentres and magnitudes come from the 2 × 2 model with b = 1,
// run in zones that sketch the seismic belts. Magnitudes are spread to steps of
// 0.1, origin times are random, and larger events since 1970 have aftershocks.
//
// Like a real catalogue it is complete from ever smaller magnitudes: 6.5 since
// 1550, 5.5 since 1790, 4.5 since 1930 and 2.2 since 1970.
func Demo() *catalog.Catalog {
	d := demo{catalog: &catalog.Catalog{Synthetic: true, Clock: catalog.Beijing}}
	var stream uint64
	for year := demoFirstYear; year <= demoNetwork; year += demoCycle {
		d.year, d.start, d.end = year, catalog.Date(year, 1, 1), catalog.Date(year+demoCycle, 1, 1)
		for _, z := range demoZones() {
			stream++
			d.zone, d.rng = z, rand.New(rand.NewPCG(demoSeed, stream))
			d.cascade()
		}
	}
	d.catalog.Sort()
	return d.catalog
}

// demo is the state of one zone in one cycle.
type demo struct {
	catalog    *catalog.Catalog
	rng        *rand.Rand
	zone       zone
	year       int
	start, end catalog.Time
}

// threshold returns the smallest magnitude that is ever recorded in this cycle.
func (d *demo) threshold() int {
	switch {
	case d.year >= demoNetwork:
		return 17
	case d.year >= 1930:
		return 45
	case d.year >= 1790:
		return 55
	}
	return 65
}

// recorded decides whether an event enters the catalogue. The network's reach
// fades over half a unit of magnitude.
func (d *demo) recorded(tenths int) bool {
	chances := [...]float64{0.02, 0.08, 0.25, 0.58, 0.95}
	over := tenths - d.threshold()
	return over >= 0 && (d.year < demoNetwork || over >= len(chances) || d.rng.Float64() < chances[over])
}

func (d *demo) cascade() {
	model := Models()[0]
	l := wholeCube()
	d.earthquake(l.blocks[0], l.side, d.spread(demoTop, demoLargest, demoTopB))
	for lowest := demoTop - demoStep; lowest+demoStep > d.threshold(); lowest -= demoStep {
		l = l.divide(model.parts(), model.Probability(demoB), maxEvents, d.rng)
		for _, b := range l.blocks {
			d.earthquake(b, l.side, d.spread(lowest, lowest+demoStep-1, demoB))
		}
	}
}

// spread draws a magnitude from lowest to highest by the Gutenberg–Richter law.
func (d *demo) spread(lowest, highest int, b float64) int {
	return lowest + int(d.rng.ExpFloat64()*10/(b*math.Ln10))%(highest-lowest+1)
}

// earthquake adds the break of a block, and its aftershocks.
func (d *demo) earthquake(b block, side float64, tenths int) {
	if !d.recorded(tenths) {
		return
	}
	// A zone thins out towards its edges and winds a little, so that no block shows as a square.
	u, v := b.corner[0]+side*d.rng.Float64(), b.corner[1]+side*d.rng.Float64()
	along := d.zone.length * (taper(u) + 0.03*math.Sin(11*v+d.zone.strike))
	across := d.zone.width * (taper(v) + 0.12*math.Sin(9*u+d.zone.strike))
	t := d.start + catalog.Time(d.rng.Int64N(int64(d.end-d.start)))
	d.add(t, along, across, tenths)
	if d.year >= demoNetwork {
		d.aftershocks(t, along, across, tenths)
	}
}

// taper turns a uniform number in [0, 1) into a bell-shaped one, mostly within ±0.5.
func taper(u float64) float64 { return 0.38 * math.Erfinv(1.99*(u-0.5)) }

// aftershocks adds a sequence that lies along the rupture and decays by Omori's law.
func (d *demo) aftershocks(t catalog.Time, along, across float64, tenths int) {
	const smallestWithAny, smallest, gap, omoriC = 35, 20, 6, 0.02
	if tenths < smallestWithAny {
		return
	}
	m := float64(tenths) / 10
	rupture, days := math.Pow(10, 0.5*m-1.85)+3, min(math.Pow(10, 0.55*m-0.7), 800)
	for range int(math.Pow(10, 0.8*(m-3.4)) * (0.5 + d.rng.Float64())) {
		when := t + catalog.Second + catalog.Days(omoriC*(math.Pow(1+days/omoriC, d.rng.Float64())-1))
		if size := d.spread(smallest, tenths-gap, demoB); when < d.end && d.recorded(size) {
			d.add(when, along+rupture/3*d.rng.NormFloat64(), across+rupture/9*d.rng.NormFloat64(), size)
		}
	}
}

// add records an event at a position in km along and across the zone's strike.
func (d *demo) add(t catalog.Time, along, across float64, tenths int) {
	const kmPerDegree = geodata.EarthRadius * geodata.Radian
	sin, cos := math.Sincos(d.zone.strike * geodata.Radian)
	lat := d.zone.centre.Lat + (along*cos-across*sin)/kmPerDegree
	lon := d.zone.centre.Lon + (along*sin+across*cos)/(kmPerDegree*math.Cos(lat*geodata.Radian))
	e := catalog.Event{
		Time:      t - t.OfDay()%catalog.Second,
		Point:     geodata.Point{Lon: roundTo(lon, 1e3), Lat: roundTo(lat, 1e3)},
		Depth:     math.NaN(),
		Magnitude: float64(tenths) / 10,
	}
	if d.year >= demoNetwork {
		e.Depth = float64(3 + d.rng.IntN(10) + d.rng.IntN(14))
	}
	d.catalog.Add(e, catalog.Details{})
}

// roundTo rounds x to a whole number of 1/per.
func roundTo(x, per float64) float64 { return math.Round(x*per) / per }

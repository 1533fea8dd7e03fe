package hierarchy

import (
	"context"
	"math"
	"math/rand/v2"

	"seispattern/analysis/magnitude"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// maxEvents is the largest catalogue that [Simulate] makes.
const maxEvents = 1_000_000

// The limits of the other settings.
const (
	maxK         = 5
	maxRoots     = 32
	maxLevels    = 20
	minDeltaM    = 0.1
	maxDeltaM    = 3.0
	minMagnitude = -2.0
	maxMagnitude = 9.5
)

// crustKm is the range of depths that the third dimension spans.
const crustKm = 30

// Cascade holds the settings of a simulation.
type Cascade struct {
	Model
	// P is the probability that a block breaks.
	P float64
	// Levels is the number of block sizes, and so of magnitudes.
	Levels int
	// M0 is the magnitude of the break of a top-level block.
	M0 float64
	// Roots is the number of top-level blocks along each side of the box, so N0 is its square.
	Roots int
	Box   geodata.Box
	// Origin times are uniform from From up to, but not including, To.
	From, To catalog.Time
	Seed     uint64
}

// DefaultCascade returns the main model with b near 1, in North China: on average
// 18,000 events from M 6.5 down to M 3.5.
func DefaultCascade() Cascade {
	return Cascade{
		Model: Models()[0], P: 0.79, Levels: 7, M0: 6.5, Roots: 4, Seed: 1,
		Box:  geodata.Box{West: 108, East: 123, South: 30, North: 42},
		From: catalog.Date(1970, 1, 1), To: catalog.Date(2020, 1, 1),
	}
}

// Validate reports the first setting that cannot be used, or that the expected
// number of events is above maxEvents.
func (c Cascade) Validate() error {
	switch {
	case c.K < 2 || c.K > maxK:
		return locale.M("hierarchy.k_range", maxK, c.K)
	case c.Dimensions != 2 && c.Dimensions != 3:
		return locale.M("hierarchy.d_range", c.Dimensions)
	case !(c.P > 0 && c.P <= 1):
		return locale.M("hierarchy.p_range", c.P)
	case !(c.DeltaM >= minDeltaM && c.DeltaM <= maxDeltaM):
		return locale.M("hierarchy.delta_m_range", minDeltaM, maxDeltaM, c.DeltaM)
	case c.Levels < 2 || c.Levels > maxLevels:
		return locale.M("hierarchy.levels_range", maxLevels, c.Levels)
	case c.Roots < 1 || c.Roots > maxRoots:
		return locale.M("hierarchy.roots_range", maxRoots, c.Roots)
	case c.expectedEvents() > maxEvents:
		return locale.M("hierarchy.too_many", maxEvents, c.levelsWithinLimit())
	case !(c.M0 <= maxMagnitude && c.magnitude(c.Levels-1) >= minMagnitude):
		return locale.M("hierarchy.magnitude_range", c.M0, c.magnitude(c.Levels-1), maxMagnitude, minMagnitude)
	case c.From >= c.To:
		return locale.M("hierarchy.period_order")
	}
	return c.Box.Validate()
}

// expectedEvents returns the mean number of events over all seeds.
func (c Cascade) expectedEvents() float64 {
	var sum float64
	for n := range c.Levels {
		sum += c.expected(n)
	}
	return sum
}

// expected returns the mean number of breaks at level n, N0·p·(k^d·p)^n.
func (c Cascade) expected(n int) float64 {
	return float64(c.Roots*c.Roots) * c.P * math.Pow(float64(c.children())*c.P, float64(n))
}

// variance returns that of the number of breaks at level n: the binomial scatter of
// the level itself, and what it inherits from the level above.
func (c Cascade) variance(n int) float64 {
	own := c.expected(n) * (1 - c.P)
	if n == 0 {
		return own
	}
	growth := float64(c.children()) * c.P
	return own + growth*growth*c.variance(n-1)
}

func (c Cascade) levelsWithinLimit() int {
	for c.expectedEvents() > maxEvents {
		c.Levels--
	}
	return c.Levels
}

func (c Cascade) magnitude(n int) float64 { return roundTo(c.M0-float64(n)*c.DeltaM, 1e9) }

// Simulation is the outcome of a cascade.
type Simulation struct {
	Settings Cascade
	Catalog  *catalog.Catalog
	// Levels has an entry for each level asked for, even those that the cascade did not reach.
	Levels []Level
	// Reached is the number of levels at which a block broke.
	Reached int
	// Dimension is the box-counting dimension of the last level's broken blocks,
	// and nil if the cascade died out.
	Dimension *float64
	// B is the catalogue's b-value, and nil if the cascade died out or gave too few events.
	B *magnitude.Estimate
	// Warning says why Dimension or B is missing.
	Warning locale.Message

	broken []level
}

// Level counts the breaks of one level.
type Level struct {
	Magnitude float64
	Events    int
	// Expected and Deviation are the mean and the standard deviation of Events over
	// all seeds. Luck at the top levels carries down, so the levels of one run all
	// tend to lie on the same side of their means.
	Expected, Deviation float64
}

// Simulate runs a cascade. Each break is an earthquake at a random point of its
// block and a random time. Blocks of one level have equal areas on the sphere; a
// third dimension is depth, down to 30 km.
//
// A cascade that dies out is a result with a warning, unless no block broke at all.
// progress may be nil.
func Simulate(ctx context.Context, c Cascade, progress func(done, total int)) (*Simulation, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	s := &Simulation{Settings: c, Catalog: &catalog.Catalog{Synthetic: true}}
	rng := rand.New(rand.NewPCG(c.Seed, 2))
	total, err := s.breakBlocks(ctx, rng)
	if err != nil {
		return nil, err
	}
	for n, l := range s.broken {
		for _, b := range l.blocks {
			if done := len(s.Catalog.Events); done%(1<<14) == 0 {
				if ctx.Err() != nil {
					return nil, context.Cause(ctx)
				}
				if progress != nil {
					progress(done, total)
				}
			}
			s.Catalog.Add(c.earthquake(b, l.side, s.Levels[n].Magnitude, rng), catalog.Details{})
		}
	}
	s.Catalog.Sort()
	s.measure()
	if progress != nil {
		progress(total, total)
	}
	return s, nil
}

// breakBlocks fills in the levels and returns the number of breaks.
func (s *Simulation) breakBlocks(ctx context.Context, rng *rand.Rand) (total int, err error) {
	c := s.Settings
	l, parts := wholeCube(), [3]int{c.Roots, c.Roots, 1}
	for n := range c.Levels {
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		l, parts = l.divide(parts, c.P, maxEvents-total, rng), c.parts()
		if total += len(l.blocks); total > maxEvents {
			return 0, locale.M("hierarchy.too_many_by_chance", maxEvents)
		}
		s.Levels = append(s.Levels, Level{c.magnitude(n), len(l.blocks), c.expected(n), math.Sqrt(c.variance(n))})
		if len(l.blocks) > 0 {
			s.broken = append(s.broken, l)
		}
	}
	if s.Reached = len(s.broken); s.Reached == 0 {
		return 0, locale.M("hierarchy.nothing_broke")
	}
	return total, nil
}

func (c Cascade) earthquake(b block, side, m float64, rng *rand.Rand) catalog.Event {
	p := c.place(b.corner[0]+side*rng.Float64(), b.corner[1]+side*rng.Float64())
	t := c.From + catalog.Time(rng.Int64N(int64(c.To-c.From)))
	e := catalog.Event{
		Time:      t - (t-c.From)%catalog.Second,
		Point:     geodata.Point{Lon: roundTo(geodata.LonFrom(p.Lon, -180), 1e6), Lat: roundTo(p.Lat, 1e6)},
		Depth:     math.NaN(),
		Magnitude: m,
	}
	if c.Dimensions == 3 {
		// The top-level blocks lie in one layer, which is 1/Roots of the unit cube deep.
		e.Depth = roundTo((b.corner[2]+side*rng.Float64())*float64(c.Roots)*crustKm, 1e3)
	}
	return e
}

// place maps the unit square onto the box, keeping areas in proportion.
func (c Cascade) place(u, v float64) geodata.Point {
	low, high := math.Sin(c.Box.South*geodata.Radian), math.Sin(c.Box.North*geodata.Radian)
	return geodata.Point{
		Lon: c.Box.West + u*(c.Box.East-c.Box.West),
		Lat: math.Asin(min(1, low+v*(high-low))) / geodata.Radian,
	}
}

func (s *Simulation) measure() {
	c := s.Settings
	if s.Reached < c.Levels {
		s.Warning = locale.M("hierarchy.died_out", s.Reached, c.Levels)
		if critical := 1 / float64(c.children()); c.P <= critical {
			s.Warning = locale.Sentences(s.Warning, locale.M("hierarchy.subcritical", critical))
		}
		return
	}
	s.Dimension = new(boxDimension(s.broken))
	estimate, err := magnitude.BValue(s.Catalog.Events, c.magnitude(c.Levels-1), magnitude.Bins{Width: c.DeltaM, Origin: c.M0})
	if err != nil {
		s.Warning = locale.M("hierarchy.too_few_for_b", magnitude.MinEvents)
		return
	}
	s.B = &estimate
}

// Blocks returns the broken blocks of a level below [Simulation.Reached], as seen from above.
func (s *Simulation) Blocks(n int) []geodata.Box {
	l := s.broken[n]
	boxes := make([]geodata.Box, len(l.blocks))
	for i, b := range l.blocks {
		low := s.Settings.place(b.corner[0], b.corner[1])
		high := s.Settings.place(b.corner[0]+l.side, b.corner[1]+l.side)
		boxes[i] = geodata.Box{West: low.Lon, East: high.Lon, South: low.Lat, North: high.Lat}
	}
	return boxes
}

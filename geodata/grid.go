package geodata

import (
	"math"
	"math/rand/v2"

	"seispattern/assets/locale"
)

// maxNodes bounds a grid; the fixed-mass paper's largest has 323 nodes.
const maxNodes = 100_000

// Grid is a lattice of reference points that starts at the south-west corner of a box.
type Grid struct {
	Box
	// Step is the spacing in degrees, in both directions.
	Step float64 `json:"step" toml:"step"`
}

func (g Grid) size() (columns, rows float64) {
	count := func(span float64) float64 { return math.Floor(span/g.Step+1e-9) + 1 }
	return count(g.East - g.West), count(g.North - g.South)
}

// Validate says what is wrong with the grid, if anything.
func (g Grid) Validate() error {
	if err := g.Box.Validate(); err != nil {
		return err
	}
	columns, rows := g.size()
	if ok := g.Step > 0 && !math.IsInf(g.Step, 0) && columns*rows <= maxNodes; !ok {
		return locale.M("geodata.grid_step", maxNodes, g.Step)
	}
	return nil
}

// Nodes returns the nodes row by row from the south, those on the edges
// included. An invalid grid has none.
func (g Grid) Nodes() []Point {
	if g.Validate() != nil {
		return nil
	}
	columns, rows := g.size()
	nodes := make([]Point, 0, int(columns*rows))
	for row := range int(rows) {
		for column := range int(columns) {
			nodes = append(nodes, Point{g.West + float64(column)*g.Step, g.South + float64(row)*g.Step})
		}
	}
	return nodes
}

// RandomPoints returns n points of a valid region, uniform by area on the sphere.
func RandomPoints(region Region, n int, rng *rand.Rand) []Point {
	b, inside := region.Bounds(), Containment(region)
	low, high := math.Sin(b.South*Radian), math.Sin(b.North*Radian)
	points := make([]Point, 0, n)
	for len(points) < n {
		p := Point{b.West + rng.Float64()*(b.East-b.West), math.Asin(low+rng.Float64()*(high-low)) / Radian}
		if inside(p) {
			points = append(points, p)
		}
	}
	return points
}

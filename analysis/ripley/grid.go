package ripley

import "math"

// grid holds points in rows of narrow cells, so that those near a centre are a
// few runs of one slice. It is quick to refill, which a tree is not.
//
// Cells lie on the plane of a frame's east and north. Projecting never lengthens
// a chord, so no neighbour is missed, across 180° or at a pole.
type grid struct {
	frame
	reach         float64
	left, bottom  float64
	perX, perY    float64
	columns, rows int
	starts        []int32
	cells         []int32
	points        []vector
}

// span is a run of a grid's points.
type span struct{ from, to int }

// fill replaces the grid's points, of which there must be at least one.
func (g *grid) fill(points []vector) {
	g.layOut(points)
	g.starts, g.cells = resized(g.starts, g.rows*g.columns+2), resized(g.cells, len(points))
	g.points = resized(g.points, len(points))
	clear(g.starts)
	for i, p := range points {
		cell := g.row(dot(p, g.north)-g.bottom)*g.columns + g.column(dot(p, g.east)-g.left)
		g.cells[i] = int32(cell)
		g.starts[cell+2]++
	}
	for cell := 2; cell < len(g.starts); cell++ {
		g.starts[cell] += g.starts[cell-1]
	}
	for i, cell := range g.cells {
		g.points[g.starts[cell+1]] = points[i]
		g.starts[cell+1]++
	}
}

// layOut balances the cost of starting a row against that of scanning points out of reach.
func (g *grid) layOut(points []vector) {
	g.left, g.bottom = 1, 1
	right, top := -1.0, -1.0
	for _, p := range points {
		x, y := dot(p, g.east), dot(p, g.north)
		g.left, right, g.bottom, top = min(g.left, x), max(right, x), min(g.bottom, y), max(top, y)
	}
	width, height, n := max(right-g.left, g.reach), max(top-g.bottom, g.reach), float64(len(points))
	rowHeight := min(2*g.reach, rowSpacing*math.Sqrt(width*height/n))
	g.rows = 1 + int(min(height/rowHeight, 2*math.Sqrt(n)))
	g.columns = 1 + 2*len(points)/g.rows
	g.perX, g.perY = float64(g.columns)/width, float64(g.rows)/height
}

// rowSpacing is a row's height in mean distances between points.
const rowSpacing = 3.5

func (g *grid) row(y float64) int { return max(0, min(int(y*g.perY), g.rows-1)) }

func (g *grid) column(x float64) int { return max(0, min(int(x*g.perX), g.columns-1)) }

// around returns, in the memory of spans, runs that hold all points within reach of centre.
func (g *grid) around(centre vector, spans []span) []span {
	spans = spans[:0]
	x, y := dot(centre, g.east)-g.left, dot(centre, g.north)-g.bottom
	reach, height := g.reach*(1+1e-6), 1/g.perY
	for row, last := g.row(y-reach), g.row(y+reach); row <= last; row++ {
		// Twice the distance from y to the row, or 0 within it.
		off := math.Abs(y-(float64(row)+0.5)*height) - height/2
		off += math.Abs(off)
		half := math.Sqrt(math.Abs(reach*reach - off*off/4))
		starts := g.starts[row*g.columns:]
		spans = append(spans, span{int(starts[g.column(x-half)]), int(starts[g.column(x+half)+1])})
	}
	return spans
}

// chords returns, in the memory of out, the squared chords from centre to the
// points of the spans, leaving out the points before number first.
func (g *grid) chords(centre vector, spans []span, first int, out []float64) []float64 {
	out = resized(out, len(g.points))
	n := 0
	for _, s := range spans {
		points := g.points[min(max(s.from, first), s.to):s.to]
		chords := out[n:][:len(points)]
		for i := range points {
			chords[i] = centre.Chord2(points[i])
		}
		n += len(points)
	}
	return out[:n]
}

// after returns the number of points of the spans that come after number i.
func after(spans []span, i int) int {
	n := 0
	for _, s := range spans {
		n += max(0, s.to-max(s.from, i+1))
	}
	return n
}

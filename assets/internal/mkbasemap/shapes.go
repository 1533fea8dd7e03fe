package main

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"
)

var eastAsia = orb.Bound{Min: orb.Point{70, 3}, Max: orb.Point{150, 56}}

// pieceLength is the most edges in a piece of line.
const pieceLength = 64

func (l level) detailAt(p orb.Point) detail {
	if eastAsia.Contains(p) {
		return l.near
	}
	return l.far
}

// simplify thins shapes to the level's detail and leaves out the small rings.
func (l level) simplify(shapes []shape) []shape {
	var kept []shape
	for _, s := range shapes {
		var lines shape
		for _, line := range s {
			b := line.Bound()
			closed := line[0] == line[len(line)-1]
			if len(line) < 2 || closed && planar.Distance(b.Min, b.Max) < l.detailAt(line[0]).smallest {
				continue
			}
			if thin := l.thin(line); !closed || len(thin) > 3 {
				lines = append(lines, thin)
			}
		}
		if len(lines) > 0 {
			kept = append(kept, lines)
		}
	}
	return kept
}

// thin simplifies each stretch of a line by the tolerance of where it lies,
// but never so far that an island collapses.
func (l level) thin(line orb.LineString) orb.LineString {
	b := line.Bound()
	limit := min(b.Right()-b.Left(), b.Top()-b.Bottom()) / 4
	thin := orb.LineString{line[0]}
	for start, end := 0, 1; end < len(line); end++ {
		if d := l.detailAt(line[start]); end == len(line)-1 || onSeam(line[end]) || l.detailAt(line[end]) != d {
			stretch := simplify.DouglasPeucker(min(d.tolerance, limit)).LineString(line[start : end+1].Clone())
			thin, start = append(thin, stretch[1:]...), end
		}
	}
	return thin
}

// smooth cuts a line's corners once (Chaikin), which hides coarse coordinates.
func smooth(line orb.LineString) orb.LineString {
	cut := orb.LineString{line[0]}
	for i, b := range line[1:] {
		a := line[i]
		cut = append(cut, orb.Point{(3*a[0] + b[0]) / 4, (3*a[1] + b[1]) / 4}, orb.Point{(a[0] + 3*b[0]) / 4, (a[1] + 3*b[1]) / 4})
	}
	return append(cut, line[len(line)-1])
}

// pieces cuts lines into short ones, each of which starts between −180° and 180°.
// Edges along the seam are no coast, and are left out.
func pieces(shapes []shape) []shape {
	var all []shape
	for _, s := range shapes {
		for _, line := range s {
			for start, end := 0, 0; end < len(line); end++ {
				stop := end == len(line)-1 || onSeam(line[end]) && onSeam(line[end+1])
				if end > start && (stop || end-start == pieceLength) {
					all = append(all, shape{shifted(line[start:end+1], -360*math.Round(line[start][0]/360))})
					start = end
				}
				if stop {
					start = end + 1
				}
			}
		}
	}
	return all
}

// onSeam reports whether p is on 180°, where Natural Earth cuts Chukotka in two.
func onSeam(p orb.Point) bool { return math.Abs(math.Abs(p[0])-180) < 0.005 }

func shifted(line orb.LineString, east float64) orb.LineString {
	moved := line.Clone()
	for i := range moved {
		moved[i][0] += east
	}
	return moved
}

// tiles cuts polygons along a grid of squares that covers −180° to 180°.
func tiles(polygons []shape, side float64) []shape {
	rings := planarRings(polygons)
	var all []shape
	for west := -180.0; west < 180; west += side {
		strip := clipRings(rings, orb.Bound{Min: orb.Point{west, -90}, Max: orb.Point{west + side, 90}})
		for south := -90.0; south < 90; south += side {
			if tile := clipRings(strip, square(west, south, side)); len(tile) > 0 {
				all = append(all, tile)
			}
		}
	}
	return all
}

// planarRings returns the rings with land on their left, each also a turn of
// the Earth to the west and to the east. Antarctica is closed through the pole.
func planarRings(polygons []shape) shape {
	var rings shape
	for _, polygon := range polygons {
		for i, line := range polygon {
			ring := line.Clone()
			if first, last := ring[0], ring[len(ring)-1]; math.Abs(first[0]-last[0]) > 180 {
				ring = append(ring, orb.Point{last[0], -90}, orb.Point{first[0], -90}, first)
			}
			if outer := i == 0; outer != (orb.Ring(ring).Orientation() == orb.CCW) {
				ring.Reverse()
			}
			rings = append(rings, shifted(ring, -360), ring, shifted(ring, 360))
		}
	}
	return rings
}

func clipRings(rings shape, to orb.Bound) shape {
	var inside shape
	for _, ring := range rings {
		if !ring.Bound().Intersects(to) {
			continue
		}
		part := slices.Compact(clip.Ring(to, orb.Ring(ring.Clone())))
		if len(part) > 3 && math.Abs(planar.Area(part)) > 1e-9 {
			inside = append(inside, orb.LineString(part))
		}
	}
	return inside
}

package mapview

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"

	"seispattern/analysis/figure/internal/lettering"
)

// The order in which labels get room.
const (
	shapeRank = iota
	markRank
	cityRank
	layerRank
)

// mostLabels bounds the work on a crowded map, which could not hold more.
const mostLabels = 1500

// labels collects what wants to be written, to be placed without overlap at the end.
type labels struct {
	wanted []label
	taken  [][2]XY
}

type label struct {
	text string
	at   XY
	ink  color.NRGBA
	rank int
}

func (l *labels) ask(text string, at XY, ink color.NRGBA, rank int) {
	if text != "" {
		l.wanted = append(l.wanted, label{text, at, ink, rank})
	}
}

// claim takes a rectangle, unless part of it is taken.
func (l *labels) claim(low, high XY) bool {
	for _, r := range l.taken {
		if r[0].X < high.X && low.X < r[1].X && r[0].Y < high.Y && low.Y < r[1].Y {
			return false
		}
	}
	l.taken = append(l.taken, [2]XY{low, high})
	return true
}

func textWidth(s string, size float64) float64 { return float64(lettering.Width(s, vg.Length(size))) }

func (d *drawing) drawLabels() {
	wanted := slices.DeleteFunc(d.labels.wanted, func(l label) bool { return !d.holds(l.at) })
	slices.SortStableFunc(wanted, func(a, b label) int { return cmp.Compare(a.rank, b.rank) })
	for _, l := range wanted[:min(len(wanted), mostLabels)] {
		size, gap := 0.9*d.em, 0.35*d.em
		if l.rank == shapeRank {
			size = 1.05 * d.em
		}
		width := textWidth(l.text, size)
		for _, low := range []XY{{gap, -gap - size}, {-gap - width, -gap - size}, {gap, gap}, {-gap - width, gap}} {
			low = XY{l.at.X + low.X, l.at.Y + low.Y}
			if high := (XY{low.X + width, low.Y + 1.1*size}); d.holds(low) && d.holds(high) && d.labels.claim(low, high) {
				if l.rank == cityRank {
					r := 0.17 * d.em
					square := rectangle(XY{l.at.X - r, l.at.Y - r}, XY{l.at.X + r, l.at.Y + r})
					d.fill([][]XY{square}, white)
					d.strokeAll(Pen{Ink: dark, Width: 0.7}, closed(square))
				}
				d.text(l.text, XY{low.X, low.Y + 0.9*size}, size, l.ink)
				break
			}
		}
	}
}

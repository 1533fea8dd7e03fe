package mapview

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/vector"
	"gonum.org/v1/plot/vg"

	"seispattern/analysis/figure/internal/lettering"
)

type textKey struct {
	text string
	size float64
}

// textMask is a line of text and its halo, with the start of the baseline at the origin.
type textMask struct{ letters, halo *image.Alpha }

func (r *raster) text(s string, at XY, size float64, ink color.NRGBA) {
	key := textKey{s, size * r.density}
	mask, ok := r.masks[key]
	if !ok {
		mask = newTextMask(key)
		r.masks[key] = mask
	}
	origin := image.Pt(int(math.Round(at.X*r.density)), int(math.Round(at.Y*r.density)))
	shown := mask.letters.Rect.Intersect(r.img.Rect.Sub(origin))
	for y := shown.Min.Y; y < shown.Max.Y; y++ {
		for x := shown.Min.X; x < shown.Max.X; x++ {
			if i := mask.halo.PixOffset(x, y); mask.halo.Pix[i] > 0 {
				pixel := r.img.Pix[r.img.PixOffset(origin.X+x, origin.Y+y):]
				blend(pixel, pack(white), uint32(mask.halo.Pix[i]))
				blend(pixel, pack(ink), uint32(mask.letters.Pix[i]))
			}
		}
	}
}

func newTextMask(key textKey) textMask {
	spread := max(1, int(key.size/9))
	bounds := image.Rect(0, -int(key.size), int(textWidth(key.text, key.size)), int(key.size/3)).Inset(-spread - 1)
	shape := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	x := func(p vg.Point) float32 { return float32(p.X) - float32(bounds.Min.X) }
	y := func(p vg.Point) float32 { return -float32(p.Y) - float32(bounds.Min.Y) }
	for _, part := range lettering.Outline(key.text, vg.Length(key.size), vg.Point{}) {
		switch c := part.Control; {
		case part.Type == vg.MoveComp:
			shape.MoveTo(x(part.Pos), y(part.Pos))
		case len(c) == 0:
			shape.LineTo(x(part.Pos), y(part.Pos))
		case len(c) == 1:
			shape.QuadTo(x(c[0]), y(c[0]), x(part.Pos), y(part.Pos))
		default:
			shape.CubeTo(x(c[0]), y(c[0]), x(c[1]), y(c[1]), x(part.Pos), y(part.Pos))
		}
	}
	mask := textMask{image.NewAlpha(bounds), image.NewAlpha(bounds)}
	shape.Draw(mask.letters, bounds, image.Opaque, image.Point{})
	inner := bounds.Inset(spread)
	for y := inner.Min.Y; y < inner.Max.Y; y++ {
		for x := inner.Min.X; x < inner.Max.X; x++ {
			mask.spread(x, y, spread)
		}
	}
	return mask
}

// spread adds the halo round one pixel of the letters.
func (m textMask) spread(x, y, reach int) {
	glow := uint8(min(2*int(m.letters.AlphaAt(x, y).A), 215))
	for dy := -reach; dy <= reach && glow > 0; dy++ {
		for dx := -reach; dx <= reach; dx++ {
			i := m.halo.PixOffset(x+dx, y+dy)
			m.halo.Pix[i] = max(m.halo.Pix[i], glow)
		}
	}
}

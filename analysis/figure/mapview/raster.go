package mapview

import (
	"image"
	"image/color"
	"math"
	"slices"
)

// raster paints straight into opaque pixels. General rasterisers take tens of
// milliseconds over a coastline and a second over 100,000 discs; a frame has 16.
type raster struct {
	img     *image.RGBA
	density float64
	masks   map[textKey]textMask
}

// blend mixes ink into a pixel, with an opacity from 0 to 255.
func blend(pixel []byte, ink color.NRGBA, opacity uint32) {
	rest := 255 - opacity
	_ = pixel[3]
	pixel[0] = uint8((uint32(pixel[0])*rest + uint32(ink.R)*opacity) / 255)
	pixel[1] = uint8((uint32(pixel[1])*rest + uint32(ink.G)*opacity) / 255)
	pixel[2] = uint8((uint32(pixel[2])*rest + uint32(ink.B)*opacity) / 255)
}

// fill is the even-odd rule at pixel centres. Its edges are not smoothed: an outline covers them.
func (r *raster) fill(rings [][]XY, ink color.NRGBA) {
	width, height := float64(r.img.Rect.Dx()), float64(r.img.Rect.Dy())
	var crossings []uint32 // the row in the upper half and the column in the lower
	for _, ring := range rings {
		for i := range ring {
			a, b := ring[i], ring[(i+1)%len(ring)]
			if a.Y > b.Y {
				a, b = b, a
			}
			first, end := max(math.Ceil(a.Y*r.density-0.5), 0), min(math.Ceil(b.Y*r.density-0.5), height)
			for row := first; row < end; row++ {
				x := (a.X + ((row+0.5)/r.density-a.Y)*(b.X-a.X)/(b.Y-a.Y)) * r.density
				crossings = append(crossings, uint32(row)<<16|uint32(max(0, min(x+0.5, width))))
			}
		}
	}
	slices.Sort(crossings)
	for i := 0; i+1 < len(crossings); i += 2 {
		row := r.img.Pix[int(crossings[i]>>16)*r.img.Stride:]
		fillSpan(row[4*(crossings[i]&0xffff):4*(crossings[i+1]&0xffff)], ink)
	}
}

func fillSpan(span []byte, ink color.NRGBA) {
	if ink.A == 255 {
		for done := copy(span, []byte{ink.R, ink.G, ink.B, 255}); done < len(span); {
			done += copy(span[done:], span[:done])
		}
		return
	}
	for i := 0; i < len(span); i += 4 {
		blend(span[i:], ink, uint32(ink.A))
	}
}

func (r *raster) stroke(line []XY, pen Pen) {
	travelled := 0.0
	for i := 1; i < len(line); i++ {
		a, b := XY{line[i-1].X * r.density, line[i-1].Y * r.density}, XY{line[i].X * r.density, line[i].Y * r.density}
		travelled += r.segment(a, b, pen, travelled)
	}
}

// segment walks along the longer axis and covers a run of pixels across it, in
// proportion at both ends. It returns the segment's length.
func (r *raster) segment(a, b XY, pen Pen, travelled float64) float64 {
	along, across := float64(r.img.Rect.Dx()), float64(r.img.Rect.Dy())
	alongStride, acrossStride := 4, r.img.Stride
	if math.Abs(b.Y-a.Y) > math.Abs(b.X-a.X) {
		a, b = XY{a.Y, a.X}, XY{b.Y, b.X}
		along, across, alongStride, acrossStride = across, along, acrossStride, alongStride
	}
	if a.X == b.X {
		return 0
	}
	slope := (b.Y - a.Y) / (b.X - a.X)
	stretch := math.Sqrt(1 + slope*slope)
	half := pen.Width * r.density * stretch / 2
	for x, end := max(math.Ceil(min(a.X, b.X)-0.5), 0), min(math.Ceil(max(a.X, b.X)-0.5), along); x < end; x++ {
		if pen.Dashed && math.Mod((travelled+math.Abs(x+0.5-a.X)*stretch)/r.density, 9) > 5.5 {
			continue
		}
		centre := a.Y + (x+0.5-a.X)*slope
		low, high := max(centre-half, 0), min(centre+half, across)
		for y := math.Floor(low); y < high && low < high; y++ {
			cover := min(y+1, high) - max(y, low)
			blend(r.img.Pix[int(x)*alongStride+int(y)*acrossStride:], pen.Ink, uint32(cover*float64(pen.Ink.A)))
		}
	}
	return math.Abs(b.X-a.X) * stretch
}

// stamp is a disc as the pixels that it touches, round the pixel of its centre.
type stamp struct {
	reach  int
	pixels []stampPixel
}

type stampPixel struct {
	dx, dy         int16
	offset         int32
	opacity, shade uint16
}

func (r *raster) newStamp(radius float64) *stamp {
	s := &stamp{reach: int(radius + 1)}
	edge := min(0.8*r.density, radius/4)
	for dy := -s.reach; dy <= s.reach; dy++ {
		for dx := -s.reach; dx <= s.reach; dx++ {
			inside := radius + 0.5 - math.Hypot(float64(dx), float64(dy))
			if cover := min(inside, 1); cover > 0.1 {
				shade := 1 - max(0, min(inside-edge, 1))/cover
				s.pixels = append(s.pixels, stampPixel{int16(dx), int16(dy), int32(dy*r.img.Stride + 4*dx), uint16(cover * 255), uint16(shade * mostShade)})
			}
		}
	}
	return s
}

// edgeOf returns the colour of a disc's edge. Greys get a faint one, and so stay in the background.
func edgeOf(ink color.NRGBA) color.NRGBA {
	brightness := 0.55
	if ink.R == ink.G && ink.G == ink.B && ink != white {
		brightness = 0.86
	}
	darker := func(c uint8) uint8 { return uint8(float64(c) * brightness) }
	return color.NRGBA{darker(ink.R), darker(ink.G), darker(ink.B), 255}
}

// shades returns the steps from a disc's colour to that of its edge.
func shades(ink color.NRGBA) (steps [mostShade + 1]color.NRGBA) {
	edge := edgeOf(ink)
	for i := range steps {
		mix := func(from, to uint8) uint8 { return uint8((int(from)*(mostShade-i) + int(to)*i) / mostShade) }
		steps[i] = color.NRGBA{mix(ink.R, edge.R), mix(ink.G, edge.G), mix(ink.B, edge.B), 255}
	}
	return steps
}

const mostShade = 15

func (r *raster) dots(list []placed, radii []float64, inks []color.NRGBA) {
	stamps := make([]*stamp, len(radii))
	density := float32(r.density)
	shaded := make([][mostShade + 1]color.NRGBA, len(inks))
	for i, ink := range inks {
		shaded[i] = shades(ink)
	}
	for _, p := range slices.Backward(list) {
		if stamps[p.size] == nil {
			stamps[p.size] = r.newStamp(radii[p.size] * r.density)
		}
		s, ink, centre := stamps[p.size], &shaded[p.ink], image.Pt(int(p.x*density), int(p.y*density))
		whole, start := centre.In(r.img.Rect.Inset(s.reach)), r.img.PixOffset(centre.X, centre.Y)
		for _, q := range s.pixels {
			if whole || centre.Add(image.Pt(int(q.dx), int(q.dy))).In(r.img.Rect) {
				blend(r.img.Pix[start+int(q.offset):], ink[q.shade&mostShade], uint32(q.opacity))
			}
		}
	}
}

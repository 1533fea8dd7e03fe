// Package lettering sets the text of figures. It lowers subscripts, takes glyphs
// that the Chinese font lacks from a second font, and draws outlines, so that an
// SVG file looks the same on a machine without our fonts.
package lettering

import (
	"image/color"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"seispattern/assets"
	"seispattern/assets/locale"
)

// Proportions of a line of text, in ems.
const (
	ascent        = 0.92
	descent       = 0.28
	subscriptSize = 0.72
	subscriptDrop = 0.18
)

var faces = sync.OnceValue(func() (faces []*sfnt.Font) {
	for _, data := range [][]byte{assets.Font, liberationsansregular.TTF} {
		face, err := sfnt.Parse(data)
		if err != nil {
			panic(err) // the fonts are part of the program
		}
		faces = append(faces, face)
	}
	return faces
})

// glyph is an outline one em high.
type glyph struct {
	outline vg.Path
	advance vg.Length
}

var glyphs sync.Map // rune to *glyph

func glyphOf(r rune) *glyph {
	if g, ok := glyphs.Load(r); ok {
		return g.(*glyph)
	}
	face, index := faces()[0], sfnt.GlyphIndex(0) // the "missing" box, unless a font has r
	for _, candidate := range faces() {
		if i, _ := candidate.GlyphIndex(nil, r); i != 0 {
			face, index = candidate, i
			break
		}
	}
	const em = fixed.Int26_6(1000 << 6)
	advance, _ := face.GlyphAdvance(nil, index, em, xfont.HintingNone) // a broken glyph is left blank
	segments, _ := face.LoadGlyph(nil, index, em, nil)
	g := &glyph{advance: vg.Length(advance) / vg.Length(em)}
	for _, segment := range segments {
		var p [3]vg.Point
		for i, arg := range segment.Args {
			p[i] = vg.Point{X: vg.Length(arg.X) / vg.Length(em), Y: -vg.Length(arg.Y) / vg.Length(em)}
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			g.outline.Move(p[0])
		case sfnt.SegmentOpLineTo:
			g.outline.Line(p[0])
		case sfnt.SegmentOpQuadTo:
			g.outline.QuadTo(p[0], p[1])
		case sfnt.SegmentOpCubeTo:
			g.outline.CubeTo(p[0], p[1], p[2])
		}
	}
	glyphs.Store(r, g)
	return g
}

// each visits the glyphs of one line with their origins and sizes, and returns its width.
func each(line string, size vg.Length, visit func(g *glyph, origin vg.Point, size vg.Length)) vg.Length {
	at, current := vg.Point{}, size
	for _, r := range line {
		switch string(r) {
		case locale.SubscriptStart:
			at.Y, current = -subscriptDrop*size, subscriptSize*size
		case locale.SubscriptEnd:
			at.Y, current = 0, size
		default:
			g := glyphOf(r)
			visit(g, at, current)
			at.X += g.advance * current
		}
	}
	return at.X
}

// Width returns the width of one line.
func Width(line string, size vg.Length) vg.Length {
	return each(line, size, func(*glyph, vg.Point, vg.Length) {})
}

// LineHeight returns the distance between two lines.
func LineHeight(size vg.Length) vg.Length { return (ascent + descent) * size }

// Outline returns the shape of one line whose baseline starts at origin, with y upwards.
func Outline(line string, size vg.Length, origin vg.Point) vg.Path {
	var path vg.Path
	each(line, size, func(g *glyph, at vg.Point, size vg.Length) {
		at = at.Add(origin)
		for _, part := range g.outline {
			moved := vg.PathComp{Type: part.Type, Pos: part.Pos.Scale(size).Add(at)}
			for _, control := range part.Control {
				moved.Control = append(moved.Control, control.Scale(size).Add(at))
			}
			path = append(path, moved)
		}
	})
	return path
}

// Wrap breaks text into lines no wider than width.
func Wrap(s string, size, width vg.Length) string {
	return strings.Join(locale.Wrap(s, float64(width/size), func(r rune) float64 { return float64(Width(string(r), 1)) }), "\n")
}

// Style returns a text style for gonum/plot.
func Style(size vg.Length, ink color.Color) text.Style {
	return text.Style{Color: ink, Font: font.From(plot.DefaultFont, size), Handler: handler{}}
}

type handler struct{}

func (handler) Cache() *font.Cache { return font.DefaultCache }

func (handler) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: ascent * f.Size, Descent: descent * f.Size, Height: LineHeight(f.Size)}
}

func (handler) Lines(s string) []string { return strings.Split(s, "\n") }

func (handler) Box(line string, f font.Font) (width, height, depth vg.Length) {
	return Width(line, f.Size), ascent * f.Size, descent * f.Size
}

func (h handler) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	c.Push()
	defer c.Pop()
	c.SetColor(style.Color)
	c.Translate(at)
	if style.Rotation != 0 {
		c.Rotate(style.Rotation)
	}
	size, lines := style.Font.Size, h.Lines(s)
	top := vg.Length(1+style.YAlign) * LineHeight(size) * vg.Length(len(lines))
	for i, line := range lines {
		origin := vg.Point{X: vg.Length(style.XAlign) * Width(line, size), Y: top - ascent*size - vg.Length(i)*LineHeight(size)}
		if path := Outline(line, size, origin); len(path) > 0 {
			c.Fill(path)
		}
	}
}

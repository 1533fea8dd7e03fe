// Command mkicon draws the program's icon: a belt of epicentres, with waves
// spreading from the largest.
//
//	mkicon ICON.png ICON.ico
package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image/color"
	"log"
	"os"

	"git.sr.ht/~sbinet/gg"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: mkicon ICON.png ICON.ico")
	}
	if err := errors.Join(os.WriteFile(os.Args[1], draw(256), 0o644), os.WriteFile(os.Args[2], ico(), 0o644)); err != nil {
		log.Fatal(err)
	}
}

// draw returns the icon as a PNG image. Lengths are in hundredths of its side.
func draw(pixels int) []byte {
	c := gg.NewContext(pixels, pixels)
	unit := float64(pixels) / 100
	c.Scale(unit, unit)
	ground := gg.NewLinearGradient(0, 0, 0, float64(pixels))
	ground.AddColorStop(0, color.RGBA{0x1f, 0x63, 0xa8, 0xff})
	ground.AddColorStop(1, color.RGBA{0x0d, 0x2a, 0x52, 0xff})
	c.SetFillStyle(ground)
	c.DrawRoundedRectangle(3, 3, 94, 94, 20)
	c.FillPreserve()
	c.Clip()
	for i, radius := range []float64{24, 36, 49, 63} {
		c.SetRGBA(1, 1, 1, 0.6/float64(1+i*i))
		c.SetLineWidth(2.6 * unit)
		c.DrawCircle(57, 44, radius)
		c.Stroke()
	}
	for _, e := range []struct {
		x, y, radius float64
		colour       string
	}{
		{57, 44, 14, "#f4502e"}, {32, 66, 8, "#ffb12e"}, {80, 22, 6, "#ffb12e"},
		{17, 80, 4, "#ffe9a8"}, {47, 77, 3.6, "#ffe9a8"}, {25, 47, 3.2, "#ffe9a8"}, {84, 39, 3, "#ffe9a8"},
	} {
		c.DrawCircle(e.x, e.y, e.radius)
		c.SetHexColor(e.colour)
		c.FillPreserve()
		c.SetColor(color.White)
		c.SetLineWidth(e.radius / 5 * unit)
		c.Stroke()
	}
	var png bytes.Buffer
	if err := c.EncodePNG(&png); err != nil {
		log.Fatal(err)
	}
	return png.Bytes()
}

// ico returns a Windows icon file with a PNG image for each usual size.
func ico() []byte {
	sizes := []int{16, 24, 32, 48, 64, 256}
	directory := []byte{0, 0, 1, 0, byte(len(sizes)), 0}
	var images []byte
	for _, size := range sizes {
		png := draw(size)
		directory = append(directory, byte(size), byte(size), 0, 0, 1, 0, 32, 0) // 256 is written as 0
		directory = binary.LittleEndian.AppendUint32(directory, uint32(len(png)))
		directory = binary.LittleEndian.AppendUint32(directory, uint32(6+16*len(sizes)+len(images)))
		images = append(images, png...)
	}
	return append(directory, images...)
}

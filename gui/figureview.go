package gui

import (
	"image"
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis/figure"
	"seispattern/gui/internal/live"
)

// bitmap shows pixels that were drawn in the background.
type bitmap struct {
	*canvas.Raster
	pixels image.Image
}

func newBitmap() *bitmap {
	b := &bitmap{pixels: image.NewRGBA(image.Rect(0, 0, 1, 1))}
	b.Raster = canvas.NewRaster(func(int, int) image.Image { return b.pixels })
	b.ScaleMode = canvas.ImageScaleFastest
	return b
}

func (b *bitmap) set(pixels image.Image) {
	b.pixels = pixels
	b.Refresh()
}

// density returns the number of pixels to one of the window's units.
func (a *app) density() float64 {
	x, _ := a.window.Canvas().PixelCoordinateForPosition(fyne.NewPos(1000, 0))
	return float64(x) / 1000
}

// screenDPI is the resolution at which one of the window's units is a pixel.
const screenDPI = 96

// figureView shows a figure, drawn in the background at the size that it has.
type figureView struct {
	widget.BaseWidget
	app    *app
	slot   *live.Slot
	bitmap *bitmap
	figure *figure.Figure
	// picture is what is on show; its Image is nil when that is nothing.
	picture figure.Picture
	// stale dims the picture, which also stays dim until the present figure is drawn.
	stale, drawing bool
	// full includes the title and the footnote.
	full bool

	// onTap and onDrag get pixels of the picture. onDrag is called on each move.
	onTap     func(at image.Point)
	onDrag    func(from, to image.Point)
	onDragEnd func()
	onDrawn   func()
	dragFrom  *image.Point
}

func newFigureView(a *app) *figureView {
	v := &figureView{app: a, slot: a.pool.Slot(time.Minute), bitmap: newBitmap()}
	v.ExtendBaseWidget(v)
	return v
}

func (v *figureView) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(v.bitmap.Raster)
}

func (v *figureView) Resize(size fyne.Size) {
	if size != v.Size() {
		v.BaseWidget.Resize(size)
		v.redraw()
	}
}

// setFigure shows a figure, or for nil nothing.
func (v *figureView) setFigure(f *figure.Figure) {
	if v.figure, v.drawing = f, f != nil; f == nil {
		v.slot.Cancel()
		v.picture = figure.Picture{}
		v.bitmap.set(image.NewRGBA(image.Rect(0, 0, 1, 1)))
	}
	v.redraw()
}

func (v *figureView) setStale(stale bool) {
	if v.stale = stale; stale && v.bitmap.Translucency == 0 {
		v.bitmap.Translucency = 0.45
		v.bitmap.Refresh()
	}
}

func (v *figureView) redraw() {
	size := v.Size()
	if v.figure == nil || size.Width < 100 || size.Height < 50 {
		return
	}
	f, dpi := *v.figure, math.Round(screenDPI*v.app.density())
	cm := func(units float32) float64 { return math.Round(float64(units)*v.app.density()) / dpi * 2.54 }
	style := figure.Style{Language: v.app.lang, Width: cm(size.Width), Height: cm(size.Height), DPI: int(dpi), Bare: !v.full}
	v.slot.Start(func(job *live.Job) {
		picture := f.Picture(style)
		job.Publish(func() {
			if v.picture, v.drawing = picture, v.drawing && !job.Newest(); !v.stale && !v.drawing {
				v.bitmap.Translucency = 0
			}
			v.bitmap.set(picture.Image)
			if v.onDrawn != nil {
				v.onDrawn()
			}
		})
	})
}

// pixelAt returns the picture's pixel at a position in the widget.
func (v *figureView) pixelAt(p fyne.Position) image.Point {
	scale := float32(v.picture.Image.Rect.Dx()) / v.Size().Width
	return image.Pt(int(p.X*scale), int(p.Y*scale))
}

// positionOf is the inverse of pixelAt.
func (v *figureView) positionOf(p image.Point) fyne.Position {
	scale := v.Size().Width / float32(v.picture.Image.Rect.Dx())
	return fyne.NewPos(float32(p.X)*scale, float32(p.Y)*scale)
}

func (v *figureView) Tapped(e *fyne.PointEvent) {
	if v.onTap != nil && len(v.picture.Axes) > 0 {
		v.onTap(v.pixelAt(e.Position))
	}
}

func (v *figureView) Dragged(e *fyne.DragEvent) {
	if v.onDrag == nil || len(v.picture.Axes) == 0 {
		return
	}
	if v.dragFrom == nil {
		v.dragFrom = new(v.pixelAt(e.Position.Subtract(e.Dragged)))
	}
	v.onDrag(*v.dragFrom, v.pixelAt(e.Position))
}

func (v *figureView) DragEnd() {
	if v.dragFrom != nil && v.onDragEnd != nil {
		v.onDragEnd()
	}
	v.dragFrom = nil
	v.app.doc.gesture = ""
}

package gui

import (
	"cmp"
	"math"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
	"seispattern/gui/internal/live"
)

// MouseDown notes where a drag would start, since Fyne reports one only after it has moved.
func (m *mapView) MouseDown(e *desktop.MouseEvent) {
	m.app.window.Canvas().Unfocus()
	m.pressed, m.button = new(xyOf(e.Position)), e.Button
}

func (m *mapView) MouseUp(*desktop.MouseEvent) {}

func (m *mapView) Dragged(e *fyne.DragEvent) {
	if m.drag == nil {
		from := xyOf(e.Position.Subtract(e.Dragged))
		if m.pressed != nil {
			from = *m.pressed
		}
		m.MouseOut()
		m.drag = m.startDrag(from)
	}
	m.showPosition(xyOf(e.Position))
	m.drag.move(xyOf(e.Position))
}

func (m *mapView) DragEnd() {
	if m.drag != nil && m.drag.end != nil {
		m.drag.end()
	}
	m.drag, m.pressed, m.app.doc.gesture = nil, nil, ""
}

func (m *mapView) Scrolled(e *fyne.ScrollEvent) {
	m.MouseOut()
	m.setView(m.view.Zoomed(math.Pow(1.25, float64(max(-3, min(e.Scrolled.DY/10, 3)))), xyOf(e.Position)))
}

func (m *mapView) Tapped(e *fyne.PointEvent) {
	at := xyOf(e.Position)
	if m.tool == polygonTool {
		m.addCorner(at)
		return
	}
	m.app.setRegion(m.regionAt(at))
	m.findEvent(at, 0, func(event catalog.Event, found bool) {
		if !found {
			m.setHighlight(nil)
			return
		}
		if m.setHighlight([]catalog.Event{event}); m.onEvent != nil {
			m.onEvent(event)
		}
	})
}

func (m *mapView) TappedSecondary(e *fyne.PointEvent) {
	if m.tool == polygonTool {
		m.finishPolygon()
	} else {
		m.removeCorner(xyOf(e.Position))
	}
}

func (m *mapView) MouseIn(e *desktop.MouseEvent) { m.MouseMoved(e) }

func (m *mapView) MouseMoved(e *desktop.MouseEvent) {
	at, absolute := xyOf(e.Position), e.AbsolutePosition
	m.showPosition(at)
	m.app.tips.hide()
	if m.pointer = at; len(m.corners) > 0 {
		m.redraw()
	}
	if m.tool == panTool && m.drag == nil {
		m.findEvent(at, 80*time.Millisecond, func(event catalog.Event, found bool) {
			if found {
				m.app.tips.show(m.app.describeEvent(event), absolute)
			}
		})
	}
}

func (m *mapView) MouseOut() {
	m.hovering.Cancel()
	m.app.tips.hide()
}

func (m *mapView) Cursor() desktop.Cursor {
	if m.tool != panTool {
		return desktop.CrosshairCursor
	}
	if _, found := m.handleAt(m.pointer); found {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

func (m *mapView) showPosition(at mapview.XY) {
	p, decimals := m.view.At(at), max(2, m.decimals())
	setLabel(m.app.status.position, mapview.Longitude(p.Lon, decimals)+" "+mapview.Latitude(p.Lat, decimals))
}

// findEvent looks for the epicentre at a position, once the pointer has rested.
func (m *mapView) findEvent(at mapview.XY, rest time.Duration, done func(event catalog.Event, found bool)) {
	dots, view := m.dots, m.view
	if dots == nil {
		return
	}
	m.hovering.Start(func(job *live.Job) {
		if job.Settle(rest) {
			event, found := dots.At(view, at)
			job.Publish(func() {
				if dots == m.dots {
					done(event, found)
				}
			})
		}
	})
}

// describeEvent names an event in two or three lines.
func (a *app) describeEvent(e catalog.Event) string {
	details := a.data.catalog.Details(e)
	when, _, _ := strings.Cut(strings.Replace(e.Time.String(), "T", " ", 1), ".")
	if details.Imprecise {
		when = a.t("gui.imprecise", e.Time.DateString())
	}
	size, depth := locale.M("gui.no_magnitude"), locale.Message{}
	if e.HasMagnitude() {
		size = locale.M("gui.magnitude", cmp.Or(details.MagnitudeType, "M"), e.Magnitude)
	}
	if e.HasDepth() {
		depth = locale.M("gui.depth", e.Depth)
	}
	where := locale.Verbatim(mapview.Longitude(e.Lon, 2) + " " + mapview.Latitude(e.Lat, 2))
	return strings.TrimSpace(when + "  " + size.In(a.lang) + "\n" + locale.List(where, depth).In(a.lang) + "\n" + details.Place)
}

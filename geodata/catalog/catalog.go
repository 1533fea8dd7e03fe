// Package catalog holds earthquake catalogues, and reads and writes the formats
// that they come in.
//
// Every format is first brought to a table of text cells, and one reader turns
// tables into events, so each way of spelling a date or a number is handled once.
package catalog

import (
	"cmp"
	"math"
	"slices"

	"seispattern/geodata"
)

// Event is one earthquake. It is small and free of pointers, so that selections
// are cheap to copy; its text is found with [Catalog.Details].
type Event struct {
	Time Time
	// Point is the epicentre, with a longitude from −180 to 180.
	geodata.Point
	// Depth is in km, and NaN when unknown.
	Depth float64
	// Magnitude is as written, and NaN when unknown.
	Magnitude float64
	// Row identifies the event within its catalogue: each has a different one,
	// from 0 to one less than the number of events.
	Row int32
}

// HasMagnitude reports whether the magnitude is known.
func (e Event) HasMagnitude() bool { return !math.IsNaN(e.Magnitude) }

// HasDepth reports whether the depth is known.
func (e Event) HasDepth() bool { return !math.IsNaN(e.Depth) }

// Details is what a file says of an event besides its numbers.
type Details struct {
	MagnitudeType string
	// Kind is the event type as written, such as "earthquake" or "quarry blast".
	Kind  string
	Place string
	ID    string
	// Imprecise marks a date whose month or day was not given.
	Imprecise bool
	// Extra has the values of [Catalog.ExtraColumns].
	Extra []string
}

// Clock is the time zone that a catalogue's times are in.
type Clock string

// The clocks that catalogues use. Beijing time is a fixed eight hours ahead of UTC.
const (
	Unstated Clock = ""
	UTC      Clock = "UTC"
	Beijing  Clock = "UTC+8"
)

// offset returns how far the clock is ahead of UTC.
func (c Clock) offset() Time {
	if c == Beijing {
		return 8 * Hour
	}
	return 0
}

// Catalog is a list of events in time order. It is not changed once it is read.
type Catalog struct {
	Events []Event
	Clock  Clock
	// Synthetic marks simulated events. Whatever shows them says so.
	Synthetic bool
	// ExtraColumns names the file's columns that have no field of their own.
	ExtraColumns []string
	Report       Report

	records  []record
	labels   []label
	labelIDs map[label]int32
	// origins has, for each file, the way from a row to its place, id and extra
	// columns. Rows are kept as read and split on demand, which halves the memory.
	origins []func(row string) Details
	added   []Details
}

// record is the text side of an event.
type record struct {
	row string
	// origin counts origins from 1 up and added from −1 down; 0 is no text.
	origin    int32
	label     int32
	line      int32
	precision precision
}

// label is the text that many events share.
type label struct{ magnitudeType, kind string }

// precision says how much of a date was written.
type precision uint8

const (
	toTheDay precision = iota
	toTheMonth
	toTheYear
)

// Add appends an event and gives it its Row. Call [Catalog.Sort] after the last one.
func (c *Catalog) Add(e Event, d Details) {
	r := record{label: c.labelID(label{d.MagnitudeType, d.Kind})}
	if d.Imprecise {
		r.precision = toTheMonth
	}
	if d.Place != "" || d.ID != "" || len(d.Extra) > 0 {
		c.added = append(c.added, d)
		r.origin = int32(-len(c.added))
	}
	c.add(e, r)
}

func (c *Catalog) add(e Event, r record) {
	e.Row = int32(len(c.records))
	c.Events, c.records = append(c.Events, e), append(c.records, r)
}

func (c *Catalog) labelID(l label) int32 {
	if n := len(c.records); n > 0 && c.labels[c.records[n-1].label] == l {
		return c.records[n-1].label
	}
	id, ok := c.labelIDs[l]
	if !ok {
		if c.labelIDs == nil {
			c.labelIDs = map[label]int32{}
		}
		id = int32(len(c.labels))
		c.labelIDs[l], c.labels = id, append(c.labels, l)
	}
	return id
}

// Sort puts the events in time order; ties keep the order they were added in.
func (c *Catalog) Sort() {
	slices.SortFunc(c.Events, func(a, b Event) int {
		if a.Time != b.Time {
			return cmp.Compare(a.Time, b.Time)
		}
		return cmp.Compare(a.Row, b.Row)
	})
}

// Details returns the text that belongs to one of the catalogue's events.
func (c *Catalog) Details(e Event) Details {
	var d Details
	r := c.records[e.Row]
	if r.origin > 0 {
		d = c.origins[r.origin-1](r.row)
	} else if r.origin < 0 {
		d = c.added[-r.origin-1]
	}
	d.MagnitudeType, d.Kind, d.Imprecise = c.MagnitudeType(e), c.Kind(e), r.precision != toTheDay
	return d
}

// MagnitudeType returns that field of [Catalog.Details], fast enough for a filter.
func (c *Catalog) MagnitudeType(e Event) string {
	return c.labels[c.records[e.Row].label].magnitudeType
}

// Kind returns that field of [Catalog.Details], fast enough for a filter.
func (c *Catalog) Kind(e Event) string { return c.labels[c.records[e.Row].label].kind }

// Points returns the epicentres of events.
func Points(events []Event) []geodata.Point {
	points := make([]geodata.Point, len(events))
	for i, e := range events {
		points[i] = e.Point
	}
	return points
}

// Vectors returns the epicentres of events as unit vectors.
func Vectors(events []Event) []geodata.Vector {
	vectors := make([]geodata.Vector, len(events))
	for i, e := range events {
		vectors[i] = e.Vector()
	}
	return vectors
}

// Extent returns a narrow box round the epicentres; see [geodata.Extent].
func Extent(events []Event) geodata.Box {
	return geodata.Extent(len(events), func(i int) geodata.Point { return events[i].Point })
}

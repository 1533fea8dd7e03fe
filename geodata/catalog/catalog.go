// Package catalog holds earthquake catalogues, and reads and writes the formats
// that they come in.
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

// Catalog is a list of events in time order. It is not changed once it is read.
type Catalog struct {
	Events []Event
	Clock  Clock
	// Synthetic marks simulated events. Whatever shows them says so.
	Synthetic bool
	// ExtraColumns names the file's columns that have no field of their own.
	ExtraColumns []string
	Report       Report

	details []Details
}

// Add appends an event and gives it its Row. Call [Catalog.Sort] after the last one.
func (c *Catalog) Add(e Event, d Details) {
	e.Row = int32(len(c.details))
	c.Events, c.details = append(c.Events, e), append(c.details, d)
}

// Sort puts the events in time order; ties keep the order they were added in.
func (c *Catalog) Sort() {
	slices.SortFunc(c.Events, func(a, b Event) int {
		return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Row, b.Row))
	})
}

// Details returns the text that belongs to one of the catalogue's events.
func (c *Catalog) Details(e Event) Details { return c.details[e.Row] }

// MagnitudeType returns that field of [Catalog.Details], fast enough for a filter.
func (c *Catalog) MagnitudeType(e Event) string { return c.details[e.Row].MagnitudeType }

// Kind returns that field of [Catalog.Details], fast enough for a filter.
func (c *Catalog) Kind(e Event) string { return c.details[e.Row].Kind }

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

// Package alarm scores alarms against the earthquakes that followed them, by
// Xu Shaoxie's R and the Molchan diagram.
//
// An alarm covers a span of time, and either a zone or the whole study region.
// A [Judge] holds a period and its targets, and scores any set of alarms. For
// an indicator that varies in time only, a [Rule] turns readings into alarms.
package alarm

import (
	"math"

	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// Forever is the end of an alarm that nothing has ended yet.
const Forever = catalog.Time(math.MaxInt64)

// Alarm covers the times after From, up to and including To. So the event that
// raises an alarm is never a hit, and one that ends it can be.
type Alarm struct {
	From, To catalog.Time
	// Zone is nil for an alarm over the whole region.
	Zone Zone
	// Follows lists, by position, the earlier alarms that this one carries on
	// with a changed zone. Alarms joined in this way are counted as one.
	Follows []int
}

// Zone is the ground that an alarm covers.
type Zone interface {
	// Contains reports whether the zone holds a point, given as a unit vector.
	Contains(v geodata.Vector) bool
	// Cap returns a circle that holds the whole zone.
	Cap() (centre geodata.Vector, km float64)
}

// Period is a span of time that includes both its ends.
type Period struct {
	From catalog.Time `json:"from"`
	To   catalog.Time `json:"to"`
}

// Contains reports whether t is in the period.
func (p Period) Contains(t catalog.Time) bool { return p.From <= t && t <= p.To }

// Split returns the part of the period before t, and the rest.
func (p Period) Split(t catalog.Time) (before, after Period) {
	return Period{p.From, min(t-1, p.To)}, Period{max(t, p.From), p.To}
}

func (p Period) clamp(t catalog.Time) catalog.Time { return max(p.From, min(t, p.To)) }

// overlaps reports whether the alarm is on at some time of the period.
func (p Period) overlaps(a Alarm) bool { return a.From < p.To && a.To >= p.From }

package catalog

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"seispattern/assets/locale"
	"seispattern/geodata"
)

// Merge joins catalogues into one, on the clock of the first. It returns an
// [*Ambiguity] if some state their clock and others do not.
//
// An event that is in two of them counts once, as the later one gives it, so an
// update revises the events it repeats. Two events are the same if they have the
// same id and are within a minute and 100 km, or are within 2 s, 20 km and 0.5 in
// magnitude. Events that have only a date must agree in position and magnitude.
func Merge(parts ...*Catalog) (*Catalog, error) {
	if len(parts) == 0 {
		return nil, locale.M("catalog.nothing_to_merge")
	}
	if len(parts) == 1 {
		return parts[0], nil
	}
	m := &merger{Catalog: &Catalog{Clock: parts[0].Clock}}
	total := 0
	for _, part := range parts {
		if (part.Clock == Unstated) != (m.Clock == Unstated) {
			stated, silent := part, parts[0]
			if part.Clock == Unstated {
				stated, silent = silent, stated
			}
			return nil, &Ambiguity{AskClock, locale.M("catalog.ask_clock", stated.name(), stated.Clock.Name(), silent.name())}
		}
		for _, name := range part.ExtraColumns {
			if !slices.Contains(m.ExtraColumns, name) {
				m.ExtraColumns = append(m.ExtraColumns, name)
			}
		}
		if total += len(part.Events); total > maxEvents {
			return nil, locale.M("catalog.too_many_events", maxEvents)
		}
	}
	for _, part := range parts {
		m.join(part)
	}
	return m.Catalog, nil
}

func (c *Catalog) name() string {
	if len(c.Report.Sources) == 0 {
		return "…"
	}
	return c.Report.Sources[0].Name
}

type merger struct{ *Catalog }

// join adds a part to the events so far, which are in time order before and after.
func (m *merger) join(part *Catalog) {
	m.report(part)
	origin, added := int32(len(m.origins)), int32(len(m.added))
	widen := m.widener(part)
	for _, details := range part.origins {
		m.origins = append(m.origins, func(row string) Details { return widen(details(row)) })
	}
	for _, d := range part.added {
		m.added = append(m.added, widen(d))
	}
	events := slices.Clone(part.Events)
	for i, e := range events {
		if part.records[e.Row].precision == toTheDay {
			events[i].Time += m.Clock.offset() - part.Clock.offset()
		}
	}
	earlier := m.Events
	twins := m.match(earlier, events, part)
	for i, e := range events {
		r := part.records[e.Row]
		r.label = m.labelID(part.labels[r.label])
		if r.origin > 0 {
			r.origin += origin
		} else if r.origin < 0 {
			r.origin -= added
		}
		if twin := twins[i]; twin >= 0 {
			e.Row = earlier[twin].Row
			m.Events[twin], m.records[e.Row] = e, r
		} else {
			m.add(e, r)
		}
	}
	m.Sort()
}

func (m *merger) report(part *Catalog) {
	r := &m.Report
	r.Sources, r.Skipped = append(r.Sources, part.Report.Sources...), append(r.Skipped, part.Report.Skipped...)
	r.Duplicates += part.Report.Duplicates
	m.Synthetic = m.Synthetic || part.Synthetic
	for _, w := range part.Report.Warnings {
		if len(part.Report.Sources) == 1 {
			w = locale.M("common.labelled", part.name(), w)
		}
		m.warn(w)
	}
	if part.Clock != m.Clock {
		m.warn(locale.M("catalog.clock_converted", part.name(), part.Clock.Name(), m.Clock.Name()))
	}
}

// widener returns the function that moves a part's extra values to the columns of the whole.
func (m *merger) widener(part *Catalog) func(Details) Details {
	width, columns := len(m.ExtraColumns), make([]int, len(part.ExtraColumns))
	for i, name := range part.ExtraColumns {
		columns[i] = slices.Index(m.ExtraColumns, name)
	}
	return func(d Details) Details {
		if width > 0 {
			extra := make([]string, width)
			for i, column := range columns {
				extra[column] = cell(d.Extra, i)
			}
			d.Extra = extra
		}
		return d
	}
}

// likeness says how surely two events are one.
type likeness int

const (
	different likeness = iota
	// similar events are what two agencies might make of one earthquake. Both are kept.
	similar
	revised
	identical
)

// match returns for each event the index of the earlier one that it repeats, or
// −1. The surest pairs are made first, and each event is in at most one.
func (m *merger) match(earlier, events []Event, part *Catalog) []int {
	twins, taken := make([]int, len(events)), make([]bool, len(earlier))
	for i := range twins {
		twins[i] = -1
	}
	var found [identical + 1]int
	var example Time
	for level := identical; level > different; level-- {
		window := Minute
		if level == identical {
			window = 0
		}
		for i, e := range events {
			if twins[i] >= 0 {
				continue
			}
			twin := nearest(earlier, e.Time, window, func(k int) bool { return !taken[k] && m.compare(earlier[k], e, part) >= level })
			if twin < 0 {
				continue
			}
			if found[level]++; level > similar {
				twins[i], taken[twin] = twin, true
			} else if found[level] == 1 {
				example = e.Time
			}
		}
	}
	if repeats := found[identical] + found[revised]; repeats > 0 {
		m.Report.Duplicates += repeats
		m.warn(locale.M("catalog.merged_repeats", repeats, part.name(), found[revised]))
	}
	if found[similar] > 0 {
		m.warn(locale.M("catalog.merged_similar", found[similar], part.name(), example.String()))
	}
	if n := eightHoursApart(earlier, events); n >= 3 {
		m.warn(locale.M("catalog.merged_eight_hours", n, part.name()))
	}
	return twins
}

// nearest returns the index of the event closest in time to t, and within window
// of it, that passes a test; or −1. It looks at a bounded number of events.
func nearest(events []Event, t, window Time, test func(int) bool) int {
	const maxCandidates = 1000
	after := sort.Search(len(events), func(i int) bool { return events[i].Time >= t })
	before := after - 1
	for range maxCandidates {
		hasBefore, hasAfter := before >= 0 && t-events[before].Time <= window, after < len(events) && events[after].Time-t <= window
		k := after
		switch {
		case hasAfter && (!hasBefore || events[after].Time-t <= t-events[before].Time):
			after++
		case hasBefore:
			k, before = before, before-1
		default:
			return -1
		}
		if test(k) {
			return k
		}
	}
	return -1
}

func (m *merger) compare(a, b Event, part *Catalog) likeness {
	gap, km := max(a.Time-b.Time, b.Time-a.Time), geodata.Distance(a.Point, b.Point)
	magnitudes := math.Abs(a.Magnitude - b.Magnitude)
	if math.IsNaN(magnitudes) {
		magnitudes = 0
	}
	dateOnly := a.Time.OfDay() == 0 && gap == 0
	switch {
	case gap == 0 && numbersOf(a) == numbersOf(b):
		return identical
	case km > 100:
		return different
	case dateOnly && km < 1 && magnitudes < 0.01, !dateOnly && gap <= 2*Second && km <= 20 && magnitudes <= 0.5+1e-9:
		return revised
	}
	if id := m.Details(a).ID; id != "" && id == part.Details(b).ID {
		return revised
	}
	if !dateOnly && gap <= 16*Second && magnitudes <= 1 {
		return similar
	}
	return different
}

// eightHoursApart counts the events that recur at the same place eight hours
// earlier or later: the mark of UTC and Beijing time taken for one clock.
func eightHoursApart(earlier, events []Event) (n int) {
	for _, e := range events {
		same := func(k int) bool {
			return geodata.Distance(earlier[k].Point, e.Point) < 20 && cmp.Less(math.Abs(earlier[k].Magnitude-e.Magnitude), 0.3)
		}
		if nearest(earlier, e.Time+Beijing.offset(), Second, same) >= 0 || nearest(earlier, e.Time-Beijing.offset(), Second, same) >= 0 {
			n++
		}
	}
	return n
}

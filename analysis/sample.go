package analysis

import (
	"math"

	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// sample is what an analysis is given: the selected events of one region.
type sample struct {
	// region has no name here, since renaming must not cause a new run.
	region Region
	shape  geodata.Region
	// events are in time order, and all have a magnitude.
	events []catalog.Event
	// declustered reports whether aftershocks were removed.
	declustered bool
	// first and last are the selected period, cut to the span of the catalogue.
	first, last catalog.Time

	catalog *catalog.Catalog
	filter  filter
	removed []bool
}

// newSample gathers a region's events. floor, unless nil, replaces the
// selection's lower magnitude limit.
func newSample(choice *Choice, region Region, floor *float64) *sample {
	s := &sample{
		region: region, shape: region.Shape(), declustered: choice.removed != nil,
		catalog: choice.Catalog, filter: choice.filter, removed: choice.removed,
	}
	if floor != nil {
		s.filter.minMagnitude = *floor
	}
	if all := s.catalog.Events; len(all) > 0 {
		s.first, s.last = max(s.filter.first, all[0].Time), min(s.filter.last, all[len(all)-1].Time)
	}
	s.events = s.gather(s.filter, s.removed)
	return s
}

// atLeast returns the events of magnitude m or more that the sample would hold
// if it had no magnitude limits.
func (s *sample) atLeast(m float64) []catalog.Event {
	f := s.filter
	f.minMagnitude, f.maxMagnitude = m, math.Inf(1)
	return s.gather(f, s.removed)
}

// withAftershocks returns the events that the sample would hold without declustering.
func (s *sample) withAftershocks() []catalog.Event {
	if !s.declustered {
		return s.events
	}
	return s.gather(s.filter, nil)
}

func (s *sample) gather(f filter, removed []bool) []catalog.Event {
	inside := geodata.Containment(s.shape)
	var found []int32
	f.each(s.catalog, func(i int) {
		if (removed == nil || !removed[i]) && inside(s.catalog.Events[i].Point) {
			found = append(found, int32(i))
		}
	})
	events := make([]catalog.Event, len(found))
	for k, i := range found {
		events[k] = s.catalog.Events[i]
	}
	return events
}

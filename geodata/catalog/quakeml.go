package catalog

import (
	"encoding/xml"
	"strings"
)

// quakeEvent is an event element of QuakeML, as far as it has been read.
type quakeEvent struct {
	line                                int
	id, kind, place                     string
	preferredOrigin, preferredMagnitude string
	origins, magnitudes                 []quakePart
	description                         quakePart
}

// quakePart is an origin or a magnitude: the texts of its elements by name.
type quakePart map[string]string

// preferred returns the part with this id, or else the first.
func preferred(parts []quakePart, id string) quakePart {
	for _, p := range parts {
		if p["publicID"] == id {
			return p
		}
	}
	if len(parts) == 0 {
		return nil
	}
	return parts[0]
}

func (e *quakeEvent) cells() []string {
	origin, magnitude := preferred(e.origins, e.preferredOrigin), preferred(e.magnitudes, e.preferredMagnitude)
	depth := origin["depth"]
	if metres, ok := parseNumber(depth); ok {
		depth = formatNumber(tidy(metres / 1000))
	}
	return []string{origin["time"], origin["latitude"], origin["longitude"], depth, magnitude["mag"], magnitude["type"], e.place, e.id, e.kind}
}

// take stores the text of an element, given by its path below the event.
func (e *quakeEvent) take(path []string, text string) {
	switch first, last := path[0], path[len(path)-1]; {
	case len(path) == 1 && first == "type":
		e.kind = text
	case len(path) == 1 && first == "preferredOriginID":
		e.preferredOrigin = text
	case len(path) == 1 && first == "preferredMagnitudeID":
		e.preferredMagnitude = text
	case len(path) == 1 && first == "description":
		if e.place == "" || e.description["type"] == "region name" {
			e.place = e.description["text"]
		}
	case len(path) == 2 && first == "description":
		e.description[last] = text
	case len(path) == 3 && first == "origin" && last == "value":
		e.origins[len(e.origins)-1][path[1]] = text
	case first == "magnitude" && (len(path) == 3 && last == "value" || len(path) == 2 && last == "type"):
		e.magnitudes[len(e.magnitudes)-1][path[1]] = text
	}
}

// openQuakeML takes the preferred origin and magnitude of each event.
func (j *job) openQuakeML(text string) (*table, error) {
	g, w := newGrid(len(text)), &xmlWalker{}
	var event *quakeEvent
	depth := 0
	w.start = func(name string, attributes []xml.Attr) error {
		id := attribute(attributes, "publicID")
		switch {
		case event == nil && name == "event":
			event, depth = &quakeEvent{line: w.line(), id: id}, len(w.path)
		case event == nil || len(w.path) != depth+1:
		case name == "origin":
			event.origins = append(event.origins, quakePart{"publicID": id})
		case name == "magnitude":
			event.magnitudes = append(event.magnitudes, quakePart{"publicID": id})
		case name == "description":
			event.description = quakePart{}
		}
		return nil
	}
	w.end = func(_, text string) (err error) {
		if event != nil && len(w.path) > depth {
			event.take(w.path[depth:], strings.TrimSpace(text))
		} else if event != nil {
			err, event = g.add(event.line, event.cells()), nil
		}
		return err
	}
	if err := w.walk(j, strings.NewReader(text), len(text)); err != nil {
		return nil, err
	}
	t := g.table(QuakeML)
	t.clock, t.exact = UTC, true
	return t.declare("time latitude longitude depth magnitude magnitude_type place id event_type"), nil
}

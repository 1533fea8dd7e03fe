package cluster

import "seispattern/assets/locale"

// Symbol returns ΔT, L or S.
func (q Quantity) Symbol() string {
	return map[Quantity]string{Duration: "ΔT", Length: "L", Area: "S"}[q]
}

// Label returns the quantity's symbol and unit.
func (q Quantity) Label() locale.Message {
	switch q {
	case Duration:
		return locale.M("cluster.years")
	case Length:
		return locale.M("cluster.length")
	default:
		return locale.M("cluster.area")
	}
}

// Name returns the quantity's name and symbol.
func (q Quantity) Name() locale.Message {
	switch q {
	case Duration:
		return locale.M("cluster.years_name")
	case Length:
		return locale.M("cluster.length_name")
	default:
		return locale.M("cluster.area_name")
	}
}

// Name says whose line it is.
func (s Source) Name() locale.Message {
	if s == Local {
		return locale.M("cluster.local_line")
	}
	return locale.M("cluster.paper_line")
}

// Verdict says which line serves, and how each did on the local mainshocks.
func (r Relation) Verdict() locale.Message {
	var sentences []locale.Message
	if r.Local == nil {
		sentences = append(sentences, locale.M("cluster.paper_serves", minFit))
	}
	for _, line := range r.Lines() {
		switch record := line.Record; {
		case record == nil:
			sentences = append(sentences, locale.M("cluster.line_unchecked"))
		case record.Better:
			sentences = append(sentences, locale.M("cluster.line_better", line.Source.Name(), record.N, record.Error, record.MeanError))
		default:
			sentences = append(sentences, locale.M("cluster.line_no_better", line.Source.Name(), record.N, record.Error, record.MeanError))
		}
	}
	return locale.Sentences(sentences...)
}

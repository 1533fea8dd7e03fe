package analysis

import (
	"slices"

	"seispattern/analysis/table"
	"seispattern/assets/locale"
)

// Tables implements [Result]. It leaves out those with no rows.
func (r *MagnitudeResult) Tables() []table.Table {
	tables := []table.Table{
		r.summaryTable(), r.distributionTable(), r.Series.table(), r.modelTable(),
		r.Distances.classTable(), r.Distances.lineTable(), r.Distances.ringTable(), r.Counts.table(),
	}
	return slices.DeleteFunc(tables, func(t table.Table) bool { return t.Len == 0 })
}

func (r *MagnitudeResult) summaryTable() table.Table {
	var positive, positiveError table.Cell
	if p := r.BPositive; p != nil {
		positive, positiveError = table.Number(p.B), table.Number(p.Error)
	}
	return table.Table{
		Name: "b-value", Title: locale.M("magnitude.table_summary"), Len: 1,
		Columns: []table.Column{
			{Key: "mc", Label: locale.Verbatim("Mc"), Decimals: 2},
			{Key: "events", Label: locale.M("magnitude.events")},
			{Key: "a", Label: locale.Verbatim("a"), Decimals: 2},
			{Key: "b", Label: locale.Verbatim("b"), Decimals: 3},
			{Key: "b_error", Label: locale.M("magnitude.error"), Decimals: 3},
			{Key: "b_positive", Label: locale.Verbatim("b-positive"), Decimals: 3},
			{Key: "b_positive_error", Label: locale.M("magnitude.error"), Decimals: 3},
		},
		Row: func(int) table.Row {
			return table.Row{Cells: []table.Cell{
				table.Number(r.Mc), table.Int(r.Count), table.Number(r.A), table.Number(r.B), table.Number(r.Error), positive, positiveError,
			}}
		},
	}
}

func (r *MagnitudeResult) distributionTable() table.Table {
	return table.Table{
		Name: "frequency-magnitude", Title: locale.M("magnitude.title_distribution"), Len: len(r.Distribution), Bulk: true,
		Columns: []table.Column{
			{Key: "magnitude", Label: locale.M("magnitude.magnitude"), Decimals: 2},
			{Key: "count", Label: locale.M("magnitude.per_bin")},
			{Key: "cumulative", Label: locale.M("magnitude.cumulative")},
		},
		Row: func(i int) table.Row {
			bin := r.Distribution[i]
			return table.Row{Cells: []table.Cell{table.Number(bin.Magnitude), table.Int(bin.Count), table.Int(bin.Cumulative)}}
		},
	}
}

func (s MagnitudeSeries) table() table.Table {
	return table.Table{
		Name: "b-windows", Title: locale.M("magnitude.table_windows"), Len: len(s.Windows), Bulk: true,
		Columns: []table.Column{
			{Key: "from", Label: locale.M("magnitude.from")},
			{Key: "to", Label: locale.M("magnitude.to")},
			{Key: "b", Label: locale.Verbatim("b"), Decimals: 3},
			{Key: "b_error", Label: locale.M("magnitude.error"), Decimals: 3},
			{Key: "d", Label: locale.Verbatim("D"), Decimals: 3},
		},
		Row: func(i int) table.Row {
			w := s.Windows[i]
			return table.Row{Events: w.Events, Cells: []table.Cell{
				table.Time(w.From), table.Time(w.To), table.Number(w.B), table.Number(w.Error), table.Optional(w.D),
			}}
		},
	}
}

func (r *MagnitudeResult) modelTable() table.Table {
	return table.Table{
		Name: "block-models", Title: locale.M("hierarchy.table_models"), Len: len(r.Models),
		Columns: []table.Column{
			{Key: "model", Label: locale.M("hierarchy.model")},
			{Key: "delta_m", Label: locale.Verbatim("ΔM"), Decimals: 1},
			{Key: "d_over_b", Label: locale.Verbatim("D/b"), Decimals: 2},
			{Key: "p", Label: locale.M("hierarchy.probability"), Decimals: 3},
			{Key: "dimension", Label: locale.M("hierarchy.model_d"), Decimals: 2},
			{Key: "measured_dimension", Label: locale.M("hierarchy.measured_d"), Decimals: 2},
		},
		Row: func(i int) table.Row {
			m := r.Models[i]
			return table.Row{Cells: []table.Cell{
				table.Word("", m.Label()), table.Number(m.DeltaM), table.Number(m.DOverB),
				table.Optional(m.P), table.Optional(m.D), table.Optional(r.Series.MeanD),
			}}
		},
	}
}

func (d MeanDistances) classTable() table.Table {
	return table.Table{
		Name: "mean-distances", Title: locale.M("hierarchy.title_distances"), Len: len(d.Classes),
		Columns: []table.Column{
			{Key: "magnitude", Label: locale.M("magnitude.magnitude"), Decimals: 2},
			{Key: "events", Label: locale.M("magnitude.events")},
			{Key: "km", Label: locale.Verbatim("δ (km)"), Decimals: 1},
			{Key: "fitted", Label: locale.M("hierarchy.in_fit")},
		},
		Row: func(i int) table.Row {
			c, fitted := d.Classes[i], table.Word("false", locale.M("common.no"))
			if c.Fitted && d.Fit != nil {
				fitted = table.Word("true", locale.M("common.yes"))
			}
			return table.Row{
				Cells:  []table.Cell{table.Number(c.Magnitude), table.Int(c.Events), table.Number(c.Km), fitted},
				Events: d.class(c.Magnitude).Events,
			}
		},
	}
}

func (d MeanDistances) lineTable() table.Table {
	lines := d.References
	if d.Fit != nil {
		lines = slices.Concat([]DistanceReference{{"fit", locale.M("hierarchy.fit"), d.Fit.Line}}, lines)
	}
	return table.Table{
		Name: "distance-lines", Title: locale.M("hierarchy.table_lines"), Len: len(lines),
		Columns: []table.Column{
			{Key: "line", Label: locale.M("hierarchy.line")},
			{Key: "s", Label: locale.Verbatim("s"), Decimals: 3},
			{Key: "a", Label: locale.Verbatim("A"), Decimals: 3},
		},
		Row: func(i int) table.Row {
			l := lines[i]
			return table.Row{Cells: []table.Cell{table.Word(l.Name, l.Label), table.Number(l.S), table.Number(l.A)}}
		},
	}
}

func (d MeanDistances) ringTable() table.Table {
	r := d.Rings
	if r == nil {
		return table.Table{}
	}
	return table.Table{
		Name: "source-rings", Title: locale.M("hierarchy.title_rings"), Len: r.Count, Bulk: true,
		Columns: []table.Column{
			{Key: "time", Label: locale.M("magnitude.time")},
			{Key: "longitude", Label: locale.M("hierarchy.longitude"), Decimals: 2},
			{Key: "latitude", Label: locale.M("hierarchy.latitude"), Decimals: 2},
			{Key: "magnitude", Label: locale.M("magnitude.magnitude"), Decimals: 1},
			{Key: "inner_km", Label: locale.M("hierarchy.inner_km")},
			{Key: "outer_km", Label: locale.M("hierarchy.outer_km")},
		},
		Row: func(i int) table.Row {
			e := r.Events[i]
			return table.Row{Events: r.Events[i : i+1], Cells: []table.Cell{
				table.Time(e.Time), table.Number(e.Lon), table.Number(e.Lat), table.Number(e.Magnitude),
				table.Number(r.InnerKm), table.Number(r.OuterKm),
			}}
		},
	}
}

func (c EventCounts) table() table.Table {
	return table.Table{
		Name: "cumulative-counts", Title: locale.M("decluster.title_counts"), Len: len(c.Steps), Bulk: true,
		Columns: []table.Column{
			{Key: "time", Label: locale.M("magnitude.time")},
			{Key: "before_declustering", Label: locale.M("decluster.before")},
			{Key: "after_declustering", Label: locale.M("decluster.after")},
		},
		Row: func(i int) table.Row {
			step := c.Steps[i]
			return table.Row{Cells: []table.Cell{table.Time(step.Time), table.Int(step.Before), table.Int(step.After)}}
		},
	}
}

package analysis

import (
	"strconv"

	"seispattern/analysis/multifractal"
	"seispattern/analysis/table"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// DimensionWindowTable names the table that has a row for each window.
const DimensionWindowTable = "dq-windows"

// Tables implements [Result].
func (r *MultifractalResult) Tables() []table.Table {
	tables := []table.Table{r.windowTable()}
	if r.Estimator == multifractal.Published {
		tables = append(tables, r.byMassTable())
	}
	if r.Plateau != nil && len(r.Diagnoses) > 0 {
		tables = append(tables, r.spectrumTable())
	}
	if len(r.Strong) > 0 {
		tables = append(tables, r.strongTable())
	}
	return append(tables, r.Alarm.tables()...)
}

func (a *DimensionAlarm) tables() []table.Table {
	var stages []alarmStage
	if a != nil && a.Training != nil {
		stages = append(stages, trainingStage(*a.Training))
	}
	if a != nil && a.Test != nil {
		stages = append(stages, testStage(*a.Test))
	}
	if stages == nil {
		return nil
	}
	return alarmTables("dq-alarm", stages...)
}

func dqCell(v multifractal.Value) table.Cell { return table.Number(float64(v)) }

var (
	dqWindowColumn = table.Column{Key: "window", Label: locale.M("multifractal.column_window")}
	dqOrderColumn  = table.Column{Key: "q", Label: locale.Verbatim("q"), Decimals: 1}
)

func (r *MultifractalResult) windowTable() table.Table {
	decimals := r.Decimals() + 1
	columns := []table.Column{dqWindowColumn, {Key: "from", Label: locale.M("multifractal.column_from")}, {Key: "to", Label: locale.M("multifractal.column_to")}}
	for _, q := range r.Q {
		columns = append(columns, table.Column{Key: "d_" + strconv.FormatFloat(q, 'g', -1, 64), Label: DimensionName(q), Decimals: decimals})
	}
	if r.Test != nil {
		name := DimensionName(r.FocusQ)
		columns = append(columns,
			table.Column{Key: "envelope_low", Label: locale.M("multifractal.column_low", name), Decimals: decimals},
			table.Column{Key: "envelope_high", Label: locale.M("multifractal.column_high", name), Decimals: decimals})
	}
	if r.Windows[0].Lines != nil {
		columns = append(columns,
			table.Column{Key: "a", Label: locale.Verbatim("a"), Decimals: decimals},
			table.Column{Key: "b", Label: locale.Verbatim("b"), Decimals: 7},
			table.Column{Key: "b_error", Label: locale.Verbatim("δb"), Decimals: 7})
	}
	columns = append(columns, table.Column{Key: "references", Label: locale.M("multifractal.column_references")})
	row := func(i int) table.Row {
		w := r.Windows[i]
		cells := []table.Cell{table.Int(i + 1), table.Time(w.From), table.Time(w.To)}
		for _, d := range w.D {
			cells = append(cells, dqCell(d))
		}
		if r.Test != nil {
			cells = append(cells, dqCell(r.Test.Low[i]), dqCell(r.Test.High[i]))
		}
		if w.Lines != nil {
			line := w.Lines[r.Focus()]
			cells = append(cells, dqCell(line.A), dqCell(line.B), dqCell(line.BError))
		}
		return table.Row{Cells: append(cells, table.Int(w.References)), Events: w.Events}
	}
	return table.Table{Name: DimensionWindowTable, Title: locale.M("multifractal.table_windows"), Columns: columns, Len: len(r.Windows), Row: row}
}

func (r *MultifractalResult) byMassTable() table.Table {
	orders, masses := len(r.Q), len(r.Masses)
	return table.Table{
		Name: "dq-by-mass", Title: locale.M("multifractal.table_by_mass"), Bulk: true, Len: len(r.Windows) * orders * masses,
		Columns: []table.Column{
			dqWindowColumn, dqOrderColumn, {Key: "mass", Label: locale.M("multifractal.axis_mass")},
			{Key: "d", Label: locale.M("multifractal.d_qm"), Decimals: 4},
		},
		Row: func(i int) table.Row {
			window, order, mass := i/masses/orders, i/masses%orders, i%masses
			w := r.Windows[window]
			cells := []table.Cell{table.Int(window + 1), table.Number(r.Q[order]), table.Int(r.Masses[mass]), dqCell(w.ByMass[order][mass])}
			return table.Row{Cells: cells, Events: w.Events}
		},
	}
}

func (r *MultifractalResult) spectrumTable() table.Table {
	orders := len(r.Diagnoses[0].Spectrum.Q)
	return table.Table{
		Name: "dq-spectra", Title: locale.M("multifractal.table_spectra"), Bulk: true, Len: len(r.Diagnoses) * orders,
		Columns: []table.Column{
			dqWindowColumn, dqOrderColumn, {Key: "d", Label: locale.M("multifractal.d_of", "q"), Decimals: 4},
			{Key: "ratio", Label: locale.M("multifractal.axis_ratio"), Decimals: 4},
			{Key: "alpha", Label: locale.Verbatim("α"), Decimals: 4}, {Key: "f", Label: locale.Verbatim("f(α)"), Decimals: 4},
		},
		Row: func(i int) table.Row {
			window, s, k := r.Diagnoses[i/orders].Window, r.Diagnoses[i/orders].Spectrum, i%orders
			cells := []table.Cell{table.Int(window), table.Number(s.Q[k]), dqCell(s.D[k]), dqCell(s.Ratio[k]), dqCell(s.Alpha[k]), dqCell(s.F[k])}
			return table.Row{Cells: cells, Events: r.Windows[window-1].Events}
		},
	}
}

func (r *MultifractalResult) strongTable() table.Table {
	return table.Table{
		Name: "dq-strong", Title: locale.M("multifractal.strong", r.StrongMagnitude), Bulk: len(r.Strong) > printableRows, Len: len(r.Strong),
		Columns: []table.Column{
			{Key: "time", Label: locale.M("alarm.time")},
			{Key: "latitude", Label: locale.M("alarm.latitude"), Decimals: 2},
			{Key: "longitude", Label: locale.M("alarm.longitude"), Decimals: 2},
			{Key: "magnitude", Label: locale.Verbatim("M"), Decimals: 1},
		},
		Row: func(i int) table.Row {
			e := r.Strong[i]
			cells := []table.Cell{table.Time(e.Time), table.Number(e.Lat), table.Number(e.Lon), table.Number(e.Magnitude)}
			return table.Row{Cells: cells, Events: []catalog.Event{e}}
		},
	}
}

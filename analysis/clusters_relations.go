package analysis

import (
	"slices"

	"seispattern/analysis/cluster"
	"seispattern/analysis/table"
	"seispattern/assets/locale"
)

// clusterLineColumns head the cells of clusterLine.
func clusterLineColumns() []table.Column {
	return []table.Column{{Key: "quantity", Label: locale.M("cluster.quantity")}, {Key: "source", Label: locale.M("cluster.source")}}
}

func clusterLine(q cluster.Quantity, source cluster.Source) []table.Cell {
	return []table.Cell{table.Word(string(q), locale.Verbatim(q.Symbol())), table.Word(string(source), source.Name())}
}

// clusterRecordColumns head the cells of clusterRecord.
func clusterRecordColumns() []table.Column {
	return []table.Column{
		{Key: "record", Label: locale.M("cluster.record")},
		{Key: "rms_error", Label: locale.M("cluster.record_error"), Decimals: 2},
		{Key: "rms_error_of_mean", Label: locale.M("cluster.record_mean_error"), Decimals: 2},
		{Key: "record_n", Label: locale.M("cluster.record_n")},
	}
}

func clusterRecord(record *cluster.Record) []table.Cell {
	if record == nil {
		return []table.Cell{table.Word("unchecked", locale.M("cluster.record_unchecked")), {}, {}, {}}
	}
	word := table.Word("no_better_than_mean", locale.M("cluster.record_no_better"))
	if record.Better {
		word = table.Word("better_than_mean", locale.M("cluster.record_better"))
	}
	return []table.Cell{word, table.Number(record.Error), table.Number(record.MeanError), table.Int(record.N)}
}

func (r *ClusterResult) relationTable() table.Table {
	var rows []table.Row
	for _, relation := range r.Relations {
		for _, l := range relation.Lines() {
			fit := []table.Cell{table.Number(l.Slope), table.Number(l.Intercept), table.Int(l.N), table.Number(l.R), table.Number(l.Scatter)}
			rows = append(rows, table.Row{Cells: slices.Concat(clusterLine(relation.Quantity, l.Source), fit, clusterRecord(l.Record))})
		}
	}
	return listed("cluster-relations", locale.M("cluster.relation_table"), slices.Concat(clusterLineColumns(), []table.Column{
		{Key: "slope", Label: locale.M("cluster.slope"), Decimals: 2},
		{Key: "intercept", Label: locale.M("cluster.intercept"), Decimals: 2},
		{Key: "n", Label: locale.Verbatim("n")},
		{Key: "r", Label: locale.Verbatim("r"), Decimals: 2},
		{Key: "scatter", Label: locale.M("cluster.scatter"), Decimals: 2},
	}, clusterRecordColumns()), rows)
}

func (r *ClusterResult) impliedTable() table.Table {
	var places [][2]int
	for i, c := range r.Open {
		for k := range c.Implied {
			places = append(places, [2]int{i, k})
		}
	}
	columns := slices.Concat([]table.Column{clusterLabelColumn()}, clusterLineColumns(), []table.Column{
		{Key: "magnitude", Label: locale.Verbatim("M"), Decimals: 1},
		{Key: "low", Label: locale.M("cluster.low"), Decimals: 1},
		{Key: "high", Label: locale.M("cluster.high"), Decimals: 1},
	}, clusterRecordColumns(), []table.Column{{Key: "extrapolated", Label: locale.M("cluster.extrapolated")}})
	return table.Table{Name: "cluster-implied", Title: locale.M("cluster.implied_table"), Columns: columns, Len: len(places), Row: func(row int) table.Row {
		c := r.Open[places[row][0]]
		m := c.Implied[places[row][1]]
		return table.Row{Events: c.Events(r.Events), Cells: slices.Concat(
			[]table.Cell{table.Text(c.Label)}, clusterLine(m.Quantity, m.Source),
			[]table.Cell{table.Number(m.Magnitude), table.Number(m.Low), table.Number(m.High)},
			clusterRecord(m.Record), []table.Cell{yesOrNo(m.Extrapolated)},
		)}
	}}
}

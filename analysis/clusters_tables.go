package analysis

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"seispattern/analysis/cluster"
	"seispattern/analysis/table"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// Tables implements [Result].
func (r *ClusterResult) Tables() []table.Table {
	tables := []table.Table{r.precursorTable(), r.openTable(), r.impliedTable(), r.relationTable(), r.groupTable(), r.membershipTable()}
	for i := range tables {
		tables[i].Bulk = tables[i].Len > printableRows
	}
	var stages []alarmStage
	if r.Score != nil {
		stages = append(stages, wholeStage(*r.Score))
	}
	if r.Learning != nil {
		stages = append(stages, trainingStage(r.Learning.Training), testStage(r.Learning.Test))
	}
	if len(stages) > 0 {
		tables = append(tables, alarmTables("cluster", stages...)...)
	}
	return append(tables, r.eventTable())
}

func clusterLabelColumn() table.Column {
	return table.Column{Key: "cluster", Label: locale.M("cluster.label")}
}

func clusterYearsColumn() table.Column {
	return table.Column{Key: "years", Label: cluster.Duration.Label(), Decimals: 1}
}

// clusterMeasureColumns head the cells of clusterMeasures.
func clusterMeasureColumns() []table.Column {
	return []table.Column{
		{Key: "length_km", Label: cluster.Length.Label()},
		{Key: "ellipse_km2", Label: cluster.Area.Label()},
		{Key: "size", Label: locale.M("cluster.size")},
		{Key: "first", Label: locale.M("cluster.first")},
		{Key: "hull_km2", Label: locale.M("cluster.hull_area")},
		{Key: "strike", Label: locale.M("cluster.strike")},
		{Key: "elongation", Label: locale.M("cluster.elongation"), Decimals: 1},
		{Key: "gap_radius_km", Label: locale.M("cluster.gap_radius")},
		{Key: "b", Label: locale.Verbatim("b"), Decimals: 2},
		{Key: "b_error", Label: locale.Verbatim("δb"), Decimals: 2},
	}
}

func clusterMeasures(tag ClusterTag, c cluster.Cluster) []table.Cell {
	var gap, b, bError table.Cell
	if c.Gap != nil {
		gap = table.Number(c.Gap.Radius)
	}
	if tag.BValue != nil {
		b, bError = table.Number(tag.BValue.B), table.Number(tag.BValue.Error)
	}
	return []table.Cell{
		table.Number(c.Length), table.Number(c.EllipseArea), table.Int(c.Size), table.Time(c.First),
		table.Number(c.HullArea), table.Optional(c.Strike), table.Optional(c.Elongation), gap, b, bError,
	}
}

// precursorTable is the paper's table 2.
func (r *ClusterResult) precursorTable() table.Table {
	columns := slices.Concat([]table.Column{
		clusterLabelColumn(),
		{Key: "in_fit", Label: locale.M("cluster.in_fit")},
		{Key: "mainshock", Label: locale.M("cluster.mainshock_time")},
		{Key: "magnitude", Label: locale.Verbatim("M"), Decimals: 1},
		clusterYearsColumn(),
	}, clusterMeasureColumns(), []table.Column{{Key: "mainshock_offset", Label: locale.M("cluster.offset"), Decimals: 2}})
	return table.Table{Name: "cluster-precursors", Title: locale.M("cluster.precursor_table"), Columns: columns, Len: len(r.Precursors), Row: func(i int) table.Row {
		p := r.Precursors[i]
		own := []table.Cell{table.Text(p.Label), yesOrNo(!p.LeftOut), table.Time(p.Mainshock), table.Number(p.Magnitude), table.Number(p.Years)}
		return table.Row{Events: p.Events(r.Events), Cells: slices.Concat(own, clusterMeasures(p.ClusterTag, p.Cluster), []table.Cell{table.Number(p.Offset)})}
	}}
}

func clusterEndColumns() []table.Column {
	return []table.Column{
		{Key: "last", Label: locale.M("cluster.last")},
		{Key: "largest_magnitude", Label: locale.M("cluster.largest"), Decimals: 1},
		{Key: "longitude", Label: locale.M("alarm.longitude"), Decimals: 2},
		{Key: "latitude", Label: locale.M("alarm.latitude"), Decimals: 2},
	}
}

func clusterEnd(c cluster.Cluster) []table.Cell {
	return []table.Cell{table.Time(c.Last), table.Number(c.Largest), table.Number(c.Centre.Lon), table.Number(c.Centre.Lat)}
}

func (r *ClusterResult) openTable() table.Table {
	columns := slices.Concat([]table.Column{clusterLabelColumn(), clusterYearsColumn()}, clusterMeasureColumns(), clusterEndColumns(),
		[]table.Column{{Key: "lapsed", Label: locale.M("cluster.lapsed")}})
	return table.Table{Name: "cluster-open", Title: locale.M("cluster.open_table"), Columns: columns, Len: len(r.Open), Row: func(i int) table.Row {
		c := r.Open[i]
		own := []table.Cell{table.Text(c.Label), table.Number(c.Years)}
		return table.Row{Events: c.Events(r.Events), Cells: slices.Concat(own, clusterMeasures(c.ClusterTag, c.Cluster), clusterEnd(c.Cluster), []table.Cell{yesOrNo(c.Lapsed)})}
	}}
}

func (r *ClusterResult) groupTable() table.Table {
	columns := slices.Concat([]table.Column{clusterLabelColumn(), {Key: "mainshocks", Label: locale.M("cluster.mainshock_count")}}, clusterMeasureColumns(), clusterEndColumns())
	return table.Table{Name: "cluster-groups", Title: locale.M("cluster.group_table"), Columns: columns, Len: len(r.Groups), Row: func(i int) table.Row {
		g := r.Groups[i]
		own := []table.Cell{table.Text(g.Label), table.Int(g.Mainshocks)}
		return table.Row{Events: g.Events(r.Events), Cells: slices.Concat(own, clusterMeasures(g.ClusterTag, g.Cluster), clusterEnd(g.Cluster))}
	}}
}

// membershipTable is the paper's table 1: a row for each group and each small
// group, and one for all the single events.
func (r *ClusterResult) membershipTable() table.Table {
	type entry struct {
		label   string
		kind    table.Cell
		members []int
	}
	var entries []entry
	for _, g := range r.Groups {
		entries = append(entries, entry{g.Label, table.Word("group", locale.M("cluster.kind_group")), g.Members})
	}
	small, singles := table.Word("small", locale.M("cluster.kind_small")), entry{kind: table.Word("singles", locale.M("cluster.kind_singles"))}
	for _, members := range r.small {
		if len(members) == 1 {
			singles.members = append(singles.members, members[0])
		} else {
			entries = append(entries, entry{"", small, members})
		}
	}
	if r.Singles > 0 {
		entries = append(entries, singles)
	}
	columns := []table.Column{
		clusterLabelColumn(),
		{Key: "kind", Label: locale.M("cluster.kind")},
		{Key: "size", Label: locale.M("cluster.size")},
		{Key: "members", Label: locale.M("cluster.member_numbers")},
	}
	return table.Table{Name: "cluster-membership", Title: locale.M("cluster.membership_table"), Columns: columns, Len: len(entries), Row: func(i int) table.Row {
		e := entries[i]
		cells := []table.Cell{table.Text(e.label), e.kind, table.Int(len(e.members)), table.Text(clusterNumbers(e.members))}
		return table.Row{Events: cluster.Cluster{Members: e.members}.Events(r.Events), Cells: cells}
	}}
}

// clusterNumbers lists events by their numbers from 1, up to a length that a
// cell can hold. The table of events has them all.
func clusterNumbers(members []int) string {
	var numbers []string
	for _, i := range members[:min(len(members), printableRows)] {
		numbers = append(numbers, strconv.Itoa(i+1))
	}
	if len(members) > printableRows {
		numbers = append(numbers, "…")
	}
	return strings.Join(numbers, ", ")
}

// eventTable numbers the events, and names the clusters that each belongs to.
func (r *ClusterResult) eventTable() table.Table {
	labels := func(outlines []ClusterOutline) []string {
		of := make([]string, len(r.Events))
		for _, c := range slices.Backward(outlines) {
			for _, i := range c.Members {
				of[i] = c.Label
			}
		}
		return of
	}
	groups := sync.OnceValue(func() []string { return labels(r.GroupOutlines()) })
	clusters := sync.OnceValue(func() []string { return labels(r.Outlines()) })
	columns := []table.Column{
		{Key: "number", Label: locale.M("cluster.number")},
		{Key: "time", Label: locale.M("alarm.time")},
		{Key: "magnitude", Label: locale.Verbatim("M"), Decimals: 1},
		{Key: "group", Label: locale.M("cluster.kind_group")},
		clusterLabelColumn(),
		{Key: "longitude", Label: locale.M("alarm.longitude"), Decimals: 2},
		{Key: "latitude", Label: locale.M("alarm.latitude"), Decimals: 2},
	}
	return table.Table{Name: "cluster-events", Title: locale.M("cluster.event_table"), Columns: columns, Len: len(r.Events), Bulk: true, Row: func(i int) table.Row {
		e := r.Events[i]
		return table.Row{Events: []catalog.Event{e}, Cells: []table.Cell{
			table.Int(i + 1), table.Time(e.Time), table.Number(e.Magnitude), table.Text(groups()[i]), table.Text(clusters()[i]), table.Number(e.Lon), table.Number(e.Lat),
		}}
	}}
}

package report

import (
	"maps"
	"slices"

	"seispattern/analysis"
	"seispattern/analysis/report/internal/docx"
	"seispattern/analysis/table"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// catalogue describes the catalogue, the selection and the regions.
func (r *wordReport) catalogue() {
	r.startChapter(locale.M("docx.catalog"))
	summary, choice := r.Results.Catalog, r.Results.Selection
	r.say(docx.Body, locale.Sentences(locale.M("docx.sentence", r.Results.DescribeCatalog()), describeSummary(summary)))
	selected := locale.M("docx.selected", choice.Selected, r.Results.DescribeSelection(""))
	if choice.Aftershocks > 0 {
		selected = locale.Sentences(selected, locale.M("docx.removed", choice.Aftershocks))
	}
	r.say(docx.Body, selected)
	r.caution(summary.Warnings...)
	r.table(skippedTable(summary.SkippedRows))
	r.table(regionTable(r.Results))
}

func describeSummary(s catalog.Summary) locale.Message {
	sentences := []locale.Message{locale.M("docx.period", s.Events, s.First.DateString(), s.Last.DateString())}
	if s.MinMagnitude != nil {
		sentences = append(sentences, locale.M("docx.magnitudes", *s.MinMagnitude, *s.MaxMagnitude))
	}
	var types []locale.Message
	for _, name := range slices.Sorted(maps.Keys(s.MagnitudeTypes)) {
		types = append(types, locale.M("docx.type_count", name, s.MagnitudeTypes[name]))
	}
	if len(types) > 0 {
		sentences = append(sentences, locale.M("docx.types", locale.List(types...)))
	}
	if s.WithoutMagnitude > 0 {
		sentences = append(sentences, locale.M("docx.without_magnitude", s.WithoutMagnitude))
	}
	if s.Skipped > 0 {
		sentences = append(sentences, locale.M("docx.skipped", s.Skipped))
	}
	return locale.Sentences(sentences...)
}

// skippedTable lists the first rows that could not be read.
func skippedTable(rows []catalog.SkippedRow) table.Table {
	return table.Table{
		Title:   locale.M("docx.skipped_rows"),
		Columns: []table.Column{{Label: locale.M("docx.file")}, {Label: locale.M("docx.line")}, {Label: locale.M("docx.reason")}},
		Len:     min(len(rows), 10),
		Row: func(i int) table.Row {
			return table.Row{Cells: []table.Cell{table.Text(rows[i].File), table.Int(rows[i].Line), table.Word("", rows[i].Reason)}}
		},
	}
}

func regionTable(results *analysis.Results) table.Table {
	return table.Table{
		Title: locale.M("docx.regions"),
		Columns: []table.Column{
			{Label: locale.M("docx.region")}, {Label: locale.M("docx.shape")},
			{Label: locale.M("docx.west"), Decimals: 2}, {Label: locale.M("docx.east"), Decimals: 2},
			{Label: locale.M("docx.south"), Decimals: 2}, {Label: locale.M("docx.north"), Decimals: 2},
			{Label: locale.M("docx.area")}, {Label: locale.M("docx.events")},
		},
		Len: len(results.Regions),
		Row: func(i int) table.Row {
			region := results.Study.Regions[i]
			b := region.Shape().Bounds()
			return table.Row{Cells: []table.Cell{
				table.Text(results.Regions[i].Name), table.Word("", shapeName(region)),
				table.Number(b.West), table.Number(b.East), table.Number(b.South), table.Number(b.North),
				table.Number(region.Shape().Area()), table.Int(results.Regions[i].Events),
			}}
		},
	}
}

func shapeName(region analysis.Region) locale.Message {
	switch {
	case region.Box != nil:
		return locale.M("docx.rectangle")
	case region.Circle != nil:
		return locale.M("docx.circle", region.Circle.Radius)
	}
	return locale.M("docx.polygon", len(region.Polygon))
}

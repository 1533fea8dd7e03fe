package gui

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis/table"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
	"seispattern/gui/platform"
)

// showSummary shows what was read: counts, warnings, and each skipped row.
func (a *app) showSummary() {
	if a.data == nil {
		return
	}
	s := a.data.summary
	facts := container.NewVBox()
	for _, fact := range summaryFacts(s) {
		facts.Add(container.New(rowLayout(0.17), newNote(fact[0].In(a.lang), faintText), newNote(fact[1].In(a.lang), plainText)))
	}
	if s.Synthetic {
		facts.Add(newNote(a.t("figure.synthetic"), cautionText))
	}
	for _, warning := range s.Warnings {
		facts.Add(newNote(a.withoutFlags(warning), cautionText))
	}
	var content fyne.CanvasObject = scrolled(facts)
	size := fyne.NewSize(860, 420)
	if len(s.SkippedRows) > 0 {
		content, size.Height = container.NewVSplit(content, a.newSkippedView(s)), 660
	}
	a.showDialog(locale.M("import.summary_title"), content, size)
}

// summaryFacts returns the lines of the summary, each a label and a value.
func summaryFacts(s catalog.Summary) (facts [][2]locale.Message) {
	add := func(label, value locale.Message) {
		if !value.IsZero() {
			facts = append(facts, [2]locale.Message{label, value})
		}
	}
	for _, source := range s.Sources {
		how := locale.List(importFormatName(source.Format), locale.Verbatim(strings.ToUpper(source.Encoding)), locale.Verbatim(source.Sheet))
		add(locale.M("import.file"), locale.M("import.source", source.Name, how, source.Rows, source.Skipped))
	}
	add(locale.M("import.events"), locale.M("import.event_counts", s.Events, s.WithoutMagnitude, s.WithoutDepth, s.ImpreciseDates, s.Duplicates))
	add(locale.M("import.period"), locale.M("study.period", s.First.DateString(), s.Last.DateString()))
	add(locale.M("import.clock"), s.Clock.Name())
	if s.MinMagnitude != nil {
		add(locale.M("catalog.field_magnitude"), locale.M("import.magnitude_range", *s.MinMagnitude, *s.MaxMagnitude))
	}
	add(locale.M("gui.magnitude_types"), summaryCounts(s.MagnitudeTypes))
	add(locale.M("gui.event_types"), summaryCounts(s.EventTypes))
	return facts
}

// summaryCounts lists the commonest names with their counts.
func summaryCounts(counts map[string]int) locale.Message {
	const listed = 20
	names := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	var items []locale.Message
	for _, name := range names[:min(listed, len(names))] {
		items = append(items, locale.M("import.name_count", name, counts[name]))
	}
	if len(names) > listed {
		items = append(items, locale.Verbatim("…"))
	}
	return locale.List(items...)
}

func (a *app) newSkippedView(s catalog.Summary) fyne.CanvasObject {
	rows, view := skippedTable(s), newTableView(a)
	view.setTable(rows)
	save := widget.NewButtonWithIcon(a.t("import.save_skipped"), theme.DownloadIcon(), func() {
		a.saveFile(platform.Request{Name: rows.Name + ".csv", Extensions: []string{".csv"}}, func(string) writer { return rows.WriteCSV })
	})
	return container.NewBorder(container.NewBorder(nil, nil, widget.NewLabel(rows.Title.In(a.lang)), save), nil, nil, nil, view.cellGrid)
}

func skippedTable(s catalog.Summary) table.Table {
	columns := []table.Column{
		{Key: "file", Label: locale.M("import.file")}, {Key: "line", Label: locale.M("import.line")},
		{Key: "reason", Label: locale.M("import.reason")}, {Key: "text", Label: locale.M("import.row_text")},
	}
	first := 0
	if len(s.Sources) == 1 {
		first = 1 // the file's name would be the same on every row
	}
	return table.Table{
		Name: "skipped-rows", Title: locale.M("import.skipped_title", s.Skipped), Columns: columns[first:], Len: len(s.SkippedRows),
		Row: func(i int) table.Row {
			r := s.SkippedRows[i]
			return table.Row{Cells: []table.Cell{table.Text(r.File), table.Int(r.Line), table.Word("", r.Reason), table.Text(r.Text)}[first:]}
		},
	}
}

package gui

import (
	"errors"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"seispattern/analysis"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
	"seispattern/gui/internal/live"
)

// askImport is called when a file that exists cannot be read. It opens the
// import dialog if an option could mend that, and otherwise shows the cause.
func (a *app) askImport(file analysis.File, cause error, retry func(analysis.File)) {
	var preview *catalog.Preview
	a.background(func(job *live.Job, _ analysis.Progress) error {
		preview = catalog.Inspect(job, file.Path, file.Options)
		return nil
	}, func() {
		question, asked := errors.AsType[*catalog.Ambiguity](cause)
		if !asked && len(preview.Rows) == 0 && reflect.DeepEqual(file.Options, catalog.Options{}) {
			a.showError(cause)
			return
		}
		d := a.newImportDialog(file, retry)
		if asked && question.Question == catalog.AskClock {
			d.clockNeeded = question
		}
		d.show(preview)
	})
}

// changeImportOptions opens the import dialog for the catalogue's file, or asks for which one.
func (a *app) changeImportOptions() {
	files := a.study.Catalog.Files()
	change := func(i int) {
		a.newImportDialog(files[i], func(file analysis.File) {
			files[i] = file
			a.openCatalog(files...)
		}).inspect()
	}
	switch len(files) {
	case 0:
		a.ask(locale.M("import.options"), locale.M("import.demo_has_no_file"))
	case 1:
		change(0)
	default:
		list := a.newDropDown(nil, nil)
		for i, file := range files {
			list.Options = append(list.Options, a.t("import.numbered_file", i+1, filepath.Base(file.Path)))
		}
		list.SetSelectedIndex(len(files) - 1)
		a.showDialog(locale.M("import.which_file"), fixedWidth(460, list), fyne.Size{},
			answer{locale.M("import.options"), func() { change(list.SelectedIndex()) }},
			answer{locale.M("import.leave_out"), func() {
				a.openCatalog(slices.Delete(files, list.SelectedIndex(), list.SelectedIndex()+1)...)
			}})
	}
}

// importDialog shows a file as it reads under the options chosen so far.
type importDialog struct {
	app *app
	// file has the user's choices; what is left empty is detected.
	file    analysis.File
	preview *catalog.Preview
	// clockNeeded is set when the file cannot be merged until it has a clock.
	clockNeeded error
	// guessed is set when the columns began as a guess.
	guessed bool

	slot                     *live.Slot
	modal                    *modal
	settings                 *fyne.Container
	grid                     *importGrid
	question, outcome, warns *note
}

func (a *app) newImportDialog(file analysis.File, accept func(analysis.File)) *importDialog {
	d := &importDialog{
		app: a, file: file, preview: &catalog.Preview{}, slot: a.pool.Slot(0), settings: container.NewStack(),
		question: newNote("", cautionText), outcome: newNote("", plainText), warns: newNote("", faintText),
	}
	d.grid = newImportGrid(a, d.setColumn)
	content := container.NewBorder(container.NewVBox(d.question, d.settings), container.NewVBox(d.outcome, d.warns), nil, nil, d.grid.cellGrid)
	d.modal = a.showDialog(locale.M("import.title", filepath.Base(file.Path)), content, fyne.NewSize(1000, 640),
		answer{locale.M("import.go"), func() { accept(d.file) }})
	d.modal.SetOnClosed(d.slot.Cancel)
	return d
}

// inspect reads the file again under the present options.
func (d *importDialog) inspect() {
	file := d.file
	d.modal.buttons[0].Disable()
	d.outcome.setText(d.app.t("import.reading"))
	d.slot.Start(func(job *live.Job) {
		preview := catalog.Inspect(job, file.Path, file.Options)
		job.Publish(func() { d.show(preview) })
	})
}

func (d *importDialog) show(p *catalog.Preview) {
	d.preview = p
	question, asked := errors.AsType[*catalog.Ambiguity](p.Err)
	if asked && question.Question == catalog.AskColumns && len(d.file.Columns) == 0 && len(p.Options.Columns) > 0 {
		// Start from the guess, so that the user only has to correct it.
		d.file.Columns, d.guessed = p.Options.Columns, true
		d.inspect()
		return
	}
	problem := p.Err
	if problem == nil && p.Catalog.Clock == catalog.Unstated {
		problem = d.clockNeeded
	}
	var said []string
	if d.guessed {
		said = append(said, d.app.t("import.guessed"))
	}
	if problem != nil {
		said = append(said, strings.TrimPrefix(d.app.withoutFlags(locale.Of(problem)), d.app.t("common.labelled", filepath.Base(d.file.Path), "")))
	}
	d.question.setText(strings.Join(said, "\n"))
	d.settings.Objects = []fyne.CanvasObject{d.newSettings()}
	d.settings.Refresh()
	d.grid.setPreview(p)
	d.showOutcome(p.Catalog)
	setEnabled(d.modal.buttons[0], problem == nil)
}

func (d *importDialog) showOutcome(c *catalog.Catalog) {
	var outcome, warnings []string
	if c != nil {
		first, last := c.Events[0], c.Events[len(c.Events)-1]
		magnitude := locale.M("gui.no_magnitude")
		if first.HasMagnitude() {
			magnitude = locale.M("gui.magnitude", "M", first.Magnitude)
		}
		outcome = []string{
			d.app.t("import.counts", len(c.Events), first.Time.DateString(), last.Time.DateString(), c.Report.Sources[0].Skipped, c.Clock.Name()),
			d.app.t("import.first_event", strings.Replace(first.Time.String(), "T", " ", 1), first.Lat, first.Lon, magnitude),
		}
		for _, w := range c.Report.Warnings[:min(2, len(c.Report.Warnings))] {
			warnings = append(warnings, d.app.withoutFlags(w))
		}
	}
	d.outcome.setText(strings.Join(outcome, "\n"))
	d.warns.setText(strings.Join(warnings, "\n"))
}

// setColumn gives a column a field. A column that had it takes this one's in exchange.
func (d *importDialog) setColumn(column int, field catalog.Field) {
	columns := slices.Clone(d.preview.Options.Columns)
	if len(d.file.Columns) == len(columns) {
		copy(columns, d.file.Columns) // the preview may lag behind
	}
	if other := slices.Index(columns, field); other >= 0 && field != catalog.FieldExtra {
		columns[other] = columns[column]
	}
	columns[column] = field
	d.file.Columns = columns
	d.inspect()
}

var flagHint = regexp.MustCompile(` ?[(（][^()（）]*--[a-z][^()（）]*[)）]`)

// withoutFlags returns a message without its hints for the command line.
func (a *app) withoutFlags(m locale.Message) string {
	return flagHint.ReplaceAllString(m.In(a.lang), "")
}

package gui

import (
	"io"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"seispattern/analysis"
	"seispattern/analysis/report"
	"seispattern/analysis/report/safefile"
	"seispattern/assets/locale"
	"seispattern/gui/internal/live"
	"seispattern/gui/platform"
)

// gatherer returns a function that runs these analyses of the study, as it is
// now, to their end. What the panels have computed is not computed again.
func (a *app) gatherer(kinds ...analysis.Kind) func(*live.Job, analysis.Progress) (report.Contents, error) {
	data, study, layers := a.data, a.stored(), a.layers
	return func(job *live.Job, progress analysis.Progress) (report.Contents, error) {
		if data == nil {
			return report.Contents{}, locale.M("gui.no_catalog")
		}
		results, err := data.runner.Run(job, study, analysis.Request{Kinds: kinds, Progress: progress})
		if err != nil {
			return report.Contents{}, err
		}
		a.logPanics(results)
		return report.Gather(results, layers), nil
	}
}

// exportResults asks for a file, and fills it from the results of these analyses.
func (a *app) exportResults(request platform.Request, kinds []analysis.Kind, write func(*live.Job, io.Writer, report.Contents, analysis.Progress) error) {
	request.Mode = platform.Save
	a.choose(request, func(path string) {
		gather := a.gatherer(kinds...)
		a.background(func(job *live.Job, progress analysis.Progress) error {
			contents, err := gather(job, progress)
			if err != nil {
				return err
			}
			return safefile.Write(path, func(w io.Writer) error { return write(job, w, contents, progress) })
		}, func() { a.status.say(locale.M("gui.saved", path)) })
	})
}

func (a *app) exportReport() {
	style := a.exportSettings().Style
	style.Width = 0 // the page's
	request := platform.Request{Title: a.t("gui.report_title"), Name: a.baseName() + ".docx", Extensions: []string{".docx"}}
	a.exportResults(request, analysis.Kinds(), func(job *live.Job, w io.Writer, contents report.Contents, progress analysis.Progress) error {
		return report.WriteWord(job, w, contents, style, progress)
	})
}

func (a *app) exportOutlines() {
	request := platform.Request{Title: a.t("gui.outlines_title"), Name: a.baseName() + ".geojson", Extensions: []string{".geojson"}}
	a.exportResults(request, []analysis.Kind{analysis.Clusters}, func(_ *live.Job, w io.Writer, contents report.Contents, _ analysis.Progress) error {
		return report.WriteOutlines(w, contents.Results)
	})
}

// exportAll fills a folder with every figure, table and outline, and the report.
func (a *app) exportAll() {
	s := a.exportSettings()
	f, help := a.newExportForm(s, func() {})
	addApprovalField(f)
	addChoice(f, locale.M("gui.format"), locale.M("gui.format_help"),
		[]option[string]{{".png", locale.M("gui.as_png")}, {".svg", locale.M("gui.as_png_and_svg")}}, at(func(s *exportSettings) *string { return &s.extension }))
	f.refresh()
	content := container.NewVBox(newNote(a.t("gui.export_all_help"), plainText), f.content, help)
	a.showDialog(locale.M("gui.export_all_title"), content, fyne.NewSize(460, 420), answer{locale.M("gui.choose_folder"), func() {
		a.keepExportSettings(s)
		a.choose(platform.Request{Mode: platform.Folder, Title: a.t("gui.export_all_title"), Name: a.baseName()}, func(folder string) {
			a.fillFolder(folder, report.Options{Style: s.Style, SVG: s.extension == ".svg", Word: true})
		})
	}}).require(f.valid)
}

func (a *app) fillFolder(folder string, options report.Options) {
	gather := a.gatherer(analysis.Kinds()...)
	var contents report.Contents
	files, existing := 0, 0
	write := func() {
		a.background(func(job *live.Job, progress analysis.Progress) error {
			return report.WriteFolder(job, folder, report.Files(job, contents, options), progress)
		}, func() { a.status.say(locale.M("report.wrote", files, folder)) })
	}
	a.background(func(job *live.Job, progress analysis.Progress) (err error) {
		if contents, err = gather(job, progress); err != nil {
			return err
		}
		for _, file := range report.Files(job, contents, options) {
			files++
			if _, err := os.Lstat(filepath.Join(folder, file.Name)); err == nil {
				existing++
			}
		}
		return nil
	}, func() {
		if existing == 0 {
			write()
			return
		}
		a.ask(locale.M("gui.overwrite_title"), locale.M("gui.overwrite_many", existing, folder), answer{locale.M("gui.replace"), write})
	})
}

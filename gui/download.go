package gui

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"seispattern/analysis"
	"seispattern/analysis/report/safefile"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
	"seispattern/geodata/catalog/fdsn"
	"seispattern/gui/internal/live"
	"seispattern/gui/internal/store"
	"seispattern/gui/platform"
)

// downloadSettings is what the download dialog asks for.
type downloadSettings struct {
	// service is a name of fdsn.Services, or "" for address.
	service, address string
	box              geodata.Box
	from, to         analysis.Date
	lowest, highest  *float64
}

func (d *downloadSettings) query() (q fdsn.Query, err error) {
	q = fdsn.Query{Service: cmp.Or(d.service, d.address), Box: d.box, MinMagnitude: d.lowest, MaxMagnitude: d.highest}
	if q.Start, q.End, err = analysis.Period(d.from, d.to); err != nil {
		return q, err
	}
	return q, q.Validate()
}

// check lets the address be unfinished while it is typed.
func (d *downloadSettings) check() error {
	named := *d
	named.service = fdsn.Services()[0]
	_, err := named.query()
	return err
}

// downloadOnScreen returns the map's view, the selection and the service last used.
func (a *app) downloadOnScreen() downloadSettings {
	selection, view := a.study.Selection, a.mapView.view.Box()
	down, up := func(x float64) float64 { return math.Floor(10*x) / 10 }, func(x float64) float64 { return math.Ceil(10*x) / 10 }
	west := geodata.LonFrom(view.West, -180)
	d := downloadSettings{
		service: cmp.Or(a.preferences.Service, fdsn.Services()[0]),
		box:     geodata.Box{West: down(west), East: up(west + view.East - view.West), South: down(view.South), North: up(view.North)},
		from:    selection.From, to: selection.To, lowest: cmp.Or(selection.MinMagnitude, new(4.0)), highest: selection.MaxMagnitude,
	}
	if d.box.East-d.box.West >= 360 {
		d.box.West, d.box.East = -180, 180
	}
	if !slices.Contains(fdsn.Services(), d.service) {
		d.service, d.address = "", d.service
	}
	if d.from == "" && a.data != nil {
		d.from = analysis.Date(a.data.summary.First.DateString())
	}
	// The services begin with the instrumental record.
	if first, _, _ := analysis.Period(d.from, ""); first < catalog.Date(1900, 1, 1) {
		d.from = "1900"
	}
	if d.check() != nil {
		d.from, d.to, d.lowest, d.highest = "1900", "", new(4.0), nil
	}
	return d
}

func (a *app) showDownload() { a.askDownload(a.downloadOnScreen(), nil) }

// askDownload shows the dialog, with the failure of the last try if there was one.
func (a *app) askDownload(d downloadSettings, failure error) {
	problem := newNote("", errorText)
	if failure != nil {
		problem.setText(a.lang.Explain(failure))
	}
	f, help := newDialogForm(a, &d, (*downloadSettings).check, func() { problem.setText("") })
	f.labelShare = 0.24
	addDownloadFields(f)
	f.refresh()
	content := scrolled(newNote(a.t("download.about"), plainText), f.content, problem, help)
	m := a.showDialog(locale.M("download.title"), content, fyne.NewSize(540, 410), answer{locale.M("download.start"), func() {
		name := strings.ToLower(cmp.Or(d.service, "fdsn")) + "-" + time.Now().Format("20060102") + ".csv"
		request := platform.Request{Mode: platform.Save, Title: a.t("download.save_title"), Name: name, Extensions: []string{".csv", ".xlsx", ".geojson"}}
		a.choose(request, func(path string) { a.download(d, path) })
	}})
	m.require(func() bool {
		_, err := d.query()
		if err != nil {
			problem.setText(a.lang.Explain(err))
		}
		return err == nil && f.valid()
	})
}

func addDownloadFields(f *form[downloadSettings]) {
	type settings = downloadSettings
	var services []option[string]
	for _, name := range fdsn.Services() {
		services = append(services, option[string]{name, locale.Verbatim(name)})
	}
	services = append(services, option[string]{"", locale.M("download.other_service")})
	addChoice(f, locale.M("download.service"), locale.M("download.service_help"), services, at(func(d *settings) *string { return &d.service }))
	addEntry(f, locale.M("download.address"), locale.M("download.address_help"), codec[string]{textCodec.format, func(text string) (string, error) { return narrow(text), nil }},
		at(func(d *settings) *string { return &d.address })).when(func(d *settings) bool { return d.service == "" }).placeholder("https://…/fdsnws/event/1/query")
	addEntry(f, locale.M("gui.longitudes"), locale.M("gui.longitudes_help"), realCodec,
		at(func(d *settings) *float64 { return &d.box.West }), at(func(d *settings) *float64 { return &d.box.East }))
	addEntry(f, locale.M("gui.latitudes"), locale.M("gui.latitudes_help"), realCodec,
		at(func(d *settings) *float64 { return &d.box.South }), at(func(d *settings) *float64 { return &d.box.North }))
	addEntry(f, locale.M("download.period"), locale.M("download.period_help"), dateCodec,
		at(func(d *settings) *analysis.Date { return &d.from }), at(func(d *settings) *analysis.Date { return &d.to })).placeholder("", f.app.t("download.now"))
	addEntry(f, locale.M("gui.magnitudes"), locale.M("download.magnitudes_help"), optionalNumberCodec,
		at(func(d *settings) **float64 { return &d.lowest }), at(func(d *settings) **float64 { return &d.highest })).placeholder(f.app.t("gui.least"), f.app.t("gui.most"))
}

// download saves the catalogue and opens it. After a failure the dialog comes
// back as it was filled in.
func (a *app) download(d downloadSettings, path string) {
	a.changePreferences(func(p *store.Preferences) { p.Service = cmp.Or(d.service, d.address) })
	a.track(a.pool.Slot(0), func() { a.status.say(locale.M("gui.cancelled")) }, func(job *live.Job, progress analysis.Progress) {
		c, err := d.saveAs(job, path, progress)
		job.Publish(func() {
			if err != nil {
				a.askDownload(d, err)
				return
			}
			a.openCatalog(analysis.File{Path: path})
			a.status.say(locale.M("download.done", len(c.Events)))
			a.showSkippedDownloads(c.Report.Skipped)
		})
	})
}

func (d *downloadSettings) saveAs(job *live.Job, path string, progress analysis.Progress) (c *catalog.Catalog, err error) {
	q, err := d.query()
	if err != nil {
		return nil, err
	}
	format, err := catalog.FormatOf(path)
	if err != nil {
		return nil, err
	}
	err = safefile.Write(path, func(w io.Writer) (err error) {
		if c, err = fdsn.Download(job, q, func(done, total int) { progress(locale.M("download.task"), done, total) }); err != nil {
			return err
		}
		return catalog.Write(w, format, c, c.Events)
	})
	return c, err
}

// showSkippedDownloads tells of rows that the service sent and the file lacks.
func (a *app) showSkippedDownloads(rows []catalog.SkippedRow) {
	if len(rows) > 0 {
		a.ask(locale.M("download.title"), locale.M("download.skipped_rows", len(rows), rows[0].Text, rows[0].Reason))
	}
}

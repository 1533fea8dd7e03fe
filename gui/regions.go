package gui

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"seispattern/analysis"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/layer"
	"seispattern/gui/internal/live"
	"seispattern/gui/platform"
)

// addRegion adds a region with the next free name, and makes it the active one.
func (a *app) addRegion(shape geodata.Region) {
	if err := shape.Validate(); err != nil {
		a.showError(err)
		return
	}
	a.addRegions(analysis.NewRegion(a.study.FreeRegionName(), shape))
}

func (a *app) addRegions(regions ...analysis.Region) {
	first := len(a.study.Regions)
	a.apply(func(s *analysis.Study) { s.Regions = append(s.Regions, regions...) })
	a.setRegion(first)
}

// addWholeRegion adds a box round the selected events.
func (a *app) addWholeRegion() {
	if choice := a.choice; choice != nil {
		var box geodata.Box
		a.background(func(*live.Job, analysis.Progress) error {
			box = choice.Extent()
			return nil
		}, func() { a.addRegion(box) })
	}
}

// addViewRegion adds a box in the middle of the map, for typing its numbers.
func (a *app) addViewRegion() {
	box, round := a.mapView.view.Box().Inset(0.25), a.mapView.round
	a.addRegion(geodata.Box{West: round(box.West), East: round(box.East), South: round(box.South), North: round(box.North)})
}

func (a *app) loadRegions() {
	a.choose(platform.Request{Title: a.t("gui.load_regions_title")}, func(path string) {
		var regions []analysis.Region
		a.background(func(*live.Job, analysis.Progress) error {
			zones, err := layer.ReadZones(path)
			for _, zone := range zones {
				regions = append(regions, analysis.NewRegion(zone.Name, zone.Polygon))
			}
			return err
		}, func() {
			a.addRegions(regions...)
			a.mapView.fit()
		})
	})
}

// editRegion edits the active region, if there is one.
func (a *app) editRegion(gesture string, change func(*analysis.Region)) error {
	if _, found := a.activeRegion(); !found {
		return nil
	}
	return a.edit(gesture, func(s *analysis.Study) { change(&s.Regions[a.region]) })
}

func (a *app) deleteRegion() {
	if region, found := a.activeRegion(); found {
		a.apply(func(s *analysis.Study) { s.Regions = slices.Delete(s.Regions, a.region, a.region+1) })
		a.status.say(locale.M("gui.region_deleted", region.Name))
	}
}

// newRegionForm returns a form on the active region, which is hidden while there is none.
func (a *app) newRegionForm() *form[analysis.Region] {
	f := &form[analysis.Region]{app: a, content: container.NewVBox(), labelShare: 0.42, explain: a.status.say}
	f.model.read = func() *analysis.Region {
		region, _ := a.activeRegion()
		return &region
	}
	f.model.edit = func(gesture string, change func(*analysis.Region)) error {
		return a.editRegion(fmt.Sprint(gesture, a.region), change)
	}
	a.watch(func() {
		setVisible(f.content, len(a.study.Regions) > 0)
		f.refresh()
	})
	return f
}

func newRegionSection(a *app) fyne.CanvasObject {
	picker := a.newDropDown(nil, nil)
	picker.PlaceHolder = a.t("gui.no_regions")
	picker.OnChanged = func(string) { a.setRegion(picker.SelectedIndex()) }
	remove := a.newTool("", theme.DeleteIcon(), locale.M("gui.delete_region_tip"), a.deleteRegion)
	buttons := container.NewHBox(
		a.newTool("", theme.ContentAddIcon(), locale.M("gui.add_region_tip"), a.addViewRegion),
		a.newTool("", theme.FolderOpenIcon(), locale.M("gui.load_regions_tip"), a.loadRegions), remove)
	a.watch(func() {
		names, selected := make([]string, len(a.study.Regions)), ""
		for i, region := range a.study.Regions {
			if names[i] = fmt.Sprintf("%d. %s", i+1, region.Name); i == a.region {
				selected = names[i]
			}
		}
		if !slices.Equal(names, picker.Options) || selected != picker.Selected {
			picker.Options, picker.Selected = names, selected
			picker.Refresh()
		}
		setEnabled(remove, len(names) > 0)
	})
	f := a.newRegionForm()
	f.labelShare = 0.32
	name := codec[string]{textCodec.format, func(text string) (string, error) {
		if text = strings.TrimSpace(text); text == "" {
			return "", locale.M("gui.name_needed")
		}
		return text, nil
	}}
	addEntry(f, locale.M("gui.region_name"), locale.M("gui.region_name_help"), name, at(func(r *analysis.Region) *string { return &r.Name }))
	addShapeFields(f)
	addGridFields(f)
	return container.NewVBox(container.NewBorder(nil, nil, nil, buttons, picker), f.content)
}

func addBoxFields(f *form[analysis.Region], present func(*analysis.Region) bool, box func(*analysis.Region) *geodata.Box) {
	addEntry(f, locale.M("gui.longitudes"), locale.M("gui.longitudes_help"), realCodec,
		at(func(r *analysis.Region) *float64 { return &box(r).West }), at(func(r *analysis.Region) *float64 { return &box(r).East })).when(present)
	addEntry(f, locale.M("gui.latitudes"), locale.M("gui.latitudes_help"), realCodec,
		at(func(r *analysis.Region) *float64 { return &box(r).South }), at(func(r *analysis.Region) *float64 { return &box(r).North })).when(present)
}

func addShapeFields(f *form[analysis.Region]) {
	addBoxFields(f, func(r *analysis.Region) bool { return r.Box != nil }, func(r *analysis.Region) *geodata.Box { return r.Box })
	isCircle := func(r *analysis.Region) bool { return r.Circle != nil }
	addEntry(f, locale.M("gui.centre"), locale.M("gui.centre_help"), realCodec,
		at(func(r *analysis.Region) *float64 { return &r.Circle.Lon }), at(func(r *analysis.Region) *float64 { return &r.Circle.Lat })).when(isCircle)
	addEntry(f, locale.M("gui.radius"), locale.M("gui.radius_help"), realCodec, at(func(r *analysis.Region) *float64 { return &r.Circle.Radius })).when(isCircle)
	corners := rowsOf(2, slices.Clone[[]float64], slices.Clone[[]float64])
	addEntry(f, locale.M("gui.corners"), locale.M("gui.corners_help"), corners, at(func(r *analysis.Region) *[][]float64 { return &r.Polygon })).
		when(func(r *analysis.Region) bool { return len(r.Polygon) > 0 && len(r.Polygon) <= mostHandles }).lines(4)
}

func addGridFields(f *form[analysis.Region]) {
	hasGrid := func(r *analysis.Region) bool { return r.Grid != nil }
	addCheck(f, locale.M("gui.has_grid"), locale.M("gui.has_grid_help"), binding[analysis.Region, bool]{hasGrid, func(r *analysis.Region, on bool) {
		if r.Grid = nil; on {
			r.Grid = analysis.NewRegion("", r.Shape()).Grid
		}
	}})
	addBoxFields(f, hasGrid, func(r *analysis.Region) *geodata.Box { return &r.Grid.Box })
	addEntry(f, locale.M("gui.step"), locale.M("gui.step_help"), realCodec, at(func(r *analysis.Region) *float64 { return &r.Grid.Step })).when(hasGrid)
}

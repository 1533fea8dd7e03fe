package gui

import (
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
	"seispattern/gui/internal/live"
	"seispattern/gui/internal/store"
)

// screen is the window's widgets. It is built anew when the language changes.
type screen struct {
	watchers []func()
	slots    []*live.Slot

	tips    *tooltips
	status  *statusBar
	mapView *mapView
	panels  []*panel
	tabs    *container.AppTabs
	drawer  *drawer
	// layerSection is in the side bar.
	layerSection *layerSection
	// modals are the open dialogs, the topmost last.
	modals []*modal
}

// watch calls update now, and after each change of the study, the catalogue,
// the selection, the layers or the active region.
func (a *app) watch(update func()) {
	a.watchers = append(a.watchers, update)
	update()
}

func (a *app) notify() {
	for _, update := range a.watchers {
		update()
	}
}

// newSlot returns a slot for a part of the screen, which is cancelled with it.
func (a *app) newSlot(grace time.Duration) *live.Slot {
	slot := a.pool.Slot(grace)
	a.slots = append(a.slots, slot)
	return slot
}

// highlight lights events up on the map, in place of any others.
func (a *app) highlight(events []catalog.Event) { a.mapView.setHighlight(events) }

func (a *app) buildScreen() {
	a.screen = &screen{tips: newTooltips()}
	a.translateEditMenu()
	a.status = newStatusBar(a)
	a.mapView = newMapView(a)
	a.drawer = newDrawer(a)
	a.tabs = container.NewAppTabs()
	for _, p := range []struct {
		kind  analysis.Kind
		tab   locale.Message
		build func(*panel)
	}{
		{analysis.Multifractal, locale.M("gui.tab_multifractal"), buildMultifractalPanel},
		{analysis.Clusters, locale.M("gui.tab_clusters"), buildClusterPanel},
		{analysis.Ripley, locale.M("gui.tab_ripley"), buildRipleyPanel},
		{analysis.Magnitudes, locale.M("gui.tab_magnitudes"), buildMagnitudesPanel},
	} {
		a.panels = append(a.panels, newPanel(a, p.kind, p.build))
		a.tabs.Append(container.NewTabItem(p.tab.In(a.lang), a.panels[len(a.panels)-1].content))
	}
	a.tabs.OnSelected = func(*container.TabItem) {
		a.highlight(nil)
		a.notify() // first, so that the panel drops what it holds of another catalogue
		a.activePanel().share()
	}
	for _, p := range a.panels {
		a.watch(p.update)
	}
	a.watch(a.showTitle)

	work := container.NewHSplit(a.drawer.under(a.mapView), a.tabs)
	work.Offset = 0.56
	side := container.NewBorder(nil, nil, nil, widget.NewSeparator(), newSidebar(a))
	a.window.SetContent(container.NewStack(container.NewBorder(newToolbar(a), a.status.content, side, nil, work), a.tips.layer))
	a.window.Canvas().SetOnTypedKey(func(key *fyne.KeyEvent) { a.typedKey(key.Name) })
	a.buildMenu()
	a.notify() // forms show their values once they are complete
}

// usualSize fills a screen of 1366 × 768 that has a task bar.
var usualSize = fyne.NewSize(1340, 690)

// suitScreen shrinks the window to a small or magnified screen of this many
// pixels, and lets it grow on a large one.
func (a *app) suitScreen(width, height int) {
	screen := fyne.NewSize(float32(float64(width)/a.density()), float32(float64(height)/a.density()))
	const frame, titleBar = 16, 36
	size := usualSize.Max(fyne.NewSize(0.85*screen.Width, 0.85*screen.Height)).Min(screen.SubtractWidthHeight(frame, titleBar))
	if width > 0 && size != usualSize {
		a.window.Resize(size)
		a.window.CenterOnScreen()
	}
}

func (a *app) activePanel() *panel { return a.panels[a.tabs.SelectedIndex()] }

func (a *app) showTitle() {
	name := a.study.Catalog.Label().In(a.lang)
	if a.doc.path != "" {
		name = filepath.Base(a.doc.path)
	}
	if a.doc.modified() {
		name = "*" + name
	}
	if title := name + " - " + a.t("gui.name"); title != a.window.Title() {
		a.window.SetTitle(title)
	}
}

func (a *app) setLanguage(language locale.Language) {
	a.lang = language
	a.changePreferences(func(p *store.Preferences) { p.Language = language })
	box, tab := a.mapView.view.Box(), a.tabs.SelectedIndex()
	for _, slot := range a.slots {
		slot.Cancel()
	}
	a.buildScreen()
	a.tabs.SelectIndex(tab)
	a.mapView.show(box)
}

func (a *app) setTheme(name string) {
	a.changePreferences(func(p *store.Preferences) { p.Theme = name })
	a.fyne.Settings().SetTheme(appTheme{name})
	a.buildMenu()
}

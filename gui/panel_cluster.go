package gui

import (
	"context"
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/analysis/cluster"
	"seispattern/analysis/figure"
	"seispattern/analysis/table"
	"seispattern/assets/locale"
)

// clusterPanel is what the Clusters panel has besides the study's settings.
type clusterPanel struct {
	*panel
	look     figure.ClusterView
	playback *clusterPlayback
	// labelled is the clustering that the chosen label belongs to.
	labelled clusterIdentity

	summary         *note
	leaveOut, apply *widget.Button
}

// clusterIdentity is equal for results whose labels name the same clusters.
type clusterIdentity struct {
	params         cluster.Params
	region, events int
}

func buildClusterPanel(p *panel) {
	a := p.app
	c := &clusterPanel{panel: p, summary: newNote("", plainText)}
	c.playback = newClusterPlayback(p, func() {
		c.unchoose() // at another time its label may name another cluster
		p.refresh()
	})
	c.leaveOut, c.apply = widget.NewButton("", c.toggleLeftOut), widget.NewButton("", c.applyBest)
	c.apply.Importance = widget.HighImportance
	c.leaveOut.Hide()
	c.apply.Hide()
	fields := addClusterFields(p)
	p.pinned.Objects = []fyne.CanvasObject{
		container.NewBorder(nil, nil, nil, fields.learn.content, fields.lambda.content),
		container.NewBorder(nil, nil, nil, c.newLookMenu(), c.playback.content),
		c.apply, c.leaveOut, c.summary,
	}
	p.wanted = figure.RelationName(cluster.Length)
	p.presenter, p.onRow, p.onTap = c.newPresenter, c.chooseRow, c.choosePoint
	p.onShown = func(s figure.Subject) {
		fields.showDefaults(s.Region().Clusters)
		c.playback.shown(s.Region().Clusters)
		c.showActions()
	}
	p.onCleared = func() {
		c.playback.shown(nil)
		c.showActions()
	}
	learning := a.study.Clusters.Learn
	a.watch(func() {
		if was := learning; a.study.Clusters.Learn != was {
			if learning = !was; learning {
				c.playback.finish() // the past has no such figure
				p.showFigure("cluster-learning")
			}
		}
	})
}

// result returns the result on show, for the whole period, or nil.
func (c *clusterPanel) result() *analysis.ClusterResult {
	if c.subject.Results == nil {
		return nil
	}
	return c.subject.Region().Clusters
}

func (c *clusterPanel) newPresenter() presenter {
	r := c.results.Regions[c.app.region].Clusters
	if identity := (clusterIdentity{r.Params, c.app.region, len(r.Events)}); identity != c.labelled {
		c.labelled = identity
		c.unchoose()
	}
	look := c.look
	until, rewound := c.playback.time(r)
	return func(ctx context.Context, s figure.Subject) presentation {
		if rewound {
			past, err := s.ClustersUntil(ctx, until)
			if err != nil {
				return presentation{} // cancelled, so it is never shown
			}
			s = past
		}
		r := s.Region().Clusters
		return presentation{figures: append(s.ClusterCharts(look.Chosen), s.ClusterMap(look)), overlay: look.Overlay(r), tables: r.Tables()}
	}
}

// newLookMenu returns the button that lists what the map can show.
func (c *clusterPanel) newLookMenu() *toolButton {
	a := c.app
	var button *toolButton
	button = a.newTool(a.t("cluster.look"), theme.MenuDropDownIcon(), locale.M("cluster.look_tip"), func() {
		item := func(label locale.Message, on *bool) *fyne.MenuItem {
			return &fyne.MenuItem{Label: label.In(a.lang), Checked: *on, Action: func() {
				*on = !*on
				c.refresh()
			}}
		}
		numbers := item(locale.M("cluster.look_numbers"), &c.look.NoNumbers)
		numbers.Checked = !numbers.Checked
		menu := fyne.NewMenu("", item(locale.M("cluster.look_groups"), &c.look.Groups), item(locale.M("cluster.look_ellipses"), &c.look.Ellipses),
			fyne.NewMenuItemSeparator(), numbers,
			item(locale.M("cluster.migration"), &c.look.Migration), item(locale.M("cluster.gap"), &c.look.Gap), item(locale.M("cluster.axis"), &c.look.Axis))
		widget.ShowPopUpMenuAtRelativePosition(menu, a.window.Canvas(), fyne.NewPos(0, button.Size().Height), button)
	})
	button.IconPlacement = widget.ButtonIconTrailingText
	return button
}

func (c *clusterPanel) unchoose() {
	if c.look.Chosen != "" {
		c.look.Chosen = ""
		c.app.highlight(nil)
	}
}

// chooseRow stresses the row's cluster and plots its sequence. A second click lets it go.
func (c *clusterPanel) chooseRow(t table.Table, row int) {
	label, cells := "", t.Row(row).Cells
	if i := slices.IndexFunc(t.Columns, func(col table.Column) bool { return col.Key == "cluster" }); i >= 0 {
		label = t.Columns[i].Show(cells[i], c.app.lang)
	}
	switch ownRow := t.Name != "cluster-implied" && t.Name != "cluster-events"; {
	case label == "":
		c.look.Chosen = ""
	case label == c.look.Chosen && ownRow:
		c.unchoose()
		c.app.drawer.view.mark(-1)
	default:
		c.look.Chosen, c.look.Groups, c.wanted = label, strings.HasPrefix(label, "G"), "cluster-sequence"
		c.app.mapView.reveal(t.Row(row).Events[0].Point)
	}
	c.refresh()
}

// choosePoint chooses the mainshock nearest to a click on a regression.
func (c *clusterPanel) choosePoint(name string, axes []figure.Axes, at image.Point) {
	r := c.result()
	if r == nil {
		return
	}
	i := slices.IndexFunc(r.Relations, func(relation cluster.Relation) bool { return figure.RelationName(relation.Quantity) == name })
	if i < 0 {
		return
	}
	c.unchoose()
	until, rewound := c.playback.time(r)
	reach := axes[0].Frame.Dx() / 30
	nearest := reach * reach
	for _, point := range r.Relations[i].Points {
		p, d := r.Precursors[point.Precursor], axes[0].Pixel(point.Value, point.Magnitude).Sub(at)
		if d.X*d.X+d.Y*d.Y < nearest && (!rewound || p.Mainshock <= until) {
			nearest, c.look.Chosen, c.look.Groups = d.X*d.X+d.Y*d.Y, p.Label, false
			c.app.highlight(p.Events(r.Events))
		}
	}
	c.refresh()
}

// chosenPrecursor returns the chosen cluster if it is a precursor, or else nil.
func (c *clusterPanel) chosenPrecursor() *analysis.ClusterPrecursor {
	if r := c.result(); r != nil {
		if i := slices.IndexFunc(r.Precursors, func(p analysis.ClusterPrecursor) bool { return p.Label == c.look.Chosen }); i >= 0 {
			return &r.Precursors[i]
		}
	}
	return nil
}

// showActions offers what can be done with the result, and keeps its verdict in view whatever the figure.
func (c *clusterPanel) showActions() {
	a, r, chosen := c.app, c.result(), c.chosenPrecursor()
	if setVisible(c.leaveOut, chosen != nil); chosen != nil && chosen.LeftOut {
		c.leaveOut.SetText(a.t("cluster.put_back", chosen.Label))
	} else if chosen != nil {
		c.leaveOut.SetText(a.t("cluster.leave_out", chosen.Label))
	}
	offer := r != nil && r.Learning != nil && !r.UsesLearned()
	if setVisible(c.apply, offer); offer {
		c.apply.SetText(a.t("cluster.apply_best", r.Learning.Best.Lambda, r.Learning.Best.Beta1))
	}
	summary := ""
	if r != nil && c.playback.atEnd() && !strings.HasPrefix(c.view.figure.Name, "cluster-learning") {
		summary = r.Verdict().In(a.lang)
	}
	if summary == c.verdict.text {
		summary = ""
	}
	c.summary.setText(summary)
}

func (c *clusterPanel) toggleLeftOut() {
	if p := c.chosenPrecursor(); p != nil {
		if !strings.HasPrefix(c.wanted, "cluster-fit") {
			c.wanted = figure.RelationName(cluster.Length)
		}
		c.app.showError(c.edit("", func(s *analysis.Study) { s.Clusters.ToggleLeftOut(p.Mainshock) }))
	}
}

// applyBest takes over what was learned. With several regions the λ is this one's alone.
func (c *clusterPanel) applyBest() {
	r, region := c.result(), c.subject.Index
	if r == nil || r.Learning == nil || c.stale {
		return
	}
	c.app.showError(c.edit("", func(s *analysis.Study) {
		best := r.Learning.Best
		if s.Clusters.Beta1 = &best.Beta1; len(s.Regions) > 1 || s.Regions[region].Lambda != 0 {
			s.Regions[region].Lambda = best.Lambda
		} else {
			s.Clusters.Lambda = &best.Lambda
		}
	}))
}

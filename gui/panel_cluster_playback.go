package gui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
	"seispattern/gui/internal/live"
)

// The time slider has this many steps, and playing moves on by two each frame.
const (
	playbackSteps = 200
	playbackFrame = 120 * time.Millisecond
)

// clusterPlayback is the play button and the time slider, which show the clusters as they were.
type clusterPlayback struct {
	panel   *panel
	content *fyne.Container
	button  *toolButton
	slider  *slider
	date    *widget.Label
	ticker  *live.Slot
	changed func()
	// waiting says that the last frame is not on show yet, so that a slow one is not overtaken.
	playing, waiting bool
}

func newClusterPlayback(p *panel, changed func()) *clusterPlayback {
	a := p.app
	b := &clusterPlayback{panel: p, slider: a.newSlider(0, playbackSteps, 1), date: widget.NewLabel(""), ticker: a.newSlot(0), changed: changed}
	b.slider.Value = playbackSteps
	b.slider.OnChanged = func(float64) {
		b.pause()
		changed()
	}
	b.button = a.newTool("", theme.MediaPlayIcon(), locale.M("cluster.play_tip"), func() {
		if b.playing {
			b.pause()
		} else {
			b.play()
		}
	})
	b.content = container.NewBorder(nil, nil, b.button, fixedWidth(textSize("0000-00-00").Width+2*theme.InnerPadding(), b.date), b.slider)
	return b
}

func (b *clusterPlayback) atEnd() bool { return b.slider.Value >= playbackSteps }

// time returns the instant that the slider points to, and whether that is before the end.
func (b *clusterPlayback) time(r *analysis.ClusterResult) (t catalog.Time, rewound bool) {
	if b.atEnd() {
		return r.Period.To, false
	}
	first := r.Events[0].Time
	return first + (r.Period.To-first)/playbackSteps*catalog.Time(b.slider.Value), true
}

// shown is told of each result that is put on show, and of nil for none.
func (b *clusterPlayback) shown(r *analysis.ClusterResult) {
	b.waiting = false
	setEnabled(b.button, r != nil)
	setEnabled(b.slider, r != nil)
	if r == nil {
		b.pause()
		b.date.SetText("")
		return
	}
	t, _ := b.time(r)
	b.date.SetText(t.DateString())
}

func (b *clusterPlayback) play() {
	b.playing = true
	b.button.SetIcon(theme.MediaPauseIcon())
	if b.atEnd() {
		b.moveTo(0)
	}
	b.ticker.Start(func(job *live.Job) {
		for job.Settle(playbackFrame) {
			job.Publish(b.advance)
		}
	})
}

func (b *clusterPlayback) advance() {
	switch {
	case b.atEnd() || !b.panel.isActive():
		b.pause()
	case !b.waiting:
		b.moveTo(min(b.slider.Value+2, playbackSteps))
	}
}

// finish goes to the end of the period.
func (b *clusterPlayback) finish() { b.slider.SetValue(playbackSteps) }

func (b *clusterPlayback) moveTo(step float64) {
	b.slider.Value, b.waiting = step, true
	b.slider.Refresh()
	b.changed()
}

func (b *clusterPlayback) pause() {
	if b.playing {
		b.playing = false
		b.ticker.Cancel()
		b.button.SetIcon(theme.MediaPlayIcon())
	}
}

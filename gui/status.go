package gui

import (
	"slices"
	"sync"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/assets/locale"
	"seispattern/gui/internal/live"
)

// statusBar shows the pointer's position, the counts, a line of help, and work in progress.
type statusBar struct {
	app                          *app
	content, progress            *fyne.Container
	position, counts, hint, task *widget.Label
	bar                          *widget.ProgressBar
	work                         []*trackedWork
}

// trackedWork is a job that has run long enough to be shown.
type trackedWork struct {
	slot      *live.Slot
	cancelled func()
	text      locale.Message
	share     float64
}

func newStatusBar(a *app) *statusBar {
	s := &statusBar{app: a, position: widget.NewLabel(""), counts: widget.NewLabel(""), hint: widget.NewLabel(""), task: widget.NewLabel(""), bar: widget.NewProgressBar()}
	s.hint.Truncation = fyne.TextTruncateEllipsis
	cancel := a.newTool(a.t("gui.cancel"), theme.CancelIcon(), locale.M("gui.cancel_tip"), s.cancelAll)
	s.progress = container.NewHBox(s.task, fixedWidth(110, s.bar), cancel)
	s.progress.Hide()
	left := container.NewHBox(fixedWidth(150, s.position), widget.NewSeparator(), s.counts, widget.NewSeparator())
	s.content = container.NewBorder(widget.NewSeparator(), nil, left, s.progress, atLeast(fyne.NewSize(0, cancel.MinSize().Height), s.hint))
	a.watch(func() {
		if a.choice != nil {
			setLabel(s.counts, a.t("gui.counts", a.choice.Selected, len(a.choice.Status)))
		} else {
			setLabel(s.counts, "")
		}
	})
	return s
}

func setLabel(label *widget.Label, text string) {
	if label.Text != text {
		label.SetText(text)
	}
}

// say shows a line of help, or what has just been done.
func (s *statusBar) say(m locale.Message) { setLabel(s.hint, m.In(s.app.lang)) }

func (s *statusBar) showWork() {
	setVisible(s.progress, len(s.work) > 0)
	if n := len(s.work); n > 0 {
		setLabel(s.task, s.work[n-1].text.In(s.app.lang))
		s.bar.SetValue(s.work[n-1].share)
	}
	s.content.Layout.Layout(s.content.Objects, s.content.Size())
}

func (s *statusBar) cancelAll() {
	for _, work := range s.work {
		work.slot.Cancel()
		work.cancelled()
	}
}

// track runs work in a slot. Once it has taken a moment, the status bar shows its
// progress, the time left and a button that cancels it and calls cancelled.
func (a *app) track(slot *live.Slot, cancelled func(), work func(*live.Job, analysis.Progress)) {
	slot.Start(func(job *live.Job) {
		meter, tracked := &meter{}, &trackedWork{slot: slot, cancelled: cancelled}
		done := make(chan struct{})
		var watcher sync.WaitGroup
		watcher.Go(func() { a.showProgress(tracked, meter, done) })
		defer watcher.Wait()
		defer close(done)
		work(job, meter.record)
	})
}

func (a *app) showProgress(work *trackedWork, meter *meter, done <-chan struct{}) {
	ticker := time.NewTicker(250 * time.Millisecond)
	defer ticker.Stop()
	for shown := false; ; shown = true {
		select {
		case <-ticker.C:
			text, share := meter.read()
			a.pool.Post(func() {
				if work.text, work.share = text, share; !slices.Contains(a.status.work, work) {
					a.status.work = append(a.status.work, work)
				}
				a.status.showWork()
			})
		case <-done:
			if shown {
				a.pool.Post(func() {
					a.status.work = slices.DeleteFunc(a.status.work, func(w *trackedWork) bool { return w == work })
					a.status.showWork()
				})
			}
			return
		}
	}
}

// meter turns reports of progress into a text with the time left.
type meter struct {
	mutex        sync.Mutex
	task         locale.Message
	since        time.Time
	first, share float64
}

func (m *meter) record(task locale.Message, done, total int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	share := float64(done) / float64(max(total, 1))
	if task.ID() != m.task.ID() || share < m.share {
		m.since, m.first = time.Now(), share
	}
	m.task, m.share = task, share
}

func (m *meter) read() (text locale.Message, share float64) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	elapsed := time.Since(m.since).Seconds()
	switch {
	case m.task.IsZero():
		return locale.M("gui.working"), 0
	case elapsed < 1 || m.share <= m.first:
		return m.task, m.share
	}
	left := int(elapsed*(1-m.share)/(m.share-m.first)) + 1
	if left > 120 {
		return locale.M("gui.minutes_left", m.task, left/60), m.share
	}
	return locale.M("gui.seconds_left", m.task, left), m.share
}

// background runs a one-off piece of work, such as an export, with progress and
// cancel. Its error is shown in a dialog; without one, done runs on the UI thread.
func (a *app) background(work func(*live.Job, analysis.Progress) error, done func()) {
	a.track(a.pool.Slot(0), func() { a.status.say(locale.M("gui.cancelled")) }, func(job *live.Job, progress analysis.Progress) {
		err := work(job, progress)
		job.Publish(func() {
			if a.showError(err); err == nil {
				done()
			}
		})
	})
}

package gui

import (
	"context"
	"errors"
	"time"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
	"seispattern/gui/internal/live"
)

// slowDelay is the pause in editing after which simulations start.
const slowDelay = 200 * time.Millisecond

// panelWork keeps a panel's results up with the study. Computing and presenting
// are apart, so that a new look never restarts a computation.
type panelWork struct {
	computing, presenting *live.Slot
	// asked is the work that was last started, and presented what was last put on show.
	asked, presented panelInput
	// results are the latest to arrive, and stale says that newer ones are due.
	results *analysis.Results
	stale   bool
	// resume is on offer once the slow part has been cancelled.
	resume answer
}

// panelInput is what a panel's content depends on.
type panelInput struct {
	data   *dataset
	study  *analysis.Study
	region int
	layers *mapview.Layer // the first stands for the list, which is replaced as a whole
}

func (p *panel) input() panelInput {
	a := p.app
	input := panelInput{data: a.data, study: a.study, region: a.region}
	if len(a.layers) > 0 {
		input.layers = &a.layers[0]
	}
	return input
}

func (p *panel) update() {
	a, input := p.app, p.input()
	same := p.asked.study != nil && p.asked.data == a.data && p.asked.study.SameWork(a.study, p.kind)
	switch {
	case same && p.isActive() && input != p.presented:
		p.refresh()
	case same:
	case !p.isActive():
		p.stop()
	case a.data == nil:
		p.stop()
		p.showMessage(locale.Message{}, answer{})
	case len(a.study.Regions) == 0:
		p.stop()
		p.showMessage(locale.M("gui.no_region"), answer{locale.M("gui.use_everything"), a.addWholeRegion})
	default:
		p.compute()
	}
	p.showState()
}

func (p *panel) stop() {
	p.computing.Cancel()
	p.presenting.Cancel()
	p.asked, p.results, p.stale = panelInput{}, nil, true
}

// compute shows the quick part of the result first, and the whole once editing pauses.
func (p *panel) compute() {
	a := p.app
	if p.asked.data != a.data {
		p.stop()
		p.showMessage(locale.M("gui.computing"), answer{})
	}
	p.asked, p.stale, p.resume = p.input(), true, answer{}
	runner, study := a.data.runner, a.study
	a.track(p.computing, p.cancelled, func(job *live.Job, progress analysis.Progress) {
		request := analysis.Request{Kinds: []analysis.Kind{p.kind}, Quick: true, Progress: progress}
		for more := true; more; request.Quick = false {
			results, err := runner.Run(job, study, request)
			a.logPanics(results)
			job.Publish(func() { p.receive(results, err, job.Newest()) })
			more = err == nil && results.Partial && job.Settle(slowDelay)
		}
	})
}

func (a *app) logPanics(results *analysis.Results) {
	if results == nil {
		return
	}
	for _, region := range results.Regions {
		for _, outcome := range region.Outcomes {
			if fault, ok := errors.AsType[*analysis.Panic](outcome.Problem); ok {
				a.home.Log(fault.Trace)
			}
		}
	}
}

func (p *panel) receive(results *analysis.Results, err error, newest bool) {
	if p.results, p.stale = results, !newest; err != nil {
		p.showMessage(locale.Of(err), answer{})
		return
	}
	p.refresh()
}

func (p *panel) cancelled() {
	again := answer{locale.M("gui.run_again"), p.compute}
	if p.stale {
		p.presenting.Cancel()
		p.results = nil
		p.showMessage(locale.M("gui.cancelled"), again)
		return
	}
	p.app.status.say(locale.M("gui.cancelled_slow"))
	p.resume = again
	p.offer(again)
}

// refresh presents the results again without computing them, as after a change
// in the panel's own controls.
func (p *panel) refresh() {
	a, results := p.app, p.results
	if results == nil || a.region >= len(results.Regions) {
		return
	}
	if p.presented = p.input(); !p.stale {
		results = results.Restyled(a.study)
	}
	subject := figure.Subject{Results: results, Index: a.region, Layers: a.layers}
	outcome := subject.Region().Outcome(p.kind)
	if outcome.Result == nil {
		p.presenting.Cancel()
		p.showMessage(outcome.Problem, answer{})
		return
	}
	present := presenter(func(_ context.Context, s figure.Subject) presentation {
		return presentation{figures: s.Figures(p.kind)}
	})
	if p.presenter != nil {
		present = p.presenter()
	}
	p.presenting.Start(func(job *live.Job) {
		shown := present(job, subject)
		if shown.tables == nil {
			shown.tables = outcome.Result.Tables()
		}
		job.Publish(func() { p.showResult(subject, shown) })
	})
}

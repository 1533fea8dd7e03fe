package analysis

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"runtime/debug"
	"slices"
	"sync"

	"seispattern/analysis/decluster"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// Progress is told how far a task has come. It may be nil.
type Progress func(task locale.Message, done, total int)

func (p Progress) of(task locale.Message) func(done, total int) {
	return func(done, total int) {
		if p != nil {
			p(task, done, total)
		}
	}
}

// Run runs every analysis of a study on a catalogue, once for each region; with
// no region, on a box round the selected events. An analysis that cannot compute
// is no error: its [Outcome] says why.
func Run(ctx context.Context, study *Study, c *catalog.Catalog, progress Progress) (*Results, error) {
	return NewRunner(c).Run(ctx, study, Request{Kinds: Kinds(), Progress: progress})
}

// Request says which part of a study to run.
type Request struct {
	// Kinds are the analyses to run, if the study has them.
	Kinds []Kind
	// Quick leaves out the slow parts that are not already known; see [Results.Partial].
	Quick    bool
	Progress Progress
}

// Runner runs studies on one catalogue and remembers its latest work, so that
// after an edit only what the edit affects is computed again. It is safe for
// concurrent use.
type Runner struct {
	catalog  *catalog.Catalog
	summary  func() catalog.Summary
	removed  memo[[]bool]
	choices  memo[*Choice]
	outcomes map[stage]*memo[Outcome]
}

// stage is the quick or the full part of an analysis.
type stage struct {
	kind  Kind
	quick bool
}

// NewRunner returns a runner for a catalogue.
func NewRunner(c *catalog.Catalog) *Runner {
	r := &Runner{catalog: c, summary: sync.OnceValue(c.Summary), outcomes: map[stage]*memo[Outcome]{}}
	for _, kind := range Kinds() {
		r.outcomes[stage{kind, false}], r.outcomes[stage{kind, true}] = &memo[Outcome]{}, &memo[Outcome]{}
	}
	return r
}

// Select applies a selection to the catalogue.
func (r *Runner) Select(ctx context.Context, selection Selection, progress Progress) (*Choice, error) {
	if err := selection.validate(); err != nil {
		return nil, err
	}
	return r.choices.get(ctx, keyOf(selection), 1, func() (*Choice, error) {
		f, err := selection.filter()
		var removed []bool
		if settings := selection.declustering(); settings.Window != decluster.None && err == nil {
			removed, err = r.removed.get(ctx, keyOf(settings), 2, func() ([]bool, error) {
				return decluster.Mark(ctx, r.catalog.Events, settings, progress.of(locale.M("study.declustering")))
			})
		}
		if err != nil {
			return nil, err
		}
		return choose(r.catalog, f, removed), nil
	})
}

// Run is like the function [Run], for the part of the study that is asked for.
// The results keep the study, which must not be changed afterwards.
func (r *Runner) Run(ctx context.Context, study *Study, request Request) (*Results, error) {
	if err := study.Validate(); err != nil {
		return nil, err
	}
	choice, err := r.Select(ctx, study.Selection, request.Progress)
	if err != nil {
		return nil, err
	}
	if len(study.Regions) == 0 {
		study = study.Clone()
		study.Regions = []Region{NewRegion("all", choice.Extent())}
	}
	results := &Results{Study: study, Catalog: r.summary(), Synthetic: r.catalog.Synthetic, Selection: choice}
	for _, region := range study.Regions {
		found := RegionResults{Name: region.Name, Events: choice.Count(region.Shape()), Outcomes: []Outcome{}}
		for _, kind := range request.Kinds {
			if !study.Has(kind) {
				continue
			}
			outcome, partial, err := r.analyse(ctx, results, region, kind, request)
			if err != nil {
				return nil, err
			}
			found.add(outcome)
			results.Partial = results.Partial || partial
		}
		results.Regions = append(results.Regions, found)
	}
	return results, nil
}

func (r *Runner) analyse(ctx context.Context, results *Results, region Region, kind Kind, request Request) (outcome Outcome, partial bool, err error) {
	study, task := results.Study, locale.M("study.task", kind.Label(), region.Name)
	region = region.seenBy(kind)
	settings, mc := study.settings(kind), study.completenessRule()
	key := keyOf(study.Selection) + keyOf(region) + keyOf(settings) + keyOf(mc)
	if quick := settings.quick(); request.Quick && quick != nil && !r.outcomes[stage{kind, false}].has(key) {
		settings, partial = quick, true
	}
	outcome, err = r.outcomes[stage{kind, partial}].get(ctx, key, len(study.Regions), func() (Outcome, error) {
		s := newSample(results.Selection, region, settings.floor())
		outcome := Outcome{Kind: kind, Events: len(s.events)}
		result, err := runGuarded(ctx, settings, s, request.Progress.of(task))
		if err != nil {
			outcome.Problem = locale.Of(err)
			return outcome, ctx.Err()
		}
		outcome.Result, outcome.Verdict = result, result.Verdict()
		outcome.Cautions = append(completenessCaution(kind, s, mc), result.Cautions()...)
		return outcome, ctx.Err()
	})
	return outcome, partial && outcome.Result != nil, err
}

// SameWork reports whether an analysis gives the same numbers for both studies
// on one catalogue, so that they differ at most in names, looks and other analyses.
func (s *Study) SameWork(other *Study, kind Kind) bool {
	return reflect.DeepEqual(s.Selection, other.Selection) && keyOf(s.settings(kind)) == keyOf(other.settings(kind)) &&
		reflect.DeepEqual(s.completenessRule(), other.completenessRule()) &&
		slices.EqualFunc(s.Regions, other.Regions, func(a, b Region) bool { return reflect.DeepEqual(a.seenBy(kind), b.seenBy(kind)) })
}

// seenBy returns the region without what cannot change the result of an analysis.
func (r Region) seenBy(kind Kind) Region {
	r.Name = ""
	if kind != Clusters {
		r.Lambda = 0
	}
	if kind == Clusters || kind == Ripley {
		r.Grid, r.Window = nil, 0
	}
	return r
}

// Panic is a bug that stopped one analysis. It is in the chain of that
// analysis's [Outcome.Problem].
type Panic struct {
	// Trace is the panic's value and the stack.
	Trace string
}

func (p *Panic) Error() string { return fmt.Sprintf("%.80q", p.Trace) }

func runGuarded(ctx context.Context, settings settings, s *sample, progress func(done, total int)) (result Result, err error) {
	defer func() {
		if r := recover(); r != nil {
			result, err = nil, locale.M("study.panic", &Panic{fmt.Sprintf("%v\n%s", r, debug.Stack())})
		}
	}()
	if len(s.events) == 0 {
		return nil, locale.M("study.no_events")
	}
	return settings.run(ctx, s, progress)
}

// keyOf returns a text that is equal for equal settings.
func keyOf[T any](value T) string {
	key, err := json.Marshal(value)
	if err != nil {
		panic(err) // validated settings hold no NaN
	}
	return string(key)
}

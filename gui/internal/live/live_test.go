package live

import (
	"math/rand/v2"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// newPool returns a pool whose UI thread is whoever calls drain.
func newPool(t *testing.T) (pool *Pool, drain func()) {
	posted := make(chan func(), 100_000)
	pool = &Pool{Post: func(f func()) { posted <- f }, Panicked: func(trace string) { t.Error(trace) }}
	return pool, func() {
		for len(posted) > 0 {
			(<-posted)()
		}
	}
}

func TestStaleResultsNeverReplaceNewerOnes(t *testing.T) {
	for _, grace := range []time.Duration{0, 2 * time.Millisecond} {
		pool, drain := newPool(t)
		slot, rng := pool.Slot(grace), rand.New(rand.NewPCG(1, uint64(grace)))
		shown := 0
		const edits = 1000
		for edit := 1; edit <= edits; edit++ {
			cost := time.Duration(rng.IntN(1500)) * time.Microsecond
			slot.Start(func(job *Job) {
				for stage := range 2 {
					time.Sleep(cost) // deaf to cancelling, as the worst work is
					job.Publish(func() {
						if 2*edit+stage <= shown {
							t.Errorf("result %d came after %d", 2*edit+stage, shown)
						}
						shown = 2*edit + stage
					})
				}
			})
			if rng.IntN(8) == 0 {
				time.Sleep(time.Duration(rng.IntN(3000)) * time.Microsecond)
				drain()
			}
		}
		for !pool.Idle() {
			time.Sleep(time.Millisecond)
		}
		if drain(); shown != 2*edits+1 {
			t.Errorf("grace %v: the last result shown is %d", grace, shown)
		}
	}
}

func TestSupersededWorkRunsOnlyForItsGrace(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		pool, _ := newPool(t)
		slot, start := pool.Slot(time.Second), time.Now()
		slot.Start(func(job *Job) { <-job.Done() })
		slot.Start(func(*Job) { t.Error("work that was superseded while waiting ran") })
		began := make(chan time.Duration)
		slot.Start(func(*Job) { began <- time.Since(start) })
		if got := <-began; got != time.Second {
			t.Errorf("the newest work began after %v", got)
		}
	})
}

func TestCancelDropsWhatIsAlreadyPosted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		pool, drain := newPool(t)
		slot := pool.Slot(time.Second)
		slot.Start(func(job *Job) { job.Publish(func() { t.Error("shown after Cancel") }) })
		synctest.Wait()
		slot.Cancel()
		drain()
	})
}

func TestAPanicIsReportedAndTheSlotLives(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		pool, drain := newPool(t)
		var trace string
		pool.Panicked = func(s string) { trace = s }
		slot, ran := pool.Slot(0), false
		slot.Start(func(*Job) { panic("boom") })
		slot.Start(func(job *Job) { job.Publish(func() { ran = true }) })
		synctest.Wait()
		if drain(); !strings.Contains(trace, "boom") || !ran {
			t.Errorf("ran %v, trace %q", ran, trace)
		}
	})
}

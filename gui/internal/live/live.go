// Package live runs work off the UI thread so that only its newest results are shown.
package live

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// Pool is the link between a window and its slots.
type Pool struct {
	// Post runs a function on the UI thread, in the order of the calls.
	Post func(func())
	// Panicked is told, on the UI thread, of a panic in a job.
	Panicked func(trace string)

	busy atomic.Int64
}

// Idle reports whether no job is running or waiting.
func (p *Pool) Idle() bool { return p.busy.Load() == 0 }

// Slot returns a new slot. A job that is superseded may run on until it is
// grace old, so that results keep coming during a stream of edits.
func (p *Pool) Slot(grace time.Duration) *Slot { return &Slot{pool: p, grace: grace} }

// Slot runs one job at a time and keeps only the newest one waiting. As its jobs
// never overlap, an older result cannot arrive after a newer one.
type Slot struct {
	pool  *Pool
	grace time.Duration
	// Panicked, unless nil, is told of a panic in place of the pool's. Set it before the first job.
	Panicked func(trace string)

	mutex   sync.Mutex
	newest  uint64 // the number of the latest job
	oldest  uint64 // jobs with lower numbers may no longer publish
	running *Job
	waiting func(*Job)
}

// Job is one run of a slot's work. Its context ends when its results are no longer wanted.
type Job struct {
	context.Context

	slot       *Slot
	number     uint64
	started    time.Time
	cancel     context.CancelFunc
	superseded chan struct{}
}

// Start runs work in the background, in place of any earlier work.
func (s *Slot) Start(work func(*Job)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.newest++
	if s.grace == 0 {
		s.oldest = s.newest
	}
	job := s.running
	if s.waiting = work; job == nil {
		s.pool.busy.Add(1)
		s.launch()
		return
	}
	select {
	case <-job.superseded:
	default:
		close(job.superseded)
		time.AfterFunc(s.grace-time.Since(job.started), job.cancel)
	}
}

// Cancel stops the running job and forgets the waiting one. Called on the UI
// thread, it ensures that neither publishes again.
func (s *Slot) Cancel() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.newest++
	s.oldest, s.waiting = s.newest, nil
	if s.running != nil {
		s.running.cancel()
	}
}

// launch starts the waiting work. The mutex is held.
func (s *Slot) launch() {
	job, work := &Job{slot: s, number: s.newest, started: time.Now(), superseded: make(chan struct{})}, s.waiting
	job.Context, job.cancel = context.WithCancel(context.Background())
	s.running, s.waiting = job, nil
	go func() {
		defer s.finish(job)
		work(job)
	}()
}

func (s *Slot) finish(job *Job) {
	if r := recover(); r != nil {
		trace := fmt.Sprintf("%v\n%s", r, debug.Stack())
		report := s.Panicked
		if report == nil {
			report = s.pool.Panicked
		}
		s.pool.Post(func() { report(trace) })
	}
	job.cancel()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.running = nil; s.waiting != nil {
		s.launch()
	} else {
		s.pool.busy.Add(-1)
	}
}

// Publish runs show on the UI thread, unless the job has been cancelled.
func (j *Job) Publish(show func()) {
	if j.Err() != nil {
		return
	}
	j.slot.pool.Post(func() {
		j.slot.mutex.Lock()
		wanted := j.number >= j.slot.oldest
		j.slot.mutex.Unlock()
		if wanted {
			show()
		}
	})
}

// Newest reports whether no other work has been asked for since this job's.
func (j *Job) Newest() bool {
	j.slot.mutex.Lock()
	defer j.slot.mutex.Unlock()
	return j.number == j.slot.newest
}

// Settle waits, and reports whether the job is still the newest. It returns at
// once when it is not, which keeps slow work from starting between two edits.
func (j *Job) Settle(wait time.Duration) bool {
	select {
	case <-time.After(wait):
	case <-j.superseded:
	case <-j.Done():
	}
	return j.Newest()
}

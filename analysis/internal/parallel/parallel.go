// Package parallel spreads numbered jobs over the cores.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Workers returns the number of goroutines that [For] uses, for sizing scratch space.
func Workers() int { return runtime.GOMAXPROCS(0) }

// For runs job for each i in [0, n), and stops at the first error or when ctx
// ends. Jobs with the same worker number, which is below [Workers], never
// overlap. Results must depend on i alone to be the same on any number of cores.
//
// progress, if not nil, is called after each job, never twice at once. A panic
// in a job is raised again in the caller, where it can be recovered.
func For(ctx context.Context, n int, progress func(done, total int), job func(worker, i int) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var (
		group    sync.WaitGroup
		next     atomic.Int64
		mutex    sync.Mutex
		done     int
		panicked atomic.Pointer[string]
	)
	report := func() {
		mutex.Lock()
		defer mutex.Unlock()
		done++
		progress(done, n)
	}
	for worker := range min(Workers(), n) {
		group.Go(func() {
			defer func() {
				if r := recover(); r != nil {
					panicked.Store(new(fmt.Sprintf("%v\n%s", r, debug.Stack())))
					stop(nil)
				}
			}()
			for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				if err := job(worker, i); err != nil {
					stop(err)
				} else if progress != nil {
					report()
				}
			}
		})
	}
	group.Wait()
	if trace := panicked.Load(); trace != nil {
		panic(*trace)
	}
	return context.Cause(ctx)
}

package multifractal

import "seispattern/assets/locale"

// Limits on windows.
const (
	MinWindow     = 20
	longestWindow = 100_000
	MaxWindows    = 2000
)

// Window is the run events[Start:End] of events in time order. It is dated by
// its last event.
type Window struct {
	Start, End int
	// Added marks a last window that is out of step, so as to end on the newest
	// event. It moves as events arrive, so no alarm may rest on it.
	Added bool
}

// ValidateWindows says what is wrong with a window length or a step, if anything.
func ValidateWindows(size, step int) error {
	switch {
	case size < MinWindow || size > longestWindow:
		return locale.M("multifractal.bad_window", MinWindow, longestWindow, size)
	case step < 1 || step > longestWindow:
		return locale.M("multifractal.bad_step", longestWindow, step)
	}
	return nil
}

// Windows cuts n events into windows of size events that start every step
// events. If the last does not end on the newest event, one is added that does.
func Windows(n, size, step int) ([]Window, error) {
	switch err := ValidateWindows(size, step); {
	case err != nil:
		return nil, err
	case n < min(size, shortestDefault):
		return nil, locale.M("multifractal.far_too_few", n, size)
	case n < size:
		return nil, locale.M("multifractal.too_few", n, size)
	case (n-size)/step >= MaxWindows:
		return nil, locale.M("multifractal.too_many_windows", MaxWindows, (n-size)/MaxWindows+1)
	}
	var windows []Window
	for start := 0; start+size <= n; start += step {
		windows = append(windows, Window{Start: start, End: start + size})
	}
	if (n-size)%step != 0 {
		windows = append(windows, Window{Start: n - size, End: n, Added: true})
	}
	return windows, nil
}

package multifractal

import "testing"

// BenchmarkFiftyWindows is 50 windows of 1,000 events on the grid of the paper's
// area a, with 20 masses and 13 orders.
func BenchmarkFiftyWindows(b *testing.B) {
	events := lumpy(1000+49*100, 1)
	var q []float64
	for order := -6.0; order <= 6; order++ {
		q = append(q, order)
	}
	slope := slopeParams(gridA.Box, q...)
	slope.Masses = nil
	for m := 8; m < 108; m += 5 {
		slope.Masses = append(slope.Masses, m)
	}
	for _, p := range []Params{slope, publishedParams(1000, q...)} {
		b.Run(string(p.Estimator), func(b *testing.B) {
			for b.Loop() {
				slide(b, events, 1000, 100, p)
			}
		})
	}
}

// BenchmarkDefaults is what a new rectangle with 5,000 events costs.
func BenchmarkDefaults(b *testing.B) {
	events := lumpy(5000, 1)
	size := DefaultWindow(len(events))
	step := DefaultStep(len(events), size)
	p := slopeParams(gridA.Box, 0, 1, 2)
	p.Masses = DefaultMasses(size)
	b.Run("curve", func(b *testing.B) {
		for b.Loop() {
			slide(b, events, size, step, p)
		}
	})
	b.Run("199 shuffles", func(b *testing.B) {
		s := slide(b, events, size, step, p)
		for b.Loop() {
			shuffleTest(b, s, 199, 1)
		}
	})
}

// BenchmarkPublishedShuffles is the test of the paper's area a.
func BenchmarkPublishedShuffles(b *testing.B) {
	p := publishedParams(1000, 0)
	p.Range = &Range{550, 1000}
	s := slide(b, lumpy(7000, 1), 1000, 200, p)
	for b.Loop() {
		shuffleTest(b, s, 199, 1)
	}
}

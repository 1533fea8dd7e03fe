package cluster

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"

	"seispattern/analysis/alarm"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
	"seispattern/geodata/realdata"
)

var northChina = geodata.Box{West: 106, East: 125, South: 30, North: 42}

// synthetic returns n events over 50 years, about 30 of them mainshocks.
func synthetic(n int) []catalog.Event {
	events := swarms(rand.New(rand.NewPCG(9, 9)), n, northChina, 50)
	for i := range events {
		if events[i].Magnitude = 4; i%(n/30) == 0 {
			events[i].Magnitude = 7
		}
	}
	return events
}

func benchmarkFind(b *testing.B, events []catalog.Event) {
	b.Helper()
	for _, lambda := range []float64{0.2, 0.4, 0.6, 0.9} {
		b.Run(fmt.Sprint("lambda=", lambda), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Find(b.Context(), events, Params{PaperLink(lambda), 5, 6.5, true}); err != nil {
					b.Fatal(err)
				}
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
		})
	}
}

func BenchmarkFindSliderStep(b *testing.B) { benchmarkFind(b, synthetic(2000)) }

func BenchmarkFindSCSN(b *testing.B) {
	c, err := catalog.Read(b.Context(), realdata.Path(b, "catalogs/scsn_1992.catalog"), catalog.Options{}, nil)
	if err != nil {
		b.Fatal(err)
	}
	benchmarkFind(b, c.Events)
}

func BenchmarkFindMillion(b *testing.B) { benchmarkFind(b, synthetic(1_000_000)) }

func benchmarkTrial(n int) Trial {
	return Trial{synthetic(n), northChina, alarm.Period{To: 45 * catalog.Year}, Params{PaperLink(0.7), 5, 6.5, true}, Alarms{Margin: 50}}
}

func BenchmarkSuggestLambda(b *testing.B) {
	events := synthetic(5000)
	for b.Loop() {
		if _, err := SuggestLambda(b.Context(), events, PaperLink(0)); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkScore(b *testing.B) {
	trial := benchmarkTrial(5000)
	for b.Loop() {
		if _, err := trial.Score(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkLearn(b *testing.B) {
	trial := benchmarkTrial(2000)
	for b.Loop() {
		if _, err := trial.Learn(b.Context(), 25*catalog.Year, alarm.BySeismicity, nil); err != nil {
			b.Fatal(err)
		}
	}
}

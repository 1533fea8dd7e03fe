package catalog

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"testing"

	"seispattern/geodata/realdata"
)

// benchmarkRead reads a file of made-up rows. MB-allocated is all that one
// reading allocates, so it bounds the peak of the heap.
func benchmarkRead(b *testing.B, rows int, header string, line func(w io.Writer, i int, t Time, r *rand.Rand)) {
	path := filepath.Join(b.TempDir(), "catalogue")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	w, r := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2))
	fmt.Fprint(w, header)
	for i := range rows {
		line(w, i, Date(2025, 1, 1)-Time(i)*5*Minute-Time(r.IntN(200_000))*1000, r)
	}
	if w.Flush() != nil || file.Close() != nil {
		b.Fatal("cannot write the file")
	}
	debug.FreeOSMemory()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for b.Loop() {
		if c, err := Read(b.Context(), path, Options{}, nil); err != nil || len(c.Events) != rows {
			b.Fatal(err)
		}
	}
	runtime.ReadMemStats(&after)
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/1e6/float64(b.N), "MB-allocated")
}

func csvLine(w io.Writer, i int, t Time, r *rand.Rand) {
	fmt.Fprintf(w, "%s,%.3f,%.3f,%.1f,%.1f,ML,某省某县,%d\n", t, 20+30*r.Float64(), 75+55*r.Float64(), 30*r.Float64(), r.ExpFloat64()/2.3, i)
}

const csvHeader = "发震时刻,纬度,经度,深度,震级,震级类型,地点,编号\n"

func BenchmarkReadMillionCSV(b *testing.B)     { benchmarkRead(b, 1e6, csvHeader, csvLine) }
func BenchmarkReadFiveMillionCSV(b *testing.B) { benchmarkRead(b, 5e6, csvHeader, csvLine) }

func BenchmarkReadMillionWideCSV(b *testing.B) {
	const header = "time,latitude,longitude,depth,mag,magType,nst,gap,dmin,rms,net,id,updated,place,type,horizontalError,depthError,magError,magNst,status,locationSource,magSource\n"
	benchmarkRead(b, 1e6, header, func(w io.Writer, i int, t Time, r *rand.Rand) {
		fmt.Fprintf(w, "%sZ,%.4f,%.4f,%.2f,%.1f,%s,50,60,1.234,0.55,xx,xx%08d,%sZ,\"%d km NNE of Somewhere, Some Country\",earthquake,7.5,1.75,0.075,20,reviewed,xx,xx\n",
			t, 180*r.Float64()-90, 360*r.Float64()-180, 600*r.Float64(), 2+r.ExpFloat64()/2.3, []string{"mb", "ml", "mww"}[r.IntN(3)], i, t, r.IntN(200))
	})
}

func BenchmarkReadMillionEQT(b *testing.B) {
	benchmarkRead(b, 1e6, "", func(w io.Writer, _ int, t Time, r *rand.Rand) {
		fmt.Fprintf(w, "%s%6.2f%7.2f%4.2f%3d000 \xc4\xb3\xca\xa1\xc4\xb3\xcf\xd8\r\n", eqtTime(t, toTheDay), 20+30*r.Float64(), 75+55*r.Float64(), r.ExpFloat64()/2.3, r.IntN(30))
	})
}

func BenchmarkReadMillionBlankSeparated(b *testing.B) {
	benchmarkRead(b, 1e6, "", func(w io.Writer, _ int, t Time, r *rand.Rand) {
		fmt.Fprintf(w, "%s %s %7.2f %7.2f %3d Ms%.1f 某省某县\n", t.DateString(), t.String()[11:], 20+30*r.Float64(), 75+55*r.Float64(), r.IntN(30), r.ExpFloat64()/2.3)
	})
}

func BenchmarkReadLanders(b *testing.B) {
	path := realdata.Path(b, "catalogs/scsn_1992.catalog")
	for b.Loop() {
		if _, err := Read(b.Context(), path, Options{}, nil); err != nil {
			b.Fatal(err)
		}
	}
}

package ripley

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"seispattern/analysis/hierarchy"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

// demoClasses returns the demo's n largest events in the paper's box. The largest
// quarter of them are the second class.
func demoClasses(n int) [][]geodata.Point {
	events := slices.DeleteFunc(slices.Clone(hierarchy.Demo().Events), func(e catalog.Event) bool { return !northChina.Contains(e.Point) })
	slices.SortStableFunc(events, func(a, b catalog.Event) int { return cmp.Compare(b.Magnitude, a.Magnitude) })
	points := catalog.Points(events[:n])
	return [][]geodata.Point{points[n/4:], points[:n/4]}
}

// forTest merges the classes for randomness, so that each test handles all the points.
func forTest(test Test, classes [][]geodata.Point) [][]geodata.Point {
	if test == Randomness {
		return [][]geodata.Point{slices.Concat(classes...)}
	}
	return classes
}

func benchmarkTests(b *testing.B, region geodata.Region, classes [][]geodata.Point, simulations int, tests ...Test) {
	for _, test := range tests {
		b.Run(string(test), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				analyse(b, region, params(300, 5, simulations, test), forTest(test, classes)...)
			}
		})
	}
}

func BenchmarkObserved5000(b *testing.B) {
	classes := demoClasses(5000)
	for b.Loop() {
		analyse(b, northChina, params(300, 5, 1), classes...)
	}
}

func BenchmarkEnvelopes3800(b *testing.B) {
	benchmarkTests(b, northChina, demoClasses(3800), 199, Tests()...)
}

func BenchmarkEnvelopes50000(b *testing.B) {
	points := uniform(seeded(1), northChina, 50_000)
	benchmarkTests(b, northChina, [][]geodata.Point{points[:37_500], points[37_500:]}, 19, Tests()...)
}

func BenchmarkPolygon5000Corners(b *testing.B) {
	region := star(seeded(1), northChina.Centre(), 5000, 0.003)
	points := uniform(seeded(2), region, 3800)
	benchmarkTests(b, region, [][]geodata.Point{points[:2850], points[2850:]}, 19, Randomness, Labelling)
}

// BenchmarkAgainstSpatstat runs each test here and in spatstat, on the same
// points, and reports how many times faster it is here. It takes a few minutes.
func BenchmarkAgainstSpatstat(b *testing.B) {
	if err := exec.CommandContext(b.Context(), "Rscript", "-e", `stopifnot(nzchar(system.file(package = "spatstat")))`).Run(); err != nil {
		b.Skip("skipped: needs Rscript and spatstat (Debian: r-cran-spatstat)")
	}
	classes := demoClasses(3800)
	for _, test := range Tests() {
		b.Run(string(test), func(b *testing.B) {
			p := params(300, 5, 199, test)
			seconds, theirs := spatstat(b, classes, p)
			var r *Result
			for b.Loop() {
				r = analyse(b, northChina, p, forTest(test, classes)...)
			}
			// spatstat works on a plane, so the two agree only roughly.
			if ours := r.Curve(0, len(r.Sizes)-1).K[len(r.Radii)-1]; math.Abs(ours/theirs-1) > 0.03 {
				b.Errorf("K(300 km) is %.0f here and %.0f in spatstat", ours, theirs)
			}
			b.ReportMetric(seconds, "spatstat-s")
			b.ReportMetric(seconds/b.Elapsed().Seconds()*float64(b.N), "times-faster")
		})
	}
}

// spatstat returns the time of spatstat's envelope, without starting R, and its K
// at the last radius. The box is projected to a rectangle of the same area.
func spatstat(b *testing.B, classes [][]geodata.Point, p Params) (seconds, k float64) {
	box, squeeze := cylinderOf(northChina), math.Cos(northChina.Centre().Lat*geodata.Radian)
	perLon, perZ := geodata.EarthRadius*squeeze, geodata.EarthRadius/squeeze
	table := bytes.NewBufferString("x,y,class\n")
	for i, class := range classes {
		for _, q := range class {
			fmt.Fprintf(table, "%g,%g,%d\n", perLon*(q.Lon*geodata.Radian-box.west), perZ*(q.Vector().Z-box.south), i)
		}
	}
	path := filepath.Join(b.TempDir(), "points.csv")
	if err := os.WriteFile(path, table.Bytes(), 0o600); err != nil {
		b.Fatal(err)
	}
	args := []string{filepath.Join("testdata", "spatstat.R"), path, string(p.Tests[0])}
	for _, number := range []float64{float64(p.Simulations), p.MaxRadius, p.Step, perLon * box.width, perZ * box.height} {
		args = append(args, fmt.Sprint(number))
	}
	command := exec.CommandContext(b.Context(), "Rscript", args...)
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err == nil {
		_, err = fmt.Sscan(string(out), &seconds, &k)
	}
	if err != nil {
		b.Fatalf("spatstat: %v\n%s", err, out)
	}
	return seconds, k
}

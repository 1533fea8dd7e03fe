package figure

import (
	"math"
	"slices"
	"testing"

	"seispattern/analysis"
	"seispattern/analysis/hierarchy"
	"seispattern/assets/locale"
	"seispattern/geodata"
)

func smallSimulation(t *testing.T, levels int) *hierarchy.Simulation {
	t.Helper()
	cascade := hierarchy.DefaultCascade()
	cascade.Levels, cascade.Roots, cascade.P = levels, 2, 0.94
	simulation, err := hierarchy.Simulate(t.Context(), cascade, nil)
	if err != nil {
		t.Fatal(err)
	}
	return simulation
}

func TestMagnitudeFiguresFollowTheData(t *testing.T) {
	for levels, want := range map[int][]string{
		3: {"frequency-magnitude", "b-time", "cumulative-counts", "d-against-b"},
		5: {"frequency-magnitude", "b-time", "cumulative-counts", "d-against-b", "mean-distance", "source-rings"},
	} {
		study := &analysis.Study{Format: analysis.Format, Magnitudes: &analysis.MagnitudeSettings{}}
		results, err := analysis.Run(t.Context(), study, smallSimulation(t, levels).Catalog, nil)
		if err != nil {
			t.Fatal(err)
		}
		subject := Subject{Results: results}
		var names []string
		for _, f := range subject.Figures(analysis.Magnitudes) {
			names = append(names, f.Name)
			if f.Picture(Style{Language: locale.Chinese, DPI: 72}).Image.Rect.Empty() || f.Caption.IsZero() || !f.Synthetic {
				t.Errorf("%s lacks its picture, its caption or its stamp", f.Name)
			}
		}
		if !slices.Equal(names, want) {
			t.Errorf("%d levels gave %v, want %v", levels, names, want)
		}
		overlay := subject.RingOverlay()
		if rings := subject.Region().Magnitudes.Distances.Rings; rings != nil && (len(overlay.Marks) != rings.Count || len(overlay.Shapes) <= rings.Count) {
			t.Errorf("%d rings are drawn as %d marks and %d shapes", rings.Count, len(overlay.Marks), len(overlay.Shapes))
		}
	}
}

func TestBrokenBlocksAreDrawnWhereTheyLie(t *testing.T) {
	simulation := smallSimulation(t, 3)
	picture := Simulation(simulation)[0].Picture(Style{DPI: 96})
	last, box := simulation.Blocks(2), simulation.Settings.Box
	const cells = 8 // per side at the last level
	for i := range cells * cells {
		p := geodata.Point{
			Lon: box.West + (box.East-box.West)*(float64(i%cells)+0.5)/cells,
			Lat: box.South + (box.North-box.South)*(math.Floor(float64(i)/cells)+0.5)/cells,
		}
		at := picture.Axes[0].Pixel(p.Lon, p.Lat)
		dark := picture.Image.RGBAAt(at.X, at.Y).R < 100
		if broken := slices.ContainsFunc(last, func(b geodata.Box) bool { return b.Contains(p) }); dark != broken {
			t.Errorf("at %v: broken %v, but dark %v", p, broken, dark)
		}
	}
}

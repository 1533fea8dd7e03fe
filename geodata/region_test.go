package geodata

import (
	"math"
	"math/rand/v2"
	"testing"

	"seispattern/assets/locale"
)

// notch is concave and crosses 180°:
//
//	+--+  +--+
//	|   \/   |
//	+--------+
var notch = NewPolygon([]Point{{170, 10}, {-170, 10}, {-170, 40}, {180, 20}, {170, 40}, {170, 10}})

func TestEdgesBelongToRegions(t *testing.T) {
	box := Box{179, 181.3, -5, 5}
	for _, c := range []struct {
		region Region
		point  Point
		want   bool
	}{
		{box, Point{179.9, 0}, true}, {box, Point{-179.9, 0}, true}, {box, Point{-178.7, 5}, true}, {box, Point{179, -5}, true},
		{box, Point{-178.69, 0}, false}, {box, Point{180, 5.001}, false}, {box, Point{0, 0}, false},
		{notch, Point{-175, 20}, true}, {notch, Point{180, 30}, false}, {notch, Point{175, 30}, true}, {notch, Point{-170, 40}, true},
		{notch, Point{-180, 10}, true}, {notch, Point{169.99, 20}, false},
		{Circle{179.5, 60, 100}, Destination(Point{179.5, 60}, 80, 100), true},
		{Circle{179.5, 60, 100}, Destination(Point{179.5, 60}, 80, 100.001), false},
	} {
		if got := c.region.Contains(c.point); got != c.want || Containment(c.region)(c.point) != c.want {
			t.Errorf("%v contains %v: %v", c.region, c.point, got)
		}
	}
}

func TestAreasAgreeWithRandomPoints(t *testing.T) {
	for _, region := range []Region{notch, Circle{120, 65, 900}, Polygon(Box{100, 120, 30, 42}.Outline())} {
		bounds, inside := region.Bounds().Inset(-0.05), 0
		const n = 100_000
		for _, p := range RandomPoints(bounds, n, rand.New(rand.NewPCG(1, 1))) {
			if region.Contains(p) {
				inside++
			}
		}
		if got, want := region.Area(), bounds.Area()*float64(inside)/n; math.Abs(got/want-1) > 0.01 {
			t.Errorf("%v has area %g; counting gives %g", region, got, want)
		}
	}
	if got := (Box{-180, 180, -90, 90}).Area(); math.Abs(got/510.066e6-1) > 1e-5 {
		t.Errorf("the Earth's area is %g", got)
	}
}

func TestContainmentEqualsContainsOnARaggedBorder(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	var border Polygon
	for i := range 1500 {
		border = append(border, Destination(Point{179, 25}, 0.24*float64(i), 100+300*rng.Float64()))
	}
	quick, inside := Containment(border), 0
	for _, p := range append(RandomPoints(border.Bounds().Inset(-0.1), 3000, rng), border...) {
		if quick(p) != border.Contains(p) {
			t.Fatalf("they differ at %v", p)
		} else if quick(p) {
			inside++
		}
	}
	if inside < len(border)+500 {
		t.Errorf("only %d points are inside", inside)
	}
}

func TestInset(t *testing.T) {
	if got := (Box{100, 120, 30, 40}).Inset(0.15); got != (Box{103, 117, 31.5, 38.5}) {
		t.Errorf("inwards: %v", got)
	}
	if got := (Box{-170, 170, -80, 60}).Inset(-0.1); got != (Box{-180, 180, -90, 74}) {
		t.Errorf("outwards: %v", got)
	}
}

func TestExtentTakesTheNarrowWay(t *testing.T) {
	for want, points := range map[Box][]Point{
		{179.5, 180.5, 1, 2}: {{179.5, 1}, {-179.5, 2}},
		{-3, 4, 1, 2}:        {{357, 1}, {4, 2}},
	} {
		if got := Extent(len(points), func(i int) Point { return points[i] }); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestInvalidRegionsSayWhy(t *testing.T) {
	for want, region := range map[string]Region{
		"geodata.latitude_range":  Box{0, 1, 5, math.NaN()},
		"geodata.longitude_range": Box{170, -165, 0, 1},
		"geodata.circle_radius":   Circle{0, 89, 200},
		"geodata.polygon_corners": NewPolygon([]Point{{0, 0}, {1, 1}, {0, 0}}),
		"geodata.polygon_crosses": Polygon{{0, 0}, {2, 2}, {2, 0}, {0, 2}},
		"geodata.polygon_flat":    Polygon{{0, 0}, {1, 1}, {2, 2}},
		"geodata.grid_step":       Grid{Box{0, 10, 0, 10}, 0.001},
	} {
		if err := region.Validate(); err == nil || locale.Of(err).ID() != want {
			t.Errorf("%v: got %v, want %s", region, err, want)
		}
	}
	if err := notch.Validate(); err != nil {
		t.Error(err)
	}
}

func TestGridNodesIncludeTheEdges(t *testing.T) {
	nodes := Grid{Box{112, 112.3, 32, 32.25}, 0.1}.Nodes()
	if last := nodes[len(nodes)-1]; len(nodes) != 12 || Distance(last, Point{112.3, 32.2}) > 1e-6 {
		t.Errorf("%d nodes, ending at %v", len(nodes), last)
	}
}

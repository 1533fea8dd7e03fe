package layer

import (
	"fmt"
	"strings"
	"testing"
)

func TestReadZones(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{"110 35\n120 35\n115 42\n", "[{华北 [{110 35} {120 35} {115 42}]}]"},
		{"lat lon\n35 110\n35 120\n42 115\n35 110\n", "[{华北 [{110 35} {120 35} {115 42}]}]"},
		{"> A\n0 0\n1 0\n0 1\n> A\n179 0\n-179 0\n-179 1\n", "[{A [{0 0} {1 0} {0 1}]} {A 2 [{179 0} {181 0} {181 1}]}]"},
		{"name,lon,lat\nA,0,0\nA,1,0\nA,0,1\nB,5,5\nB,6,5\nB,5,6\n", "[{A [{0 0} {1 0} {0 1}]} {B [{5 5} {6 5} {5 6}]}]"},
		{`{"type":"MultiPolygon","coordinates":[[[[0,0],[1,0],[0,1],[0,0]]],[[[1,0],[2,0],[2,1],[1,0]]]]}`, "[{华北 [{0 0} {1 0} {0 1}]} {华北 2 [{1 0} {2 0} {2 1}]}]"},
		{shapefile(shapeRecord(lineShape, points(0, 0, 1, 0, 0, 1, 0, 0), points(5, 5, 6, 6, 7, 5))), "[{华北 [{0 0} {1 0} {0 1}]}]"},
		{`{"type":"Polygon","coordinates":[[[0,0],[9,0],[0,9]],[[1,1],[2,1],[1,2]]]}`, "has a hole"},
		{`{"type":"LineString","coordinates":[[0,0],[9,0],[0,9]]}`, "no polygon"},
		{"0 0 A\n1 0 B\n0 1 C\n", "no polygon"},
		{"0 0\n1 1\n1 0\n0 1\n", "crosses itself"},
		{strings.Repeat(">\n0 0\n1 0\n0 1\n", maxZones+1), "more than 500"},
	} {
		zones, err := ReadZones(files(t, "华北.txt", c.content))
		if got := fmt.Sprint(zones, err); !strings.Contains(got, c.want) {
			t.Errorf("%.60q: got %.200s, want %s", c.content, got, c.want)
		}
	}
}

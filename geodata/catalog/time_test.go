package catalog

import (
	"math"
	"testing"
	"time"
)

func TestEveryDayRoundTrips(t *testing.T) {
	for day := Date(-2200, 1, 1); day < Date(2200, 1, 1); day += Day {
		y, m, d := (day + 5*Hour).Date()
		if Date(y, m, d) != day || m < 1 || m > 12 || d < 1 || d > 31 {
			t.Fatalf("day %d reads %d-%d-%d", day/Day, y, m, d)
		}
	}
}

func TestCalendar(t *testing.T) {
	for want, got := range map[string]Time{
		"1500-02-29T00:00:00":    Date(1500, 2, 29),
		"1900-03-01T00:00:00":    Date(1900, 2, 29),
		"-0780-01-01T00:00:00":   Date(-780, 1, 1),
		"1969-12-31T23:59:17.84": Date(1970, 1, 1) - 42*Second - 160_000,
	} {
		if got.String() != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got, want := Date(1556, 2, 2)/Second, time.Date(1556, 2, 2, 0, 0, 0, 0, time.UTC).Unix(); int64(got) != want {
		t.Errorf("1556-02-02 is second %d, want %d", got, want)
	}
	if years := (Date(2008, 2, 2) - Date(1556, 2, 2)).Years(); math.Abs(years-452) > 0.02 {
		t.Errorf("1556 to 2008 is %g years", years)
	}
}

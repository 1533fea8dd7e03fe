package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"seispattern/assets/locale"
)

const testHeader = "time,lat,lon,depth,mag,place\n"

func parse(tb testing.TB, text string, o Options) *Catalog {
	tb.Helper()
	c, err := Parse(tb.Context(), "test", []byte(text), o)
	if err != nil {
		tb.Fatalf("%v\nin %.300q", err, text)
	}
	return c
}

// brief writes each event as "time lat lon depth magnitude type place", with ? for unknown.
func brief(c *Catalog) string {
	var lines []string
	for _, e := range c.Events {
		d := c.Details(e)
		line := fmt.Sprint(e.Time, " ", e.Lat, e.Lon, e.Depth, e.Magnitude, " ", d.MagnitudeType, " ", d.Place)
		lines = append(lines, strings.Join(strings.Fields(strings.ReplaceAll(line, "NaN", "?")), " "))
	}
	return strings.Join(lines, "\n")
}

// expect checks the events of a file of which no row is skipped.
func expect(t *testing.T, text string, o Options, want string) *Catalog {
	t.Helper()
	c := parse(t, text, o)
	if got := brief(c); got != want || len(c.Report.Skipped) > 0 {
		t.Errorf("read %q\n got %s\nwant %s\nskipped %v", text, got, want, c.Report.Skipped)
	}
	return c
}

func expectQuestion(t *testing.T, text string, want Question, mentions ...string) {
	t.Helper()
	c, err := Parse(t.Context(), "test", []byte(text), Options{})
	question, ok := errors.AsType[*Ambiguity](err)
	if !ok || question.Question != want {
		if c != nil {
			t.Log(brief(c))
		}
		t.Fatalf("read %q: got %v, want a question about %s", text, err, want)
	}
	for _, m := range mentions {
		if !strings.Contains(locale.English.Explain(err), m) || !strings.Contains(locale.Chinese.Explain(err), m) {
			t.Errorf("%q does not mention %q in both languages", err, m)
		}
	}
}

func warns(c *Catalog, id string) bool {
	return slices.ContainsFunc(c.Report.Warnings, func(m locale.Message) bool { return m.ID() == "catalog."+id })
}

// skips writes the skipped rows as "line:reason".
func skips(c *Catalog) string {
	var list []string
	for _, row := range c.Report.Skipped {
		list = append(list, fmt.Sprint(row.Line, ":", strings.TrimPrefix(row.Reason.ID(), "catalog.")))
	}
	return strings.Join(list, " ")
}

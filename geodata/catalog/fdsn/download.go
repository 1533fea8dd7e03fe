package fdsn

import (
	"bytes"
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// The limits on one download.
const (
	maxEvents   = 5_000_000
	maxRequests = 5000
)

// progressSteps is the total that progress is reported against.
const progressSteps = 1000

// Download returns all the events of a query, in UTC, or else an error and no
// catalogue. A period that the service finds too large is halved until it fits.
// Finding no event is an error. Progress, which may be nil, follows the share
// of the period that has arrived.
func Download(ctx context.Context, q Query, progress func(done, total int)) (*catalog.Catalog, error) {
	return defaultClient.download(ctx, q, progress)
}

// job is one download under way.
type job struct {
	client
	query   Query
	service *url.URL
	// format is "text" until the service refuses that optional format.
	format   string
	requests int
	// arrived is told the length in seconds of each piece that is done.
	arrived func(seconds int64)

	result *catalog.Catalog
	// seen gives the request in which each event came, since neighbouring pieces share their edges.
	seen map[string]int
}

func (c client) download(ctx context.Context, q Query, progress func(done, total int)) (*catalog.Catalog, error) {
	if err := q.Validate(); err != nil {
		return nil, err
	}
	service, _ := endpoint(q.Service)
	pieces := q.pieces()
	j := job{client: c, query: q, service: service, format: "text", result: &catalog.Catalog{Clock: catalog.UTC}, seen: map[string]int{}}
	done, total := int64(0), pieces[0].seconds()*int64(len(pieces))
	j.arrived = func(seconds int64) {
		if done += seconds; progress != nil {
			progress(int(done*progressSteps/total), progressSteps)
		}
	}
	j.arrived(0)
	for _, p := range pieces {
		if err := j.fetch(ctx, p); err != nil {
			return nil, err
		}
	}
	if len(j.result.Events) == 0 {
		return nil, locale.M("download.no_events", service.Host)
	}
	j.result.Sort()
	return j.result, nil
}

// fetch adds the events of one piece.
func (j *job) fetch(ctx context.Context, p piece) error {
	if j.requests++; j.requests > maxRequests || len(j.result.Events) > maxEvents {
		return locale.M("download.too_large", maxEvents, maxRequests)
	}
	host := j.service.Host
	a, err := j.get(ctx, j.query.address(*j.service, p, j.format), host)
	switch {
	case err != nil:
		return err
	case a.tooLarge():
		return j.fetchHalves(ctx, p)
	case a.status == http.StatusBadRequest && j.format != "" && len(j.result.Events) == 0:
		j.format = ""
		return j.fetch(ctx, p)
	case a.status == http.StatusNotFound:
		return locale.M("download.not_found", j.service.Redacted())
	case a.status != http.StatusOK && a.status != http.StatusNoContent:
		return locale.M("download.refused", host, a.status, a.explanation())
	case holdsNoEvents(a.body):
		j.arrived(p.seconds())
		return nil
	}
	part, err := catalog.Parse(ctx, host, a.body, catalog.Options{Clock: catalog.UTC})
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return locale.M("download.unreadable", host, a.explanation(), err)
	}
	// A round number of rows may be a limit that the service applies silently.
	if (len(part.Events)+len(part.Report.Skipped))%1000 == 0 {
		return j.fetchHalves(ctx, p)
	}
	j.add(part)
	j.arrived(p.seconds())
	return nil
}

func (j *job) fetchHalves(ctx context.Context, p piece) error {
	if p.seconds() < 2 {
		return locale.M("download.always_too_large", j.service.Host)
	}
	earlier, later := p.halves()
	if err := j.fetch(ctx, earlier); err != nil {
		return err
	}
	return j.fetch(ctx, later)
}

// holdsNoEvents recognises an empty answer, a header alone, and whole QuakeML without events.
func holdsNoEvents(body []byte) bool {
	body = bytes.TrimSpace(body)
	if bytes.HasSuffix(body, []byte("quakeml>")) {
		return !bytes.Contains(body, []byte("event ")) && !bytes.Contains(body, []byte("event>"))
	}
	return len(body) == 0 || body[0] == '#' && !bytes.ContainsRune(body, '\n')
}

// add takes the events that no earlier answer had.
func (j *job) add(part *catalog.Catalog) {
	all := j.result
	if len(all.Events) == 0 {
		all.ExtraColumns = part.ExtraColumns
	}
	all.Report.Skipped = append(all.Report.Skipped, part.Report.Skipped...)
	for _, e := range part.Events {
		details := part.Details(e)
		key := fmt.Sprint(details.ID, int64(e.Time), e.Lat)
		if request, seen := j.seen[key]; seen && request != j.requests || e.Time < j.query.Start || e.Time > j.query.End {
			continue
		}
		j.seen[key] = j.requests
		extra := make([]string, len(all.ExtraColumns))
		for i, name := range all.ExtraColumns {
			if column := slices.Index(part.ExtraColumns, name); column >= 0 && column < len(details.Extra) {
				extra[i] = details.Extra[column]
			}
		}
		details.Extra = extra
		all.Add(e, details)
	}
}

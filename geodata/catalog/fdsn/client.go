package fdsn

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"

	"seispattern/assets"
	"seispattern/assets/locale"
)

// client makes single requests, patiently but not for ever.
type client struct {
	// silence is how long the service may send nothing.
	silence time.Duration
	// pause is the wait before the second try; it doubles for each further one.
	pause time.Duration
	// maxBytes bounds one answer.
	maxBytes int64
}

var defaultClient = client{silence: 3 * time.Minute, pause: 2 * time.Second, maxBytes: 256 << 20}

const (
	maxTries = 4
	// maxPause bounds the wait that a service may ask for.
	maxPause = time.Minute
)

// answer is a complete reply. One above the client's size has status 413.
type answer struct {
	status     int
	body       []byte
	retryAfter time.Duration
}

// sizeComplaint matches the 400 with which USGS refuses more than 20,000 events.
var sizeComplaint = regexp.MustCompile(`(?i)exceeds? .{0,20}limit|too (many|much|large)`)

func (a answer) tooLarge() bool {
	return a.status == http.StatusRequestEntityTooLarge || a.status == http.StatusBadRequest && sizeComplaint.Match(a.body)
}

// temporary reports whether asking again may help.
func (a answer) temporary() bool {
	return a.status >= http.StatusInternalServerError || a.status == http.StatusTooManyRequests || a.status == http.StatusRequestTimeout
}

var markup = regexp.MustCompile(`<[^>]*>`)

// explanation returns the beginning of what the service wrote.
func (a answer) explanation() string {
	text, _, _ := strings.Cut(string(a.body[:min(len(a.body), 4096)]), "Usage details")
	text = strings.Join(strings.Fields(markup.ReplaceAllString(text, " ")), " ")
	if text == "" {
		return http.StatusText(a.status)
	}
	return strings.ToValidUTF8(text[:min(len(text), 200)], "")
}

// get asks until it has an answer that is not a temporary fault.
func (c client) get(ctx context.Context, address, host string) (answer, error) {
	for try, pause := 1, c.pause; ; try, pause = try+1, 2*pause {
		a, err := c.getOnce(ctx, address)
		switch {
		case ctx.Err() != nil:
			return answer{}, ctx.Err()
		case err == nil && !a.temporary():
			return a, nil
		case try == maxTries && err != nil:
			return answer{}, locale.M("download.unreachable", host, maxTries, err)
		case try == maxTries:
			return answer{}, locale.M("download.busy", host, maxTries, a.status, a.explanation())
		}
		select {
		case <-ctx.Done():
			return answer{}, ctx.Err()
		case <-time.After(max(pause, min(a.retryAfter, maxPause))):
		}
	}
}

func (c client) getOnce(ctx context.Context, address string) (answer, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(c.silence, func() { cancel(locale.M("download.silent", c.silence.Seconds())) })
	defer watchdog.Stop()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return answer{}, err
	}
	request.Header.Set("User-Agent", "SeisPattern/"+assets.Version)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return answer{}, cause(ctx, err)
	}
	defer response.Body.Close()
	var body bytes.Buffer
	for int64(body.Len()) <= c.maxBytes {
		watchdog.Reset(c.silence)
		if _, err := io.CopyN(&body, response.Body, 4096); errors.Is(err, io.EOF) {
			seconds, _ := strconv.Atoi(response.Header.Get("Retry-After"))
			return answer{response.StatusCode, body.Bytes(), time.Duration(seconds) * time.Second}, nil
		} else if err != nil {
			return answer{}, cause(ctx, err)
		}
	}
	return answer{status: http.StatusRequestEntityTooLarge}, nil
}

// cause returns why a request failed, without its long address.
func cause(ctx context.Context, err error) error {
	var failed *url.Error
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case errors.As(err, &failed):
		return failed.Err
	}
	return err
}

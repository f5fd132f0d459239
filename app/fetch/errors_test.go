package fetch

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"dogear/app/fault"
)

func endless(w http.ResponseWriter, _ *http.Request) {
	for chunk := make([]byte, 1<<16); ; {
		if _, err := w.Write(chunk); err != nil {
			return
		}
	}
}

func gzipped(t *testing.T, size int) http.HandlerFunc {
	t.Helper()
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err := packer.Write(make([]byte, size))
	if err = errors.Join(err, packer.Close()); err != nil {
		t.Fatal(err)
	}
	return answer(200, packed.String(), "Content-Encoding", "gzip")
}

func TestFailures(t *testing.T) {
	const check = "<html><title>Just a moment...</title><p>Enable JavaScript to continue"
	for name, row := range map[string]struct {
		site      http.HandlerFunc
		want      *fault.Error
		temporary bool
	}{
		"404":               {answer(404, ""), ErrNotFound, false},
		"410":               {answer(410, ""), ErrGone, false},
		"401":               {answer(401, ""), ErrBlocked, false},
		"403 bot check":     {answer(403, check), ErrBlocked, false},
		"503 bot check":     {answer(503, check), ErrBlocked, false},
		"200 bot check":     {answer(200, check), ErrBlocked, false},
		"labelled check":    {answer(202, "", "X-Amzn-Waf-Action", "challenge"), ErrBlocked, false},
		"503":               {answer(503, "<title>Back soon</title>"), ErrSiteBusy, true},
		"wait in seconds":   {answer(429, "", "Retry-After", "90"), ErrSiteBusy.RetryAfter(90 * time.Second), true},
		"wait until a date": {answer(503, "", "Retry-After", "Mon, 05 Jan 2026 13:00:00 GMT"), ErrSiteBusy.RetryAfter(time.Hour), true},
		"absurd wait":       {answer(429, "", "Retry-After", "99999999999999"), ErrSiteBusy.RetryAfter(longestWait), true},
		"500":               {answer(500, ""), ErrSiteError.With("status", 500), true},
		"400":               {answer(400, ""), ErrSiteError.With("status", 400), false},
		"unasked 304":       {answer(304, ""), ErrSiteError.With("status", 304), false},
		"endless body":      {endless, ErrTooLarge, false},
		"gzip bomb":         {gzipped(t, maxBodyBytes+1), ErrTooLarge, false},
		"broken gzip":       {answer(200, "not gzip at all", "Content-Encoding", "gzip"), ErrUnreadable, false},
		"unasked brotli":    {answer(200, "x", "Content-Encoding", "br"), ErrUnreadable, false},
		"redirect to app":   {answer(302, "", "Location", "app:open"), ErrUnreadable, false},
		"cut short":         {answer(200, "half", "Content-Length", "100"), ErrConnectionFailed, true},
		"hung up":           {func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, ErrConnectionFailed, true},
	} {
		t.Run(name, func(t *testing.T) {
			response, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: serve(t, row.site)})
			if response != nil || fault.From(err).Store() != row.want.Store() || Temporary(err) != row.temporary {
				t.Errorf("got %v (temporary: %v), want %s", err, Temporary(err), row.want.Store())
			}
		})
	}
}

func TestBodyAtTheLimitArrives(t *testing.T) {
	if got := mustGet(t, Request{URL: serve(t, gzipped(t, maxBodyBytes))}); len(got.Body) != maxBodyBytes {
		t.Errorf("got %d bytes", len(got.Body))
	}
}

func TestEssayIsNotABotCheck(t *testing.T) {
	for _, page := range []string{
		"<title>Access denied</title><p>" + strings.Repeat("A history of locked doors. ", 100),
		"<title>Just a moment of calm</title><p>A short poem.",
	} {
		mustGet(t, Request{URL: serve(t, answer(200, page, "Content-Type", "text/html"))})
	}
}

func TestSlowSiteTimesOut(t *testing.T) {
	for _, site := range []http.HandlerFunc{stall, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }} {
		_, err := loopbackClient(t, 50*time.Millisecond).Get(t.Context(), Request{URL: serve(t, site)})
		if !errors.Is(err, ErrTimedOut) || !Temporary(err) {
			t.Errorf("got %v", err)
		}
	}
}

func TestTLSFailures(t *testing.T) {
	selfSigned := httptest.NewUnstartedServer(answer(200, ""))
	selfSigned.Config.ErrorLog = log.New(io.Discard, "", 0)
	selfSigned.StartTLS()
	defer selfSigned.Close()
	for _, site := range []string{selfSigned.URL, strings.Replace(serve(t, answer(200, "")), "http:", "https:", 1)} {
		_, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: site + "/?key=secret"})
		if !errors.Is(err, ErrTLSFailed) || strings.Contains(err.Error(), "secret") {
			t.Errorf("got %v", err)
		}
	}
}

func TestLookupFailures(t *testing.T) {
	for cause, want := range map[*net.DNSError]*fault.Error{
		{IsNotFound: true}: ErrNoSuchHost, {IsTimeout: true}: ErrTimedOut, {IsTemporary: true}: ErrConnectionFailed,
	} {
		if got := classify(&net.OpError{Op: "dial", Err: cause}); !got.Is(want) {
			t.Errorf("%#v: got %s", cause, got.Code())
		}
	}
}

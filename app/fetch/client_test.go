package fetch

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"
	"time"
)

var noon = time.Date(2026, 1, 5, 12, 0, 0, 0, time.UTC)

func loopbackClient(t *testing.T, timeout time.Duration) *Client {
	t.Helper()
	return NewClient(Options{
		Policy: mustPolicy(t, "127.0.0.0/8"), UserAgent: "Tester", Timeout: timeout, Now: func() time.Time { return noon },
	})
}

func serve(t *testing.T, handler http.HandlerFunc) string {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

// answer takes headers as pairs of name and value.
func answer(status int, body string, headers ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		for i := 0; i < len(headers); i += 2 {
			w.Header().Set(headers[i], headers[i+1])
		}
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}
}

func stall(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/pdf")
	_ = http.NewResponseController(w).Flush()
	<-r.Context().Done()
}

func mustGet(t *testing.T, request Request) *Response {
	t.Helper()
	response, err := loopbackClient(t, 0).Get(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return response
}

func TestConditionalRequest(t *testing.T) {
	site := serve(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("ETag", `"1"`)
		http.ServeContent(w, r, "a.txt", noon, strings.NewReader(r.UserAgent()+r.Header.Get("Accept")+r.FormValue("q")))
	})
	site = strings.Replace(site, "127.0.0.1", "localhost", 1)
	first := mustGet(t, Request{URL: site + "/?q=a b", Accept: "text/*"})
	if string(first.Body) != "Testertext/*a b" || first.MediaType != "text/plain" || first.NotModified {
		t.Fatalf("got %+v", first)
	}
	for _, request := range []Request{{URL: site, ETag: first.ETag}, {URL: site, LastModified: first.LastModified}} {
		if again := mustGet(t, request); !again.NotModified || again.ETag != first.ETag {
			t.Errorf("got %+v", again)
		}
	}
}

func TestRedirects(t *testing.T) {
	// The path lists the statuses still to come.
	site := serve(t, func(w http.ResponseWriter, r *http.Request) {
		first, rest, _ := strings.Cut(r.URL.Path[1:], "/")
		if status, err := strconv.Atoi(first); err == nil {
			http.SetCookie(w, &http.Cookie{Name: "seen", Value: "1", Path: "/"})
			http.Redirect(w, r, "/"+rest, status)
		} else if r.Referer() != "" || len(r.Cookies()) != 1 {
			w.WriteHeader(http.StatusBadRequest)
		}
	})
	for hops, movedTo := range map[string]string{
		"/301/308": site + "/end", "/301/302": "", "/307/301": "", strings.Repeat("/302", 10): "",
	} {
		if got := mustGet(t, Request{URL: site + hops + "/end"}); got.MovedTo != movedTo || got.URL.Path != "/end" {
			t.Errorf("%s: got %+v", hops, got)
		}
	}
	_, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: site + strings.Repeat("/302", 11) + "/end"})
	if !errors.Is(err, ErrTooManyRedirects) {
		t.Errorf("11 redirects: got %v", err)
	}
}

func TestUnwantedBodyIsNotAwaited(t *testing.T) {
	got := mustGet(t, Request{URL: serve(t, stall) + "/a/My%20report.pdf", Wants: func(string) bool { return false }})
	if got.Body != nil || got.FileName != "My report.pdf" || got.MediaType != "application/pdf" {
		t.Errorf("got %+v", got)
	}
}

func TestMediaType(t *testing.T) {
	for _, row := range []struct{ header, body, want string }{
		{"Text/HTML; charset", "", "text/html"},
		{"", "<!doctype html><p>a", "text/html"},
		{unknownType, "%PDF-1.7", "application/pdf"},
		{unknownType, "words", unknownType},
	} {
		if got := mustGet(t, Request{URL: serve(t, answer(200, row.body, "Content-Type", row.header))}); got.MediaType != row.want {
			t.Errorf("%+v: got %s", row, got.MediaType)
		}
	}
}

func TestCancelledCallerGetsItsOwnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	site := serve(t, func(w http.ResponseWriter, r *http.Request) {
		cancel()
		stall(w, r)
	})
	if _, err := loopbackClient(t, 0).Get(ctx, Request{URL: site}); !errors.Is(err, context.Canceled) || Temporary(err) {
		t.Errorf("got %v", err)
	}
}

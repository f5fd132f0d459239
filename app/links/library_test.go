package links

import (
	"bytes"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"dogear/app/fetch"
	"dogear/app/internal/apptest"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 100) }

// library is a service on a real database, with two users, a clock and a site to save pages from.
type library struct {
	*Service
	t          *testing.T
	ada, grace int64
	elapsed    atomic.Int64
	logged     bytes.Buffer
	site       *httptest.Server
	handler    atomic.Pointer[http.HandlerFunc]
	requests   atomic.Int64
}

func newLibrary(t *testing.T) *library {
	t.Helper()
	l := &library{t: t}
	database := apptest.OpenDB(t, filepath.Join(t.TempDir(), "dogear.db"))
	now := func() time.Time {
		return time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(l.elapsed.Load()))
	}
	l.Service = New(database, newClient(t, "127.0.0.0/8"), now, slog.New(slog.NewTextHandler(&l.logged, nil)))
	l.ada, l.grace = l.addUser("ada@site.test"), l.addUser("grace@site.test")
	l.serve(articleTitled("Harbour walks"))
	l.site = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		l.requests.Add(1)
		(*l.handler.Load())(w, r)
	}))
	t.Cleanup(l.site.Close)
	return l
}

func newClient(t *testing.T, fetchFrom string) *fetch.Client {
	t.Helper()
	policy, err := fetch.ParsePolicy(fetchFrom)
	succeed(t, err)
	return fetch.NewClient(fetch.Options{Policy: policy})
}

func (l *library) addUser(email string) int64 { return apptest.AddUser(l.t, l.db, email, l.now()) }

func (l *library) serve(handler http.HandlerFunc) { l.handler.Store(&handler) }

func (l *library) advance(by time.Duration) { l.elapsed.Add(int64(by)) }

func (l *library) must(link Link, err error) Link {
	l.t.Helper()
	succeed(l.t, err)
	return link
}

func (l *library) save(path string) Link {
	l.t.Helper()
	return l.must(l.Save(l.t.Context(), l.ada, Input{URL: l.site.URL + path}))
}

func (l *library) trash(link Link) Link {
	l.t.Helper()
	return l.must(l.Trash(l.t.Context(), link.UserID, link.ID))
}

func (l *library) reload(link Link) Link {
	l.t.Helper()
	return l.must(l.Get(l.t.Context(), link.UserID, link.ID))
}

// fetched runs the jobs that are due, and returns the link as it then is.
func (l *library) fetched(link Link) Link {
	l.t.Helper()
	succeed(l.t, l.FetchDue(l.t.Context()))
	return l.reload(link)
}

func (l *library) text(link Link) string {
	l.t.Helper()
	content, err := l.Article(l.t.Context(), link.UserID, link.ID)
	succeed(l.t, err)
	return content.Text
}

// expectView pages through one of Ada's views, two links at a time.
func (l *library) expectView(view View, want ...int64) {
	l.t.Helper()
	var got []int64
	for query := (Query{View: view, Limit: 2}); ; {
		page, err := l.List(l.t.Context(), l.ada, query)
		succeed(l.t, err)
		for _, link := range page.Links {
			got = append(got, link.ID)
		}
		if query.After = page.Next; page.Next.IsZero() {
			break
		}
	}
	if !slices.Equal(got, want) {
		l.t.Errorf("%s = %v, want %v", view, got, want)
	}
}

func articleTitled(title string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = fmt.Fprintf(w, "<title>%s</title><article><p>%s</p></article>", // the client may have left
			title, strings.Repeat("The path follows the quay, past the boats. ", 30))
	}
}

func status(code int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
}

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s = %+v, want %+v", what, got, want)
	}
}

func expectError(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Fatalf("error = %v, want %v", err, want)
	}
}

package feeds

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/internal/apptest"
)

// world is a service on a real database, with two users, a clock and a site that serves feeds.
type world struct {
	*Service
	t          testing.TB
	ada, grace int64
	elapsed    atomic.Int64
	site       *httptest.Server
	pages      sync.Map
	requests   atomic.Int64
	// raw looks at the entries without going through the code that lists them.
	raw *sql.DB
}

var start = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)

func newWorld(t testing.TB) *world {
	t.Helper()
	w := &world{t: t}
	path := filepath.Join(t.TempDir(), "dogear.db")
	database := apptest.OpenDB(t, path)
	var err error
	w.raw, err = sql.Open("sqlite", path+"?_pragma=busy_timeout(5000)")
	succeed(t, err)
	t.Cleanup(func() { succeed(t, w.raw.Close()) })
	w.Service = New(database, nil, func() time.Time { return start.Add(time.Duration(w.elapsed.Load())) }, slog.New(slog.DiscardHandler))
	w.fetchFrom("127.0.0.0/8", 0)
	w.ada, w.grace = w.addUser("ada@site.test"), w.addUser("grace@site.test")
	w.site = httptest.NewServer(http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		w.requests.Add(1)
		page, _ := w.pages.Load(r.URL.Path)
		if handler, found := page.(http.HandlerFunc); found {
			handler(out, r)
		} else {
			http.NotFound(out, r)
		}
	}))
	t.Cleanup(w.site.Close)
	return w
}

func (w *world) fetchFrom(ranges string, timeout time.Duration) {
	policy, err := fetch.ParsePolicy(ranges)
	succeed(w.t, err)
	w.client = fetch.NewClient(fetch.Options{Policy: policy, Timeout: timeout, Now: w.now})
}

func (w *world) addUser(email string) int64 { return apptest.AddUser(w.t, w.db, email, w.now()) }

func (w *world) serve(path string, handler http.HandlerFunc) string {
	w.pages.Store(path, handler)
	return w.site.URL + path
}

func body(contentType, text string) http.HandlerFunc {
	return func(out http.ResponseWriter, _ *http.Request) {
		out.Header().Set("Content-Type", contentType)
		_, _ = io.WriteString(out, text)
	}
}

func status(code int, header, value string) http.HandlerFunc {
	return func(out http.ResponseWriter, _ *http.Request) {
		if header != "" {
			out.Header().Set(header, value)
		}
		out.WriteHeader(code)
	}
}

type item struct {
	guid, link, title, text string
	date                    time.Time
}

func post(name string) item { return item{guid: name, link: "/" + name, title: name} }

func rssText(items ...item) string {
	var out strings.Builder
	out.WriteString(`<?xml version="1.0"?><rss version="2.0"><channel><title>Harbour notes</title>`)
	for _, it := range items {
		fmt.Fprintf(&out, `<item><title>%s</title><description><![CDATA[%s]]></description>`, it.title, cmp.Or(it.text, "Some text."))
		if it.guid != "" {
			fmt.Fprintf(&out, `<guid isPermaLink="false">%s</guid>`, it.guid)
		}
		if it.link != "" {
			fmt.Fprintf(&out, `<link>https://site.test%s</link>`, it.link)
		}
		if !it.date.IsZero() {
			fmt.Fprintf(&out, `<pubDate>%s</pubDate>`, it.date.Format(time.RFC1123Z))
		}
		out.WriteString(`</item>`)
	}
	return out.String() + `</channel></rss>`
}

func rss(items ...item) http.HandlerFunc { return body("application/rss+xml", rssText(items...)) }

func (w *world) follow(userID int64, url string) Feed {
	w.t.Helper()
	feed, choices, err := w.Subscribe(w.t.Context(), userID, Input{URL: url})
	succeed(w.t, err)
	expect(w.t, "choices", len(choices), 0)
	return feed
}

func (w *world) must(feed Feed, err error) Feed {
	w.t.Helper()
	succeed(w.t, err)
	return feed
}

func (w *world) reload(feed Feed) Feed {
	w.t.Helper()
	return w.must(w.Get(w.t.Context(), feed.UserID, feed.ID))
}

func (w *world) advance(by time.Duration) { w.elapsed.Add(int64(by)) }

// pollAfter lets time pass, polls what is due, and returns how many requests that made.
func (w *world) pollAfter(wait time.Duration) int {
	w.t.Helper()
	w.advance(wait)
	before := w.requests.Load()
	succeed(w.t, w.PollDue(w.t.Context()))
	return int(w.requests.Load() - before)
}

func (w *world) purgeAfter(wait time.Duration) {
	w.t.Helper()
	w.advance(wait)
	succeed(w.t, w.Purge(w.t.Context()))
}

func (w *world) query(query string, args ...any) string {
	w.t.Helper()
	var answer sql.NullString
	succeed(w.t, w.raw.QueryRowContext(w.t.Context(), query, args...).Scan(&answer))
	return answer.String
}

// news is the titles of the user's unread entries, newest first.
func (w *world) news(userID int64) string {
	w.t.Helper()
	return w.query(`SELECT group_concat(title, ', ' ORDER BY published_at DESC, id DESC) FROM entries
		WHERE user_id = ? AND hidden = 0 AND read = 0`, userID)
}

func (w *world) markRead(title string) {
	w.t.Helper()
	w.query(`UPDATE entries SET read = 1 WHERE title = ? RETURNING id`, title)
}

func succeed(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func expectError(t testing.TB, err error, want *fault.Error) {
	t.Helper()
	if found, _ := errors.AsType[*fault.Error](err); found == nil || !found.Is(want) {
		t.Fatalf("error = %v, want %s", err, want.Code())
	}
}

// onURL checks that err blames the field "url" alone, and returns the meta of that field's error.
func onURL(t testing.TB, err error, want *fault.Error) fault.Meta {
	t.Helper()
	expectError(t, err, want)
	fields := fault.From(err).Fields()
	if len(fields) != 1 || fields[0].Path != "url" {
		t.Fatalf("fields = %v, want url", fields)
	}
	return fields[0].Err.Meta()
}

package search

import (
	"database/sql"
	"fmt"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"dogear/app/internal/apptest"
	"dogear/db"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 100) }

var today = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)

// library is a service on a real database, with two users.
type library struct {
	*Service
	t          testing.TB
	path       string
	ada, grace int64
	saved      int
}

// page is a link to save. It is Ada's, saved today, unless it says otherwise.
type page struct {
	user                    int64
	url, title, notes, text string
	tags                    []string
	collections             []int64
	saved                   time.Time
	read, starred           bool
	// An author needs a text.
	author     string
	failed     bool
	highlights []string
}

func newLibrary(tb testing.TB) *library {
	tb.Helper()
	l := &library{t: tb, path: filepath.Join(tb.TempDir(), "dogear.db")}
	database := apptest.OpenDB(tb, l.path)
	l.Service = New(database)
	l.ada, l.grace = apptest.AddUser(tb, database, "ada@site.test", today), apptest.AddUser(tb, database, "grace@site.test", today)
	return l
}

func (l *library) succeed(err error) {
	l.t.Helper()
	if err != nil {
		l.t.Fatal(err)
	}
}

func (l *library) write(do func(*db.Tx) error) {
	l.t.Helper()
	l.succeed(l.db.Write(l.t.Context(), do))
}

// save numbers the links from 1, in the order given.
func (l *library) save(pages ...page) {
	l.t.Helper()
	l.write(func(tx *db.Tx) error {
		for _, p := range pages {
			if err := l.insert(tx, p); err != nil {
				return err
			}
		}
		return nil
	})
}

func (l *library) insert(tx *db.Tx, p page) error {
	ctx := l.t.Context()
	l.saved++
	if p.url == "" {
		p.url = fmt.Sprint("https://site.test/", l.saved)
	}
	if p.user == 0 {
		p.user = l.ada
	}
	if p.saved.IsZero() {
		p.saved = today
	}
	id, err := tx.InsertLink(ctx, p.user, db.LinkText{URL: p.url, Key: p.url, Title: p.title, Notes: p.notes}, p.saved)
	if err == nil && p.text != "" {
		err = tx.StoreFetchedPage(ctx, id, db.FetchedPage{Author: p.author, Article: db.Article{HTML: p.text, Text: p.text}}, today)
	}
	if err == nil && p.failed {
		err = tx.StoreFetchFailure(ctx, id, "gone")
	}
	for i := 0; err == nil && i < len(p.highlights); i++ {
		_, err = tx.InsertHighlight(ctx, db.Highlight{LinkID: id, UserID: p.user, Text: p.highlights[i], CreatedAt: today, ModifiedAt: today})
	}
	if err == nil && p.tags != nil {
		err = tx.SetLinkTags(ctx, p.user, id, p.tags, today)
	}
	if err == nil && p.collections != nil {
		err = tx.SetLinkCollections(ctx, p.user, id, p.collections)
	}
	if err == nil && p.read {
		err = tx.SetLinkRead(ctx, p.user, id, true, today)
	}
	if err == nil && p.starred {
		err = tx.SetLinkStarred(ctx, p.user, id, true, today)
	}
	return err
}

// ask runs SQL that gives one number, on a connection of its own.
func (l *library) ask(query string, args ...any) (number int64) {
	l.t.Helper()
	raw, err := sql.Open("sqlite", l.path)
	l.succeed(err)
	defer func() { l.succeed(raw.Close()) }()
	l.succeed(raw.QueryRowContext(l.t.Context(), query, args...).Scan(&number))
	return number
}

func (l *library) find(request Request) Results {
	l.t.Helper()
	results, err := l.Find(l.t.Context(), l.ada, request)
	l.succeed(err)
	return results
}

// walk returns the ids on every page, passing each cursor through its text.
func (l *library) walk(request Request, betweenPages func()) []int64 {
	l.t.Helper()
	var ids []int64
	for {
		results := l.find(request)
		for _, link := range results.Links {
			ids = append(ids, link.ID)
		}
		if results.Next.IsZero() {
			return ids
		}
		l.succeed(request.After.UnmarshalText([]byte(results.Next.String())))
		betweenPages()
	}
}

func (l *library) expect(text string, want ...int64) {
	l.t.Helper()
	l.expectFor(Request{Text: text}, want...)
}

// expectFor checks the order of the pages, and that IDs has the same links.
func (l *library) expectFor(request Request, want ...int64) {
	l.t.Helper()
	request.Limit = 2
	if got := l.walk(request, func() {}); !slices.Equal(got, want) {
		l.t.Errorf("%q in %q found %v, want %v", request.Text, request.View, got, want)
	}
	ids, err := l.IDs(l.t.Context(), l.ada, request)
	l.succeed(err)
	if !slices.Equal(slices.Sorted(slices.Values(ids)), slices.Sorted(slices.Values(want))) {
		l.t.Errorf("%q in %q has the ids %v, want %v", request.Text, request.View, ids, want)
	}
}

package exports_test

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"dogear/app"
	"dogear/app/article"
	"dogear/app/collections"
	"dogear/app/exports"
	"dogear/app/fetch"
	"dogear/app/internal/apptest"
	"dogear/app/links"
	"dogear/db"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 25) }

// tester is what testing.TB and rapid.T have in common.
type tester interface {
	Helper()
	Context() context.Context
	Fatal(...any)
	Errorf(string, ...any)
}

func succeed(t tester, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// server is the real app, with a second way into its database for what only a fetch would store.
type server struct {
	*app.App
	db    *db.DB
	dir   string
	clock time.Time
	users int
}

func newServer(t testing.TB) *server {
	s := &server{dir: t.TempDir(), clock: time.Date(2030, 1, 2, 3, 4, 5, 0, time.UTC)}
	nowhere, err := fetch.ParsePolicy("none")
	succeed(t, err)
	s.App, err = app.Open(t.Context(), app.Options{
		DataDir: s.dir, FetchFrom: nowhere, Log: slog.New(slog.DiscardHandler), Now: func() time.Time { return s.clock },
	})
	succeed(t, err)
	t.Cleanup(func() { succeed(t, s.Close()) })
	s.db = apptest.OpenDB(t, filepath.Join(s.dir, app.DatabaseFile))
	return s
}

// library is one account.
type library struct {
	*server
	t    tester
	user int64
}

func (s *server) newLibrary(t tester) library {
	s.users++
	l := library{server: s, t: t}
	l.write(func(tx *db.Tx) error {
		user, err := tx.InsertUser(t.Context(), fmt.Sprintf("reader%d@site.test", s.users), "hash", s.clock)
		l.user = user.ID
		return err
	})
	return l
}

func (l library) write(do func(*db.Tx) error) {
	l.t.Helper()
	succeed(l.t, l.db.Write(l.t.Context(), do))
}

func (l library) collection(name, description string) int64 {
	created, err := l.Collections.Create(l.t.Context(), l.user, collections.Input{Name: name, Description: description})
	succeed(l.t, err)
	return created.ID
}

func (l library) save(patch links.Patch) int64 {
	link, err := l.Links.Create(l.t.Context(), l.user, patch)
	succeed(l.t, err)
	return link.ID
}

func (l library) fetched(id int64, page db.FetchedPage) {
	page.Article.Text = article.PlainText(page.Article.HTML)
	l.write(func(tx *db.Tx) error { return tx.StoreFetchedPage(l.t.Context(), id, page, l.clock) })
	l.write(func(tx *db.Tx) error { return tx.DeleteFetchJob(l.t.Context(), id) })
}

func (l library) failed(id int64) {
	l.write(func(tx *db.Tx) error { return tx.StoreFetchFailure(l.t.Context(), id, fetch.ErrTimedOut.Store()) })
	l.write(func(tx *db.Tx) error { return tx.DeleteFetchJob(l.t.Context(), id) })
}

func (l library) highlight(id int64, h db.Highlight) {
	h.LinkID, h.UserID, h.Version, h.CreatedAt, h.ModifiedAt = id, l.user, 1, l.clock.Add(-time.Minute), l.clock
	l.write(func(tx *db.Tx) error {
		_, err := tx.InsertHighlight(l.t.Context(), h)
		return err
	})
}

// set changes columns of a link that only reading and supplying would.
func (l library) set(id int64, columns string, values ...any) {
	raw, err := sql.Open("sqlite", filepath.Join(l.dir, app.DatabaseFile))
	succeed(l.t, err)
	_, err = raw.ExecContext(l.t.Context(), `UPDATE links SET `+columns+` WHERE id = ?`, append(values, id)...)
	succeed(l.t, errors.Join(err, raw.Close()))
}

func (l library) trash(id int64) {
	_, err := l.Links.Trash(l.t.Context(), l.user, id)
	succeed(l.t, err)
}

func (l library) export(name string) string {
	format, err := exports.FormatNamed(name)
	succeed(l.t, err)
	var file strings.Builder
	succeed(l.t, l.Exports.Write(l.t.Context(), l.user, format, &file))
	return file.String()
}

// fillWithOneOfEach makes the library that the files in testdata hold.
func (l library) fillWithOneOfEach() {
	walks, work := l.collection("Walks & <trips>", "Near\nand far"), l.collection("Work / later, maybe", "")
	l.collection("Empty", "")
	own := l.save(links.Patch{
		URL: new("https://site.test/quay?a=1&b=2"), Title: new(`=Quay "walk" <b>`), Description: new("My own words"),
		Notes: new("- boots\n- a map; </DL>"), Tags: &[]string{"sea side", "été"}, Collections: &[]int64{walks, work},
		Read: new(true), Starred: new(true), ToShare: new(true), SavedAt: new(time.Date(2020, 5, 17, 9, 30, 0, 250e6, time.UTC)),
	})
	l.fetched(own, db.FetchedPage{
		Title: "The quay", Excerpt: "Past the boats", Site: "Site", Language: "en", ImageURL: "https://site.test/quay.jpg",
		MediaType: "text/html", Minutes: 1, Article: db.Article{HTML: "<p>Past the boats &amp; nets.</p>"},
	})
	l.fetched(l.save(links.Patch{URL: new("https://site.test/tides.pdf")}),
		db.FetchedPage{Title: "Tides", Excerpt: "A table", MediaType: "application/pdf"})
	l.failed(l.save(links.Patch{URL: new("https://slow.test/"), ToRead: new(true)}))
	l.trash(l.save(links.Patch{URL: new("https://site.test/old"), Title: new("Old"), Collections: &[]int64{walks}}))
}

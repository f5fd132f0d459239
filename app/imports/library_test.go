package imports

import (
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"dogear/app/fetch"
	"dogear/app/internal/apptest"
	"dogear/app/links"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 100) }

// library is a service on a real database, with two users and a clock.
type library struct {
	*Service
	t          testing.TB
	links      *links.Service
	dir        string
	ada, grace int64
	elapsed    *atomic.Int64
}

func newLibrary(t testing.TB) *library {
	t.Helper()
	l := (&library{t: t, dir: t.TempDir(), elapsed: &atomic.Int64{}}).otherProcess()
	l.ada, l.grace = l.addUser("ada@site.test"), l.addUser("grace@site.test")
	return l
}

// otherProcess opens the same data folder with connections of its own.
func (l *library) otherProcess() *library {
	other := *l
	database := apptest.OpenDB(l.t, filepath.Join(l.dir, "dogear.db"))
	now := func() time.Time {
		return time.Date(2130, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(l.elapsed.Load()))
	}
	spool, quiet := filepath.Join(l.dir, "imports"), slog.New(slog.DiscardHandler)
	succeed(l.t, os.MkdirAll(spool, 0o700))
	policy, err := fetch.ParsePolicy("127.0.0.0/8")
	succeed(l.t, err)
	other.Service = New(database, spool, now, quiet)
	other.links = links.New(database, fetch.NewClient(fetch.Options{Policy: policy}), now, quiet)
	return &other
}

func (l *library) addUser(email string) int64 { return apptest.AddUser(l.t, l.db, email, l.now()) }

func (l *library) pass(time time.Duration) { l.elapsed.Add(int64(time)) }

func (l *library) must(job Import, err error) Import {
	l.t.Helper()
	succeed(l.t, err)
	return job
}

func (l *library) queue(content string) Import {
	l.t.Helper()
	return l.must(l.upload(content))
}

func (l *library) upload(content string) (Import, error) {
	path := filepath.Join(l.SpoolDir(), "upload")
	succeed(l.t, os.WriteFile(path, []byte(content), 0o600))
	return l.Start(l.t.Context(), l.ada, "bookmarks", path)
}

// finished runs what is due, and returns the import as it then is.
func (l *library) finished(job Import) Import {
	l.t.Helper()
	succeed(l.t, l.RunDue(l.t.Context()))
	return l.must(l.Get(l.t.Context(), job.UserID, job.ID))
}

func (l *library) bring(content string) Import {
	l.t.Helper()
	return l.finished(l.queue(content))
}

func (l *library) link(address string) links.Link {
	l.t.Helper()
	link, err := l.db.LinkByKey(l.t.Context(), l.ada, links.Key(address))
	succeed(l.t, err)
	return link
}

func (l *library) count(view links.View) int {
	page, err := l.links.List(l.t.Context(), l.ada, links.Query{View: view, Limit: 10_000})
	succeed(l.t, err)
	return len(page.Links)
}

func (l *library) collectionsOf(address string) (names []string) {
	l.t.Helper()
	for _, id := range l.link(address).Collections {
		collection, err := l.db.Collection(l.t.Context(), l.ada, id)
		succeed(l.t, err)
		names = append(names, collection.Name)
	}
	slices.Sort(names)
	return names
}

// report reads every note, a few at a time, as "position kind CODE reason".
func (l *library) report(job Import) (lines []string) {
	for after, more := int64(0), true; more; more = after != 0 {
		notes, next, err := l.Notes(l.t.Context(), job.UserID, job.ID, after, 3)
		succeed(l.t, err)
		for _, note := range notes {
			reason, _ := note.Reason.Meta()["reason"].(string)
			lines = append(lines, strings.TrimSpace(fmt.Sprint(note.Position, " ", note.Kind, " ", note.Reason.Code(), " ", reason)))
		}
		after = next
	}
	return lines
}

func (l *library) spooled() int {
	files, err := os.ReadDir(l.SpoolDir())
	succeed(l.t, err)
	return len(files)
}

func netscape(lines ...string) string {
	return "<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL><p>\n" + strings.Join(lines, "\n") + "\n</DL><p>\n"
}

func anchor(address, attributes, title string) string {
	return `<DT><A HREF="` + address + `" ` + attributes + `>` + title + `</A>`
}

func folder(name string, lines ...string) string {
	return "<DT><H3>" + name + "</H3>\n<DL><p>\n" + strings.Join(lines, "\n") + "\n</DL><p>"
}

func outcome(job Import) string {
	return fmt.Sprintf("%s: %d added, %d present, %d skipped of %d", job.State, job.Added, job.Present, job.Skipped, job.Total)
}

func succeed(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t testing.TB, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("got error %v, want %v", got, want)
	}
}

func equal[T any](t testing.TB, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

package drafts

import (
	"errors"
	"net/url"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"dogear/app/fault"
	"dogear/app/internal/apptest"
)

const ada, grace, nobody = 1, 2, 3

// drawer is the service on a real database, with two accounts and a clock.
type drawer struct {
	*Service
	t     *testing.T
	clock time.Time
}

func newDrawer(t *testing.T) *drawer {
	t.Helper()
	d := &drawer{t: t, clock: time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)}
	database := apptest.OpenDB(t, filepath.Join(t.TempDir(), "dogear.db"))
	for _, email := range []string{"ada@site.test", "grace@site.test"} {
		apptest.AddUser(t, database, email, d.clock)
	}
	d.Service = New(database, func() time.Time { return d.clock })
	return d
}

func (d *drawer) succeed(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d *drawer) keep(userID int64, page, notes string) {
	d.t.Helper()
	d.succeed(d.Keep(d.t.Context(), userID, Draft{Page: page, Action: page, Values: url.Values{"notes": {notes}}}))
}

// want checks the notes that wait on a page; "" is no draft.
func (d *drawer) want(userID int64, page, notes string) Draft {
	d.t.Helper()
	draft, found, err := d.For(d.t.Context(), userID, page)
	d.succeed(err)
	if got := draft.Values.Get("notes"); got != notes || found != (notes != "") {
		d.t.Errorf("on %s: got %q (found: %v), want %q", page, got, found, notes)
	}
	return draft
}

func TestDrafts(t *testing.T) {
	t.Run("come back whole, to their account and page only", func(t *testing.T) {
		d, text := newDrawer(t), "a&b=c; 100%\r\n図書館 \x00\xff"
		d.keep(ada, "/new", text)
		d.want(grace, "/new", "")
		d.succeed(d.Discard(t.Context(), grace, d.want(ada, "/new", text).Mark))
		d.want(ada, "/other", "")
		d.want(ada, "/new", text)
	})
	t.Run("last 24 hours and are then purged", func(t *testing.T) {
		d := newDrawer(t)
		d.keep(ada, "/new", "text")
		d.clock = d.clock.Add(24*time.Hour - time.Second)
		d.succeed(d.Purge(t.Context()))
		d.want(ada, "/new", "text")
		d.clock = d.clock.Add(time.Second)
		d.want(ada, "/new", "")
		d.succeed(d.Purge(t.Context()))
		d.clock = d.clock.Add(-time.Hour)
		d.want(ada, "/new", "")
	})
	t.Run("from two tabs both come back, each once", func(t *testing.T) {
		d := newDrawer(t)
		for _, notes := range []string{"first", "second", "second"} {
			d.keep(ada, "/new", notes)
		}
		for _, notes := range []string{"second", "first", ""} {
			mark := d.want(ada, "/new", notes).Mark
			d.succeed(d.Discard(t.Context(), ada, mark))
			d.succeed(d.Discard(t.Context(), ada, mark))
		}
	})
	t.Run("push out only the same account's oldest", func(t *testing.T) {
		d := newDrawer(t)
		d.keep(grace, "/0", "hers")
		for i := range perAccount + 1 {
			d.keep(ada, "/"+strconv.Itoa(i), "text")
		}
		d.want(ada, "/0", "")
		d.want(ada, "/1", "text")
		d.want(grace, "/0", "hers")
	})
	t.Run("are refused for an account that is gone", func(t *testing.T) {
		if err := newDrawer(t).Keep(t.Context(), nobody, Draft{Page: "/new"}); !errors.Is(err, fault.ErrNotFound) {
			t.Errorf("got %v, want NOT_FOUND", err)
		}
	})
}

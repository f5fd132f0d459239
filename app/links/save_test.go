package links

import (
	"strings"
	"sync"
	"testing"

	"dogear/app/fault"
	"dogear/app/rules"
)

func expectAlreadySaved(t *testing.T, err error, as Link) {
	t.Helper()
	expectError(t, err, ErrAlreadySaved)
	field := fault.From(err).Fields()[0]
	id, _ := field.Err.Meta()["id"].(int64)
	expect(t, "field", field.Path, "url")
	expect(t, "id", id, as.ID)
}

func TestSave(t *testing.T) {
	ctx := t.Context()
	t.Run("a link is kept as given and waits for its fetch", func(t *testing.T) {
		l := newLibrary(t)
		link := l.save("/a?utm_source=mail")
		expect(t, "url", link.URL, l.site.URL+"/a?utm_source=mail")
		expect(t, "state", link.FetchState, Pending)
		expect(t, "next try", link.NextTry, l.now())
		expect(t, "requests", l.requests.Load(), 0)
	})
	t.Run("saving twice leads to the first link, whose notes are intact", func(t *testing.T) {
		l := newLibrary(t)
		first := l.must(l.Save(ctx, l.ada, Input{URL: "https://site.test", Notes: "mine"}))
		for _, spelling := range []string{"https://site.test/", "HTTPS://Site.Test:443/"} {
			_, err := l.Save(ctx, l.ada, Input{URL: spelling, Notes: "other"})
			expectAlreadySaved(t, err, first)
		}
		expect(t, "link", l.reload(first), first)
		l.must(l.Save(ctx, l.grace, Input{URL: first.URL}))
	})
	t.Run("a race has one winner", func(t *testing.T) {
		l := newLibrary(t)
		errs := make([]error, 8)
		var racers sync.WaitGroup
		for i := range errs {
			racers.Go(func() { _, errs[i] = l.Save(ctx, l.ada, Input{URL: l.site.URL}) })
		}
		racers.Wait()
		winners := 0
		for _, err := range errs {
			if err == nil {
				winners++
			} else {
				expectAlreadySaved(t, err, Link{ID: 1})
			}
		}
		expect(t, "winners", winners, 1)
	})
	t.Run("a trashed link comes back with old and new text", func(t *testing.T) {
		l := newLibrary(t)
		link := l.must(l.Save(ctx, l.ada, Input{URL: l.site.URL, Title: "Old", Notes: "one"}))
		for _, step := range []struct {
			typed        Input
			title, notes string
			version      int
		}{
			{Input{}, "Old", "one", 1},
			{Input{Title: "New", Notes: "two"}, "New", "one\n\ntwo", 2},
			{Input{Notes: "one"}, "New", "one\n\ntwo", 2},
			{Input{Notes: "on"}, "New", "one\n\ntwo\n\non", 3},
		} {
			l.trash(link)
			step.typed.URL = link.URL + "/"
			back := l.must(l.Save(ctx, l.ada, step.typed))
			expect(t, "text", Input{URL: back.URL, Title: back.Title, Notes: back.Notes}, Input{URL: link.URL, Title: step.title, Notes: step.notes})
			expect(t, "version", back.Version, step.version)
			l.expectView(All, link.ID)
		}
	})
	t.Run("notes too long to join are refused whole", func(t *testing.T) {
		l := newLibrary(t)
		link := l.trash(l.must(l.Save(ctx, l.ada, Input{URL: l.site.URL, Notes: strings.Repeat("x", rules.Notes.Max)})))
		_, err := l.Save(ctx, l.ada, Input{URL: link.URL, Notes: "more"})
		expectError(t, err, rules.ErrTooLong)
		expect(t, "unchanged", l.reload(link), link)
	})
	t.Run("a full database is unavailable and keeps nothing", func(t *testing.T) {
		l := newLibrary(t)
		succeed(t, l.db.LimitPages(ctx, 1))
		_, err := l.Save(ctx, l.ada, Input{URL: l.site.URL, Notes: strings.Repeat("x", rules.Notes.Max)})
		expectError(t, err, fault.ErrUnavailable)
		l.expectView(All)
	})
}

func TestEdit(t *testing.T) {
	ctx := t.Context()
	t.Run("only a real change raises the version", func(t *testing.T) {
		l := newLibrary(t)
		link := l.fetched(l.save("/a"))
		l.must(l.SetRead(ctx, l.ada, link.ID, true))
		l.must(l.SetStarred(ctx, l.ada, link.ID, true))
		expect(t, "version", l.must(l.Edit(ctx, l.ada, link.ID, 1, Input{URL: link.URL})).Version, 1)
		expect(t, "version", l.must(l.Edit(ctx, l.ada, link.ID, 1, Input{URL: link.URL, Title: "Mine"})).Version, 2)
	})
	t.Run("a stale version conflicts, unless it is a repeat", func(t *testing.T) {
		l := newLibrary(t)
		link, typed := l.save(""), Input{URL: l.site.URL, Notes: "first tab"}
		edited := l.must(l.Edit(ctx, l.ada, link.ID, 1, typed))
		expect(t, "repeat", l.must(l.Edit(ctx, l.ada, link.ID, 1, typed)), edited)
		_, err := l.Edit(ctx, l.ada, link.ID, 1, Input{URL: link.URL, Notes: "second tab"})
		expectError(t, err, ErrEditConflict)
		version, _ := fault.From(err).Meta()["version"].(int)
		expect(t, "version", version, 2)
		expect(t, "link", l.reload(link), edited)
	})
	t.Run("another link's address is refused", func(t *testing.T) {
		l := newLibrary(t)
		a, b := l.save("/a"), l.save("/b")
		_, err := l.Edit(ctx, l.ada, b.ID, 1, Input{URL: a.URL})
		expectAlreadySaved(t, err, a)
	})
	t.Run("a new spelling keeps the article and a new address drops it", func(t *testing.T) {
		l := newLibrary(t)
		link := l.fetched(l.save("/a?utm_medium=mail"))
		expect(t, "state", l.must(l.Edit(ctx, l.ada, link.ID, 1, Input{URL: l.site.URL + "/a"})).FetchState, Fetched)
		moved := l.must(l.Edit(ctx, l.ada, link.ID, 2, Input{URL: l.site.URL + "/b"}))
		expect(t, "ever fetched", moved.EverFetched(), false)
		expect(t, "old content", moved.PageTitle+l.text(moved), "")
		expect(t, "state", l.fetched(moved).FetchState, Fetched)
	})
	t.Run("a trashed link is refused", func(t *testing.T) {
		l := newLibrary(t)
		link := l.trash(l.save("/a"))
		_, err := l.Edit(ctx, l.ada, link.ID, 1, Input{URL: link.URL, Title: "Late"})
		expectError(t, err, ErrTrashed)
	})
}

func TestAnotherUsersLinkIsNotFound(t *testing.T) {
	l, ctx := newLibrary(t), t.Context()
	link := l.fetched(l.save("/a"))
	refused := func(_ Link, err error) {
		t.Helper()
		expectError(t, err, ErrNotFound)
	}
	refused(l.Get(ctx, l.grace, link.ID))
	refused(l.Edit(ctx, l.grace, link.ID, 1, Input{URL: link.URL, Title: "Taken"}))
	refused(l.SetRead(ctx, l.grace, link.ID, true))
	refused(l.SetStarred(ctx, l.grace, link.ID, true))
	refused(l.Trash(ctx, l.grace, link.ID))
	refused(l.Restore(ctx, l.grace, link.ID))
	refused(l.Refetch(ctx, l.grace, link.ID))
	_, err := l.Article(ctx, l.grace, link.ID)
	expectError(t, err, ErrNotFound)
	expect(t, "link", l.reload(link), link)
}

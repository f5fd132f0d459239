package feeds

import (
	"fmt"
	"testing"
	"time"

	"dogear/db"
)

// expectStarredIn checks the feeds of the entries that a scope lists as starred, and that a search for stars agrees.
func (w *world) expectStarredIn(scope db.NewsScope, feeds ...int64) {
	w.t.Helper()
	ctx := w.t.Context()
	listed, err := w.db.EntryPositions(ctx, w.ada, db.NewsView{Scope: scope, Starred: true}, db.Seek{Limit: 10})
	succeed(w.t, err)
	var got []int64
	for _, position := range listed {
		entry, err := w.reader().Get(ctx, w.ada, position.ID)
		succeed(w.t, err)
		got = append(got, entry.FeedID)
	}
	expect(w.t, "the feeds of what is starred", fmt.Sprint(got), fmt.Sprint(feeds))
	found, err := w.db.EntryMatches(ctx, w.ada, scope, db.Search{Is: db.StateStarred}, db.Everywhere, 10)
	succeed(w.t, err)
	expect(w.t, "stars found", len(found), len(feeds))
}

func TestCopiesOfAnArticleShareOneStar(t *testing.T) {
	w := newWorld(t)
	ctx, everywhere := t.Context(), db.NewsScope{}
	stars := func() string {
		return w.query(`SELECT group_concat(starred, '' ORDER BY id) FROM entries WHERE title = 'shared'`)
	}
	first := w.follow(w.ada, w.serve("/first", rss(post("shared"), post("plain"))))
	second := w.follow(w.ada, w.serve("/second", rss(post("shared"))))
	w.follow(w.grace, w.serve("/hers", rss(post("shared"))))
	copies, err := w.db.FeedEntryIDs(ctx, second.ID)
	succeed(t, err)
	_, err = w.reader().SetStarred(ctx, w.ada, copies[0], true)
	succeed(t, err)
	third := w.follow(w.ada, w.serve("/third", rss(post("shared"))))
	expect(t, "stars", stars(), "1101")
	w.expectStarredIn(everywhere, first.ID)
	w.expectStarredIn(db.NewsScope{Feed: third.ID}, third.ID)
	w.must(w.Patch(ctx, w.ada, third.ID, Patch{Folder: new("Coast")}))
	w.expectStarredIn(db.NewsScope{Folder: "Coast"}, third.ID)

	w.must(w.Unsubscribe(ctx, w.ada, first.ID))
	w.expectStarredIn(everywhere, second.ID)
	w.must(w.Unsubscribe(ctx, w.ada, second.ID))
	w.must(w.Unsubscribe(ctx, w.ada, third.ID))
	w.purgeAfter(keepLeft + time.Hour)
	w.expectStarredIn(everywhere, first.ID)

	w.star("shared", false)
	expect(t, "stars after taking one off", stars(), "0000")
	w.expectStarredIn(everywhere)
}

func TestEntriesWithoutAnAddressShareNoStar(t *testing.T) {
	w := newWorld(t)
	w.follow(w.ada, w.serve("/first", rss(item{guid: "a", title: "one"})))
	w.follow(w.ada, w.serve("/second", rss(item{guid: "b", title: "two"})))
	w.star("one", true)
	expect(t, "stars", w.query(`SELECT group_concat(title) FROM entries WHERE starred`), "one")
}

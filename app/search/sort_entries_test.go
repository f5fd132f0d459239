package search

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dogear/db"
)

type modelEntry struct {
	id, feed, date, hidden int64
	read, starred, titled  bool
}

// publish gives Ada feeds 1 and 2 in the folder "a", and feed 3. Every entry has the word "harbour",
// in its title or only in its excerpt, and the author Zoe if its id is not a multiple of five.
func (l *library) publish(random *rand.Rand, count int) (entries []modelEntry) {
	l.ask(`INSERT INTO feeds (user_id, url, url_key, host, folder, created_at)
		SELECT ?, key, key, '', value, 0 FROM json_each('["a", "a", ""]') RETURNING id`, l.ada)
	var rows []string
	for id := range int64(count) {
		e := modelEntry{
			id: id + 1, feed: 1 + random.Int64N(3), date: random.Int64N(6) - 2, hidden: []int64{0, 0, 0, 0, 0, 1, 2, 4}[random.IntN(8)],
			read: random.IntN(3) == 0, starred: random.IntN(3) == 0, titled: random.IntN(2) == 0,
		}
		entries = append(entries, e)
		rows = append(rows, fmt.Sprintf("(%d, %d, %d, %d, %t, %t, %t)", e.id, e.feed, e.date, e.hidden, e.read, e.starred, e.titled))
	}
	l.ask(`INSERT INTO entries (id, feed_id, published_at, hidden, read, starred, title, excerpt, author, user_id, arrived_at, guid, url, url_key)
		SELECT column1, column2, column3, column4, column5, column6, iif(column7, 'Harbour', 'Quay'), 'harbour',
			iif(column1 % 5, 'Zoe', 'Yann'), ?, 0, column1, '', ''
		FROM (VALUES `+strings.Join(rows, ", ")+`) RETURNING id`, l.ada)
	l.save(page{}) // the writer's next commit indexes them
	return entries
}

func entriesInOrder(entries []modelEntry, request EntryRequest) (ids []int64) {
	found := slices.DeleteFunc(slices.Clone(entries), func(e modelEntry) bool {
		inScope := request.Scope == db.NewsScope{} || e.feed == request.Scope.Feed || request.Scope.Folder == "a" && e.feed < 3
		listed := e.hidden == 0 || e.hidden == 4 && request.Scope.Feed != 0
		if request.Starred {
			listed = e.starred
		}
		return !inScope || !listed || request.Unread && e.read || request.Text == "author:zoe" && e.id%5 == 0
	})
	slices.SortFunc(found, func(a, b modelEntry) int { return cmp.Or(cmp.Compare(b.date, a.date), cmp.Compare(b.id, a.id)) })
	if request.Sort == Oldest {
		slices.Reverse(found)
	}
	var lesser []int64
	for _, e := range found {
		if request.Text == "harbour" && request.Sort != Oldest && request.Sort != Newest && !e.titled {
			lesser = append(lesser, e.id)
		} else {
			ids = append(ids, e.id)
		}
	}
	return append(ids, lesser...)
}

func TestEverySortOfTheNewsPagesBothWaysAsAModelDoes(t *testing.T) {
	l, random := newLibrary(t), rand.New(rand.NewPCG(*modelSeed, 3)) //nolint:gosec // the same news every time
	entries := l.publish(random, 450)
	for _, scope := range []db.NewsScope{{}, {Folder: "a"}, {Feed: 2}} {
		for _, text := range []string{"", "harbour", "-cliff", "author:zoe"} {
			for _, sort := range []Sort{"", Newest, Oldest, Shortest} {
				for marks := range 4 {
					request := EntryRequest{Scope: scope, Text: text, Sort: sort, Unread: marks&1 != 0, Starred: marks&2 != 0}
					l.compareEntries(random, entries, request)
				}
			}
		}
	}
}

func (l *library) compareEntries(random *rand.Rand, entries []modelEntry, request EntryRequest) {
	ctx, want := l.t.Context(), entriesInOrder(entries, request)
	request.Limit = 1 + len(want)/(2+random.IntN(4))
	starts := walkBothWays(l.t, fmt.Sprintf("%+v", request), want, func(at Cursor) (page shown) {
		request.After = at
		results, err := l.FindEntries(ctx, l.ada, request)
		l.succeed(err)
		for _, entry := range results.Entries {
			page.ids = append(page.ids, entry.ID)
		}
		page.next, page.previous = results.Next, results.Previous
		return page
	})
	if len(want) == 0 {
		return
	}
	// The last entry of the first page is read and loses its star while it is open.
	i := request.Limit - 1
	opened := entries[want[i]-1]
	l.ask(`UPDATE entries SET read = 1, starred = 0 WHERE id = ? RETURNING id`, opened.id)
	entry, err := l.db.Entry(ctx, l.ada, opened.id)
	l.succeed(err)
	for _, request.After = range starts {
		around, err := l.EntriesAround(ctx, l.ada, entry, request)
		if l.succeed(err); [2]int64{around.Previous.ID, around.Next.ID} != neighbours(want, i) {
			l.t.Fatalf("%+v has %d between %d and %d, want %v", request, entry.ID, around.Previous.ID, around.Next.ID, neighbours(want, i))
		}
	}
	l.ask(`UPDATE entries SET read = ?, starred = ? WHERE id = ? RETURNING id`, opened.read, opened.starred, opened.id)
}

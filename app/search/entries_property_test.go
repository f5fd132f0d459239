package search

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dogear/db"
)

// publish adds entries, whose addresses have names that are not their authors'.
func (t *trial) publish(feed db.Feed, count int) {
	var arrivals []db.Arrival
	for range count {
		id := len(t.model) + 1
		p := page{title: t.words(1), text: t.words(1 + t.IntN(5)), author: t.name(t.IntN(3)), saved: t.date(), read: id%3 == 0, starred: id%7 == 0}
		p.url = fmt.Sprintf("https://site%d.test/%s", t.IntN(3), t.name(1))
		t.model = append(t.model, &modelLink{page: p, id: int64(id), dated: id})
		arrivals = append(arrivals, db.Arrival{URL: p.url, Title: p.title, Author: strings.ToUpper(p.author), Text: p.text, PublishedAt: p.saved})
	}
	t.write(func(tx *db.Tx) error { return tx.StoreArrivals(t.t.Context(), feed, arrivals, today) })
	t.ask(`UPDATE entries SET read = id % 3 = 0, starred = id % 7 = 0 RETURNING id`)
}

func (t *trial) compareEntryPages(request EntryRequest, want []int64) {
	var got []int64
	for request.Limit = 1 + len(want)/(1+t.IntN(3)); ; {
		results, err := t.FindEntries(t.t.Context(), t.ada, request)
		t.succeed(err)
		for _, entry := range results.Entries {
			got = append(got, entry.ID)
		}
		if request.After = results.Next; results.Next.IsZero() {
			break
		}
	}
	if !slices.Equal(got, want) {
		t.t.Fatalf("%+v:\n got %v\nwant %v", request, got, want)
	}
}

func (t *trial) compareEntries(text string, query []modelClause) {
	ctx, oldestFirst := t.t.Context(), t.model.newestFirst(query, true).ids()
	slices.Reverse(oldestFirst)
	t.compareEntryPages(EntryRequest{Text: text}, t.model.bestFirst(query).ids())
	t.compareEntryPages(EntryRequest{Text: text, Sort: Oldest}, oldestFirst)
	entry := pick(t, t.model)
	if results, err := t.FindEntriesAmong(ctx, t.ada, entry.id, EntryRequest{Text: text}); err != nil || len(results.Entries) == 1 != entry.meets(query, true) {
		t.t.Fatalf("%s finds %+v: %v, %v", text, entry, results.Entries, err)
	}
}

func TestSearchOfTheNewsAgreesWithAModel(test *testing.T) {
	t := &trial{library: newLibrary(test), Rand: rand.New(rand.NewPCG(*modelSeed, 2))} //nolint:gosec // the same trial every time
	feed := db.Feed{UserID: t.ada}
	feed.ID = t.ask(`INSERT INTO feeds (user_id, url, url_key, host, created_at) VALUES (?, '', '', '', 0) RETURNING id`, t.ada)
	for _, added := range []int{30, rankedMatches + 100} {
		t.publish(feed, added)
		for range 60 {
			t.compareEntries(t.text())
		}
	}
}

package search

import (
	"cmp"
	"strings"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/db"
)

// BenchmarkSorts reads a page from the middle of each list, with its way back. All links have the tag,
// the collection and the word "harbour", and half of them were saved at the same moment.
func BenchmarkSorts(b *testing.B) {
	l := newLibrary(b)
	var shelf int64
	l.write(func(tx *db.Tx) (err error) {
		shelf, err = tx.InsertCollection(b.Context(), l.ada, "Kept", "", today)
		return err
	})
	for l.saved < *librarySize {
		pages := make([]page, 1000)
		for i := range pages {
			n := l.saved + i
			pages[i] = page{
				title: "Harbour " + word(uint64(n%100)), notes: strings.Repeat(word(uint64(n))+" ", 100), tags: []string{"all"}, collections: []int64{shelf},
				saved: today.Add(time.Duration(n%2*n) * time.Hour), read: n%3 == 0, starred: n%50 == 0,
			}
		}
		l.save(pages...)
	}
	l.giveLengths()
	for _, each := range []struct {
		name    string
		request Request
	}{
		{"all", Request{}}, {"unread", Request{View: links.Unread}}, {"starred", Request{View: links.Starred}},
		{"tag", Request{Text: "#all"}}, {"collection", Request{Collection: shelf}},
		{"one in 100", Request{Text: word(7)}}, {"word", Request{Text: "harbour"}}, {"word and tag", Request{Text: "#all harbour"}},
	} {
		for _, sort := range everySort {
			request := each.request
			request.Sort = sort
			b.Run(each.name+"/"+string(cmp.Or(sort, "usual")), func(b *testing.B) {
				order, err := l.InOrder(b.Context(), l.ada, request)
				l.succeed(err)
				middle, err := l.db.Link(b.Context(), l.ada, order.IDs[len(order.IDs)/2])
				l.succeed(err)
				q := request.query()
				found, err := l.linksFound(b.Context(), l.ada, q, q.sorted(sort))
				l.succeed(err)
				request.After, err = found.locate(record{middle.ID, middle.SavedAt.UnixMilli(), int64(middle.Minutes)}, Cursor{})
				l.succeed(err)
				for b.Loop() {
					if l.find(request).Previous.IsZero() {
						b.Fatal("no way back")
					}
				}
			})
		}
	}
}

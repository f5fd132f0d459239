package search

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dogear/app/links"
	"dogear/db"
)

var everySort = []Sort{"", Newest, Oldest, Shortest, Longest}

// shown is a page of links or entries.
type shown struct {
	ids            []int64
	next, previous Cursor
}

// walkBothWays follows Next to the end and expects every id once, in order. Each page's Previous
// must be the cursor that led to the page before. It returns the cursors of the pages.
func walkBothWays(tb testing.TB, name string, want []int64, read func(Cursor) shown) (starts []Cursor) {
	tb.Helper()
	var got []int64
	for at, before := (Cursor{}), (Cursor{}); len(got) <= len(want); {
		page := read(at)
		if page.previous != before {
			tb.Fatalf("%s: page %d leads back to %+v, want %+v", name, len(starts)+1, page.previous, before)
		}
		if got, starts, before = append(got, page.ids...), append(starts, at), at; page.next.IsZero() {
			break
		}
		if err := at.UnmarshalText([]byte(page.next.String())); err != nil {
			tb.Fatalf("%s: %v", name, err)
		}
	}
	if !slices.Equal(got, want) {
		tb.Fatalf("%s:\n got %v\nwant %v", name, got, want)
	}
	return starts
}

func (l *library) shown(request Request) (page shown) {
	results := l.find(request)
	for _, link := range results.Links {
		page.ids = append(page.ids, link.ID)
	}
	page.next, page.previous = results.Next, results.Previous
	return page
}

// neighbours are zero at the ends.
func neighbours(ids []int64, i int) [2]int64 {
	padded := slices.Concat([]int64{0}, ids, []int64{0})
	return [2]int64{padded[i], padded[i+2]}
}

// minutesOf leaves over a third of the links without a length, and gives many the same.
func minutesOf(id int64) int64 { return max(0, id*id%11-2) }

func (l *library) giveLengths() {
	l.ask(`UPDATE links SET minutes = max(0, id * id % 11 - 2) RETURNING id`)
}

func (m model) inOrder(request Request, query []modelClause) []int64 {
	found := m.newestFirst(query, true)
	if request.query().IsList() {
		slices.SortFunc(found, func(a, b *modelLink) int { return cmp.Or(b.saved.Compare(a.saved), cmp.Compare(b.id, a.id)) })
	} else if request.Sort == "" {
		found = m.bestFirst(query)
	}
	ids := found.ids()
	if request.Sort.byLength() {
		slices.SortFunc(ids, func(a, b int64) int { return cmp.Or(cmp.Compare(minutesOf(b), minutesOf(a)), cmp.Compare(b, a)) })
	}
	if request.Sort == Oldest || request.Sort == Shortest {
		slices.Reverse(ids)
	}
	if request.Sort == Shortest {
		slices.SortStableFunc(ids, func(a, b int64) int { return cmp.Compare(min(minutesOf(b), 1), min(minutesOf(a), 1)) })
	}
	return ids
}

var modelViews = map[links.View]func(*modelLink) bool{
	links.All:     func(*modelLink) bool { return true },
	links.Unread:  func(l *modelLink) bool { return !l.read },
	links.Archive: func(l *modelLink) bool { return l.read },
	links.Starred: func(l *modelLink) bool { return l.starred },
}

func (t *trial) compareSorts(request Request, query []modelClause, view links.View) {
	request.View, query = view, append(slices.Clone(query), modelClause{holds: modelViews[view]})
	for _, request.Sort = range everySort {
		want := t.model.inOrder(request, query)
		request.Limit = min(MaxLimit, 1+len(want)/(2+t.IntN(4)))
		name := fmt.Sprintf("%+v", request)
		starts := walkBothWays(t.t, name, want, func(at Cursor) shown {
			page := request
			page.After = at
			return t.shown(page)
		})
		order, err := t.InOrder(t.t.Context(), t.ada, request)
		if t.succeed(err); !slices.Equal(order.IDs, want) {
			t.t.Fatalf("%s is in the order\n%v, want\n%v", name, order.IDs, want)
		}
		if len(want) == 0 {
			continue
		}
		for _, i := range []int{pick(t, []int{0, len(want) - 1}), t.IntN(len(want)), min(rankedMatches-t.IntN(2), len(want)-1)} {
			from := request
			from.After = pick(t, starts)
			t.expectAround(from, want[i], neighbours(want, i))
		}
	}
}

func (l *library) expectAround(request Request, id int64, want [2]int64) {
	l.t.Helper()
	link, err := l.db.Link(l.t.Context(), l.ada, id)
	l.succeed(err)
	around, err := l.Around(l.t.Context(), link, request)
	if l.succeed(err); [2]int64{around.Previous.ID, around.Next.ID} != want {
		l.t.Fatalf("%+v has %d between %d and %d, want %v", request, id, around.Previous.ID, around.Next.ID, want)
	}
	request.After, request.Limit = around.Page, 0
	place := []int64{id, cmp.Or(want[1], want[0], id)}
	if page := l.find(request).Links; len(page) > 0 && !slices.ContainsFunc(page, func(link links.Link) bool { return slices.Contains(place, link.ID) }) {
		l.t.Fatalf("%+v does not show the place of %d", request, id)
	}
}

func TestEverySortPagesBothWaysAsAModelDoes(test *testing.T) {
	t := &trial{library: newLibrary(test), Rand: rand.New(rand.NewPCG(*modelSeed, 2))} //nolint:gosec // the same trial every time
	t.write(func(tx *db.Tx) (err error) {
		t.collection, err = tx.InsertCollection(test.Context(), t.ada, "Kept", "", today)
		return err
	})
	views := []links.View{links.All, links.Unread, links.Archive, links.Starred}
	tagged := modelClause{holds: func(l *modelLink) bool { return slices.Contains(l.tags, "AB") }}
	collected := modelClause{holds: func(l *modelLink) bool { return l.collections != nil }}
	for _, round := range []struct{ added, searches int }{{12, 10}, {100, 25}, {rankedMatches + 300, 5}} {
		t.fill(round.added)
		for range 12 {
			t.changeLink()
		}
		t.giveLengths()
		for _, view := range views {
			t.compareSorts(Request{}, nil, view)
			t.compareSorts(Request{Text: "#ab"}, []modelClause{tagged}, view)
			t.compareSorts(Request{Collection: t.collection}, []modelClause{collected}, view)
		}
		for range round.searches {
			request, query := t.query()
			t.compareSorts(request, query, pick(t, views))
		}
	}
	// These have more matches than are ranked: as a whole word, and only as the start of words.
	for _, word := range []string{"ab", "a"} {
		query := []modelClause{{words: word, prefix: true}}
		if count := len(t.model.newestFirst(query, word == "a")); count <= rankedMatches {
			test.Fatalf("%q has only %d matches", word, count)
		}
		t.compareSorts(Request{Text: word}, query, links.All)
	}
}

// harbours is a library of twelve links that the word "harbour" and the tag "sea" find.
func harbours(t *testing.T) *library {
	l := newLibrary(t)
	for n := range 12 {
		l.save(page{title: []string{"Harbour", "Quay"}[n%2], text: "harbour", tags: []string{"sea"}, starred: true, saved: today.AddDate(0, 0, n%5)})
	}
	l.giveLengths()
	return l
}

var harbourTexts = []string{"", "#sea", "harbour", "-cliff"}

func TestACursorOfAnotherSortIsTheStart(t *testing.T) {
	l := harbours(t)
	for _, text := range harbourTexts {
		for _, made := range everySort {
			for _, used := range everySort {
				request := Request{Text: text, Sort: used, Limit: 3}
				want := l.shown(request)
				request.After = l.find(Request{Text: text, Sort: made, Limit: 7}).Next
				got := l.shown(request)
				sameOrder := made == used || text != "harbour" && made+used == Newest
				if atStart := slices.Equal(got.ids, want.ids) && got.previous.IsZero(); atStart == sameOrder {
					t.Errorf("%q by %q, after a cursor by %q, is %+v; the first page is %v", text, used, made, got, want.ids)
				}
			}
		}
	}
}

func TestAnEmptyPageLeadsBackToTheLastLinks(t *testing.T) {
	l := harbours(t)
	for _, text := range harbourTexts {
		for _, sort := range everySort {
			request := Request{Text: text, View: links.Unread, Sort: sort, Limit: 9}
			first := l.shown(request)
			request.After, request.Limit = first.next, 3
			last := l.shown(request).ids
			l.mark(last, true)
			empty := l.shown(request)
			request.After = empty.previous
			if got := l.shown(request).ids; len(empty.ids) > 0 || !slices.Equal(got, first.ids[6:]) {
				t.Errorf("%q by %q leads from %v back to %v, want %v", text, sort, empty.ids, got, first.ids[6:])
			}
			l.mark(last, false)
		}
	}
}

func (l *library) mark(ids []int64, read bool) {
	l.write(func(tx *db.Tx) (err error) {
		for _, id := range ids {
			err = cmp.Or(err, tx.SetLinkRead(l.t.Context(), l.ada, id, read, today))
		}
		return err
	})
}

func TestItsNeighboursKeepThePlaceOfALinkThatWasRead(t *testing.T) {
	l := harbours(t)
	for id := int64(1); id <= 12; id++ {
		want := map[Request][2]int64{}
		for _, text := range harbourTexts {
			for _, sort := range everySort {
				request := Request{Text: text, View: links.Unread, Sort: sort}
				ids := l.shown(request).ids
				want[request] = neighbours(ids, slices.Index(ids, id))
			}
		}
		l.mark([]int64{id}, true)
		for request, want := range want {
			l.expectAround(request, id, want)
		}
		l.mark([]int64{id}, false)
	}
}

func TestReleasedCursorsKeepTheirPlaces(t *testing.T) {
	l := harbours(t)
	for text, released := range map[string]string{
		"": "gLCT0ZxuEA", "#sea": "gLCT0ZxuEA", "harbour": "____________AQyGgICA6JbWjTc", "-cliff": "AAGEgICA2Mmojjc",
	} {
		request := Request{Text: text}
		want := l.shown(request).ids[5:]
		l.succeed(request.After.UnmarshalText([]byte(released)))
		if got := l.shown(request).ids; !slices.Equal(got, want) {
			t.Errorf("%q goes on with %v, want %v", text, got, want)
		}
	}
}

func TestACursorNamesOnlyASortThatExists(t *testing.T) {
	_, place, _ := strings.Cut(harbours(t).find(Request{Sort: Oldest, Limit: 1}).Next.String(), ".")
	for _, text := range []string{"." + place, "title." + place, "oldest.", "oldest.oldest." + place, "."} {
		if err := new(Cursor).UnmarshalText([]byte(text)); !errors.Is(err, links.ErrInvalidCursor) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestALinkThatWasReadKeepsItsPlaceAmongMoreMatchesThanAreRanked(t *testing.T) {
	l := newLibrary(t)
	pages := slices.Repeat([]page{{title: "Quay", notes: "tea"}, {title: "Tea"}}, rankedMatches/2+5)
	l.save(append(pages, page{title: "Teapot"}, page{title: "Teapot"}, page{title: "Teapot"})...)
	request := Request{Text: "tea", View: links.Unread, Limit: MaxLimit}
	ids := l.walk(request, func() {})
	request.After = l.find(request).Next
	for _, i := range []int{3, MaxLimit, rankedMatches - 1, rankedMatches, rankedMatches + 1, rankedMatches + 3} {
		l.mark(ids[i:i+1], true)
		l.expectAround(request, ids[i], neighbours(ids, i))
		l.mark(ids[i:i+1], false)
	}
}

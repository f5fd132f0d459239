package search

import (
	"slices"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/db"
)

func TestPagingReachesEveryMatch(t *testing.T) {
	const total = rankedMatches + 250
	l, pages := newLibrary(t), make([]page, total)
	var best, ranked, rest []int64
	for i := range pages { // as in an import, the lowest ids are the newest
		pages[i] = page{notes: "tide", saved: today.Add(-time.Duration(i) * time.Hour)}
		if i%7 == 3 {
			pages[i].title = "Tide"
		}
		switch id := int64(i + 1); {
		case i >= rankedMatches:
			rest = append(rest, id)
		case pages[i].title != "":
			best = append(best, id)
		default:
			ranked = append(ranked, id)
		}
	}
	l.save(pages...)
	want := slices.Concat(best, ranked, rest)
	for _, limit := range []int{MaxLimit, 333} {
		if got := l.walk(Request{Text: "tide", Limit: limit}, func() {}); !slices.Equal(got, want) {
			t.Errorf("pages of %d gave %v", limit, got)
		}
	}
	ids, err := l.IDs(t.Context(), l.ada, Request{Text: "tide"})
	if err != nil || len(ids) != total || !slices.IsSorted(ids) {
		t.Errorf("IDs gave %v, %v", ids, err)
	}
	got := l.walk(Request{Text: "tide", Limit: 300}, func() { l.save(page{title: "tide", saved: today.Add(time.Hour)}) })
	if !slices.Equal(got, want) {
		t.Errorf("while links were saved, the pages gave %v", got)
	}
}

func TestACommonWordComesBeforeThoseThatStartWithIt(t *testing.T) {
	const total = rankedMatches + 300
	l, pages := newLibrary(t), make([]page, total)
	var whole, rest []int64
	for i := range pages {
		pages[i] = page{notes: "tide", saved: today.Add(-time.Duration(i) * time.Hour)}
		if i%9 == 0 {
			pages[i].notes = "tidewater"
		}
		if i%9 != 0 && len(whole) < rankedMatches {
			whole = append(whole, int64(i+1))
		} else {
			rest = append(rest, int64(i+1))
		}
	}
	l.save(pages...)
	for _, limit := range []int{MaxLimit, 70} {
		if got := l.walk(Request{Text: "tide", Limit: limit}, func() {}); !slices.Equal(got, slices.Concat(whole, rest)) {
			t.Errorf("pages of %d gave %v", limit, got)
		}
	}
}

func TestARareWordIsFilteredAfterItIsRanked(t *testing.T) {
	l, pages := newLibrary(t), make([]page, 7*links.PageSize)
	var best, others []int64
	for i := range pages {
		pages[i] = page{notes: "tide", read: i%5 != 0, saved: today.Add(-time.Duration(i) * time.Hour)}
		if i%3 == 1 {
			pages[i].title = "Tide"
		}
		switch id := int64(i + 1); {
		case pages[i].read, id == 11:
		case pages[i].title != "":
			best = append(best, id)
		default:
			others = append(others, id)
		}
	}
	l.save(pages...)
	l.save(page{user: l.grace, title: "Tide"})
	l.write(func(tx *db.Tx) error { return tx.TrashLink(t.Context(), l.ada, 11, 1, today) })
	want := slices.Concat(best, others)
	for _, limit := range []int{3, links.PageSize, len(want), len(want) + 1} {
		request := Request{Text: "tide", View: links.Unread, Limit: limit}
		if first := l.find(request); len(first.Links) != min(limit, len(want)) || first.Next.IsZero() != (limit >= len(want)) {
			t.Errorf("the first page of %d has %d links, and the cursor %q", limit, len(first.Links), first.Next)
		}
		if got := l.walk(request, func() {}); !slices.Equal(got, want) {
			t.Errorf("pages of %d gave %v, want %v", limit, got, want)
		}
	}
}

func TestARareWordThatStartsACommonOneReachesBoth(t *testing.T) {
	l, pages := newLibrary(t), make([]page, rankedMatches+100)
	var whole, longer, rest []int64
	for i := range pages {
		pages[i] = page{notes: "tidewater", saved: today.Add(-time.Duration(i) * time.Hour)}
		if i%10 == 0 {
			pages[i].notes = "tide"
		}
		switch id := int64(i + 1); {
		case i >= rankedMatches:
			rest = append(rest, id)
		case i%10 == 0:
			whole = append(whole, id)
		default:
			longer = append(longer, id)
		}
	}
	l.save(pages...)
	if got := l.walk(Request{Text: "tide", Limit: 90}, func() {}); !slices.Equal(got, slices.Concat(whole, longer, rest)) {
		t.Errorf("the pages gave %v", got)
	}
}

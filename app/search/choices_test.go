package search

import (
	"slices"
	"strings"
	"testing"

	"dogear/db"
)

func TestOr(t *testing.T) {
	l := newLibrary(t)
	l.save(
		page{title: "tea", text: "hot", read: true},
		page{title: "coffee", text: "hot", starred: true},
		page{title: "juice", text: "cold", tags: []string{"fruit"}},
		page{title: "oracle", text: "this or that", url: "https://delphi.test/", saved: today.AddDate(-3, 0, 0)},
	)
	for text, want := range map[string][]int64{
		"tea OR coffee": {2, 1}, "coffee OR tea": {2, 1}, "tea OR juice hot": {1}, "hot juice OR tea": {1}, "tea OR coffee OR jui": {2, 1, 3},
		"tea OR juice hot OR cold": {3, 1}, "tea OR #fruit": {1, 3}, "tea OR site:delphi.test": {1, 4}, "tea OR -hot": {1, 3, 4},
		"is:read OR is:starred": {2, 1}, "before:2028 OR is:read": {1, 4}, "-is:untagged OR -after:2028": {3, 4}, "#none OR #neither": nil,
		// As it is typed.
		"tea OR": {1}, "tea OR ": {1}, "tea OR -": {1}, `tea OR "`: {1}, "tea OR #": {1}, "tea OR is:": {1}, "OR tea": {1}, "tea OR OR coffee": {2, 1},
		// As a word.
		"OR": {4}, "OR OR": {4}, "tea or coffee": nil, `tea "OR" coffee`: nil, `this "OR" that`: {4}, "-OR": {3, 2, 1}, "this ORA": {4},
		// A filter that is left out does not join its neighbours.
		"tea before:soon OR coffee": nil, "tea OR before:soon coffee": nil, "tea OR before:soon OR coffee": {2, 1},
	} {
		l.expect(text, want...)
	}
	results := l.find(Request{Text: "tea OR cold"})
	if title, snippet := bracketed(results.Titles[1]), bracketed(results.Snippets[3]); title != "[tea]" || snippet != "[cold]" {
		t.Errorf("the title is %q and the snippet %q", title, snippet)
	}
	for terms, hints := range map[int]int{maxClauses: 0, maxClauses + 1: 1} {
		if results := l.find(Request{Text: strings.Repeat("tea OR ", terms)}); len(results.Links) != 1 || len(results.Hints) != hints {
			t.Errorf("%d alternatives gave %d links and the hints %v", terms, len(results.Links), results.Hints)
		}
	}
	for text, want := range map[string]Excluded{
		"is:unread OR is:starred": {}, "is:unread OR tea": {}, "is:unread OR": {Read: true}, "is:unread OR -is:read": {Read: true},
		"is:starred tea OR is:read": {Unstarred: true},
	} {
		if got := l.find(Request{Text: text}).Excluded; got != want {
			t.Errorf("%s excludes %+v, want %+v", text, got, want)
		}
	}
}

func TestAuthorsAndTraits(t *testing.T) {
	l, ctx := newLibrary(t), t.Context()
	l.save(
		page{text: "x", author: "Émile Zola", tags: []string{"novel"}},
		page{text: "zola", author: "Virginia Woolf, Leonard Woolf", highlights: []string{"x"}},
		page{text: "x", author: "夏目漱石 \xff", failed: true},
		page{failed: true},
		page{user: l.grace, text: "x", author: "Émile Zola", failed: true, highlights: []string{"x"}},
	)
	for text, want := range map[string][]int64{
		"author:zola": {1}, "AUTHOR:EMILE": {1}, "author:zo": {1}, "author:zo ": nil, "author:ola": nil, "author:漱石": {3}, "-author:zola": {4, 3, 2},
		`author:"leonard woolf"`: {2}, `author:"woolf virginia"`: nil, `author:"leonard wo`: {2}, `author:"leonard wo"`: nil, "-author:zo": {4, 3, 2, 1},
		"author:virginia author:leonard": {2}, "author:zola OR author:woolf": {2, 1}, "author:%'_x": nil,
		"is:untagged": {4, 3, 2}, "-is:untagged": {1}, "is:failed": {4, 3}, "-IS:Failed": {2, 1}, "has:highlights": {2}, "-has:highlights": {4, 3, 1},
	} {
		l.expect(text, want...)
	}
	for filter, reason := range map[string]string{"has:": "has", "has:notes": "has", "has:failed": "has", "is:highlights": "state", "author:": "author", "author:...": "author"} {
		results := l.find(Request{Text: filter + " #novel"})
		if len(results.Links) != 1 || len(results.Hints) != 1 || results.Hints[0].Meta()["reason"] != reason || results.Hints[0].Meta()["filter"] != filter {
			t.Errorf("%s gave %d links and the hints %v", filter, len(results.Links), results.Hints)
		}
	}

	highlight, err := l.db.Highlight(ctx, l.ada, 1)
	l.succeed(err)
	highlight.DeletedAt = today
	l.write(func(tx *db.Tx) error { return tx.UpdateHighlight(ctx, highlight) })
	l.write(func(tx *db.Tx) error { return tx.StoreFetchedPage(ctx, 4, db.FetchedPage{Author: "Zola"}, today) })
	l.write(func(tx *db.Tx) error { return tx.TrashLink(ctx, l.ada, 1, 1, today) })
	l.expect("has:highlights")
	l.expect("-has:highlights", 4, 3, 2)
	l.expect("is:failed", 3)
	l.expect("author:zola", 4)
}

// Past some thousands of links, a filter is read from its index and no longer tested link by link.
func TestAFilterThatExcludesManyLinks(t *testing.T) {
	l := newLibrary(t)
	l.save(slices.Concat([]page{{title: "kept"}}, slices.Repeat([]page{{failed: true}}, 2500))...)
	l.expect("-is:failed", 1)
	l.expect("kept OR is:starred -is:failed", 1)
}

func TestHighlightsAreFoundByAlternativesAndFilters(t *testing.T) {
	l := newLibrary(t)
	l.save(
		page{text: "tea coffee juice", author: "Zola", highlights: []string{"tea", "coffee"}},
		page{title: "Drinks", tags: []string{"fruit"}, failed: true, highlights: []string{"juice", "hot tea"}},
	)
	for text, want := range map[string][]int64{
		"coffee OR juice": {3, 2}, "coffee OR tea hot": {4}, "coffee OR #fruit": {4, 3, 2}, "hot OR -tea": {4, 3, 2}, "-tea OR author:zola": {3, 2, 1},
		"author:zola": {2, 1}, "tea is:failed": {4}, "is:untagged OR is:starred": {2, 1}, "-has:highlights": nil, "tea OR": {4, 1},
		"juice OR is:untagged coffee OR is:failed": {3, 2},
	} {
		results, err := l.FindHighlights(t.Context(), l.ada, HighlightRequest{Text: text})
		l.succeed(err)
		var got []int64
		for _, each := range results.Highlights {
			got = append(got, each.ID)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s found %v, want %v", text, got, want)
		}
	}
}

func TestALinkThatLeftAChoiceByBeingReadKeepsItsNeighbours(t *testing.T) {
	l := newLibrary(t)
	l.save(page{title: "tea"}, page{title: "tea", read: true}, page{title: "tea"})
	link, err := l.db.Link(t.Context(), l.ada, 2)
	l.succeed(err)
	around, err := l.Around(t.Context(), link, Request{Text: "tea is:unread OR is:starred"})
	if err != nil || around.Previous.ID != 3 || around.Next.ID != 1 {
		t.Errorf("its neighbours are %d and %d, %v", around.Previous.ID, around.Next.ID, err)
	}
}

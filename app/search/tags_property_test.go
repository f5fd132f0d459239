package search

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/db"
)

var modelSeed = flag.Uint64("model-seed", 1, "the seed of the library and the searches that are compared with the model")

// modelWords go from common to rare, and some start with others. No address has any of them.
var modelWords = strings.Fields("ab abc b ba abd cab c bad cabin dab dace eb")

// modelNames start with none of the words' letters.
var modelNames = strings.Fields("zoe zoey yann young xi")

// trial changes a library and its model alike, at random.
type trial struct {
	*library
	*rand.Rand
	model      model
	collection int64
	datings    int
}

func pick[T any](t *trial, from []T) T { return from[t.IntN(len(from))] }

func (t *trial) words(count int) string {
	words := make([]string, count)
	for i := range words {
		words[i] = modelWords[min(int(t.ExpFloat64()*2.5), len(modelWords)-1)]
	}
	return strings.Join(words, " ")
}

func (t *trial) tagName() string { return strings.ToUpper(t.words(1 + t.IntN(4)/2 + t.IntN(8)/7)) }

func (t *trial) name(words int) string {
	parts := make([]string, words)
	for i := range parts {
		parts[i] = modelNames[min(int(t.ExpFloat64()), len(modelNames)-1)]
	}
	return strings.Join(parts, " ")
}

func (t *trial) tagNames() (names []string) {
	for range t.IntN(4) {
		if name := t.tagName(); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// date gives a quarter of the links the same one, as an import does, and a few one too far off to have a place of its own.
func (t *trial) date() time.Time {
	switch n := t.IntN(40); {
	case n < 10:
		return today.AddDate(0, 0, -100)
	case n < 12:
		return today.AddDate(pick(t, []int{-500, 500}), 0, t.IntN(1000))
	}
	return today.AddDate(0, 0, -t.IntN(700))
}

func (t *trial) fill(count int) {
	var pages []page
	for range count {
		p := page{title: t.words(1), text: t.words(1 + t.IntN(5)), tags: t.tagNames(), saved: t.date(), read: t.IntN(3) == 0, starred: t.IntN(9) == 0}
		p.url = fmt.Sprintf("https://site%d.test/%d", t.IntN(3), t.saved+len(pages))
		p.author, p.failed = strings.ToUpper(t.name(t.IntN(3))), t.IntN(4) == 0
		p.highlights = slices.Repeat([]string{"marked"}, t.IntN(6)/4*(1+t.IntN(2)))
		if t.IntN(4) == 0 {
			p.collections = []int64{t.collection}
		}
		pages, t.datings = append(pages, p), t.datings+1
		t.model = append(t.model, &modelLink{page: p, id: int64(t.saved + len(pages)), dated: t.datings})
	}
	t.save(append(pages, page{user: t.grace, title: t.words(3), tags: t.tagNames(), text: "hers", author: t.name(1), failed: true, highlights: []string{"hers"}})...)
}

func (t *trial) changeLink() {
	ctx, l := t.t.Context(), pick(t, t.model)
	switch {
	case l.trashed:
		l.trashed = false
		t.write(func(tx *db.Tx) error { return tx.RestoreLink(ctx, t.ada, l.id, today) })
	case t.IntN(3) == 0:
		l.trashed = true
		t.write(func(tx *db.Tx) error { return tx.TrashLink(ctx, t.ada, l.id, 1, today) })
	case t.IntN(2) == 0:
		l.tags = t.tagNames()
		t.write(func(tx *db.Tx) error { return tx.SetLinkTags(ctx, t.ada, l.id, l.tags, today) })
	default:
		if date := t.date(); date.Before(latest) && date.After(earliest) && !date.Equal(l.saved) {
			t.datings++
			l.saved, l.dated = date, t.datings
			t.write(func(tx *db.Tx) error {
				return tx.SetLinkMarks(ctx, db.Link{UserID: t.ada, ID: l.id, Read: l.read, Starred: l.starred, SavedAt: date}, today)
			})
		}
	}
}

// changeTag deletes a tag, renames it, or merges it into the one that has the new name.
func (t *trial) changeTag() {
	ctx, old, name, deletes := t.t.Context(), t.tagName(), t.tagName(), t.IntN(4) == 0
	tag, err := t.db.TagNamed(ctx, t.ada, old)
	if errors.Is(err, db.ErrNoRow) || old == name {
		return
	}
	t.write(func(tx *db.Tx) error {
		if deletes {
			return tx.DeleteTag(ctx, t.ada, tag.ID, today)
		}
		if into, err := tx.TagNamed(ctx, t.ada, name); err == nil {
			return tx.MergeTag(ctx, t.ada, tag.ID, into.ID, today)
		}
		return tx.RenameTag(ctx, t.ada, tag.ID, name, today)
	})
	for _, l := range t.model {
		if at := slices.Index(l.tags, old); at >= 0 {
			if l.tags = slices.Delete(l.tags, at, at+1); !deletes && !slices.Contains(l.tags, name) {
				l.tags = append(l.tags, name)
			}
		}
	}
}

func (t *trial) clause(last bool) (c modelClause) {
	c.negated = t.IntN(4) == 0
	switch name, site, day := t.tagName(), fmt.Sprintf("site%d.test", t.IntN(3)), today.AddDate(0, 0, -t.IntN(700)); t.IntN(19) {
	case 0, 1, 2:
		c.typed, c.holds = `#"`+strings.ToLower(name)+`"`, func(l *modelLink) bool { return slices.Contains(l.tags, name) }
	case 3:
		c.typed, c.holds = "site:"+site, func(l *modelLink) bool { return strings.Contains(l.url, site) }
	case 4:
		c.typed, c.holds = "before:"+day.Format(time.DateOnly), func(l *modelLink) bool { return l.saved.Before(day) }
	case 5:
		c.typed, c.holds = "is:read", func(l *modelLink) bool { return l.read }
	case 6:
		c.typed, c.holds = "is:starred", func(l *modelLink) bool { return l.starred }
	case 7, 8:
		c.words = t.words(1 + t.IntN(3))
		c.typed = `"` + c.words + `"`
	case 9:
		c.typed, c.holds = "is:untagged", func(l *modelLink) bool { return len(l.tags) == 0 }
	case 10:
		c.typed, c.holds = "is:failed", func(l *modelLink) bool { return l.failed }
	case 11:
		c.typed, c.holds = "has:highlights", func(l *modelLink) bool { return len(l.highlights) > 0 }
	case 12:
		author := t.name(1 + t.IntN(2))
		c.typed, c.holds = `author:"`+author+`"`, func(l *modelLink) bool { return inAny(author, false, l.author) }
	case 13:
		author, prefix := t.name(1), last && !c.negated
		author = author[:1+t.IntN(len(author))]
		c.typed, c.holds = "author:"+author, func(l *modelLink) bool { return inAny(author, prefix, l.author) }
	default:
		c.words, c.prefix = t.words(1+t.IntN(4)/3), last && !c.negated
		c.words = strings.TrimSpace(c.words[:max(1, len(c.words)-t.IntN(3)/2)])
		c.typed = strings.ReplaceAll(c.words, " ", "-")
	}
	if c.negated {
		c.typed = "-" + c.typed
	}
	return c
}

func (t *trial) text() (text string, query []modelClause) {
	for left := 1 + t.IntN(4); left > 0; left-- {
		c := t.clause(left == 1)
		if last := len(query) - 1; last >= 0 && t.IntN(2) == 0 {
			text, query[last].or = text+" OR "+c.typed, append(query[last].or, c)
		} else {
			text, query = text+" "+c.typed, append(query, c)
		}
	}
	return strings.TrimSpace(text), query
}

func (t *trial) query() (request Request, query []modelClause) {
	request.Text, query = t.text()
	if t.IntN(8) == 0 {
		request.Collection = t.collection
		query = append(query, modelClause{holds: func(l *modelLink) bool { return l.collections != nil }})
	}
	return request, query
}

func (t *trial) compare(request Request, query []modelClause) {
	ctx, search := t.t.Context(), request.query().Search
	same := func(what string, got, want []int64) {
		if !slices.Equal(got, want) {
			t.t.Fatalf("%s of %+v:\n got %v\nwant %v", what, request, got, want)
		}
	}
	want := t.model.newestFirst(query, true).ids()
	ids, err := t.IDs(ctx, t.ada, request)
	t.succeed(err)
	same("the ids", ids, want)

	if request.Limit = min(MaxLimit, 1+len(want)/(1+t.IntN(4))); !search.IsList() {
		same("the pages", t.walk(request, func() {}), t.model.bestFirst(query).ids())
		order, err := t.InOrder(ctx, t.ada, request)
		t.succeed(err)
		same("the order", order.IDs, t.model.bestFirst(query).ids())
	}
	for _, l := range t.model {
		if excludedBy(search).has(l.read, l.starred) && l.meets(query, true) {
			t.t.Fatalf("%+v says that it excludes %+v", request, l)
		}
	}
	for _, l := range []*modelLink{pick(t, t.model), pick(t, t.model), pick(t, t.model)} {
		if found, err := t.db.LinkMatches(ctx, t.ada, l.id, search); err != nil || found != l.meets(query, true) {
			t.t.Fatalf("%+v finds %+v: %t, %v", request, l, found, err)
		}
	}
	if request.Collection == 0 {
		same("linkding's list", t.selected(search, len(want)), slices.Sorted(slices.Values(want)))
	}
}

// selected gives the sorted ids of what linkding's API would list, and checks its count.
func (t *trial) selected(search db.Search, count int) (ids []int64) {
	selection := db.LinkSelection{Search: search, Order: pick(t, []db.LinkOrder{db.NewestFirst, db.OldestFirst})}
	if counted, err := t.db.CountSelectedLinks(t.t.Context(), t.ada, selection); err != nil || counted != count {
		t.t.Fatalf("%+v counts %d, %v; want %d", selection, counted, err, count)
	}
	found, err := t.db.SelectedLinks(t.t.Context(), t.ada, selection, 0, len(t.model))
	t.succeed(err)
	for _, link := range found {
		ids = append(ids, link.ID)
	}
	return slices.Sorted(slices.Values(ids))
}

func TestSearchAgreesWithAModelWhileTagsChange(test *testing.T) {
	t := &trial{library: newLibrary(test), Rand: rand.New(rand.NewPCG(*modelSeed, 1))} //nolint:gosec // the same trial every time
	t.write(func(tx *db.Tx) (err error) {
		t.collection, err = tx.InsertCollection(test.Context(), t.ada, "Kept", "", today)
		return err
	})
	// In a small library many words are in no tag; in a large one not every match is ranked.
	for _, added := range []int{8, 8, 40, 300, rankedMatches + 100} {
		t.fill(added)
		for range 70 {
			t.changeLink()
			if t.IntN(4) == 0 {
				t.changeTag()
			}
			t.compare(t.query())
		}
	}
}

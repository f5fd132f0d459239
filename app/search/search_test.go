package search

import (
	"strings"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/db"
)

func TestWords(t *testing.T) {
	l := newLibrary(t)
	l.save(
		page{title: "Harbour walks", text: "A step-by-step guide."},
		page{title: "Crème brûlée", notes: "Step one, by step two"},
		page{title: "市立図書館の利用案内"},
		page{title: "Modern C++", text: "Salt AND pepper, a:b, unclosed"},
		page{title: "Cats in C#", text: "Straße nach Tromsø, ＷＩＤＥ, ｶﾞｲﾄﾞ, 도서관에서, ห้องสมุดประชาชน, 🎉"},
		page{url: "https://user:secret@wiki.test/Caf%C3%A9_noir", tags: []string{"Slow food"}},
	)
	for text, want := range map[string][]int64{
		"step-by-step": {1}, "c++": {4}, "c#": {5}, `"unclosed`: {4}, "a:b": {4}, "AND": {4}, "*": nil, "- # ...": nil,
		"harbo": {1}, "harbo*": {1}, "harbo ": nil, `"harbo"`: nil, "harbo walks": nil, "walks harbo": {1}, "g": {1},
		"creme": {2}, "CRE\u0300ME": {2}, "strasse tromso wide": {5}, "🎉": {5},
		"図書館": {3}, "館": {3}, "案内": {3}, "図館": nil, "ガイド": {5}, "カイト": nil, "도서관": {5}, "สมุด": {5},
		"step": {2, 1}, "step -guide": {2}, `step -"step one"`: {1}, "“step two”": {2}, `"walks https"`: nil,
		"-step": {6, 5, 4, 3}, "harbour - walks": {1}, "harbour OR creme": {2, 1},
		"cafe noir": {6}, "https://wiki.test/Caf%C3%A9_noir": {6}, "secret": nil, "food": {6}, " ": {6, 5, 4, 3, 2, 1},
	} {
		l.expect(text, want...)
	}
}

func TestFilters(t *testing.T) {
	l := newLibrary(t)
	shelf := l.ask(`INSERT INTO collections (user_id, name, name_key, created_at) VALUES (?, 'a', 'a', 0) RETURNING id`, l.ada)
	day := func(year, month, day int) time.Time {
		return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	}
	l.save(
		page{title: "tea", url: "https://www.example.org/", tags: []string{"Go", "two words"}, saved: day(2024, 6, 30), read: true},
		page{title: "tea", url: "https://blog.example.org:8080/", tags: []string{"go"}, saved: day(2025, 1, 1), starred: true, collections: []int64{shelf}},
		page{title: "tea", url: "https://notexample.org/example.org", saved: day(1969, 1, 1), collections: []int64{shelf}},
		page{title: "tea", url: "https://xn--bcher-kva.test/", tags: []string{"go", "golang"}, saved: day(2024, 6, 1), read: true, starred: true},
	)
	for text, want := range map[string][]int64{
		"": {2, 1, 4, 3}, "#GO": {2, 1, 4}, "#gol": nil, `#"Two Words"`: {1}, "#go #golang": {4}, "-#go": {3}, "#go is:read": {1, 4},
		"site:example.org": {2, 1}, "site:https://Blog.Example.org/x": {2}, "site:bücher.test": {4}, "-site:org": {4},
		"is:unread": {2, 3}, "IS:Read": {1, 4}, "is:starred is:read": {4}, "-is:starred": {1, 3}, "is:read is:unread": nil,
		"before:2024-06-30": {4, 3}, "after:2024-06-30": {2, 1}, "after:2024 before:2025": {1, 4}, "before:2024-06": {3},
		"#go after:2024-06-02 before:2025": {1}, "before:1970": {3}, "after:0001 before:9999": {2, 1, 4, 3}, "after:2025 before:2024": nil,
	} {
		l.expect(text, want...)
		l.expect(text+" tea", want...)
	}
	for _, text := range []string{"", "tea"} {
		l.expectFor(Request{Text: text, View: links.Unread}, 2, 3)
		l.expectFor(Request{Text: text, View: links.Archive}, 1, 4)
		l.expectFor(Request{Text: text, View: links.Starred}, 2, 4)
		l.expectFor(Request{Text: text, View: links.Trash})
		l.expectFor(Request{Text: text, Collection: shelf}, 2, 3)
		l.expectFor(Request{Text: text + " #go", Collection: shelf}, 2)
		l.expectFor(Request{Text: text + " after:2025", Zone: time.FixedZone("west", -3600)})
	}
	for filter, reason := range map[string]string{"before:soon": "date", "after:2024-02-30": "date", "is:": "state", "site:": "site"} {
		results := l.find(Request{Text: filter + " #golang"})
		if len(results.Links) != 1 || len(results.Hints) != 1 || results.Hints[0].Meta()["reason"] != reason || results.Hints[0].Meta()["filter"] != filter {
			t.Errorf("%s gave %d links and the hints %v", filter, len(results.Links), results.Hints)
		}
	}
	for _, text := range []string{strings.Repeat("tea ", 33), strings.Repeat("図", 129), strings.Repeat("x", 5000)} {
		if hints := l.find(Request{Text: text}).Hints; len(hints) != 1 || !hints[0].Is(ErrShortened) {
			t.Errorf("a long query gave the hints %v", hints)
		}
	}
}

func TestBestFirst(t *testing.T) {
	l := newLibrary(t)
	l.save(page{title: "Cat"}, page{tags: []string{"cat"}}, page{text: "cat, cat and cat"}, page{text: "a cat"}, page{text: "catalogue"})
	l.expect("cat", 2, 1, 3, 4, 5)
}

func TestSnippets(t *testing.T) {
	l, filler := newLibrary(t), strings.Repeat("onward ", 100)
	l.save(
		page{title: "Harbour", text: "Nothing here"},
		page{notes: "Crème\n\n<b>brûlée</b>."},
		page{text: "市立図書館の利用案内"},
		page{text: "quay " + filler + "the quay wall " + filler},
		page{text: "two  spaces"}, page{text: "a\ttab"}, page{text: "hard\u00a0space"},
	)
	for text, want := range map[string]string{
		"harbour": "", "creme bru": "[Crème] <b>[brûlée]</b>.", "図書館": "市立[図書館]の利用案内",
		"two": "[two] spaces", "tab": "a [tab]", "hard": "[hard] space",
		"quay wall": "…" + filler[:42] + "the [quay] [wall] " + filler[:139] + "…",
	} {
		results := l.find(Request{Text: text})
		if got := bracketed(results.Snippets[results.Links[0].ID]); got != want {
			t.Errorf("%s gave %q, want %q", text, got, want)
		}
	}
}

func TestTitlesAreMarkedWhole(t *testing.T) {
	l, filler := newLibrary(t), strings.Repeat("onward ", 50)
	l.save(
		page{title: "Harbour " + filler + "harbours!", text: "quay"},
		page{title: "«Crème» step by step"},
		page{title: "市立図書館の利用案内"},
	)
	for text, want := range map[string]string{
		"harbo": "[Harbour] " + filler + "[harbours]!", "quay": "", "-quay -step": "", "図書館": "市立[図書館]の利用案内",
		`by "step by step" creme`: "«[Crème]» [step by step]",
	} {
		results := l.find(Request{Text: text})
		if got := bracketed(results.Titles[results.Links[0].ID]); got != want {
			t.Errorf("%s gave %q, want %q", text, got, want)
		}
	}
}

func bracketed(snippet Snippet) string {
	var text strings.Builder
	for _, piece := range snippet {
		if piece.Match {
			piece.Text = "[" + piece.Text + "]"
		}
		text.WriteString(piece.Text)
	}
	return text.String()
}

func TestIndexFollowsChanges(t *testing.T) {
	l, ctx := newLibrary(t), t.Context()
	l.save(page{title: "first", text: "draft", tags: []string{"old"}}, page{user: l.grace, title: "first", tags: []string{"old"}})
	l.expect("first draft #old", 1)
	l.expect("first", 1)
	l.expect("#old", 1)
	l.expect("-draft")

	l.write(func(tx *db.Tx) error {
		return tx.UpdateLinkText(ctx, l.ada, 1, db.LinkText{URL: "https://moved.test/", Key: "moved", Title: "second"}, today)
	})
	l.expect("first")
	l.expect("second site:moved.test", 1)

	l.write(func(tx *db.Tx) error { return tx.SetLinkTags(ctx, l.ada, 1, []string{"new"}, today) })
	l.expect("old")
	l.expect("second #new", 1)

	l.write(func(tx *db.Tx) error {
		return tx.StoreFetchedPage(ctx, 1, db.FetchedPage{Article: db.Article{HTML: "final", Text: "final"}}, today)
	})
	l.expect("draft")
	l.expect("final", 1)

	trash := func(tx *db.Tx) error { return tx.TrashLink(ctx, l.ada, 1, 1, today) }
	const indexVersion = `SELECT max(id) FROM link_search_data`
	before := l.ask(indexVersion)
	l.write(func(tx *db.Tx) error { return tx.SetLinkStarred(ctx, l.ada, 1, true, today) })
	l.expect("final is:starred", 1)
	l.write(trash)
	l.expect("final")
	l.expect("#new")
	l.write(func(tx *db.Tx) error { return tx.RestoreLink(ctx, l.ada, 1, today) })
	l.expect("final", 1)
	if l.ask(indexVersion) != before {
		t.Error("a change of state wrote to the index")
	}

	l.write(func(tx *db.Tx) error { return tx.ForgetFetchedPage(ctx, l.ada, 1) })
	l.expect("final")

	l.ask(`UPDATE links SET saved_at = 0 WHERE id = 1 RETURNING id`)
	l.write(func(*db.Tx) error { return nil })
	l.expect("second before:2000", 1)

	l.write(trash)
	l.write(func(tx *db.Tx) error {
		_, err := tx.DeleteTrash(ctx, l.ada, 1, 10)
		return err
	})
	l.write(func(tx *db.Tx) error { return tx.DeleteUser(ctx, l.grace) })
	l.expect("second")
	if err := l.db.TidySearch(ctx); err != nil {
		t.Fatal(err)
	}
	if left := l.ask(`SELECT (SELECT count(*) FROM link_search) + (SELECT count(*) FROM link_places) + (SELECT count(*) FROM stale_links)`); left != 0 {
		t.Errorf("%d rows outlived their links", left)
	}
	l.save(page{title: "third"})
	l.expect("third", 3)
	l.expect("second")
	if l.ask(`SELECT integrity_check = 'ok' FROM pragma_integrity_check`) != 1 {
		t.Error("the index is damaged")
	}
}

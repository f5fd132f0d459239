package exports_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/app/searches"
)

func (l library) drawSearches(t *rapid.T, shelves []int64) {
	doomed := l.collection("A collection that is deleted", "")
	shelf := func() searches.Collection {
		return searches.Collection{ID: rapid.SampledFrom(slices.Concat([]int64{0, doomed}, shelves)).Draw(t, "collection")}
	}
	for _, name := range names(t, rules.Name) {
		query, _ := rules.Title.CheckText("tide " + text(t, rules.Title))
		search := searches.Search{Name: name, Query: query, InNews: rapid.Bool().Draw(t, "in the news"), Within: shelf()}
		if !search.InNews {
			search.Tags, search.Collection = names(t, rules.Tag), shelf()
			search.Star, search.Archive = rapid.Bool().Draw(t, "star"), rapid.Bool().Draw(t, "archive")
		}
		l.saveSearch(search)
	}
	succeed(t, l.Collections.Delete(t.Context(), l.user, doomed))
}

func (l library) saveSearch(search searches.Search) {
	_, err := l.Searches.Save(l.t.Context(), l.user, search)
	succeed(l.t, err)
}

func (l library) searchLines() (lines []string) {
	saved, err := l.Searches.List(l.t.Context(), l.user)
	succeed(l.t, err)
	for _, s := range saved {
		s.ID, s.Within.ID, s.Collection.ID = 0, min(s.Within.ID, 1), min(s.Collection.ID, 1)
		lines = append(lines, fmt.Sprintf("%+v", s))
	}
	return lines
}

func TestRulesFileImportedLinksButNotThoseThatDogearExported(t *testing.T) {
	s := newServer(t)
	original := s.newLibrary(t)
	original.save(links.Patch{URL: new("https://site.test/quay")})
	files := map[string]string{"another app's": "url,title\nhttps://site.test/quay,The quay\n"}
	for _, format := range []string{"json", "html", "csv", "obsidian"} {
		files[format] = original.export(format)
	}
	for format, file := range files {
		l := s.newLibrary(t)
		l.saveSearch(searches.Search{Name: "Site", Query: "site:site.test", Star: true})
		l.take(file)
		succeed(t, l.Searches.RunDue(t.Context()))
		if got := l.see(links.All); len(got) != 1 || got[0].Starred != (format == "another app's") {
			t.Errorf("%s gave %+v", format, got)
		}
	}
}

func TestSavedSearchesThatCannotComeBackAreReported(t *testing.T) {
	l := newServer(t).newLibrary(t)
	l.saveSearch(searches.Search{Name: "Mine", Query: "mine"})
	file := `{"version": 1, "links": [], "searches": [{"name": "MINE", "q": "theirs"}, {"name": "Empty"}, {"name": "Odd", "q": 1},
		{"name": "Long", "q": "` + strings.Repeat("a", 1001) + `"}, {"name": "News", "q": "tide", "in_news": true, "star": true}`
	for i := range searches.Max {
		file += fmt.Sprintf(`, {"name": "Number %d", "q": "tide"}`, i)
	}
	ended := l.take(file + "]}")
	notes, err := l.db.ImportNotes(t.Context(), l.user, ended.ID, 0, 10)
	succeed(t, err)
	var got []string
	for _, note := range notes {
		got = append(got, note.Label+" "+fault.Restore(note.Reason).Code())
	}
	expectSame(t, got, []string{
		"Empty IMPORT_ENTRY_UNREADABLE", "Odd IMPORT_ENTRY_UNREADABLE", "Long IMPORT_ENTRY_UNREADABLE",
		"News SAVED_SEARCH_CANNOT_ACT", "Number 99 SAVED_SEARCH_LIMIT",
	})
	if lines := l.searchLines(); len(lines) != searches.Max || !strings.Contains(lines[0], "Name:Mine Query:mine") || ended.Total != 0 {
		t.Errorf("%d searches of %d entries, the first being %s", len(lines), ended.Total, lines[0])
	}
}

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
	expectSame(t, slices.DeleteFunc(l.reportOf(ended.ID), func(note string) bool { return strings.HasSuffix(note, "_ADDED") }), []string{
		"MINE IMPORT_SEARCH_NAME_TAKEN", "Empty IMPORT_ENTRY_UNREADABLE saved_search", "Odd IMPORT_ENTRY_UNREADABLE wrong_type",
		"Long IMPORT_ENTRY_UNREADABLE saved_search", "News SAVED_SEARCH_CANNOT_ACT news", "Number 99 SAVED_SEARCH_LIMIT",
	})
	if lines := l.searchLines(); len(lines) != searches.Max || !strings.Contains(lines[0], "Name:Mine Query:mine") || ended.Total != 0 {
		t.Errorf("%d searches of %d entries, the first being %s", len(lines), ended.Total, lines[0])
	}
}

// reportOf gives each note's label, code and reason.
func (l library) reportOf(importID int64) (lines []string) {
	notes, err := l.db.ImportNotes(l.t.Context(), l.user, importID, 0, 200)
	succeed(l.t, err)
	for _, note := range notes {
		why := fault.Restore(note.Reason)
		reason, _ := why.Meta()["reason"].(string)
		lines = append(lines, strings.TrimSpace(note.Label+" "+why.Code()+" "+reason))
	}
	return lines
}

func TestTheReportNamesAddedSearchesAndASkippedOneLeavesNothing(t *testing.T) {
	l := newServer(t).newLibrary(t)
	const good = `{"name": "Plain", "q": "tide"}, {"name": "Rule", "q": "tide", "tags": ["sea"], "collection": "Kept"}`
	ended := l.take(`{"searches": [7, ` + good + `, {"name": "rule", "q": "tide", "collection": "Stray"},
		{"name": "Group", "q": "-(rye OR oat)", "within": "Stray", "collection": "Stray"},
		{"name": "Blank", "q": "tide", "within": "  ", "archive": true}, {"name": "Gone", "q": "tide", "within_deleted": true},
		{"name": "Nowhere", "q": "tide", "within": "Stray", "collection_deleted": true}], "version": 1}`)
	expectSame(t, l.reportOf(ended.ID), []string{
		"IMPORT_ENTRY_UNREADABLE not_record", "Plain IMPORT_SEARCH_ADDED", "Rule IMPORT_SEARCH_ADDED rule", "rule IMPORT_SEARCH_NAME_TAKEN",
		"Group SAVED_SEARCH_CANNOT_ACT unclear", "Blank IMPORT_ENTRY_UNREADABLE search_collection",
		"Gone IMPORT_ENTRY_UNREADABLE search_collection", "Nowhere IMPORT_ENTRY_UNREADABLE search_collection",
	})
	if file := l.export("json"); strings.Contains(file, "Stray") || len(l.searchLines()) != 2 || ended.Skipped != 0 {
		t.Errorf("%d links were skipped, and the library is %s", ended.Skipped, file)
	}
	expectSame(t, l.reportOf(l.take(`{"version": 1, "searches": [`+good+`]}`).ID), nil)
	expectSame(t, l.reportOf(l.take(`{"links": [], "searches": {"name": "One"}}`).ID), []string{"IMPORT_ENTRY_UNREADABLE wrong_type"})
}

func TestTheKeysOfAnExportComeInAnyOrder(t *testing.T) {
	s := newServer(t)
	members := []string{
		`"version": 1`, `"collections": [{"name": "Walks", "description": "On foot", "created_at": "2020-01-02T03:04:05Z"}]`,
		`"links": [{"url": "https://site.test/quay", "title": "Quay", "saved_at": "2020-01-02T03:04:05Z", "fetch_state": "pending"}]`,
		`"feeds": [{"url": "https://site.test/feed", "created_at": "2020-01-02T03:04:05Z"}]`,
		`"searches": [{"name": "Coast", "q": "tide", "collection": "Walks", "created_at": "2020-01-02T03:04:05Z"}]`,
	}
	for _, order := range [][]int{{0, 1, 2, 3, 4}, {1, 3, 2, 4, 0}, {4, 3, 2, 1, 0}, {3, 4, 0, 2, 1}, {0, 4, 1, 2, 3}} {
		var parts []string
		for _, i := range order {
			parts = append(parts, members[i])
		}
		l := s.newLibrary(t)
		l.take("{" + strings.Join(parts, ",") + "}")
		file := l.export("json")
		for _, part := range []string{`"On foot"`, "site.test/quay", "site.test/feed", `"q":"tide"`} {
			if !strings.Contains(file, part) {
				t.Errorf("the order %v lost %s", order, part)
			}
		}
	}
}

func TestAnExportSurvivesAScriptThatRespellsNumbersAndTimes(t *testing.T) {
	l := newServer(t).newLibrary(t)
	l.take(`{"version": 1, "links": [{"id": 1.0, "url": "https://site.test/quay", "notes": "\"id\": 1.0", "version": "1", "progress": "0.5",
		"saved_at": "2020-01-02 04:04:05+01:00", "fetch_state": "pending"}],
		"searches": [{"name": "Coast", "q": "tide", "created_at": "2021-01-01T22:04:05.5-0500"}]}`)
	file := l.export("json")
	for _, part := range []string{`"notes":"\"id\": 1.0"`, `"progress":0.5`, `"saved_at":"2020-01-02T03:04:05Z"`, `"created_at":"2021-01-02T03:04:05.5Z"`} {
		if !strings.Contains(file, part) {
			t.Errorf("%s is not in %s", part, file)
		}
	}
}

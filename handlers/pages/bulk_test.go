package pages_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"dogear/app/bulk"
	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

// bulkScene is Ada with links 1 to 3, of which the first is read, starred, tagged "Old" and in her
// collection 1. Link 4 is Bob's.
type bulkScene struct {
	*webtest.Server
	browser *webtest.Client
	t       *testing.T
}

func newBulkScene(t *testing.T) bulkScene {
	server, browser := webtest.AdaAtWork(t)
	s := bulkScene{server, browser, t}
	s.addCollections(1)
	s.save(webtest.Ada, links.Input{Title: "harbour one", Tags: []string{"Old"}, Collections: []int64{1}})
	s.save(webtest.Ada, links.Input{Title: "harbour two"})
	s.save(webtest.Ada, links.Input{Title: "mountain"})
	s.save(webtest.Bob, links.Input{Title: "harbour four"})
	s.run(`UPDATE links SET read = 1, starred = 1 WHERE id = 1`)
	return s
}

func (s bulkScene) run(statement string, args ...any) {
	_, err := s.Database().Exec(statement, args...)
	webtest.Check(s.t, err)
}

func (s bulkScene) addCollections(count int) {
	s.run(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?2)
		INSERT OR IGNORE INTO collections (user_id, name, name_key, created_at) SELECT ?1, 'Shelf ' || i, 'shelf ' || i, 0 FROM n`, s.User(webtest.Ada).ID, count)
}

func (s bulkScene) save(email string, in links.Input) {
	in.URL = "http://127.0.0.1/" + strings.ReplaceAll(in.Title, " ", "-")
	_, err := s.Links.Save(s.t.Context(), s.User(email).ID, in)
	webtest.Check(s.t, err)
}

func (s bulkScene) form(page, change string, ids ...string) *webtest.Form {
	form := s.browser.Get(page).Form("/links/bulk").Set("change", change)
	form.Values["ids"] = ids
	return form
}

func (s bulkScene) send(form *webtest.Form) *webtest.Answer {
	return s.browser.Follow(s.browser.Submit(form))
}

func (s bulkScene) expectIDs(condition, want string) {
	s.t.Helper()
	var got string
	webtest.Check(s.t, s.Database().QueryRow(`SELECT coalesce(group_concat(id, ' ' ORDER BY id), '') FROM links WHERE `+condition).Scan(&got))
	if got != want {
		s.t.Errorf("links where %s = %q, want %q", condition, got, want)
	}
}

const (
	everyLink = "/links?view=all"
	firstUndo = "/links/bulk/1/undo"
)

func TestBulkUndoReversesOnlyWhatChanged(t *testing.T) {
	for i, c := range []struct{ change, holds, before, after, notice string }{
		{"read", "read", "1", "1 2", "1 link marked as read."},
		{"unread", "read", "1", "", "1 link marked as unread."},
		{"star", "starred", "1", "1 2", "1 link starred."},
		{"unstar", "starred", "1", "", "Star removed from 1 link."},
		{"tag", "tags = 'Old' || char(10) || 'new' AND version = 2 OR id = 2 AND tags <> ''", "", "1 2", "2 links tagged."},
		{"tag", "tags LIKE 'Old%'", "1", "1 2", "2 links tagged."},
		{"collect", "id IN (SELECT link_id FROM link_collections)", "1", "1 2", "1 link added to the collection."},
		{"collect", "version = 2", "", "2", "1 link added to the collection."},
		{"trash", "trash_mark = 1", "", "1 2", "2 links moved to the trash."},
		{"trash", "id IN (SELECT link_id FROM fetch_jobs WHERE due_at IS NULL)", "", "1 2", "2 links moved to the trash."},
	} {
		t.Run(fmt.Sprint(c.change, i), func(t *testing.T) {
			t.Parallel()
			s := newBulkScene(t)
			form := s.form(everyLink, c.change, "1", "2", "2").Set("tags", "old, new").Set("collection", "1")
			s.browser.Submit(form)
			undo := s.send(form).ExpectCount(".notice", 1).ExpectText(".notice p", c.notice).Form(firstUndo)
			s.expectIDs(c.holds, c.after)

			s.send(undo)
			s.expectIDs(c.holds, c.before)
			s.send(undo).ExpectText(".notice p", "There was nothing left to undo.")
			s.expectIDs(c.holds, c.before)
		})
	}
}

func TestBulkChangesEveryMatchButNoLaterLink(t *testing.T) {
	s := newBulkScene(t)
	searched := s.form("/links?view=unread&q=harbour", "trash", "3").Set("scope", "all")
	collected := s.form("/collections/1", "tag").Set("scope", "all").Set("tags", "shelved")
	s.Advance(time.Second)
	s.save(webtest.Ada, links.Input{Title: "harbour five", Collections: []int64{1}})

	s.send(searched)
	s.expectIDs("trash_mark", "2")
	s.send(collected)
	s.expectIDs("tags LIKE '%shelved'", "1")
}

func TestARefusedBulkChangeChangesNothingAndKeepsTheForm(t *testing.T) {
	hundred := make([]string, 100)
	for i := range hundred {
		hundred[i] = fmt.Sprint("tag ", i)
	}
	for code, c := range map[string]struct {
		change, tags string
		ids          []string
	}{
		"BULK_NOTHING_TICKED": {"tag", "walks", nil},
		"REQUIRED":            {"", "walks", []string{"2"}},
		"BULK_NO_TAG":         {"tag", ",", []string{"2"}},
		"BULK_NO_COLLECTION":  {"collect", "", []string{"2"}},
		"BULK_TAG_LIMIT":      {"tag", strings.Join(hundred, ", "), []string{"2", "1"}},
		"LINK_NOT_FOUND":      {"star", "", []string{"2", "4"}},
	} {
		t.Run(code, func(t *testing.T) {
			t.Parallel()
			s := newBulkScene(t)
			form, before := s.form(everyLink, c.change, c.ids...).Set("tags", c.tags), s.Snapshot()
			s.send(form).ExpectCount("details[open] .error-summary [data-code="+code+"]", 1).
				ExpectField("/links/bulk", "tags", c.tags).ExpectField("/links/bulk", "change", c.change).
				ExpectCount("#link-2 .tick [checked]", min(1, len(c.ids))).ExpectCount("#link-3 .tick [checked]", 0)
			if s.Snapshot() != before {
				t.Error("the database changed")
			}
		})
	}
}

func TestBulkUndoLeavesALinkThatWasTrashedAgain(t *testing.T) {
	s := newBulkScene(t)
	undo := s.send(s.form(everyLink, "trash", "1", "2")).Form(firstUndo)
	s.browser.PressAt("/links/2/restore", everyLink)
	s.browser.PressAt("/links/2/trash", everyLink)
	s.send(undo)
	s.expectIDs("trash_mark", "2")
}

func TestBulkUndoExpires(t *testing.T) {
	s := newBulkScene(t)
	undo := s.send(s.form(everyLink, "read", "2")).Form(firstUndo)
	s.Advance(bulk.UndoLifetime)
	s.send(undo).ExpectCount("[data-code=UNDO_EXPIRED]", 1)
	s.expectIDs("read", "1 2")

	s.send(s.form(everyLink, "read", "3"))
	webtest.Check(t, s.Changes.Purge(t.Context()))
	s.expectIDs("id IN (SELECT value FROM bulk_steps, json_each(link_ids))", "3")
}

func TestOneOfManyCollectionsIsChosenByName(t *testing.T) {
	s := newBulkScene(t)
	s.addCollections(bulk.MaxOffered + 50)
	s.browser.Get(everyLink).ExpectCount("select[name=collection]", 0).ExpectCount("input[name=collection_name]", 1)

	s.send(s.form(everyLink, "collect", "2").Set("collection_name", "Shelf 999")).
		ExpectCount("[data-code=COLLECTION_NOT_FOUND]", 1).ExpectField("/links/bulk", "collection_name", "Shelf 999")
	s.send(s.form(everyLink, "collect", "2").Set("collection_name", "SHELF 99"))
	s.expectIDs("id IN (SELECT link_id FROM link_collections JOIN collections ON id = collection_id WHERE name = 'Shelf 99')", "2")
}

func TestBulkLeavesOutWhatArrivedAfterThePageWasDrawn(t *testing.T) {
	for name, edit := range map[string]func(*webtest.Form){
		"as our page sends it":        func(*webtest.Form) {},
		"from a program with no mark": func(form *webtest.Form) { form.Values.Del("through") },
	} {
		t.Run(name, func(t *testing.T) {
			s := newBulkScene(t)
			bring := func(address string) int64 {
				file := `<DT><A HREF="` + address + `" ADD_DATE="1000000000">Old</A>`
				job, err := s.Imports.StartFrom(t.Context(), s.User(webtest.Ada).ID, "old.html", strings.NewReader(file))
				webtest.Check(t, err)
				s.RunImports()
				return job.ID
			}
			_, err := s.Imports.Undo(t.Context(), s.User(webtest.Ada).ID, bring("https://site.test/5-comes-back"))
			webtest.Check(t, err)
			form := s.form(everyLink, "star").Set("scope", "all")
			s.Advance(time.Second)
			bring("https://site.test/5-comes-back")
			bring("https://site.test/6-old")
			s.save(webtest.Ada, links.Input{Title: "7 from another tab"})
			added := s.browser.As(webtest.AsHtmx).Submit(s.browser.Get(everyLink).Form("/links/quick-add").Set("url", "https://site.test/8"))
			form.Values.Add("added", added.Find("input[name=added]").AttrOr("value", ""))
			edit(form)
			s.send(form)
			s.expectIDs("starred", "1 2 3 8")
		})
	}
}

func TestBulkLeavesOutWhatARunningImportAddedSince(t *testing.T) {
	s := newBulkScene(t)
	_, err := s.Imports.StartFrom(t.Context(), s.User(webtest.Ada).ID, "old.html", strings.NewReader(`<DT><A HREF="https://site.test/" ADD_DATE="1000000000">Old</A>`))
	webtest.Check(t, err)
	s.run(`UPDATE links SET saved_at = saved_at + 86400000 WHERE id = 3`) // a date to come hides no link that was listed
	form := s.form(everyLink, "star").Set("scope", "all")
	s.RunImports()
	s.send(form)
	s.expectIDs("NOT starred", "4 5")
}

package app_test

import (
	"crypto/sha256"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/changes"
	"dogear/app/collections"
	"dogear/app/feeds"
	"dogear/app/highlights"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/app/pictures"
	"dogear/app/search"
	"dogear/app/tags"
)

// eachDump runs a test on the database of every release.
func eachDump(t *testing.T, test func(t *testing.T, dump string)) {
	paths := must(filepath.Glob("testdata/schema-*.sql"))
	if len(paths) == 0 {
		t.Fatal("there is no dump")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, readText(path)) })
	}
}

// readText undoes what Git may do to line ends on Windows.
func readText(path string) string {
	return strings.ReplaceAll(string(must(os.ReadFile(path))), "\r\n", "\n")
}

func migrationSums() map[string]string {
	sums := map[string]string{}
	for _, path := range must(filepath.Glob("../db/migrations/*.sql")) {
		sums[filepath.Base(path)] = fmt.Sprintf("%x", sha256.Sum256([]byte(readText(path))))
	}
	return sums
}

func TestDumpsMatchTheirMigrations(t *testing.T) {
	sums := migrationSums()
	eachDump(t, func(t *testing.T, dump string) {
		applied := regexp.MustCompile(`(?m)^-- migration (\S+) (\w+)$`).FindAllStringSubmatch(dump, -1)
		if len(applied) == 0 {
			t.Error("the dump names no migration")
		}
		for _, line := range applied {
			if sums[line[1]] != line[2] {
				t.Errorf("%s has changed, and existing databases will not run it again: add a migration instead (or, if no release has it, run ./task dump)", line[1])
			}
		}
	})
}

func TestDumpsOpenWhole(t *testing.T) {
	eachDump(t, func(t *testing.T, dump string) {
		dir := t.TempDir()
		path := filepath.Join(dir, app.DatabaseFile)
		loading := must(sql.Open("sqlite", path))
		must(loading.Exec(dump))
		check(loading.Close())

		a := must(app.Open(t.Context(), options(dir)))
		user := must(a.Accounts.Authenticate(t.Context(), accounts.Attempt{Email: owner, Password: password}))
		bearer := must(a.Tokens.Authenticate(t.Context(), regexp.MustCompile(`-- token (\S+)`).FindStringSubmatch(dump)[1]))
		want(t, "admin, token", fmt.Sprint(user.Admin, bearer.Token.ReadOnly, bearer.User.ID == user.ID), "true true true")
		want(t, "login", must(a.Accounts.LoginFor(t.Context(), session)).User.Email, owner)
		checkCounts(t, a, user.ID)
		checkLinks(t, a, user.ID)
		checkNews(t, a, user.ID)
		checkGuest(t, a, strings.Count(dump, "INSERT INTO imports "))
		checkChanges(t, a, user.ID)
		if strings.Contains(dump, "017_article_facts.sql") {
			quay := must(a.Links.ByURL(t.Context(), user.ID, regexp.MustCompile(`http://[\d.:]+/quay`).FindString(dump)))
			want(t, "author and date", quay.Author+quay.PublishedAt.Format(" 2006-01-02"), "A. Keeper 2025-03-05")
		}
		if strings.Contains(dump, "023_import_highlights.sql") {
			site := regexp.MustCompile(`http://[\d.:]+/`).FindString(dump)
			checkMedia(t, a, user.ID, site)
			checkReading(t, a, user.ID, site)
		}
		if strings.Contains(dump, "027_saved_searches.sql") {
			checkDailyReader(t, a)
		}
		if strings.Contains(dump, "032_private_feeds.sql") {
			checkApps(t, a)
		}
		if strings.Contains(dump, "034_sign_in.sql") {
			checkSignIn(t, a, dump)
		}
		if strings.Contains(dump, "035_receipts.sql") {
			checkOffline(t, a)
		}
		if strings.Contains(dump, "INSERT INTO job_records") {
			checkJob(t, a)
		}
		check(a.Close())

		database := must(sql.Open("sqlite", path))
		defer database.Close()
		want(t, "soundness", fmt.Sprint(texts(database, `PRAGMA integrity_check`), texts(database, `SELECT "table" FROM pragma_foreign_key_check`)), "[ok] []")
	})
}

func want(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func list[T any](items []T, describe func(T) string) string {
	var described []string
	for _, item := range items {
		described = append(described, describe(item))
	}
	slices.Sort(described)
	return strings.Join(described, ", ")
}

func titles(found []links.Link) string {
	return list(found, func(link links.Link) string { return link.Title + link.PageTitle })
}

func checkLinks(t *testing.T, a *app.App, user int64) {
	ctx := t.Context()
	view := func(view links.View) []links.Link {
		return must(a.Links.List(ctx, user, links.Query{View: view})).Links
	}
	find := func(text string) string {
		return titles(must(a.Search.Find(ctx, user, search.Request{Text: text, View: links.All})).Links)
	}
	for name, wanted := range map[links.View]string{links.Unread: "The quay", links.Starred: "The quay", links.Archive: "Dunes", links.Trash: "Wreck"} {
		want(t, string(name), titles(view(name)), wanted)
	}
	quay := must(a.Links.Get(ctx, user, view(links.Starred)[0].ID))
	want(t, "notes and tags", fmt.Sprint(quay.Notes, quay.Tags), "Café at 'eight'[sea été]")
	if article := must(a.Links.Article(ctx, user, quay.ID)); !strings.Contains(article.HTML, "<p>A cormorant dries") {
		t.Errorf("the article is %q", article.HTML)
	}
	want(t, "tags", list(must(a.Tags.List(ctx, user, tags.Query{})).Tags, func(tag tags.Tag) string { return fmt.Sprint(tag.Name, tag.LinkCount) }), "sea2, été1")
	filed := must(a.Collections.List(ctx, user))
	want(t, "collections", list(filed, func(c collections.Collection) string { return fmt.Sprint(c.Name, c.LinkCount, c.Description) }), "Walks1By the water")
	want(t, "the shared collection", must(a.Collections.Shared(ctx, filed[0].ShareToken)).Name, "Walks")
	want(t, "its links", titles(must(a.Search.Find(ctx, user, search.Request{View: links.All, Collection: filed[0].ID})).Links), "The quay")
	for text, wanted := range map[string]string{"cormorant": "The quay", "cafe": "The quay", "#sea": "Dunes, The quay", "hills": ""} {
		want(t, "search for "+text, find(text), wanted)
	}
	must(a.Links.Save(ctx, user, links.Input{URL: "https://example.com/new", Title: "Another cormorant"}))
	want(t, "search after a write", find("cormorant"), "Another cormorant, The quay")
}

func checkNews(t *testing.T, a *app.App, user int64) {
	ctx := t.Context()
	describe := func(entry news.Entry) string { return fmt.Sprint(entry.Title, " ", entry.Read) }
	want(t, "feeds", list(must(a.Feeds.List(ctx, user)), func(f feeds.Feed) string { return fmt.Sprint(f.OwnTitle, f.Unread, f.Folder) }), "Tide tables1Coast")
	want(t, "entries", list(must(a.News.List(ctx, user, news.Query{})).Entries, describe), "Neap tide true, Spring tide false")
	found := must(a.Search.FindEntries(ctx, user, search.EntryRequest{Text: "causeway"})).Entries
	want(t, "search in entries", list(found, describe), "Spring tide false")
	if content := must(a.News.Content(ctx, user, found[0].ID)); !strings.Contains(content, "floods at noon") {
		t.Errorf("the entry's content is %q", content)
	}
}

// checkChanges wants the Undos that the release had promised.
func checkChanges(t *testing.T, a *app.App, user int64) {
	listed, _, err := a.Changes.List(t.Context(), user, 0)
	check(err)
	listed = slices.DeleteFunc(listed, func(change changes.Listed) bool { return change.Count == 0 })
	want(t, "changes", list(listed, func(change changes.Listed) string { return fmt.Sprint(change.Kind, change.Count) }), "bulk1, sweep2")
}

func checkMedia(t *testing.T, a *app.App, user int64, site string) {
	ctx := t.Context()
	chart := must(a.Media.Copies(ctx, user, must(a.Links.ByURL(ctx, user, site+"quay")).ID))[site+"chart.png"]
	want(t, "the stored image", pictures.Measure(must(a.Media.Read(ctx, chart))).String(), "(330,1)")
	want(t, "the space used", fmt.Sprint(must(a.Media.Space(ctx, user)).Used), fmt.Sprint(chart.Size+chart.ThumbnailSize))
}

func checkReading(t *testing.T, a *app.App, user int64, site string) {
	ctx := t.Context()
	other := must(a.Accounts.ByEmail(ctx, guest)).ID
	marked := func(user int64, address string) string {
		all := must(a.Highlights.ToShow(ctx, user, must(a.Links.ByURL(ctx, user, address)).ID))
		return list(all, func(h highlights.Highlight) string { return h.Text + ": " + h.Note })
	}
	want(t, "the highlight", marked(user, site+"quay"), "dries its wings: Like washing")
	want(t, "the imported highlight", marked(other, "https://example.com/hills"), "Above the tree line: In June")
	want(t, "search in highlights", titles(must(a.Search.Find(ctx, user, search.Request{Text: "washing", View: links.All})).Links), "The quay")
	want(t, "progress", fmt.Sprint(must(a.Links.ByURL(ctx, user, site+"quay")).Progress), "0.25")
	want(t, "supplied", fmt.Sprint(must(a.Links.ByURL(ctx, other, "https://example.com/moor")).Supplied()), "true")
}

func checkJob(t *testing.T, a *app.App) {
	user := must(a.Accounts.ByEmail(t.Context(), guest)).ID
	check(a.Jobs.Finish(t.Context(), a.Jobs.Unfinished(user)))
	want(t, "starred by the job", titles(must(a.Links.List(t.Context(), user, links.Query{View: links.Starred})).Links), "Hills")
}

func checkGuest(t *testing.T, a *app.App, imports int) {
	ctx := t.Context()
	user := must(a.Accounts.ByEmail(ctx, guest)).ID
	saved := must(a.Links.List(ctx, user, links.Query{View: links.All})).Links
	want(t, "the guest's links", list(saved, func(link links.Link) string { return link.URL }), "https://example.com/hills, https://example.com/moor")
	want(t, "imports, feeds, invitations", fmt.Sprint(len(must(a.Imports.List(ctx, user))), len(must(a.Feeds.List(ctx, user))), len(must(a.Accounts.OpenInvitations(ctx)))), fmt.Sprint(imports, 1, 1))
}

// Releases up to schema 13 kept all the links of a tag in one row, and an Undo is now made by parts.
func TestAnEarlierReleasesBulkChangeIsUndoneWhole(t *testing.T) {
	dir := t.TempDir()
	loading := must(sql.Open("sqlite", filepath.Join(dir, app.DatabaseFile)))
	must(loading.Exec(readText("testdata/schema-012.sql")))
	must(loading.Exec(`
		WITH RECURSIVE n(i) AS (SELECT 1001 UNION ALL SELECT i + 1 FROM n WHERE i < 1250)
		INSERT INTO links (id, user_id, saved_at, modified_at, url, url_key) SELECT i, 1, i, i, 'https://example.com/' || i, i FROM n;
		INSERT INTO tags (id, user_id, name, name_key, created_at) VALUES (101, 1, 'all', 'all', 0), (102, 1, 'even', 'even', 0);
		INSERT INTO link_tags SELECT links.id, tags.id, tags.id, saved_at FROM links, tags
		WHERE links.id > 1000 AND (tags.id = 101 OR tags.id = 102 AND links.id % 2 = 0);
		INSERT INTO bulk_changes SELECT 99, 1, 'tag', '', 250, max(created_at) FROM bulk_changes;
		INSERT INTO bulk_steps SELECT 99, tag_id, json_group_array(link_id) FROM link_tags WHERE tag_id > 100 GROUP BY tag_id`))
	check(loading.Close())

	a := must(app.Open(t.Context(), options(dir)))
	defer func() { check(a.Close()) }()
	want(t, "links put back", fmt.Sprint(must(a.Bulk.Undo(t.Context(), 1, 99))), "250")
	want(t, "tags", list(must(a.Tags.List(t.Context(), 1, tags.Query{})).Tags, func(tag tags.Tag) string { return tag.Name }), "sea, été")
}

package app_test

import (
	"database/sql"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"dogear/app"
	"dogear/app/jobs"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/db"
)

// moreTaggedLinks gives the owner of schema 12's dump 100 links with the tags "sea" and "Old Port",
// indexed as that release did.
const moreTaggedLinks = `
	INSERT INTO adding_in_bulk VALUES (1);
	INSERT INTO tags (id, user_id, name, name_key, created_at) VALUES (100, 1, 'Old Port', 'old port', 0);
	WITH RECURSIVE n (id) AS (SELECT 101 UNION ALL SELECT id + 1 FROM n WHERE id < 200)
	INSERT INTO links (id, user_id, saved_at, modified_at, url, url_key, title, tags, fetch_state)
	SELECT id, 1, id, id, 'x://' || id, id, 'Boat', 'sea' || char(10) || 'Old Port', 'failed' FROM n;
	DELETE FROM adding_in_bulk;
	INSERT INTO link_tags SELECT links.id, tags.id, name <> 'sea', saved_at FROM links, tags WHERE links.id > 100 AND name IN ('sea', 'Old Port');
	INSERT INTO link_places SELECT (saved_at << 20) + 1, id, 0 FROM links WHERE id > 100;
	INSERT INTO link_search (rowid, tokens)
	SELECT place, '1g 1hboat 1wboat 1g 1hsea 1wsea 1g 1hold 1hport 1wold 1wport 1g 1wx 1w' || link_id || ' 1g 1ib 1is 1io 1ip 1ix 1i1'
	FROM link_places WHERE link_id > 100`

// releasedLibrary returns a data folder whose search index has tags in it.
func releasedLibrary(t *testing.T) (dir string, file *sql.DB) {
	dir = t.TempDir()
	file = must(sql.Open("sqlite", filepath.Join(dir, app.DatabaseFile)))
	t.Cleanup(func() { check(file.Close()) })
	must(file.Exec(readText("testdata/schema-012.sql") + moreTaggedLinks))
	return dir, file
}

// found sums up the first page of a search by the owner: its length, and the ids at its ends.
func found(t *testing.T, searches *search.Service, text string) string {
	page := must(searches.Find(t.Context(), 1, search.Request{Text: text, Limit: search.MaxLimit})).Links
	if len(page) == 0 {
		return "none"
	}
	return fmt.Sprint(len(page), " from ", page[0].ID, " to ", page[len(page)-1].ID)
}

const entriesWithTagWords = `SELECT count(*) FROM link_search('"1wsea" OR "1wete" OR "1wport"')`

func TestAReleasedLibrarySearchesTheSameWhileItShedsItsTags(t *testing.T) {
	dir, file := releasedLibrary(t)
	steps := 0
	for more := true; ; steps++ {
		// Each step is another start, as after a crash.
		database := must(db.Open(t.Context(), filepath.Join(dir, app.DatabaseFile), db.Options{}))
		for text, wanted := range map[string]string{
			"sea": "102 from 2 to 101", "ete cormorant": "1 from 1 to 1", `boat "old port"`: "100 from 200 to 101", "boat p": "100 from 200 to 101",
			`"sea old"`: "none", "#sea -port": "2 from 2 to 1", "sea -#été -boat": "1 from 2 to 2", "-sea": "none",
		} {
			want(t, fmt.Sprint(text, " after step ", steps), found(t, search.New(database), text), wanted)
		}
		if !more {
			check(database.Close())
			break
		}
		check(database.Write(t.Context(), func(tx *db.Tx) (err error) {
			more, err = tx.ShedIndexedTags(t.Context())
			return err
		}))
		check(database.Close())
	}
	want(t, "steps, entries with tags", fmt.Sprint(steps, texts(file, entriesWithTagWords)), "5 [0]") // one step merges
}

func TestAReleasedLibraryForgetsTheOldNamesOfTags(t *testing.T) {
	for _, rebuilt := range []bool{false, true} {
		t.Run(fmt.Sprint("rebuilt=", rebuilt), func(t *testing.T) {
			dir, file := releasedLibrary(t)
			ctx, a := t.Context(), must(app.Open(t.Context(), options(dir)))
			defer func() { check(a.Close()) }()
			if rebuilt {
				check(a.Jobs.FinishAll(ctx, func(jobs.Job) bool { return true }))
				want(t, "few segments", texts(file, `SELECT count(DISTINCT segid) <= 2 FROM link_search_idx`)[0], "1")
			}
			want(t, "entries with tags", texts(file, entriesWithTagWords)[0], map[bool]string{false: "102", true: "0"}[rebuilt])

			must(a.Tags.Rename(ctx, 1, 100, "Old Portal"))
			want(t, "the old name", found(t, a.Search, `"port"`), "none")
			want(t, "the new name", found(t, a.Search, "portal"), "100 from 200 to 101")

			quay := must(a.Links.Get(ctx, 1, 1))
			must(a.Links.Edit(ctx, 1, quay.ID, quay.Version, links.Input{URL: quay.URL, Notes: quay.Notes, Tags: []string{"sea"}}))
			want(t, "a tag that was taken off", found(t, a.Search, "ete"), "none")
		})
	}
}

func TestALargeTagChangeDoesNotWaitForTheRebuild(t *testing.T) {
	dir := t.TempDir()
	file := must(sql.Open("sqlite", filepath.Join(dir, app.DatabaseFile)))
	defer func() { check(file.Close()) }()
	must(file.Exec(readText("testdata/schema-012.sql") + strings.Replace(moreTaggedLinks, "id < 200", "id < 1200", 1)))
	ctx, a := t.Context(), must(app.Open(t.Context(), options(dir)))
	defer func() { check(a.Close()) }()

	must(a.Tags.Rename(ctx, 1, 100, "Harbour"))
	want(t, "entries that were not indexed again", texts(file, entriesWithTagWords)[0], "1102")
	want(t, "the old tag", found(t, a.Search, `#"old port"`), "none")
	want(t, "the new name", found(t, a.Search, "harbour 1200"), "1 from 1200 to 1200")
	check(a.Jobs.FinishAll(ctx, func(jobs.Job) bool { return true }))
	want(t, "the old name, in the end", found(t, a.Search, `"port"`), "none")
}

package db

import (
	"fmt"
	"slices"
	"testing"
	"time"
)

// Add does the work of triggers and foreign keys itself, so the result is compared with theirs.
func TestAnImportLeavesWhatTheTriggersWould(t *testing.T) {
	database, _ := openScratch(t)
	ctx, now := t.Context(), time.UnixMilli(1_700_000_000_000)
	var job Import
	succeed(t, database.Write(ctx, func(tx *Tx) error {
		user, err := tx.InsertUser(ctx, "ada@site.test", "hash", now)
		if err == nil {
			job, err = tx.InsertImport(ctx, user.ID, "file", "spool", 0, now)
		}
		return err
	}))
	for batch := range 2 {
		var links []*ImportedLink
		for i := range rowsPerInsert + 5 {
			address := fmt.Sprintf("https://site%d.test/%d/%d", i%4, batch, i)
			l := &ImportedLink{Key: address, FetchHost: fmt.Sprint("site", i%4), CollectionNames: []string{fmt.Sprint("Folder ", i%2)}, Link: Link{
				URL: address, Title: fmt.Sprint("Title ", i), Tags: []string{[]string{"Straße", "STRASSE"}[i%2], fmt.Sprint("tag", i%3)},
				SavedAt: time.UnixMilli(int64(i%7 - 3)), ModifiedAt: now, Read: i%2 == 0, Starred: i%3 == 0, Version: 1, FetchState: FetchPending,
			}}
			if l.Plain = i > 2; !l.Plain {
				l.TrashedAt, l.Article = now, Article{HTML: "<p>Body</p>", Text: "Body"}
			}
			if i%5 == 0 {
				l.Highlights = []Highlight{{Text: "Gone words", Note: "Été"}, {Text: "Body"}}
			}
			l.Tokenise(job.UserID)
			links = append(links, l)
		}
		succeed(t, database.WriteLong(ctx, func(tx *Tx, _ bool) (bool, error) { return false, tx.Importer(job, now).Add(ctx, links) }))
	}
	read := func(query string) (rows []string) {
		succeed(t, database.Write(ctx, func(tx *Tx) (err error) {
			rows, err = all(ctx, tx.Reader, value[string], query)
			return err
		}))
		return rows
	}
	for _, query := range []string{
		`SELECT "table" FROM pragma_foreign_key_check`,
		`SELECT active FROM adding_in_bulk`,
		`SELECT name FROM tags WHERE link_count <> (SELECT count(listed_at) FROM link_tags WHERE tag_id = id)`,
		`SELECT name FROM collections WHERE link_count <> (SELECT count(listed_at) FROM link_collections WHERE collection_id = id)`,
		`SELECT host FROM fetch_jobs WHERE due_at IS NOT NULL EXCEPT SELECT host FROM fetch_queues`,
	} {
		if wrong := read(query); len(wrong) > 0 {
			t.Errorf("%s finds %q", query, wrong)
		}
	}

	succeed(t, execute(t, database, `CREATE VIRTUAL TABLE postings USING fts5vocab (link_search, instance)`))
	const index = `SELECT concat_ws(' ', place, link_id, state, term) FROM postings JOIN link_places ON place = doc ORDER BY 1`
	imported := read(index)
	succeed(t, execute(t, database, `DELETE FROM link_places; INSERT INTO link_search (link_search) VALUES ('delete-all');
		INSERT INTO stale_links SELECT id FROM links`))
	if rebuilt := read(index); len(rebuilt) == 0 || !slices.Equal(imported, rebuilt) {
		t.Errorf("the import's %d postings differ from the %d of a rebuilt index", len(imported), len(rebuilt))
	}
}

func TestAnImporterThatNobodyMergesForKeepsItsSegmentsBounded(t *testing.T) {
	database, _ := openScratch(t)
	ctx, now := t.Context(), time.UnixMilli(1_700_000_000_000)
	succeed(t, database.Write(ctx, func(tx *Tx) error {
		user, err := tx.InsertUser(ctx, "ada@site.test", "hash", now)
		succeed(t, err)
		job, err := tx.InsertImport(ctx, user.ID, "file", "spool", 0, now)
		for i := 0; i < 2*overrun && err == nil; i++ {
			// Each is older than the last, and so starts a segment.
			l := &ImportedLink{Key: fmt.Sprint(i), Link: Link{URL: "https://site.test/", SavedAt: now.AddDate(0, 0, -i), ModifiedAt: now, FetchState: FetchDone}}
			l.Tokenise(user.ID)
			err = tx.Importer(job, now).Add(ctx, []*ImportedLink{l})
		}
		return err
	}))
	s, err := database.segmentsOf(ctx, linkIndex)
	if succeed(t, err); s.count > overrun || s.rows != 2*overrun {
		t.Errorf("%d rows are in %d segments", s.rows, s.count)
	}
}

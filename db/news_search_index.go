package db

import (
	"context"
	"slices"

	"dogear/db/terms"
)

const entryIsGone = `NOT EXISTS (SELECT 1 FROM entries WHERE id = stale_entries.entry_id)`

// replaceStaleEntries is replaceStaleLinks for entries. Searches join entries, so a deleted one needs no hiding.
var replaceStaleEntries = []string{
	`INSERT OR IGNORE INTO removed_entries (entry_id) SELECT entry_id FROM stale_entries CROSS JOIN entry_places USING (entry_id) WHERE ` + entryIsGone,
	`DELETE FROM stale_entries WHERE ` + entryIsGone,
	`DELETE FROM entry_search WHERE rowid IN (SELECT place FROM stale_entries CROSS JOIN entry_places USING (entry_id))`,
	`DELETE FROM entry_places WHERE entry_id IN (SELECT entry_id FROM stale_entries)
		AND place >> 20 IS NOT (SELECT ` + entryPlaceDate + ` FROM entries WHERE id = entry_id)`,
	`INSERT INTO entry_places (place, entry_id)
		SELECT row_number() OVER (PARTITION BY base ORDER BY id) + coalesce(
			(SELECT max(place) FROM entry_places WHERE place BETWEEN base AND base + 0xFFFFF), base), id
		FROM (SELECT id, ` + entryPlaceDate + ` << 20 AS base FROM stale_entries CROSS JOIN entries ON id = entry_id
			WHERE NOT EXISTS (SELECT 1 FROM entry_places WHERE entry_places.entry_id = id))`,
}

const entryPlaceDate = `max(-8600000000000, min(published_at, 8600000000000))`

// entriesPerRead bounds how many texts are in memory at once.
const entriesPerRead = 64

// refreshNewsSearch is refreshSearch for entries.
func (tx *Tx) refreshNewsSearch(ctx context.Context) error {
	stale, err := one(ctx, tx.Reader, value[bool], `SELECT EXISTS (SELECT 1 FROM stale_entries)`)
	if err != nil || !stale {
		return err
	}
	for _, statement := range replaceStaleEntries {
		if err := tx.run(ctx, statement); err != nil {
			return err
		}
	}
	places, err := all(ctx, tx.Reader, value[int64], `SELECT place FROM stale_entries CROSS JOIN entry_places USING (entry_id) ORDER BY place`)
	if err != nil {
		return err
	}
	var e indexEntry
	for chunk := range slices.Chunk(places, entriesPerRead) {
		tokens, err := all(ctx, tx.Reader, e.scanNews, `
			SELECT user_id, url, title, author, coalesce(nullif(text, ''), excerpt)
			FROM json_each(?) CROSS JOIN entry_places ON place = value CROSS JOIN entries ON entries.id = entry_places.entry_id
			LEFT JOIN entry_contents ON entry_contents.entry_id = entries.id`, idList(chunk))
		if err != nil {
			return err
		}
		for i, each := range tokens {
			if err := tx.run(ctx, `INSERT INTO entry_search (rowid, tokens) VALUES (?, ?)`, chunk[i], each); err != nil {
				return err
			}
		}
	}
	if err := tx.run(ctx, `DELETE FROM stale_entries`); err != nil || len(places) == 0 {
		return err
	}
	return tx.keepUp(ctx, entryIndex)
}

func (e *indexEntry) scanNews(row scanner) (string, error) {
	var page Link
	var author, text string
	if err := row.Scan(&page.UserID, &page.URL, &page.Title, &author, &text); err != nil {
		return "", err
	}
	e.start(page.UserID)
	e.add(gapToken, "")
	e.addSite(page.Host())
	e.addHeading(page.Title)
	for _, each := range []string{page.readableURL(), author, terms.Clip(text, maxIndexedBytes)} {
		e.addText(each)
	}
	return e.finish(), nil
}

package db

import (
	"context"
	"slices"
	"time"
)

// SeenItem is what is remembered of an item of a feed: hashes, of which zero stands for none.
type SeenItem struct {
	// EntryID is zero for an item that is not stored yet. The entry may have been pruned.
	EntryID                         int64
	GUID, Link, Title, Date, Digest int64
}

// SeenItems lists what the feed has had with any of these GUIDs or links, newest first.
func (r Reader) SeenItems(ctx context.Context, feedID int64, guids, links []int64) ([]SeenItem, error) {
	return all(ctx, r, func(row scanner) (SeenItem, error) {
		var s SeenItem
		err := row.Scan(&s.EntryID, &s.GUID, &s.Link, &s.Title, &s.Date, &s.Digest)
		return s, err
	}, `SELECT entry_id, guid, link, title, date, digest FROM seen_items WHERE entry_id IN (
			SELECT entry_id FROM seen_items WHERE feed_id = ?1 AND guid IN (SELECT value FROM json_each(?2))
			UNION ALL SELECT entry_id FROM seen_items WHERE feed_id = ?1 AND link IN (SELECT value FROM json_each(?3)))
		ORDER BY entry_id DESC`, feedID, idList(guids), idList(links))
}

// Arrival is a new item of a feed, or with Seen.EntryID a changed one.
type Arrival struct {
	Seen SeenItem
	// Key is the same for the copies of an article in several feeds. An empty one has no copies.
	Key                         string
	GUID, URL, Title, Author    string
	EnclosureURL, EnclosureType string
	HTML, Text, Excerpt         string
	Minutes                     int
	PublishedAt                 time.Time
	HasHiddenWord               bool
}

// StoreArrivals adds and revises a feed's entries. A revised one keeps its date and its read mark.
func (tx *Tx) StoreArrivals(ctx context.Context, feed Feed, arrivals []Arrival, now time.Time) error {
	var keys []string
	var seen rowList
	for _, a := range arrivals {
		var err error
		if a.Seen.EntryID == 0 {
			a.Seen.EntryID, err = tx.insertArrival(ctx, feed, a, now)
		} else {
			var formerKeys []string
			formerKeys, err = tx.reviseArrival(ctx, a)
			keys = append(keys, formerKeys...)
		}
		if err != nil {
			return err
		}
		keys = append(keys, a.Key)
		seen.add(a.Seen.EntryID, a.Seen.GUID, a.Seen.Link, a.Seen.Title, a.Seen.Date, a.Seen.Digest)
	}
	if err := tx.runRows(ctx, rememberItems, seen, feed.ID); err != nil {
		return err
	}
	return tx.settleCopies(ctx, feed.UserID, keys)
}

var rememberItems = rowInsert("seen_items", "entry_id, guid, link, title, date, digest", "feed_id") + `
	WHERE true ON CONFLICT DO UPDATE SET guid = excluded.guid, link = excluded.link, title = excluded.title,
		date = excluded.date, digest = excluded.digest`

func (tx *Tx) insertArrival(ctx context.Context, feed Feed, a Arrival, now time.Time) (int64, error) {
	id, err := one(ctx, tx.Reader, value[int64], `
		INSERT INTO entries (user_id, feed_id, hidden, published_at, arrived_at, minutes, guid, url, url_key, title, author,
			excerpt, enclosure_url, enclosure_type, read)
		VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?9 != '' AND EXISTS (
			SELECT 1 FROM entries WHERE user_id = ?1 AND url_key = ?9 AND feed_id != ?2 AND read AND hidden & 2 = 0)) RETURNING id`,
		feed.UserID, feed.ID, a.HasHiddenWord, millis(a.PublishedAt), millis(now), a.Minutes, a.GUID, a.URL, a.Key, a.Title,
		a.Author, a.Excerpt, a.EnclosureURL, a.EnclosureType)
	if err != nil {
		return 0, err
	}
	return id, tx.run(ctx, `INSERT INTO entry_contents (entry_id, html, text) VALUES (?, ?, ?)`, id, a.HTML, a.Text)
}

// reviseArrival returns the key that the entry had, or none if it was pruned.
func (tx *Tx) reviseArrival(ctx context.Context, a Arrival) ([]string, error) {
	former, err := all(ctx, tx.Reader, value[string], `SELECT url_key FROM entries WHERE id = ?`, a.Seen.EntryID)
	if err != nil || len(former) == 0 {
		return nil, err
	}
	if err := tx.run(ctx, `
		UPDATE entries SET hidden = hidden & ~1 | ?, minutes = ?, guid = ?, url = ?, url_key = ?, title = ?, author = ?,
			excerpt = ?, enclosure_url = ?, enclosure_type = ? WHERE id = ?`,
		a.HasHiddenWord, a.Minutes, a.GUID, a.URL, a.Key, a.Title, a.Author, a.Excerpt, a.EnclosureURL, a.EnclosureType, a.Seen.EntryID); err != nil {
		return nil, err
	}
	return former, tx.run(ctx, `UPDATE entry_contents SET html = ?, text = ? WHERE entry_id = ?`, a.HTML, a.Text, a.Seen.EntryID)
}

// settleCopies leaves each of these articles in the news once: from the first feed that shows it.
func (tx *Tx) settleCopies(ctx context.Context, userID int64, keys []string) error {
	keys = slices.DeleteFunc(keys, func(key string) bool { return key == "" })
	if len(keys) == 0 {
		return nil
	}
	return tx.run(ctx, `
		UPDATE entries SET hidden = hidden & ~4 | settled.copy FROM (
			SELECT id, hidden & 4 AS was, iif(feed_id != (
				SELECT feed_id FROM entries first INDEXED BY entries_by_url
				WHERE first.user_id = ?1 AND first.url_key = e.url_key AND first.hidden & 3 = 0 ORDER BY first.id LIMIT 1), 4, 0) AS copy
			FROM entries e INDEXED BY entries_by_url WHERE user_id = ?1 AND url_key IN (SELECT value FROM json_each(?2))
		) AS settled WHERE entries.id = settled.id AND settled.was != settled.copy`, userID, textList(keys))
}

// EntryWords is what hidden words are looked for in.
type EntryWords struct {
	ID                  int64
	Title, Author, Text string
	HasHiddenWord       bool
}

// FeedEntryIDs lists all of a feed's entries.
func (r Reader) FeedEntryIDs(ctx context.Context, feedID int64) ([]int64, error) {
	return all(ctx, r, value[int64], `SELECT id FROM entries WHERE feed_id = ?`, feedID)
}

// WordsOfEntries reads those of the user's entries that still exist.
func (r Reader) WordsOfEntries(ctx context.Context, userID int64, ids []int64) ([]EntryWords, error) {
	return all(ctx, r, func(row scanner) (EntryWords, error) {
		var e EntryWords
		err := row.Scan(&e.ID, &e.Title, &e.Author, &e.Text, &e.HasHiddenWord)
		return e, err
	}, `SELECT id, title, author, coalesce(text, ''), hidden & 1 FROM entries LEFT JOIN entry_contents ON entry_id = id
		WHERE +user_id = ? AND id IN (SELECT value FROM json_each(?))`, userID, idList(ids))
}

// FlipHiddenWord hides those of the entries that no word hid, and shows the others.
func (tx *Tx) FlipHiddenWord(ctx context.Context, userID int64, ids []int64) error {
	keys, err := all(ctx, tx.Reader, value[string], `
		UPDATE entries SET hidden = hidden & ~1 | (hidden & 1 = 0)
		WHERE +user_id = ? AND id IN (SELECT value FROM json_each(?)) RETURNING url_key`, userID, idList(ids))
	if err != nil {
		return err
	}
	return tx.settleCopies(ctx, userID, keys)
}

// FinishFiltering records that the feed's hidden words have been applied, if it still has them.
func (tx *Tx) FinishFiltering(ctx context.Context, feed Feed) error {
	return tx.run(ctx, `UPDATE feeds SET filtering = 0 WHERE id = ? AND hidden_words = ?`, feed.ID, feed.HiddenWords)
}

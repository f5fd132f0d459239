package db

import (
	"context"
	"slices"
	"time"
)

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
	// Remarks is what is missing from the entry, as the caller encoded it.
	Remarks  string
	FullText FullTextPlan
}

// StoreArrivals adds and revises a feed's entries. A revised one keeps its date, its marks and a
// text that was taken from its page.
func (tx *Tx) StoreArrivals(ctx context.Context, feed Feed, arrivals []Arrival, now time.Time) error {
	known, err := tx.knownKeys(ctx, feed.UserID, arrivals)
	if err != nil {
		return err
	}
	var keys []string
	var seen rowList
	for _, a := range arrivals {
		var story int64
		if slices.Contains(known, a.Key) {
			if story, err = tx.storyOf(ctx, feed, a); err != nil {
				return err
			}
		}
		if a.Seen.EntryID == 0 {
			a.Seen.EntryID, err = tx.insertArrival(ctx, feed, a, story, now)
		} else {
			var formerKeys []string
			formerKeys, err = tx.reviseArrival(ctx, a, story)
			keys = append(keys, formerKeys...)
		}
		if err == nil {
			err = tx.PlanFullText(ctx, feed.UserID, a.Seen.EntryID, a.FullText, now)
		}
		if err != nil {
			return err
		}
		keys = append(keys, a.Key)
		seen.add(a.Seen.EntryID, a.Seen.GUID, a.Seen.Link, a.Seen.Title, a.Seen.Date, a.Seen.Digest, a.Seen.Words)
	}
	if err := tx.runRows(ctx, rememberItems, seen, feed.ID); err != nil {
		return err
	}
	if err := tx.shareStars(ctx, feed.UserID, known); err != nil {
		return err
	}
	return tx.settleCopies(ctx, feed.UserID, keys)
}

func (tx *Tx) insertArrival(ctx context.Context, feed Feed, a Arrival, story int64, now time.Time) (int64, error) {
	id, err := one(ctx, tx.Reader, value[int64], `
		INSERT INTO entries (user_id, feed_id, hidden, published_at, arrived_at, minutes, guid, url, url_key, title, author,
			excerpt, enclosure_url, enclosure_type, story, remarks, read)
		VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?9 != '' AND EXISTS (
			SELECT 1 FROM entries WHERE user_id = ?1 AND url_key = ?9 AND story = ?15 AND feed_id != ?2 AND read AND hidden & 2 = 0))
		RETURNING id`,
		feed.UserID, feed.ID, a.HasHiddenWord, millis(a.PublishedAt), millis(now), a.Minutes, a.GUID, a.URL, a.Key, a.Title,
		a.Author, a.Excerpt, a.EnclosureURL, a.EnclosureType, story, a.Remarks)
	if err != nil {
		return 0, err
	}
	return id, tx.run(ctx, `INSERT INTO entry_contents (entry_id, html, text) VALUES (?, ?, ?)`, id, a.HTML, a.Text)
}

// reviseArrival returns the key that the entry had, or none if it was pruned. The story counts only
// with another key.
func (tx *Tx) reviseArrival(ctx context.Context, a Arrival, story int64) ([]string, error) {
	former, err := all(ctx, tx.Reader, value[string], `SELECT url_key FROM entries WHERE id = ?`, a.Seen.EntryID)
	if err != nil || len(former) == 0 {
		return nil, err
	}
	if err := tx.run(ctx, `
		UPDATE entries SET hidden = hidden & ~1 | ?, minutes = iif(full_texts, minutes, ?), guid = ?, url = ?, url_key = ?, title = ?, author = ?,
			excerpt = iif(full_texts, excerpt, ?), enclosure_url = ?, enclosure_type = ?, remarks = ?, story = iif(?, story, ?) WHERE id = ?`,
		a.HasHiddenWord, a.Minutes, a.GUID, a.URL, a.Key, a.Title, a.Author, a.Excerpt, a.EnclosureURL, a.EnclosureType,
		a.Remarks, former[0] == a.Key, story, a.Seen.EntryID); err != nil {
		return nil, err
	}
	return former, tx.run(ctx, `UPDATE entry_contents SET html = ?, text = ? WHERE entry_id = (SELECT id FROM entries WHERE id = ? AND full_texts = 0)`,
		a.HTML, a.Text, a.Seen.EntryID)
}

// EntryRemarks is what is missing from an entry, as the caller encoded it.
type EntryRemarks struct{ Title, Excerpt, Remarks string }

// RemarksOfEntries reads those of the entries that have remarks.
func (r Reader) RemarksOfEntries(ctx context.Context, ids []int64) ([]EntryRemarks, error) {
	return all(ctx, r, func(row scanner) (e EntryRemarks, err error) {
		err = row.Scan(&e.Title, &e.Excerpt, &e.Remarks)
		return e, err
	}, `SELECT title, excerpt, remarks FROM entries WHERE id IN (SELECT value FROM json_each(?)) AND remarks != '' AND full_texts = 0`, idList(ids))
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

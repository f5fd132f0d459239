package db

import (
	"context"
	"encoding/json"
)

// SeenItem is what is remembered of an item of a feed: hashes, of which zero stands for none.
type SeenItem struct {
	// EntryID is zero for an item that is not stored yet. The entry may have been pruned.
	EntryID                         int64
	GUID, Link, Title, Date, Digest int64
	// Words is zero only for an item that was stored before schema 18.
	Words int64
}

const selectSeen = `SELECT entry_id, guid, link, title, date, digest, words FROM `

func scanSeen(row scanner) (s SeenItem, err error) {
	err = row.Scan(&s.EntryID, &s.GUID, &s.Link, &s.Title, &s.Date, &s.Digest, &s.Words)
	return s, err
}

// SeenItems lists what the feed has had with any of these GUIDs or links, newest first.
func (r Reader) SeenItems(ctx context.Context, feedID int64, guids, links []int64) ([]SeenItem, error) {
	return all(ctx, r, scanSeen, selectSeen+`seen_items WHERE entry_id IN (
			SELECT entry_id FROM seen_items WHERE feed_id = ?1 AND guid IN (SELECT value FROM json_each(?2))
			UNION ALL SELECT entry_id FROM seen_items WHERE feed_id = ?1 AND link IN (SELECT value FROM json_each(?3)))
		ORDER BY entry_id DESC`, feedID, idList(guids), idList(links))
}

// SeenItemsLike lists what the feed has had with any of these pairs of Words and Date, in no order.
func (r Reader) SeenItemsLike(ctx context.Context, feedID int64, wordsAndDates [][2]int64) ([]SeenItem, error) {
	pairs, err := json.Marshal(wordsAndDates)
	if err != nil {
		return nil, err
	}
	return all(ctx, r, scanSeen, selectSeen+`json_each(?2) CROSS JOIN seen_items INDEXED BY seen_by_words
		WHERE feed_id = ?1 AND words != 0 AND words = value->>0 AND date = value->>1`, feedID, string(pairs))
}

// EarlierSeenItems lists the newest of the feed's items that were stored before schema 18.
func (r Reader) EarlierSeenItems(ctx context.Context, feedID int64, limit int) ([]SeenItem, error) {
	return all(ctx, r, scanSeen, selectSeen+`seen_items INDEXED BY seen_by_guid WHERE feed_id = ? AND words = 0
		ORDER BY entry_id DESC LIMIT ?`, feedID, limit)
}

var rememberItems = rowInsert("seen_items", "entry_id, guid, link, title, date, digest, words", "feed_id") + `
	WHERE true ON CONFLICT DO UPDATE SET guid = excluded.guid, link = excluded.link, title = excluded.title,
		date = excluded.date, digest = excluded.digest, words = excluded.words`

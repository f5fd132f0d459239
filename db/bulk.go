package db

import (
	"context"
	"slices"
	"time"
)

// amongLinks picks the links of user ?1 whose ids are in the list ?2. The plus keeps SQLite from
// walking the user's whole index to find a few.
const amongLinks = ` +user_id = ?1 AND links.id IN (SELECT value FROM json_each(?2)) `

// LinkCensus counts how many of some ids are the user's links, and how many of those are trashed.
type LinkCensus struct{ Owned, Trashed int }

// CountLinks takes the census of these ids.
func (r Reader) CountLinks(ctx context.Context, userID int64, ids []int64) (LinkCensus, error) {
	return one(ctx, r, func(row scanner) (c LinkCensus, err error) {
		err = row.Scan(&c.Owned, &c.Trashed)
		return c, err
	}, `SELECT count(*), count(trash_mark) FROM links WHERE`+amongLinks, userID, idList(ids))
}

// Drawing says how far a list reached when it was drawn.
type Drawing struct {
	At time.Time
	// Through is what LastLinkID said then, or zero if that is not known.
	Through int64
	// Added are the links that its page has saved since.
	Added []int64
}

// LastLinkID is an id that every link of the user's still to come will exceed.
func (r Reader) LastLinkID(ctx context.Context, userID int64) (int64, error) {
	return one(ctx, r, value[int64], `SELECT coalesce(max(id), 0) FROM links WHERE user_id = ?`, userID)
}

// LinksThereAt keeps the ids of the user's links that are not in the trash, and had arrived when a
// list was drawn. An import can give a link any date, and can bring back one with an old id.
func (r Reader) LinksThereAt(ctx context.Context, userID int64, ids []int64, drawn Drawing) ([]int64, error) {
	return all(ctx, r, value[int64], `
		SELECT id FROM links WHERE`+amongLinks+`AND trash_mark IS NULL AND (
			iif(?4 = 0, saved_at <= ?3, id <= ?4) AND NOT EXISTS (
				SELECT 1 FROM import_links CROSS JOIN imports ON imports.id = import_id WHERE link_id = links.id AND created_at > ?3)
			OR id IN (SELECT value FROM json_each(?5)))`,
		userID, idList(ids), drawn.At.UnixMilli(), drawn.Through, idList(drawn.Added))
}

// SetLinksRead returns the links that were not in that state already.
func (tx *Tx) SetLinksRead(ctx context.Context, userID int64, ids []int64, read bool, now time.Time) ([]int64, error) {
	return all(ctx, tx.Reader, value[int64], `UPDATE links SET read = ?3, modified_at = ?4 WHERE`+amongLinks+`AND read <> ?3 RETURNING id`,
		userID, idList(ids), read, millis(now))
}

// SetLinksStarred returns the links that were not in that state already.
func (tx *Tx) SetLinksStarred(ctx context.Context, userID int64, ids []int64, starred bool, now time.Time) ([]int64, error) {
	return all(ctx, tx.Reader, value[int64], `UPDATE links SET starred = ?3, modified_at = ?4 WHERE`+amongLinks+`AND starred <> ?3 RETURNING id`,
		userID, idList(ids), starred, millis(now))
}

// TrashLinks is TrashLink for many, under one mark. It returns those that were not in the trash.
func (tx *Tx) TrashLinks(ctx context.Context, userID int64, ids []int64, mark int64, now time.Time) ([]int64, error) {
	moved, err := all(ctx, tx.Reader, value[int64], `
		UPDATE links SET trash_mark = ?3, trashed_at = ?4, modified_at = ?4 WHERE`+amongLinks+`AND trash_mark IS NULL RETURNING id`,
		userID, idList(ids), mark, millis(now))
	if err != nil {
		return nil, err
	}
	return moved, tx.setJobsDue(ctx, moved, time.Time{})
}

// restoreLinks is RestoreLink for those of the links that still have this trash mark, which it returns.
func (tx *Tx) restoreLinks(ctx context.Context, userID int64, ids []int64, mark int64, now time.Time) ([]int64, error) {
	moved, err := all(ctx, tx.Reader, value[int64], `
		UPDATE links SET trash_mark = NULL, trashed_at = NULL, modified_at = ?4 WHERE`+amongLinks+`AND +trash_mark = ?3 RETURNING id`,
		userID, idList(ids), mark, millis(now))
	if err != nil {
		return nil, err
	}
	return moved, tx.setJobsDue(ctx, moved, now)
}

// setJobsDue suspends the jobs when given the zero time.
func (tx *Tx) setJobsDue(ctx context.Context, linkIDs []int64, due time.Time) error {
	return tx.run(ctx, `UPDATE fetch_jobs SET due_at = ?2 WHERE link_id IN (SELECT value FROM json_each(?1))`, idList(linkIDs), millis(due))
}

// AppendTag gives links one of the user's tags as their last, and returns those that lacked it.
// RetagLinks must follow.
func (tx *Tx) AppendTag(ctx context.Context, userID int64, ids []int64, tagID int64) ([]int64, error) {
	return all(ctx, tx.Reader, value[int64], `
		INSERT INTO link_tags (link_id, tag_id, position, listed_at)
		SELECT id, ?3, coalesce((SELECT max(position) + 1 FROM link_tags WHERE link_id = links.id), 0), iif(trash_mark IS NULL, saved_at, NULL)
		FROM links WHERE`+amongLinks+`ON CONFLICT DO NOTHING RETURNING link_id`, userID, idList(ids), tagID)
}

// WithdrawTag takes a tag off links, and returns those that had it. RetagLinks must follow.
func (tx *Tx) WithdrawTag(ctx context.Context, userID int64, ids []int64, tagID int64) ([]int64, error) {
	return all(ctx, tx.Reader, value[int64], `
		DELETE FROM link_tags WHERE tag_id = ?3 AND link_id IN (SELECT id FROM links WHERE`+amongLinks+`) RETURNING link_id`,
		userID, idList(ids), tagID)
}

// CountWithoutRoomFor counts the links among these that lack one of the tags, and would have more
// than limit with them all.
func (r Reader) CountWithoutRoomFor(ctx context.Context, userID int64, ids []int64, names []string, limit int) (int, error) {
	keys := make([]string, len(names))
	for i, name := range names {
		keys[i] = NameKey(name)
	}
	keys = slices.Compact(slices.Sorted(slices.Values(keys)))
	return one(ctx, r, value[int], `
		SELECT count(*) FROM json_each(?2) AS chosen WHERE (
			SELECT count(*) > ?5 - ?4 FROM link_tags WHERE link_id = chosen.value) AND (
			SELECT count(*) - sum(named) > ?5 - ?4 AND sum(named) < ?4 FROM (
				SELECT name_key IN (SELECT value FROM json_each(?3)) AS named
				FROM link_tags CROSS JOIN tags ON tags.id = tag_id WHERE link_id = chosen.value AND user_id = ?1))`,
		userID, idList(ids), textList(keys), len(keys), limit)
}

// CollectLinks puts links in one of the user's collections, and returns those that were not in it.
// ReviseLinks must follow.
func (tx *Tx) CollectLinks(ctx context.Context, userID int64, ids []int64, collectionID int64) ([]int64, error) {
	return all(ctx, tx.Reader, value[int64], `
		INSERT INTO link_collections (link_id, collection_id, listed_at)
		SELECT id, ?3, iif(trash_mark IS NULL, saved_at, NULL) FROM links WHERE`+amongLinks+`ON CONFLICT DO NOTHING RETURNING link_id`,
		userID, idList(ids), collectionID)
}

// UncollectLinks takes links out of a collection, and returns those that were in it. ReviseLinks
// must follow.
func (tx *Tx) UncollectLinks(ctx context.Context, userID int64, ids []int64, collectionID int64) ([]int64, error) {
	return all(ctx, tx.Reader, value[int64], `
		DELETE FROM link_collections WHERE collection_id = ?3 AND link_id IN (SELECT id FROM links WHERE`+amongLinks+`) RETURNING link_id`,
		userID, idList(ids), collectionID)
}

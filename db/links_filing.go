package db

import (
	"context"
	"slices"
	"strings"
	"time"
)

// SetLinkTags gives one of the user's links exactly these tags, in this order. It does not raise
// the link's version.
func (tx *Tx) SetLinkTags(ctx context.Context, userID, linkID int64, names []string, now time.Time) error {
	var ids []int64
	var spellings []string
	for _, name := range names {
		id, spelling, err := tx.EnsureTag(ctx, userID, name, now)
		if err != nil {
			return err
		}
		if !slices.Contains(ids, id) {
			ids, spellings = append(ids, id), append(spellings, spelling)
		}
	}
	err := tx.change(ctx, `UPDATE links SET tags = ? WHERE user_id = ? AND id = ?`, strings.Join(spellings, "\n"), userID, linkID)
	if err != nil {
		return err
	}
	err = tx.run(ctx, `
		INSERT INTO link_tags (link_id, tag_id, position, listed_at)
		SELECT links.id, tag.value, tag.key, iif(trash_mark IS NULL, saved_at, NULL) FROM links, json_each(?2) AS tag
		WHERE links.id = ?1 ON CONFLICT DO UPDATE SET position = excluded.position`, linkID, idList(ids))
	if err != nil {
		return err
	}
	return tx.run(ctx, `DELETE FROM link_tags WHERE link_id = ? AND tag_id NOT IN (SELECT value FROM json_each(?))`, linkID, idList(ids))
}

// RetagLinks follows a change to link_tags or to a tag's name: it renews those links' copy of their
// tags, and raises their versions.
func (tx *Tx) RetagLinks(ctx context.Context, userID int64, linkIDs []int64, now time.Time) error {
	return tx.run(ctx, `
		UPDATE links SET version = version + 1, modified_at = ?3, tags = coalesce((
			SELECT group_concat(name, char(10) ORDER BY position) FROM link_tags JOIN tags ON tags.id = tag_id WHERE link_id = links.id), '')
		WHERE +user_id = ?1 AND id IN (SELECT value FROM json_each(?2))`, userID, idList(linkIDs), millis(now))
}

// ReviseLinks raises the versions of links whose collections have changed.
func (tx *Tx) ReviseLinks(ctx context.Context, userID int64, linkIDs []int64, now time.Time) error {
	return tx.run(ctx, `
		UPDATE links SET version = version + 1, modified_at = ?3 WHERE +user_id = ?1 AND id IN (SELECT value FROM json_each(?2))`,
		userID, idList(linkIDs), millis(now))
}

// SetLinkCollections puts one of the user's links in exactly these collections. It returns
// ErrForeignKey if one is not the user's, and does not raise the link's version.
func (tx *Tx) SetLinkCollections(ctx context.Context, userID, linkID int64, ids []int64) error {
	owned, err := tx.OwnsCollections(ctx, userID, ids)
	if err != nil {
		return err
	}
	if !owned {
		return ErrForeignKey
	}
	err = tx.run(ctx, `
		INSERT INTO link_collections (link_id, collection_id, listed_at)
		SELECT links.id, chosen.value, iif(trash_mark IS NULL, saved_at, NULL) FROM links, json_each(?3) AS chosen
		WHERE user_id = ?1 AND links.id = ?2 ON CONFLICT DO NOTHING`, userID, linkID, idList(ids))
	if err != nil {
		return err
	}
	return tx.run(ctx, `
		DELETE FROM link_collections WHERE link_id = (SELECT id FROM links WHERE user_id = ?1 AND id = ?2)
			AND collection_id NOT IN (SELECT value FROM json_each(?3))`, userID, linkID, idList(ids))
}

package db

import (
	"context"
	"time"
)

// FeedSource is what a private feed shows: a saved search, or else a list of links.
type FeedSource struct {
	// Search and Collection are ids, or zero.
	Search, Collection int64
	View, Query        string
}

// PrivateFeed is an address at which a feed reader can follow a part of a library.
type PrivateFeed struct {
	ID, UserID int64
	Token      string
	Source     FeedSource
	// Name is the one that the source's saved search or collection has now, if it has either.
	Name      string
	CreatedAt time.Time
	// LastUsedAt is zero for a feed that was never read.
	LastUsedAt time.Time
}

const selectPrivateFeed = `
	SELECT id, user_id, token, coalesce(search_id, 0), coalesce(collection_id, 0), view, query,
		coalesce((SELECT name FROM saved_searches WHERE id = search_id), (SELECT name FROM collections WHERE id = collection_id), ''),
		created_at, last_used_at FROM private_feeds `

func scanPrivateFeed(row scanner) (f PrivateFeed, err error) {
	err = row.Scan(&f.ID, &f.UserID, &f.Token, &f.Source.Search, &f.Source.Collection, &f.Source.View, &f.Source.Query, &f.Name,
		(*millis)(&f.CreatedAt), (*millis)(&f.LastUsedAt))
	return f, err
}

// PrivateFeed reads one of the user's private feeds.
func (r Reader) PrivateFeed(ctx context.Context, userID, id int64) (PrivateFeed, error) {
	return one(ctx, r, scanPrivateFeed, selectPrivateFeed+`WHERE user_id = ? AND id = ?`, userID, id)
}

// PrivateFeeds lists the user's private feeds, the newest first.
func (r Reader) PrivateFeeds(ctx context.Context, userID int64) ([]PrivateFeed, error) {
	return all(ctx, r, scanPrivateFeed, selectPrivateFeed+`WHERE user_id = ? ORDER BY id DESC`, userID)
}

// PrivateFeedAt finds the feed that has this token, whoever owns it, unless that account is disabled.
func (r Reader) PrivateFeedAt(ctx context.Context, token string) (PrivateFeed, error) {
	return one(ctx, r, scanPrivateFeed, selectPrivateFeed+`WHERE token = ? AND `+ownerIsEnabled, token)
}

// InsertPrivateFeed returns the new id.
func (tx *Tx) InsertPrivateFeed(ctx context.Context, f PrivateFeed) (int64, error) {
	return tx.insert(ctx, `
		INSERT INTO private_feeds (user_id, token, search_id, collection_id, view, query, created_at)
		VALUES (?, ?, nullif(?, 0), nullif(?, 0), ?, ?, ?)`,
		f.UserID, f.Token, f.Source.Search, f.Source.Collection, f.Source.View, f.Source.Query, millis(f.CreatedAt))
}

// TouchPrivateFeed records a use, unless the feed is gone.
func (tx *Tx) TouchPrivateFeed(ctx context.Context, userID, id int64, now time.Time) error {
	return tx.run(ctx, `UPDATE private_feeds SET last_used_at = ? WHERE user_id = ? AND id = ?`, millis(now), userID, id)
}

// DeletePrivateFeed removes one of the user's private feeds.
func (tx *Tx) DeletePrivateFeed(ctx context.Context, userID, id int64) error {
	return tx.change(ctx, `DELETE FROM private_feeds WHERE user_id = ? AND id = ?`, userID, id)
}

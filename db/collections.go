package db

import (
	"context"
	"time"
)

// Collection is a named set of links.
type Collection struct {
	ID, UserID        int64
	Name, Description string
	// LinkCount leaves out the trash.
	LinkCount int
	// Version counts the changes to Name and Description.
	Version   int
	CreatedAt time.Time
	// ShareToken is empty unless the collection is shared.
	ShareToken string
}

const selectCollection = `
	SELECT id, user_id, name, description, link_count, version, created_at, coalesce(share_token, '') FROM collections `

func scanCollection(row scanner) (Collection, error) {
	var c Collection
	err := row.Scan(&c.ID, &c.UserID, &c.Name, &c.Description, &c.LinkCount, &c.Version, (*millis)(&c.CreatedAt), &c.ShareToken)
	return c, err
}

// Collection reads one of the user's collections.
func (r Reader) Collection(ctx context.Context, userID, id int64) (Collection, error) {
	return one(ctx, r, scanCollection, selectCollection+`WHERE user_id = ? AND id = ?`, userID, id)
}

// Collections lists the user's collections by name.
func (r Reader) Collections(ctx context.Context, userID int64) ([]Collection, error) {
	return all(ctx, r, scanCollection, selectCollection+`WHERE user_id = ? ORDER BY name_key`, userID)
}

// CollectionsByName lists up to limit of the user's collections that follow the NameKey afterKey.
func (r Reader) CollectionsByName(ctx context.Context, userID int64, afterKey string, limit int) ([]Collection, error) {
	return all(ctx, r, scanCollection, selectCollection+`WHERE user_id = ? AND name_key > ? ORDER BY name_key LIMIT ?`, userID, afterKey, limit)
}

// CollectionsAfter lists up to limit of the user's collections with ids above after, by id.
func (r Reader) CollectionsAfter(ctx context.Context, userID, after int64, limit int) ([]Collection, error) {
	return all(ctx, r, scanCollection, selectCollection+`WHERE user_id = ? AND id > ? ORDER BY id LIMIT ?`, userID, after, limit)
}

// SharedCollection reads the collection that has this token, whoever owns it, unless that account is disabled.
func (r Reader) SharedCollection(ctx context.Context, token string) (Collection, error) {
	return one(ctx, r, scanCollection, selectCollection+`WHERE share_token = ? AND `+ownerIsEnabled, token)
}

// InsertCollection returns the new id, or ErrUnique if the name is taken.
func (tx *Tx) InsertCollection(ctx context.Context, userID int64, name, description string, now time.Time) (int64, error) {
	return one(ctx, tx.Reader, value[int64], `
		INSERT INTO collections (user_id, name, name_key, description, created_at) VALUES (?, ?, ?, ?, ?) RETURNING id`,
		userID, name, NameKey(name), description, millis(now))
}

// UpdateCollection raises the version. It returns ErrUnique if the name is taken.
func (tx *Tx) UpdateCollection(ctx context.Context, userID, id int64, name, description string) error {
	return tx.change(ctx, `
		UPDATE collections SET name = ?, name_key = ?, description = ?, version = version + 1 WHERE user_id = ? AND id = ?`,
		name, NameKey(name), description, userID, id)
}

// SetShareToken shares a collection, or with an empty token stops sharing it.
func (tx *Tx) SetShareToken(ctx context.Context, userID, id int64, token string) error {
	return tx.change(ctx, `UPDATE collections SET share_token = nullif(?, '') WHERE user_id = ? AND id = ?`, token, userID, id)
}

// DeleteCollection returns ErrForeignKey while any link is in the collection.
func (tx *Tx) DeleteCollection(ctx context.Context, userID, id int64) error {
	return tx.change(ctx, `DELETE FROM collections WHERE user_id = ? AND id = ?`, userID, id)
}

// CollectionCalled returns the id of the user's collection of that name.
func (r Reader) CollectionCalled(ctx context.Context, userID int64, name string) (int64, error) {
	return one(ctx, r, value[int64], `SELECT id FROM collections WHERE user_id = ? AND name_key = ?`, userID, NameKey(name))
}

// OwnsCollections reports whether every id is a collection of the user's.
func (r Reader) OwnsCollections(ctx context.Context, userID int64, ids []int64) (bool, error) {
	return one(ctx, r, value[bool], `
		SELECT NOT EXISTS (SELECT 1 FROM json_each(?2) AS wanted
			WHERE NOT EXISTS (SELECT 1 FROM collections WHERE id = wanted.value AND user_id = ?1))`, userID, idList(ids))
}

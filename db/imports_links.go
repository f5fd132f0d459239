package db

import (
	"context"
	"errors"
	"slices"
	"time"
)

// KnownLink is what an import needs to know of a link that the user has already.
type KnownLink struct {
	ID  int64
	Key string
	// ImportID is the import that added the link, or zero.
	ImportID int64
	// Undone says that it is in the trash because that import was undone.
	Trashed, Undone bool
}

// Importer adds one import's links. It is valid for as long as its transaction.
type Importer struct {
	tx               *Tx
	userID, importID int64
	now              time.Time
	collections      map[string]int64
}

// Importer starts a batch of an import.
func (tx *Tx) Importer(job Import, now time.Time) *Importer {
	return &Importer{tx: tx, userID: job.UserID, importID: job.ID, now: now, collections: map[string]int64{}}
}

// Known finds the user's links that have these keys.
func (im *Importer) Known(ctx context.Context, keys []string) ([]KnownLink, error) {
	return all(ctx, im.tx.Reader, func(row scanner) (k KnownLink, err error) {
		err = row.Scan(&k.ID, &k.Key, &k.ImportID, &k.Trashed, &k.Undone)
		return k, err
	}, `SELECT links.id, url_key, coalesce(import_id, 0), trash_mark IS NOT NULL, coalesce(trash_mark = undo_mark, 0)
		FROM json_each(?2) CROSS JOIN links ON user_id = ?1 AND url_key = value
		LEFT JOIN import_links ON link_id = links.id`, im.userID, textList(keys))
}

// Collection returns the id of the user's collection of that name. One that is new gets this
// description and date; one that exists is left as it is.
func (im *Importer) Collection(ctx context.Context, name, description string, created time.Time) (id int64, err error) {
	if id = im.collections[name]; id != 0 {
		return id, nil
	}
	if id, err = im.tx.CollectionCalled(ctx, im.userID, name); errors.Is(err, ErrNoRow) {
		id, err = im.tx.InsertCollection(ctx, im.userID, name, description, created)
	}
	im.collections[name] = id
	return id, err
}

// Collections is Collection for those that have only a name.
func (im *Importer) Collections(ctx context.Context, names []string) (ids []int64, err error) {
	for _, name := range names {
		id, err := im.Collection(ctx, name, "", im.now)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids, nil
}

// Revive takes a link of an undone import out of the trash, and makes it this import's.
func (im *Importer) Revive(ctx context.Context, id int64) error {
	if err := im.tx.RestoreLink(ctx, im.userID, id, im.now); err != nil {
		return err
	}
	return im.tx.change(ctx, `UPDATE import_links SET import_id = ?, undo_mark = NULL WHERE link_id = ?`, im.importID, id)
}

// Enrich stores a link's texts, star, progress, tags and collections without raising its version.
func (im *Importer) Enrich(ctx context.Context, l Link) error {
	err := im.tx.change(ctx, `UPDATE links SET title = ?, description = ?, notes = ?, starred = ?, progress = ? WHERE user_id = ? AND id = ?`,
		l.Title, l.Description, l.Notes, l.Starred, l.Progress, im.userID, l.ID)
	if err != nil {
		return err
	}
	if err := im.tx.SetLinkTags(ctx, im.userID, l.ID, l.Tags, im.now); err != nil {
		return err
	}
	return im.tx.SetLinkCollections(ctx, im.userID, l.ID, l.Collections)
}

// TrashImportedLinks deals with up to limit of the links that an import added, each once only. It
// returns how many it moved to the trash, and whether that was the last of them.
func (tx *Tx) TrashImportedLinks(ctx context.Context, job Import, limit int, now time.Time) (moved int, last bool, err error) {
	mark, err := tx.NextTrashMark(ctx, job.UserID)
	if err != nil {
		return 0, false, err
	}
	ids, err := all(ctx, tx.Reader, value[int64], `
		UPDATE import_links SET undo_mark = ? WHERE link_id IN (
			SELECT link_id FROM import_links WHERE import_id = ? AND undo_mark IS NULL LIMIT ?) RETURNING link_id`, mark, job.ID, limit)
	if err != nil {
		return 0, false, err
	}
	trashed, err := tx.TrashLinks(ctx, job.UserID, ids, mark, now)
	return len(trashed), len(ids) < limit, err
}

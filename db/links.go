package db

import (
	"context"
	"time"
)

// LinkText is the part of a link that the user types, with the key by which its URL is compared.
type LinkText struct{ URL, Key, Title, Notes string }

// Link reads one of the user's links, in the trash or not.
func (r Reader) Link(ctx context.Context, userID, id int64) (Link, error) {
	return one(ctx, r, newLinkScanner().scan, selectWholeLink+`WHERE user_id = ? AND id = ?`, userID, id)
}

// LinkByKey reads the user's link that has this URL key, in the trash or not.
func (r Reader) LinkByKey(ctx context.Context, userID int64, key string) (Link, error) {
	return one(ctx, r, newLinkScanner().scan, selectWholeLink+`WHERE user_id = ? AND url_key = ?`, userID, key)
}

// HasKeyStarting reports whether the key of one of the user's links, in the trash or not, has that prefix.
func (r Reader) HasKeyStarting(ctx context.Context, userID int64, prefix string) (bool, error) {
	return one(ctx, r, value[bool], `SELECT EXISTS (SELECT 1 FROM links WHERE user_id = ? AND url_key >= ? AND url_key < ?)`,
		userID, prefix, pastPrefix(prefix))
}

// HasLinks reports whether the user has a link outside the trash.
func (r Reader) HasLinks(ctx context.Context, userID int64) (bool, error) {
	return one(ctx, r, value[bool], `SELECT EXISTS (SELECT 1 FROM links WHERE user_id = ? AND trash_mark IS NULL)`, userID)
}

// InsertLink returns the new link's id, or ErrUnique if the user has one with that key.
func (tx *Tx) InsertLink(ctx context.Context, userID int64, text LinkText, now time.Time) (int64, error) {
	return one(ctx, tx.Reader, value[int64], `
		INSERT INTO links (user_id, url, url_key, title, notes, saved_at, modified_at)
		VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?6) RETURNING id`,
		userID, text.URL, text.Key, text.Title, text.Notes, millis(now))
}

// UpdateLinkText raises the version. It returns ErrUnique if another of the user's links has that key.
func (tx *Tx) UpdateLinkText(ctx context.Context, userID, id int64, text LinkText, now time.Time) error {
	return tx.run(ctx, `
		UPDATE links SET url = ?3, url_key = ?4, title = ?5, notes = ?6, modified_at = ?7, version = version + 1
		WHERE user_id = ?1 AND id = ?2`,
		userID, id, text.URL, text.Key, text.Title, text.Notes, millis(now))
}

// SetLinkRead writes nothing if the link is in that state already.
func (tx *Tx) SetLinkRead(ctx context.Context, userID, id int64, read bool, now time.Time) error {
	_, err := tx.MarkLinkRead(ctx, userID, id, read, now)
	return err
}

// MarkLinkRead is SetLinkRead, and reports whether that changed the link.
func (tx *Tx) MarkLinkRead(ctx context.Context, userID, id int64, read bool, now time.Time) (bool, error) {
	changed, err := tx.exec(ctx, `UPDATE links SET read = ?3, modified_at = ?4 WHERE user_id = ?1 AND id = ?2 AND read <> ?3`,
		userID, id, read, millis(now))
	return changed > 0, err
}

// SetLinkStarred writes nothing if the link is in that state already.
func (tx *Tx) SetLinkStarred(ctx context.Context, userID, id int64, starred bool, now time.Time) error {
	return tx.run(ctx, `UPDATE links SET starred = ?3, modified_at = ?4 WHERE user_id = ?1 AND id = ?2 AND starred <> ?3`,
		userID, id, starred, millis(now))
}

// SetLinkProgress leaves the link's version and its time of change alone.
func (tx *Tx) SetLinkProgress(ctx context.Context, userID, id int64, progress float64) error {
	return tx.run(ctx, `UPDATE links SET progress = ?3 WHERE user_id = ?1 AND id = ?2 AND progress <> ?3`, userID, id, progress)
}

// SetLinkMarks stores the parts of a link that do not raise its version. It writes nothing if they
// are as saved. The description and the date are set apart, because triggers follow them.
func (tx *Tx) SetLinkMarks(ctx context.Context, l Link, now time.Time) error {
	err := tx.run(ctx, `
		UPDATE links SET read = ?3, starred = ?4, to_read = ?5, to_share = ?6, modified_at = ?7
		WHERE user_id = ?1 AND id = ?2 AND (read, starred, to_read, to_share) <> (?3, ?4, ?5, ?6)`,
		l.UserID, l.ID, l.Read, l.Starred, l.ToRead, l.ToShare, millis(now))
	if err != nil {
		return err
	}
	err = tx.run(ctx, `UPDATE links SET description = ?3, modified_at = ?4 WHERE user_id = ?1 AND id = ?2 AND description <> ?3`,
		l.UserID, l.ID, l.Description, millis(now))
	if err != nil {
		return err
	}
	return tx.run(ctx, `UPDATE links SET saved_at = ?3, modified_at = ?4 WHERE user_id = ?1 AND id = ?2 AND saved_at <> ?3`,
		l.UserID, l.ID, l.SavedAt.UnixMilli(), millis(now))
}

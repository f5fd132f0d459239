package db

import (
	"context"
	"math"
	"time"
)

// ChangeKind says what a change did, and so what its Subject and Detail are.
type ChangeKind string

// The kinds of change.
const (
	LinkRead   ChangeKind = "link_read"
	LinkUnread ChangeKind = "link_unread"
	// LinkTrashed has the trash mark as its Detail.
	LinkTrashed ChangeKind = "link_trashed"
	EntryRead   ChangeKind = "entry_read"
	EntryUnread ChangeKind = "entry_unread"
	// EntryLater saved an entry's address and marked it as read; EntrySaved found it read already.
	// The Detail of both is the link, or zero if the user had that before.
	EntryLater  ChangeKind = "entry_later"
	EntrySaved  ChangeKind = "entry_saved"
	BulkChanged ChangeKind = "bulk"
	Swept       ChangeKind = "sweep"
	FeedLeft    ChangeKind = "feed_left"

	HighlightDeleted ChangeKind = "highlight_deleted"
)

// Change is something that a user did and can undo until ExpiresAt.
type Change struct {
	ID                int64
	Kind              ChangeKind
	Subject, Detail   int64
	MadeAt, ExpiresAt time.Time
	Undone            bool
}

const selectChange = `SELECT id, kind, subject, detail, made_at, expires_at, undone FROM changes `

func scanChange(row scanner) (c Change, err error) {
	err = row.Scan(&c.ID, &c.Kind, &c.Subject, &c.Detail, (*millis)(&c.MadeAt), (*millis)(&c.ExpiresAt), &c.Undone)
	return c, err
}

// changeStands is true of a change whose subject is still as it left it, however else that may have
// been reversed. It takes the user as ?1 and the time as ?2.
const changeStands = `user_id = ?1 AND expires_at > ?2 AND NOT undone AND CASE
	WHEN kind IN ('link_read', 'link_unread') THEN
		(SELECT trash_mark IS NULL AND read = (kind = 'link_read') FROM links WHERE id = subject)
	WHEN kind = 'link_trashed' THEN (SELECT trash_mark = detail FROM links WHERE id = subject)
	WHEN kind IN ('entry_read', 'entry_unread', 'entry_later', 'entry_saved') THEN
		(SELECT (hidden & 2 = 0 OR starred) AND (kind <> 'entry_saved' AND read = (kind <> 'entry_unread')
			OR EXISTS (SELECT 1 FROM links WHERE id = detail AND trash_mark IS NULL)) FROM entries WHERE id = subject)
	WHEN kind = 'bulk' THEN EXISTS (SELECT 1 FROM bulk_steps WHERE change_id = subject)
	WHEN kind = 'sweep' THEN (SELECT octet_length(entry_ids) > 2 FROM sweeps WHERE id = subject)
	WHEN kind = 'feed_left' THEN (SELECT left_at = made_at FROM feeds WHERE id = subject)
	WHEN kind = 'highlight_deleted' THEN (SELECT deleted_at = made_at AND trash_mark IS NULL
		FROM highlights CROSS JOIN links ON links.id = link_id WHERE highlights.id = subject)
	END `

// Change reads one of the user's changes, undone or not, unless it has expired by now.
func (r Reader) Change(ctx context.Context, userID, id int64, now time.Time) (Change, error) {
	return one(ctx, r, scanChange, selectChange+`WHERE user_id = ? AND id = ? AND expires_at > ?`, userID, id, millis(now))
}

// StandingChanges reads up to limit changes that can be undone, newest first. They start below the
// id before, unless that is zero. It may pass over any number that no longer stand, so a Tx lacks it.
func (d *DB) StandingChanges(ctx context.Context, userID, before int64, limit int, now time.Time) ([]Change, error) {
	if before == 0 {
		before = math.MaxInt64
	}
	return all(ctx, d.Reader, scanChange, selectChange+`INDEXED BY changes_by_user WHERE `+changeStands+`AND id < ?3 ORDER BY id DESC LIMIT ?4`,
		userID, millis(now), before, limit)
}

// ChangeChosenBy reads the change that ChooseChange gave to a press.
func (r Reader) ChangeChosenBy(ctx context.Context, userID int64, press string) (Change, error) {
	return one(ctx, r, scanChange, selectChange+`WHERE user_id = ? AND press = ?`, userID, press)
}

// InsertChange records a change that was made now, and returns its id.
func (tx *Tx) InsertChange(ctx context.Context, userID int64, change Change, now time.Time, lifetime time.Duration) (int64, error) {
	return tx.insert(ctx, `
		INSERT INTO changes (user_id, kind, subject, detail, made_at, expires_at) VALUES (?, ?, ?, ?, ?, ?)`,
		userID, string(change.Kind), change.Subject, change.Detail, millis(now), millis(now.Add(lifetime)))
}

// ChooseChange notes which change a press is to undo.
func (tx *Tx) ChooseChange(ctx context.Context, userID, id int64, press string) error {
	return tx.run(ctx, `UPDATE changes SET press = nullif(?, '') WHERE user_id = ? AND id = ?`, press, userID, id)
}

// SetChangeUndone returns ErrNoRow if the change was undone before.
func (tx *Tx) SetChangeUndone(ctx context.Context, userID, id int64) error {
	return tx.change(ctx, `UPDATE changes SET undone = 1 WHERE user_id = ? AND id = ? AND NOT undone`, userID, id)
}

// DeleteExpiredChanges forgets at most limit of anyone's changes, and says how many.
func (tx *Tx) DeleteExpiredChanges(ctx context.Context, now time.Time, limit int) (int64, error) {
	return tx.exec(ctx, `DELETE FROM changes WHERE id IN (SELECT id FROM changes WHERE expires_at <= ? LIMIT ?)`, millis(now), limit)
}

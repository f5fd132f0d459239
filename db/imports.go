package db

import (
	"context"
	"time"
)

// ImportState is how far an import has come.
type ImportState string

// The states, as stored.
const (
	ImportQueued  ImportState = "queued"
	ImportRunning ImportState = "running"
	ImportDone    ImportState = "done"
	ImportFailed  ImportState = "failed"
	ImportUndoing ImportState = "undoing"
	ImportUndone  ImportState = "undone"
)

// Import is the job of bringing in one file, and then its report.
type Import struct {
	ID, UserID int64
	FileName   string
	State      ImportState
	// Total counts the file's entries. Each ends up in one of Added, Present and Skipped.
	Total, Added, Present, Skipped int
	NoteCount                      int
	// Trashed counts the links that undoing has moved to the trash.
	Trashed int
	// Of the entries handled, FeedsSeen were feeds and FeedsAdded were new. Undoing has left FeedsLeft.
	FeedsSeen, FeedsAdded, FeedsLeft int
	// FeedsSkipped is the part of Skipped that is feeds.
	FeedsSkipped int
	// Of HighlightsAdded, HighlightsGained went to links that were there before. Undoing has taken HighlightsRemoved from those.
	HighlightsAdded, HighlightsGained, HighlightsRemoved int
	// FinishedAt is zero while the import is active.
	CreatedAt, FinishedAt time.Time
	// Failure is the stored error that ended the import early, if any.
	Failure string

	// Spool names the copy of the file. RecordsDone counts the records stored, links or not.
	Spool       string
	RecordsDone int
	// Recount says that Total and RecordsDone come from an earlier release, which may have read the file otherwise.
	Recount bool
}

// ImportTally says what became of the links, or of the feeds.
type ImportTally struct{ Added, Present, Skipped int }

// Feeds counts the entries handled that were feeds.
func (i Import) Feeds() ImportTally {
	return ImportTally{Added: i.FeedsAdded, Present: i.FeedsSeen - i.FeedsAdded - i.FeedsSkipped, Skipped: i.FeedsSkipped}
}

// Links counts all the others.
func (i Import) Links() ImportTally {
	feeds := i.Feeds()
	return ImportTally{Added: i.Added - feeds.Added, Present: i.Present - feeds.Present, Skipped: i.Skipped - feeds.Skipped}
}

// Handled counts the entries that have been dealt with.
func (i Import) Handled() int { return i.Added + i.Present + i.Skipped }

// LinksAdded is the part of Added that is not feeds.
func (i Import) LinksAdded() int { return i.Links().Added }

// Undoable counts the records that undoing deals with one by one.
func (i Import) Undoable() int { return i.Added + i.HighlightsGained }

// OnlyFeeds reports whether the file has shown feeds and nothing else.
func (i Import) OnlyFeeds() bool { return i.FeedsSeen > 0 && i.FeedsSeen == i.Handled() }

// Active reports whether work remains, so that the counts may still change.
func (i Import) Active() bool { return i.FinishedAt.IsZero() }

const (
	importColumns = ` id, user_id, file_name, state, total, added, present, skipped, note_count, trashed,
		created_at, finished_at, failure, spool, records_done, feeds_seen, feeds_added, feeds_left, feeds_skipped, recount,
		highlights_added, highlights_gained, highlights_removed `
	selectImport = `SELECT` + importColumns + `FROM imports `
	importReads  = ` state IN ('queued', 'running') `
)

func scanImport(row scanner) (Import, error) {
	var i Import
	err := row.Scan(&i.ID, &i.UserID, &i.FileName, &i.State, &i.Total, &i.Added, &i.Present, &i.Skipped, &i.NoteCount,
		&i.Trashed, (*millis)(&i.CreatedAt), (*millis)(&i.FinishedAt), &i.Failure, &i.Spool, &i.RecordsDone,
		&i.FeedsSeen, &i.FeedsAdded, &i.FeedsLeft, &i.FeedsSkipped, &i.Recount, &i.HighlightsAdded, &i.HighlightsGained, &i.HighlightsRemoved)
	return i, err
}

// Import reads one of the user's imports.
func (r Reader) Import(ctx context.Context, userID, id int64) (Import, error) {
	return one(ctx, r, scanImport, selectImport+`WHERE user_id = ? AND id = ?`, userID, id)
}

// Imports lists the user's newest imports.
func (r Reader) Imports(ctx context.Context, userID int64, limit int) ([]Import, error) {
	return all(ctx, r, scanImport, selectImport+`WHERE user_id = ? ORDER BY id DESC LIMIT ?`, userID, limit)
}

// CountActiveImports counts the user's imports that have work left.
func (r Reader) CountActiveImports(ctx context.Context, userID int64) (int, error) {
	return one(ctx, r, value[int], `SELECT count(*) FROM imports WHERE user_id = ? AND finished_at IS NULL`, userID)
}

// DueImport reads the oldest of anyone's active imports that no runner holds, and no job is undoing.
func (r Reader) DueImport(ctx context.Context, now time.Time) (Import, error) {
	return one(ctx, r, scanImport, selectImport+`WHERE finished_at IS NULL AND lease_until <= ?
		AND NOT (state = 'undoing' AND EXISTS (SELECT 1 FROM jobs WHERE jobs.user_id = imports.user_id)) ORDER BY id LIMIT 1`, millis(now))
}

// ImportSpools lists the files that anyone's imports still need.
func (r Reader) ImportSpools(ctx context.Context) ([]string, error) {
	return all(ctx, r, value[string], `SELECT spool FROM imports WHERE finished_at IS NULL AND`+importReads)
}

// InsertImport queues an import.
func (tx *Tx) InsertImport(ctx context.Context, userID int64, fileName, spool string, total int, now time.Time) (Import, error) {
	return one(ctx, tx.Reader, scanImport, `
		INSERT INTO imports (user_id, file_name, spool, state, total, created_at) VALUES (?, ?, ?, 'queued', ?, ?)
		RETURNING`+importColumns, userID, fileName, spool, total, millis(now))
}

// LeaseImport gives an import to a runner, or lets the runner keep it, until then. It returns
// ErrNoRow if another holds it, or if it has been finished or undone.
func (tx *Tx) LeaseImport(ctx context.Context, id int64, runner string, now, until time.Time) (Import, error) {
	return one(ctx, tx.Reader, scanImport, `
		UPDATE imports SET state = 'running', runner = ?2, lease_until = ?4
		WHERE id = ?1 AND (runner = ?2 OR lease_until <= ?3) AND`+importReads+`RETURNING`+importColumns,
		id, runner, millis(now), until.UnixMilli())
}

// ReleaseImport ends the runner's lease, if it still has it.
func (tx *Tx) ReleaseImport(ctx context.Context, id int64, runner string) error {
	return tx.run(ctx, `UPDATE imports SET lease_until = 0 WHERE id = ? AND runner = ?`, id, runner)
}

// UpdateImport stores the state and the counts. The import must have been read in this transaction.
func (tx *Tx) UpdateImport(ctx context.Context, i Import) error {
	return tx.change(ctx, `
		UPDATE imports SET state = ?1, lease_until = iif(?1 = 'running', lease_until, 0), failure = ?2, records_done = ?3,
			added = ?4, present = ?5, skipped = ?6, note_count = ?7, trashed = ?8, finished_at = ?9,
			feeds_seen = ?12, feeds_added = ?13, feeds_left = ?14, feeds_skipped = ?15, recount = ?16, total = ?17,
			highlights_added = ?18, highlights_gained = ?19, highlights_removed = ?20
		WHERE user_id = ?10 AND id = ?11`,
		i.State, i.Failure, i.RecordsDone, i.Added, i.Present, i.Skipped, i.NoteCount, i.Trashed, millis(i.FinishedAt), i.UserID, i.ID,
		i.FeedsSeen, i.FeedsAdded, i.FeedsLeft, i.FeedsSkipped, i.Recount, i.Total,
		i.HighlightsAdded, i.HighlightsGained, i.HighlightsRemoved)
}

// ImportNote is a line of an import's report. Reason is a stored error.
type ImportNote struct {
	ID                  int64
	Position, Line      int
	Kind, Label, Reason string
}

// ImportNotes lists, in the file's order, up to limit notes with ids above after.
func (r Reader) ImportNotes(ctx context.Context, userID, importID, after int64, limit int) ([]ImportNote, error) {
	return all(ctx, r, func(row scanner) (n ImportNote, err error) {
		err = row.Scan(&n.ID, &n.Position, &n.Line, &n.Kind, &n.Label, &n.Reason)
		return n, err
	}, `SELECT id, position, line, kind, label, reason FROM import_notes
		WHERE import_id = (SELECT id FROM imports WHERE user_id = ? AND id = ?) AND id > ? ORDER BY id LIMIT ?`,
		userID, importID, after, limit)
}

// InsertImportNote adds to a report.
func (tx *Tx) InsertImportNote(ctx context.Context, importID int64, n ImportNote) error {
	return tx.run(ctx, `INSERT INTO import_notes (import_id, position, line, kind, label, reason) VALUES (?, ?, ?, ?, ?, ?)`,
		importID, n.Position, n.Line, n.Kind, n.Label, n.Reason)
}

// DeleteImportNotes empties a report.
func (tx *Tx) DeleteImportNotes(ctx context.Context, importID int64) error {
	return tx.run(ctx, `DELETE FROM import_notes WHERE import_id = ?`, importID)
}

// DeleteOldImports deletes up to limit rows of anyone's imports that finished before then, and
// reports whether there were any. The links stay.
func (tx *Tx) DeleteOldImports(ctx context.Context, before time.Time, limit int) (bool, error) {
	const old = `(SELECT id FROM imports WHERE finished_at < ?1)`
	for _, statement := range []string{
		`DELETE FROM import_notes WHERE id IN (SELECT id FROM import_notes WHERE import_id IN ` + old + ` LIMIT ?2)`,
		`DELETE FROM import_links WHERE link_id IN (SELECT link_id FROM import_links WHERE import_id IN ` + old + ` LIMIT ?2)`,
		`DELETE FROM import_highlights WHERE highlight_id IN (SELECT highlight_id FROM import_highlights WHERE import_id IN ` + old + ` LIMIT ?2)`,
		`DELETE FROM imports WHERE id IN (SELECT id FROM imports WHERE finished_at < ?1 LIMIT ?2)`,
	} {
		if deleted, err := tx.exec(ctx, statement, millis(before), limit); err != nil || deleted > 0 {
			return deleted > 0, err
		}
	}
	return false, nil
}

package db

import (
	"cmp"
	"context"
	"time"

	"dogear/db/terms"
)

// Released names that something else has superseded. Nothing in Dogear calls them.

// wholeJob does in one transaction what a job spreads over many.
func (tx *Tx) wholeJob(ctx context.Context, job *Job, now time.Time) error {
	how, err := recipeFor(job.Kind)
	if err == nil && how.begin != nil {
		err = how.begin(jobTx{tx, job, now}, ctx)
	}
	if err != nil {
		return err
	}
	records, err := how.records(ctx, tx.Reader, *job, -1)
	if err == nil {
		_, err = how.work(ctx, jobTx{tx, job, now}, records, func() bool { return false })
	}
	return err
}

// RenameTag renames a tag on all its links. A taken name is ErrUnique.
//
// Deprecated: start a TagRenaming.
func (tx *Tx) RenameTag(ctx context.Context, userID, id int64, name string, now time.Time) error {
	return tx.wholeJob(ctx, &Job{UserID: userID, Kind: TagRenaming, Subject: id, JobTerms: JobTerms{Names: []string{name}}}, now)
}

// MergeTag puts another of the user's tags in a tag's place on all its links, and deletes it.
//
// Deprecated: start a TagMerging.
func (tx *Tx) MergeTag(ctx context.Context, userID, id, intoID int64, now time.Time) error {
	_, missing := tx.Tag(ctx, userID, id)
	into, err := tx.Tag(ctx, userID, intoID)
	if err := cmp.Or(missing, err); err != nil {
		return err
	}
	return tx.wholeJob(ctx, &Job{UserID: userID, Kind: TagMerging, Subject: id, JobTerms: JobTerms{Names: []string{into.Name}}}, now)
}

// DeleteTag takes a tag off all its links, and deletes it.
//
// Deprecated: start a TagDeletion.
func (tx *Tx) DeleteTag(ctx context.Context, userID, id int64, now time.Time) error {
	if _, err := tx.Tag(ctx, userID, id); err != nil {
		return err
	}
	return tx.wholeJob(ctx, &Job{UserID: userID, Kind: TagDeletion, Subject: id}, now)
}

// ReleaseLinks takes every link out of a collection, or only the trashed ones, and returns their ids.
//
// Deprecated: start a CollectionRemoval.
func (tx *Tx) ReleaseLinks(ctx context.Context, userID, id int64, onlyTrashed bool) ([]int64, error) {
	return all(ctx, tx.Reader, value[int64], `
		DELETE FROM link_collections WHERE collection_id = (SELECT id FROM collections WHERE user_id = ? AND id = ?)
			AND (listed_at IS NULL OR NOT ?) RETURNING link_id`, userID, id, onlyTrashed)
}

// SweepEntries marks the scope's entries up to an id as read, or returns ErrNoRow if none is unread.
//
// Deprecated: start the job that PlanSweep returns.
func (tx *Tx) SweepEntries(ctx context.Context, userID int64, scope NewsScope, through int64, now time.Time) (Sweep, error) {
	job, err := tx.PlanSweep(ctx, userID, scope, through)
	if err == nil {
		err = tx.wholeJob(ctx, &job, now)
	}
	return Sweep{ID: job.Subject, Count: job.Changed}, err
}

// UndoSweep makes a sweep's entries unread again. Repeating it changes nothing.
//
// Deprecated: start an UnsweepNews.
func (tx *Tx) UndoSweep(ctx context.Context, userID, id int64) error {
	return tx.wholeJob(ctx, &Job{UserID: userID, Kind: UnsweepNews, Subject: id}, time.Time{})
}

// DeleteOldSweeps forgets anyone's sweeps that were made by then.
//
// Deprecated: use ForgetOldSweep.
func (tx *Tx) DeleteOldSweeps(ctx context.Context, then time.Time) error {
	return tx.run(ctx, `DELETE FROM sweeps WHERE created_at <= ?`, millis(then))
}

// DeleteOldBulkChanges forgets anyone's changes that were made by then.
//
// Deprecated: use ForgetOldBulkChange.
func (tx *Tx) DeleteOldBulkChanges(ctx context.Context, then time.Time) error {
	return tx.run(ctx, `DELETE FROM bulk_changes WHERE created_at <= ?`, millis(then))
}

// InsertBulkChange records a change and its steps, and returns its id.
//
// Deprecated: a ChangeLinks job does this.
func (tx *Tx) InsertBulkChange(ctx context.Context, userID int64, change BulkChange, request string, steps []BulkStep, now time.Time) (int64, error) {
	id, err := tx.insertBulkChange(ctx, userID, change, request, now)
	if err != nil {
		return 0, err
	}
	return id, tx.insertBulkPart(ctx, id, 0, steps)
}

// TakeBulkSteps removes and returns the steps of one of the user's changes.
//
// Deprecated: start an UndoLinkChange.
func (tx *Tx) TakeBulkSteps(ctx context.Context, userID, id int64) (steps []BulkStep, err error) {
	for {
		part, err := tx.takeBulkPart(ctx, userID, id)
		if err != nil || len(part) == 0 {
			return steps, err
		}
		steps = append(steps, part...)
	}
}

// RestoreMarkedLinks is RestoreLink for the links that still have this trash mark, which it returns.
//
// Deprecated: start an UndoLinkChange.
func (tx *Tx) RestoreMarkedLinks(ctx context.Context, userID, mark int64, now time.Time) ([]int64, error) {
	ids, err := all(ctx, tx.Reader, value[int64], `SELECT id FROM links WHERE user_id = ? AND trash_mark = ?`, userID, mark)
	if err != nil {
		return nil, err
	}
	return tx.restoreLinks(ctx, userID, ids, mark, now)
}

// LinksSavedBy keeps the ids of the user's links that were saved by then and are not in the trash.
//
// Deprecated: use LinksThereAt.
func (r Reader) LinksSavedBy(ctx context.Context, userID int64, ids []int64, then time.Time) ([]int64, error) {
	return all(ctx, r, value[int64], `SELECT id FROM links WHERE`+amongLinks+`AND trash_mark IS NULL AND saved_at <= ?3`,
		userID, idList(ids), then.UnixMilli())
}

// CountOvertagged counts the links among these that have more than limit tags.
//
// Deprecated: ask CountWithoutRoomFor beforehand.
func (r Reader) CountOvertagged(ctx context.Context, userID int64, ids []int64, limit int) (int, error) {
	return one(ctx, r, value[int], `
		SELECT count(*) FROM links WHERE`+amongLinks+`AND (SELECT count(*) FROM link_tags WHERE link_id = links.id) > ?3`,
		userID, idList(ids), limit)
}

// RewriteSearch is a step of tidying, and start begins a scrub first. pages is ignored.
//
// Deprecated: use TidySearch. An AccountErasure scrubs the indexes itself.
func (tx *Tx) RewriteSearch(ctx context.Context, pages int, start bool) (worked bool, err error) {
	if start {
		if err := tx.startScrubs(ctx); err != nil {
			return false, err
		}
	}
	return tx.tidySearch(ctx)
}

// Scores is ScoresAmong for all of the user's links in a range.
//
// Deprecated: use ScoresAmong, which reads only the tags of the links that were found.
func (r Reader) Scores(ctx context.Context, userID int64, phrases []terms.Phrase, within Places) (map[int64]int64, error) {
	everything, err := r.plan(ctx, userID, Search{})
	if err != nil {
		return nil, err
	}
	places, err := everything.every(ctx, within)
	if err != nil {
		return nil, err
	}
	return r.ScoresAmong(ctx, userID, phrases, places)
}

// SweepFor is SweepOfSearch without a search.
//
// Deprecated: use SweepOfSearch.
func (r Reader) SweepFor(ctx context.Context, userID int64, scope NewsScope, through int64) (Sweep, error) {
	return r.SweepOfSearch(ctx, userID, scope, "", through)
}

// HasLiveUsers is HasUsers.
//
// Deprecated: use HasUsers.
func (r Reader) HasLiveUsers(ctx context.Context) (bool, error) { return r.HasUsers(ctx) }

// FirstCollections is CountedCollections.
//
// Deprecated: use CountedCollections.
func (r Reader) FirstCollections(ctx context.Context, userID int64, limit int) ([]Collection, error) {
	return r.CountedCollections(ctx, userID, limit)
}

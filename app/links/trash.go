package links

import (
	"context"
	"time"

	"dogear/app/jobs"
	"dogear/db"
)

// TrashDays is how long a link stays in the trash before Purge deletes it.
const TrashDays = 30

const trashTime = TrashDays * 24 * time.Hour

// deleteBatch is how many links Purge deletes between two looks at the clock.
const deleteBatch = 20

// TrashSummary is the size of a trash, with the mark that lets EmptyTrash delete just those links.
type TrashSummary = db.TrashSummary

// Trash moves a link to the trash, where it is not fetched. Repeating it changes nothing.
func (s *Service) Trash(ctx context.Context, userID, id int64) (Link, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, link Link) error {
		if link.Trashed() {
			return nil
		}
		mark, err := tx.NextTrashMark(ctx, userID)
		if err != nil {
			return err
		}
		if _, err := tx.InsertChange(ctx, userID, db.Change{Kind: db.LinkTrashed, Subject: id, Detail: mark}, s.now(), trashTime); err != nil {
			return err
		}
		return tx.TrashLink(ctx, userID, id, mark, s.now())
	})
}

// Restore puts a link back as it was before Trash. Repeating it changes nothing.
func (s *Service) Restore(ctx context.Context, userID, id int64) (Link, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, _ Link) error {
		return tx.RestoreLink(ctx, userID, id, s.now())
	})
}

// TrashContents describes the user's trash as it is now.
func (s *Service) TrashContents(ctx context.Context, userID int64) (TrashSummary, error) {
	summary, err := s.db.TrashSummary(ctx, userID)
	return summary, fromDB(err)
}

// EmptyTrash deletes for good the links that have been in the trash ever since TrashContents gave
// mark, as a job. It returns how many it deleted.
func (s *Service) EmptyTrash(ctx context.Context, userID, mark int64) (int, error) {
	job, err := jobs.New(s.db, s.now).Do(ctx, userID, func() (jobs.Job, error) {
		contents, err := s.db.TrashSummary(ctx, userID)
		return jobs.Job{Kind: db.TrashEmptying, Total: contents.Count, JobTerms: db.JobTerms{Target: mark}}, err
	})
	return job.Changed, fromDB(err)
}

// Purge deletes every user's links that were trashed more than TrashDays ago.
func (s *Service) Purge(ctx context.Context) error {
	before := s.now().Add(-trashTime)
	return fromDB(s.db.WriteInSteps(ctx, func(tx *db.Tx) (bool, error) {
		deleted, err := tx.DeleteOldTrash(ctx, before, deleteBatch)
		return deleted == deleteBatch, err
	}))
}

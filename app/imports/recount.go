package imports

import (
	"context"
	"time"

	"dogear/app/bookmarks"
	"dogear/db"
)

// recount reads the file of a job that an earlier release began. If it still has as many entries, the
// job goes on where it stopped. Else its position means nothing, and it starts over.
func (r *runner) recount(ctx context.Context) (err error) {
	if !r.job.Recount {
		return nil
	}
	defer survive(&err)
	total, renewed := 0, time.Now()
	notes, err := r.eachEntry(ctx, r.job.Spool, func(entry bookmarks.Entry) error {
		if isCounted(entry) {
			total++
		}
		if time.Since(renewed) < lease/4 {
			return nil
		}
		renewed = time.Now()
		return r.write(ctx, nil)
	})
	if err != nil {
		return err
	}
	return r.write(ctx, func(tx *db.Tx, job *Import) error {
		if job.Recount = false; total != job.Total && job.RecordsDone > 0 {
			if err := tx.DeleteImportNotes(ctx, job.ID); err != nil {
				return err
			}
			// What it has added stays its own, and is met again as already present.
			job.RecordsDone, job.Present, job.Skipped, job.NoteCount, job.FeedsSkipped = 0, 0, 0, 0, 0
			job.FeedsSeen, total = job.FeedsAdded, total+job.Added
			notes = append(notes, bookmarks.FileNote{Reason: ErrStartedOver.With("count", job.Added)})
		}
		job.Total = total
		return reportFile(ctx, tx, job, notes)
	})
}

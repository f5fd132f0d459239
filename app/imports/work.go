package imports

import (
	"context"
	"errors"
	"os"
	"slices"
	"time"

	"dogear/app/jobs"
	"dogear/db"
)

const (
	// pollInterval is how soon a job that another process has left is noticed.
	pollInterval = time.Second
	// watchInterval is how often Complete looks at a job that another process runs.
	watchInterval = 200 * time.Millisecond
	// storeFailurePause gives a full or locked database time to recover.
	storeFailurePause = 10 * time.Second
	// orphanAge is how long a file may lie in the spool without a job: it may be on its way to Start.
	orphanAge = time.Hour
	// rowsPerWrite is how many rows Purge deletes between two looks at the clock.
	rowsPerWrite = 250
)

// Work runs imports as they fall due, until ctx ends. One that is interrupted resumes at the next run.
func (s *Service) Work(ctx context.Context) {
	for ctx.Err() == nil {
		wait := pollInterval
		if err := s.RunDue(ctx); err != nil && ctx.Err() == nil {
			s.log.ErrorContext(ctx, "cannot store an import; it will be tried again", "error", err)
			wait = storeFailurePause
		}
		s.queued.Sleep(ctx, wait)
	}
}

// RunDue finishes every import that no other runner holds, oldest first, and returns. An import
// that fails for good says so itself, and is not an error.
func (s *Service) RunDue(ctx context.Context) error {
	for {
		job, err := s.db.DueImport(ctx, s.now())
		if errors.Is(err, db.ErrNoRow) {
			return nil
		}
		if err == nil {
			err = s.advance(ctx, job, func(Import) {})
		}
		if err != nil {
			return fromDB(err)
		}
	}
}

// Complete returns once an import is no longer active. It does the work itself unless another
// runner has it, and tells progress of each step either way.
func (s *Service) Complete(ctx context.Context, userID, id int64, progress func(Import)) (Import, error) {
	for wait := time.Duration(0); ; wait = watchInterval {
		job, err := s.Get(ctx, userID, id)
		if err != nil || !job.Active() {
			return job, err
		}
		progress(job)
		if err := db.Pause(ctx, wait); err != nil {
			return job, err
		}
		if err := s.advance(ctx, job, progress); err != nil {
			return job, fromDB(err)
		}
	}
}

func (s *Service) advance(ctx context.Context, job Import, progress func(Import)) error {
	if job.State == Undoing {
		_, err := s.Undo(ctx, job.UserID, job.ID)
		return err
	}
	return s.run(ctx, job.ID, progress)
}

// Undo stops an import, moves the links that it added to the trash, takes its highlights from other
// links, and leaves its feeds, as a job. Repeating it changes nothing: a link that was restored since stays.
func (s *Service) Undo(ctx context.Context, userID, id int64) (Import, error) {
	_, err := jobs.New(s.db, s.now).Do(ctx, userID, func() (jobs.Job, error) {
		undone, err := s.Get(ctx, userID, id)
		if undone.State == Undone {
			return jobs.Job{}, nil
		}
		return jobs.Job{Kind: db.ImportUndo, Subject: id, Total: undone.Undoable()}, err
	})
	if err != nil {
		return Import{}, fromDB(err)
	}
	undone, err := s.Get(ctx, userID, id)
	if err == nil {
		s.discard(undone.Spool) // else Purge does
	}
	return undone, err
}

// Purge removes the reports older than ReportDays, and the files that no import needs.
func (s *Service) Purge(ctx context.Context) error {
	before := s.now().AddDate(0, 0, -ReportDays)
	err := s.db.WriteInSteps(ctx, func(tx *db.Tx) (bool, error) { return tx.DeleteOldImports(ctx, before, rowsPerWrite) })
	if err != nil {
		return fromDB(err)
	}
	files, err := os.ReadDir(s.spoolDir)
	if err != nil {
		return err
	}
	needed, err := s.db.ImportSpools(ctx)
	if err != nil {
		return fromDB(err)
	}
	for _, file := range files {
		if info, err := file.Info(); err == nil && s.now().Sub(info.ModTime()) > orphanAge && !slices.Contains(needed, file.Name()) {
			s.discard(file.Name())
		}
	}
	return nil
}

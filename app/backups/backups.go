// Package backups makes a checked copy of the database every day, and thins out the older ones.
// The folder is its only record: what is due and what may go are read from the names of the files.
package backups

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"sync/atomic"
	"time"

	"dogear/app/fault"
	"dogear/db"
)

const (
	day = 24 * time.Hour
	// retryWait is the longest time between looks at the folder, and so between tries.
	retryWait = time.Hour
)

// errFailed is shown to admins. Its reason is as exact as it can be without a path.
var errFailed = fault.Declare(fault.Unavailable, "BACKUP_FAILED", "The daily backup failed")

// Status is what an admin is told.
type Status struct {
	// Enabled says that there is a folder for backups, and Busy that today's is being made.
	Enabled, Busy bool
	// LastAt is zero if there is no backup.
	LastAt    time.Time
	LastBytes int64
	Kept      int
	// Failure is what went wrong with the latest try, at FailedAt, or nil.
	Failure  *fault.Error
	FailedAt time.Time
}

// Service is safe for concurrent use, but only one caller may run Work or RunDue.
type Service struct {
	db        *db.DB
	path, dir string
	now       func() time.Time
	log       *slog.Logger
	status    atomic.Pointer[Status]
}

// New returns a service that copies the database at path to dir. Without a dir it does nothing.
func New(database *db.DB, path, dir string, now func() time.Time, log *slog.Logger) *Service {
	s := &Service{db: database, path: path, dir: dir, now: now, log: log}
	s.status.Store(&Status{Enabled: dir != ""})
	return s
}

// Status does not touch the folder, which may be on a drive that does not answer.
func (s *Service) Status() Status { return *s.status.Load() }

// Work makes each backup as it falls due, until ctx ends.
func (s *Service) Work(ctx context.Context) {
	for s.dir != "" && ctx.Err() == nil {
		tomorrow := s.now().Truncate(day).Add(day)
		s.RunDue(ctx)
		_ = db.Pause(ctx, min(retryWait, tomorrow.Sub(s.now()))) // the loop sees that ctx has ended
	}
}

// RunDue makes a backup unless there is one of today, in UTC. A failure goes to the log and to Status.
func (s *Service) RunDue(ctx context.Context) {
	if s.dir == "" {
		return
	}
	status := s.Status()
	err := s.run(ctx, &status)
	status.Failure, status.FailedAt = nil, time.Time{}
	if err != nil && ctx.Err() == nil {
		s.log.ErrorContext(ctx, "the daily backup failed; it will be tried again within the hour", "error", err)
		status.Failure, status.FailedAt = explain(err), s.now()
	}
	s.status.Store(&status)
}

func (s *Service) run(ctx context.Context, status *Status) error {
	folder, err := s.openFolder(ctx)
	if err != nil {
		return err
	}
	now := s.now()
	made, err := folder.list(now)
	if err != nil {
		return err
	}
	if status.describe(made); !status.LastAt.Truncate(day).Equal(now.Truncate(day)) {
		busy := *status
		busy.Busy = true
		s.status.Store(&busy)
		if err := db.CheckedBackup(ctx, s.path, folder.pathAt(now)); err != nil {
			return err
		}
		s.log.InfoContext(ctx, "made the daily backup", "file", folder.pathAt(now))
		if made, err = folder.list(now); err != nil {
			return err
		}
	}
	// This is reached only with a good backup of today.
	made, err = prune(made)
	status.describe(made)
	if err != nil {
		return errFailed.With("reason", "prune").Because(err)
	}
	return nil
}

func (status *Status) describe(made []backup) {
	var last backup
	if len(made) > 0 {
		last = made[len(made)-1]
	}
	status.LastAt, status.LastBytes, status.Kept = last.madeAt, last.bytes, len(made)
}

func explain(err error) *fault.Error {
	cause := fault.From(err)
	_, ofFile := errors.AsType[*fs.PathError](err)
	switch {
	case errors.Is(err, errFailed):
		return cause
	case cause.Meta()["reason"] == "full":
		return errFailed.With("reason", "full")
	case errors.Is(err, db.ErrDamaged):
		return errFailed.With("reason", "damaged")
	case ofFile:
		return errFailed.With("reason", "folder")
	}
	return errFailed
}

// Package imports brings a file of bookmarks into a library, as a job that survives a restart.
// Every operation on an import takes its owner's id, and answers ErrNotFound for anyone else's.
package imports

import (
	"context"
	"log/slog"
	"time"

	"dogear/app/bookmarks"
	"dogear/app/fault"
	"dogear/app/internal/worker"
	"dogear/db"
)

// The limits. Those on a file are for uploads.
const (
	MaxFileBytes = bookmarks.MaxFileSize
	MaxEntries   = bookmarks.MaxEntries
	// MaxActive is how many of one user's imports may be under way or waiting.
	MaxActive = 3
	// ReportDays is how long a report, and with it the chance to undo, is kept. It outlasts the
	// trash, so that an undone link can come back for as long as it is there.
	ReportDays = 90

	maxListed = 50
)

// Import is the job of bringing in one file, and then its report.
type Import = db.Import

// Tally says what became of an import's links, or of its feeds.
type Tally = db.ImportTally

// The values of Import.State.
const (
	Queued  = db.ImportQueued
	Running = db.ImportRunning
	Done    = db.ImportDone
	Failed  = db.ImportFailed
	Undoing = db.ImportUndoing
	Undone  = db.ImportUndone
)

// FailureOf says why an import ended early, or is nil.
func FailureOf(job Import) *fault.Error { return fault.Restore(job.Failure) }

// NoteKind says what became of the entry that a note is about.
type NoteKind string

// The kinds of note. What is skipped or unused is not in the library.
const (
	Skipped   NoteKind = "skipped"
	Shortened NoteKind = "shortened"
	Remark    NoteKind = "remark"
	// Unused and FileRemark are about a file, or a member of an archive, which is then the label.
	Unused     NoteKind = "unused"
	FileRemark NoteKind = "file"
)

// Note is a line of a report.
type Note struct {
	ID int64
	// Position counts the file's entries from one; it is zero for a note about a collection or a file.
	// Line is zero where lines mean nothing.
	Position, Line int
	// Label is the start of the entry's title and address. It may be empty.
	Label  string
	Kind   NoteKind
	Reason *fault.Error
}

// Service is safe for concurrent use, also by several processes.
type Service struct {
	db       *db.DB
	spoolDir string
	now      func() time.Time
	log      *slog.Logger
	// queued tells Work that there is a job.
	queued worker.Signal
}

// New returns a service that keeps files in spoolDir, which must exist. Nothing is imported until
// Work, RunDue or Complete is called.
func New(database *db.DB, spoolDir string, now func() time.Time, log *slog.Logger) *Service {
	return &Service{db: database, spoolDir: spoolDir, now: now, log: log, queued: worker.NewSignal()}
}

// Get returns an import as it is now.
func (s *Service) Get(ctx context.Context, userID, id int64) (Import, error) {
	job, err := s.db.Import(ctx, userID, id)
	return job, fromDB(err)
}

// List returns the user's latest imports, newest first.
func (s *Service) List(ctx context.Context, userID int64) ([]Import, error) {
	jobs, err := s.db.Imports(ctx, userID, maxListed)
	return jobs, fromDB(err)
}

// Notes returns a page of a report, in the file's order. after is zero or an earlier page's next,
// and next is zero on the last page.
func (s *Service) Notes(ctx context.Context, userID, id, after int64, limit int) (notes []Note, next int64, err error) {
	stored, err := s.db.ImportNotes(ctx, userID, id, after, limit+1)
	if len(stored) > limit && limit > 0 {
		stored, next = stored[:limit], stored[limit-1].ID
	}
	for _, n := range stored {
		notes = append(notes, Note{
			ID: n.ID, Position: n.Position, Line: n.Line, Label: n.Label, Kind: NoteKind(n.Kind), Reason: fault.Restore(n.Reason),
		})
	}
	return notes, next, fromDB(err)
}

func fromDB(err error) error { return fault.FromDB(err, fault.Meaning{Missing: ErrNotFound}) }

package imports

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"dogear/app/bookmarks"
	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/db"
)

const fileField = "file"

// StartFrom is Start for a file from whoever runs the server, and must not be given an upload. So that
// every export can come back, it has no limit on bytes, entries or feeds.
func (s *Service) StartFrom(ctx context.Context, userID int64, fileName string, content io.Reader) (Import, error) {
	return s.copyAndStart(ctx, userID, fileName, content, localPrefix)
}

// Run imports a small upload while its sender waits. It fails as Start does, or with what stopped the import.
func (s *Service) Run(ctx context.Context, userID int64, content io.Reader) error {
	job, err := s.copyAndStart(ctx, userID, "", content, uploadPrefix)
	if err == nil {
		job, err = s.Complete(ctx, userID, job.ID, func(Import) {})
	}
	if problem := FailureOf(job); err == nil && problem != nil {
		return problem
	}
	return err
}

func (s *Service) copyAndStart(ctx context.Context, userID int64, fileName string, content io.Reader, prefix string) (Import, error) {
	file, err := os.CreateTemp(s.spoolDir, "copy-")
	if err != nil {
		return Import{}, fromDB(err)
	}
	for err == nil {
		if err = ctx.Err(); err == nil {
			_, err = io.CopyN(file, content, 1<<20)
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	if err := errors.Join(err, file.Close()); err != nil {
		s.discard(file.Name())
		return Import{}, fromDB(err)
	}
	return s.start(ctx, userID, fileName, file.Name(), prefix)
}

// Start reads a file through and queues its import. The file must be in SpoolDir, and is the
// service's from then on, whatever happens. What is wrong with it is an error on the field "file";
// ErrTooManyActive means that the user must wait.
func (s *Service) Start(ctx context.Context, userID int64, fileName, spooledPath string) (Import, error) {
	return s.start(ctx, userID, fileName, spooledPath, uploadPrefix)
}

func (s *Service) start(ctx context.Context, userID int64, fileName, spooledPath, prefix string) (Import, error) {
	spool := prefix + rand.Text()
	if err := os.Rename(spooledPath, filepath.Join(s.spoolDir, spool)); err != nil {
		s.discard(spooledPath)
		return Import{}, fromDB(err)
	}
	job, err := s.enqueue(ctx, userID, fileName, spool)
	if err != nil {
		s.discard(spool)
		return Import{}, fromDB(err)
	}
	s.queued.Wake()
	return job, nil
}

func (s *Service) enqueue(ctx context.Context, userID int64, fileName, spool string) (job Import, err error) {
	// Asked first to spare reading the file, and again where the answer holds.
	if err := hasRoom(ctx, s.db.Reader, userID); err != nil {
		return job, err
	}
	total, notes, err := s.count(ctx, spool)
	if problem, ok := errors.AsType[*fault.Error](err); ok && problem.Kind() == fault.Validation && len(problem.Fields()) == 0 {
		return job, problem.On(fileField)
	} else if err != nil {
		return job, err
	}
	name, _ := fit(rules.Name, fileName[strings.LastIndexAny(fileName, `/\`)+1:])
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if err = hasRoom(ctx, tx.Reader, userID); err == nil {
			job, err = tx.InsertImport(ctx, userID, name, spool, total, s.now())
		}
		if err != nil || notes == nil {
			return err
		}
		if err := reportFile(ctx, tx, &job, notes); err != nil {
			return err
		}
		return tx.UpdateImport(ctx, job)
	})
	return job, err
}

func hasRoom(ctx context.Context, r db.Reader, userID int64) error {
	active, err := r.CountActiveImports(ctx, userID)
	if err == nil && active >= MaxActive {
		return ErrTooManyActive.With("max", MaxActive)
	}
	return err
}

// count reads every entry, so that a damaged file is refused before any of it is stored.
func (s *Service) count(ctx context.Context, spool string) (total int, notes []bookmarks.FileNote, err error) {
	records := 0
	notes, err = s.eachEntry(ctx, spool, func(entry bookmarks.Entry) error {
		if records++; records > MaxEntries && !isLocal(spool) {
			return ErrTooManyEntries.With("max", MaxEntries)
		}
		if isCounted(entry) {
			total++
		}
		return nil
	})
	return total, notes, err
}

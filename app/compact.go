package app

import (
	"context"
	"errors"
	"fmt"
	"os"

	"dogear/app/jobs"
	"dogear/db"
)

// Compact gives the space of deleted data back to the system, and returns the database's size before
// and after. It refuses a folder that a server has, whose writes would all have to wait for it.
// However it ends, the library is whole.
func Compact(ctx context.Context, o Options) (before, after int64, err error) {
	path, err := findDatabase(o.DataDir)
	if err != nil {
		return 0, 0, err
	}
	release, err := Claim(o.DataDir)
	if err != nil {
		return 0, 0, err
	}
	defer release()
	before = sizeOnDisk(path)
	a, err := Open(ctx, o)
	if err != nil {
		return 0, 0, err
	}
	if err = errors.Join(a.finishDeleting(ctx), a.Close()); err == nil {
		err = db.Vacuum(ctx, path)
	}
	switch {
	case err == nil:
		return before, sizeOnDisk(path), nil
	case ctx.Err() != nil:
		return 0, 0, errors.New("interrupted; nothing is lost, and compacting again does the rest")
	}
	return 0, 0, cannotCompact(err, before)
}

// finishDeleting does what a server would get to in time.
func (a *App) finishDeleting(ctx context.Context) error {
	if err := a.Jobs.FinishAll(ctx, func(jobs.Job) bool { return true }); err != nil {
		return err
	}
	if err := a.Purge(ctx); err != nil {
		return err
	}
	return a.db.ScrubSearch(ctx)
}

// cannotCompact quotes its cause and does not wrap it: a page's words for that would not suit.
func cannotCompact(cause error, size int64) error {
	advice := ""
	switch {
	case errors.Is(cause, db.ErrFull):
		advice = fmt.Sprintf("; free up to %d MB on the data folder's disk, and try again", 2*size>>20+1)
	case errors.Is(cause, db.ErrBusy):
		advice = "; try again when no other command is writing"
	}
	return fmt.Errorf("cannot compact, but nothing is lost%s (%s)", advice, cause.Error())
}

// sizeOnDisk counts the log too, if there is one.
func sizeOnDisk(path string) (size int64) {
	for _, name := range []string{path, path + "-wal"} {
		if info, err := os.Stat(name); err == nil {
			size += info.Size()
		}
	}
	return size
}

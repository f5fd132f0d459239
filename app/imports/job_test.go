package imports

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
)

// twoBatches has a skipped entry in each batch, and in the second a repeat from the first.
func twoBatches() string {
	lines := []string{anchor("ftp://site.test/first", "", "")}
	for i := range batchRecords + 10 {
		lines = append(lines, anchor(fmt.Sprint("https://site.test/", i), "", ""))
	}
	return netscape(append(lines, anchor("https://site.test/0", `TAGS="late"`, ""), anchor("ftp://site.test/last", "", ""))...)
}

func (l *library) wantTwoBatches(job Import) {
	l.t.Helper()
	equal(l.t, outcome(job), fmt.Sprintf("done: %d added, 1 present, 2 skipped of %d", batchRecords+10, batchRecords+13))
	equal(l.t, l.report(job), []string{"1 skipped IMPORT_BAD_ADDRESS scheme", fmt.Sprint(batchRecords+13, " skipped IMPORT_BAD_ADDRESS scheme")})
	equal(l.t, l.link("https://site.test/0").Tags, []string{"late"})
	equal(l.t, []int{l.count(links.All), l.spooled()}, []int{batchRecords + 10, 0})
}

// midway runs a job, and calls do once, between its first two batches.
func (l *library) midway(ctx context.Context, job Import, do func()) (Import, error) {
	once := sync.OnceFunc(do)
	return l.Complete(ctx, job.UserID, job.ID, func(job Import) {
		if job.Handled() > 0 {
			once()
		}
	})
}

func (l *library) leaveFile(name string, size int64) string {
	path := filepath.Join(l.SpoolDir(), name)
	succeed(l.t, errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, size)))
	return path
}

func TestAnImportResumesAfterAShutdown(t *testing.T) {
	l := newLibrary(t)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	job, err := l.midway(ctx, l.queue(twoBatches()), stop)
	wantError(t, err, context.Canceled)
	equal(t, l.count(links.All), batchRecords-1)
	l.wantTwoBatches(l.otherProcess().finished(job))
}

func TestASilentRunnerIsReplacedOnlyAfterItsLease(t *testing.T) {
	l := newLibrary(t)
	server, job := l.otherProcess(), l.queue(twoBatches())
	l.wantTwoBatches(l.must(l.midway(t.Context(), job, func() {
		equal(t, server.finished(job).Handled(), batchRecords)
		l.pass(lease)
		l.wantTwoBatches(server.finished(job))
	})))
}

func TestWorkRunsWhatIsQueued(t *testing.T) {
	l := newLibrary(t)
	ctx, stop := context.WithCancel(t.Context())
	var worker sync.WaitGroup
	defer worker.Wait()
	defer stop()
	worker.Go(func() { l.Work(ctx) })
	job := l.queue("https://a.test\n")
	for job.Active() {
		job = l.must(l.Get(ctx, l.ada, job.ID))
	}
	equal(t, job.Added, 1)
}

func TestAFullDiskDelaysAnImportAndLosesNothing(t *testing.T) {
	l := newLibrary(t)
	job := l.queue(twoBatches())
	succeed(t, l.db.LimitPages(t.Context(), 1))
	wantError(t, l.RunDue(t.Context()), fault.ErrUnavailable)
	succeed(t, l.db.LimitPages(t.Context(), 1<<20))
	l.pass(lease)
	l.wantTwoBatches(l.finished(job))
}

func TestAnImportWhoseFileIsGoneFailsAndLetsTheNextRun(t *testing.T) {
	l := newLibrary(t)
	lost, next := l.queue("https://a.test\n"), l.queue("https://b.test\n")
	l.discard(lost.Spool)
	equal(t, l.finished(next).State, Done)
	equal(t, l.finished(lost).State, Failed)
	wantError(t, FailureOf(l.finished(lost)), ErrStopped)
}

func TestUndoTrashesOnlyWhatWasAddedAndAnotherImportBringsItBack(t *testing.T) {
	l := newLibrary(t)
	const file = "https://old.test\nhttps://a.test\nhttps://b.test\nhttps://c.test\n"
	l.bring("https://old.test\n")
	job := l.bring(file)
	_, err := l.links.Trash(t.Context(), l.ada, l.link("https://c.test").ID)
	succeed(t, err)
	job = l.must(l.Undo(t.Context(), l.ada, job.ID))
	equal(t, []any{job.State, job.Trashed, l.link("https://old.test").Trashed()}, []any{Undone, 2, false})

	_, err = l.links.Restore(t.Context(), l.ada, l.link("https://a.test").ID)
	succeed(t, err)
	equal(t, l.must(l.Undo(t.Context(), l.ada, job.ID)), job)
	equal(t, l.count(links.Trash), 2)

	again := l.bring(file)
	equal(t, outcome(again), "done: 1 added, 3 present, 0 skipped of 4")
	equal(t, l.link("https://b.test").NextTry, l.now())
	equal(t, l.count(links.Trash), 1)
	equal(t, l.must(l.Undo(t.Context(), l.ada, again.ID)).Trashed, 1)
}

func TestUndoStopsARunningImport(t *testing.T) {
	l := newLibrary(t)
	job := l.queue(twoBatches())
	job = l.must(l.midway(t.Context(), job, func() { l.must(l.Undo(t.Context(), l.ada, job.ID)) }))
	equal(t, job.State, Undone)
	equal(t, []int{l.count(links.All), l.count(links.Trash), l.spooled()}, []int{0, batchRecords - 1, 0})
}

func TestAnInterruptedUndoIsFinished(t *testing.T) {
	l := newLibrary(t)
	job := l.bring(twoBatches())
	job.State, job.FinishedAt = Undoing, time.Time{}
	succeed(t, l.db.Write(t.Context(), func(tx *db.Tx) error { return tx.UpdateImport(t.Context(), job) }))
	equal(t, l.finished(job).Trashed, batchRecords+10)
}

func TestAnImportIsItsOwnersAlone(t *testing.T) {
	l := newLibrary(t)
	job := l.bring(netscape(anchor("https://a.test", "", ""), anchor("ftp://a.test", "", "")))
	_, err := l.Get(t.Context(), l.grace, job.ID)
	wantError(t, err, ErrNotFound)
	_, err = l.Undo(t.Context(), l.grace, job.ID)
	wantError(t, err, ErrNotFound)
	job.UserID = l.grace
	equal(t, len(l.report(job)), 0)

	for range MaxActive {
		l.queue("https://a.test\n")
	}
	_, err = l.StartFrom(t.Context(), l.ada, "more", strings.NewReader("https://a.test\n"))
	wantError(t, err, ErrTooManyActive)
	theirs := l.finished(l.must(l.StartFrom(t.Context(), l.grace, `C:\Users\grace\links.txt`, strings.NewReader("https://a.test\n"))))
	equal(t, []any{theirs.FileName, theirs.Added, l.spooled()}, []any{"links.txt", 1, 0})
}

func TestPurgeRemovesOldReportsAndOrphanedFiles(t *testing.T) {
	l := newLibrary(t)
	old := l.bring(twoBatches())
	l.pass(ReportDays*24*time.Hour + time.Second)
	recent, waiting := l.bring("https://a.test\n"), l.queue("https://b.test\n")
	l.leaveFile("upload-abandoned", 1)
	arriving := l.leaveFile("upload-arriving", 1)
	succeed(t, os.Chtimes(arriving, l.now(), l.now()))
	succeed(t, l.Purge(t.Context()))
	_, err := l.Get(t.Context(), l.ada, old.ID)
	wantError(t, err, ErrNotFound)
	equal(t, l.spooled(), 2)
	equal(t, []int{l.finished(recent).Added, l.finished(waiting).Added, l.count(links.All)}, []int{1, 1, batchRecords + 12})
}

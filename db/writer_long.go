package db

import (
	"context"
	"os"
	"time"
)

const (
	// maxLongTime bounds a long write, and so the work that a crash can undo.
	maxLongTime = 2 * time.Second
	// quietTime is how long a long job is taken to go on after its last write, and other writes after theirs.
	quietTime = 3 * time.Second
)

// While a long write runs, the pages that it keeps changing stay in memory. Checking foreign keys
// would make each of its statements copy every page that it changes, so as to be undone alone.
const (
	longPragmas     = `PRAGMA cache_size = -32000; PRAGMA wal_autocheckpoint = 0; PRAGMA foreign_keys = 0`
	ordinaryPragmas = `PRAGMA foreign_keys = 1; PRAGMA wal_autocheckpoint = 1000`
)

// WriteLong is Write for a job of many quick steps, which share a commit. It repeats step until
// that has no more, maxLongTime has passed, or another write waits, here or in another process. If a
// step fails, none stays. While other writes keep coming, each step commits alone and is told to
// be brief, since the more pages a commit has, the longer they wait for it.
//
// Foreign keys are neither checked nor followed: a step must refer only to rows that it has read or
// written, and delete none that is referred to.
func (d *DB) WriteLong(ctx context.Context, step func(tx *Tx, brief bool) (more bool, err error)) error {
	w := &write{long: true, done: make(chan struct{})}
	w.do = func(tx *Tx) (err error) {
		w.more, err = step(tx, d.writer.contended())
		return err
	}
	if err := d.submit(ctx, w); err != nil {
		return err
	}
	d.checkpoint(ctx)
	return nil
}

// checkpoint empties the log on a reader's connection, where no write waits for it. If that fails, a later commit does it.
func (d *DB) checkpoint(ctx context.Context) {
	_, _ = d.readers.ExecContext(context.WithoutCancel(ctx), `PRAGMA wal_checkpoint(PASSIVE)`)
}

// commitLong gives a long write a transaction of its own. It returns the write that cut it short, if any.
func (w *writer) commitLong(ctx context.Context, long *write) (next *write) {
	defer close(long.done)
	_, err := w.conn.ExecContext(ctx, longPragmas)
	if err = classify(err); err == nil {
		err = w.begin(ctx)
	}
	if err == nil {
		next, err = w.repeat(ctx, long)
		err = w.end(ctx, err)
	}
	if _, failure := w.conn.ExecContext(ctx, ordinaryPragmas); err == nil {
		err = classify(failure)
	}
	long.err, w.lastLong = err, time.Now()
	w.shrink.Reset(quietTime)
	return next
}

func (w *writer) repeat(ctx context.Context, long *write) (next *write, err error) {
	for started := time.Now(); ; {
		if err := w.attempt(long.do); err != nil {
			return nil, err
		}
		if err := w.tx.refreshSearch(ctx); err != nil {
			return nil, err
		}
		next = w.waiting()
		if next != nil || w.takeKnock() {
			w.lastRival = time.Now()
		}
		if !long.more || w.contended() || time.Since(started) > maxLongTime {
			return next, nil
		}
	}
}

// contended reports whether a write has lately come in the course of a long job.
func (w *writer) contended() bool { return time.Since(w.lastRival) < quietTime }

// knock asks another process to end its long write. If it cannot, that ends soon anyway.
func (w *writer) knock() { _ = os.WriteFile(w.knockPath, nil, 0o600) }

// takeKnock reports whether there has been a knock, and clears it.
func (w *writer) takeKnock() bool { return os.Remove(w.knockPath) == nil }

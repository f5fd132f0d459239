package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"
)

// A commit is shared by the writes that are waiting, up to these bounds: one sync to disk then
// serves them all.
const (
	maxSharedWrites = 64
	maxSharedTime   = 10 * time.Millisecond
)

// lockPoll is how often the writer tries for a lock that another process holds. SQLite's own
// waiting backs off to 100 ms, and would miss the gaps between that process's transactions.
const lockPoll = 500 * time.Microsecond

var errClosed = fmt.Errorf("%w: it is closing", ErrBusy)

// Tx has the queries that write. It is valid only inside the function given to Write.
type Tx struct{ Reader }

type write struct {
	do   func(*Tx) error
	err  error
	done chan struct{}
	// A long write is repeated while it has more to do.
	long, more bool
}

// panicError carries a panic from the writer's goroutine to the caller's.
type panicError struct{ report string }

func (p *panicError) Error() string { return p.report }

type writer struct {
	pool  *sql.DB
	conn  *sql.Conn
	tx    *Tx
	queue chan *write
	// longQueue is apart, since a long write shares no commit.
	longQueue chan *write
	// queued counts the writes that wait in either.
	queued  *atomic.Int32
	closing chan struct{}
	closed  chan struct{}

	busyTimeout time.Duration
	// knockPath is a file that exists while a process waits for the lock.
	knockPath string
	// shrink fires when the cache that long writes had is no longer needed.
	shrink              *time.Timer
	lastLong, lastRival time.Time
}

// Write runs do atomically and returns once its changes are on disk. If do fails or panics, none
// of them stay. Every other write waits for do, so it must be quick and must not call Write.
func (d *DB) Write(ctx context.Context, do func(*Tx) error) error {
	return d.submit(ctx, &write{do: withItsReceipt(ctx, do), done: make(chan struct{})})
}

func (d *DB) submit(ctx context.Context, w *write) error {
	queue := d.writer.queue
	if w.long {
		queue = d.writer.longQueue
	}
	if err := d.writer.enqueue(ctx, queue, w); err != nil {
		return err
	}
	<-w.done
	if panicked, ok := errors.AsType[*panicError](w.err); ok {
		panic(panicked.report)
	}
	return w.err
}

func (w *writer) enqueue(ctx context.Context, queue chan<- *write, next *write) error {
	w.queued.Add(1)
	defer w.queued.Add(-1)
	select {
	case queue <- next:
		return nil
	case <-w.closing:
		return errClosed
	case <-ctx.Done():
		return ctx.Err()
	}
}

func startWriter(ctx context.Context, pool *sql.DB, knockPath string, busyTimeout time.Duration) (*writer, error) {
	conn, err := pool.Conn(ctx)
	if err != nil {
		return nil, classify(err)
	}
	if _, err := conn.ExecContext(ctx, `PRAGMA busy_timeout = 0`); err != nil {
		return nil, errors.Join(classify(err), conn.Close())
	}
	w := &writer{
		pool: pool, conn: conn, tx: &Tx{Reader{prepared: newStatements(conn)}}, busyTimeout: busyTimeout, knockPath: knockPath, shrink: time.NewTimer(quietTime),
		queue: make(chan *write), longQueue: make(chan *write), queued: new(atomic.Int32),
		closing: make(chan struct{}), closed: make(chan struct{}),
	}
	go w.serve(context.WithoutCancel(ctx))
	return w, nil
}

func (w *writer) serve(ctx context.Context) {
	defer close(w.closed)
	for {
		select {
		case first := <-w.queue:
			if time.Since(w.lastLong) < quietTime {
				w.lastRival = time.Now()
			}
			w.commitTogether(ctx, first)
		case long := <-w.longQueue:
			if next := w.commitLong(ctx, long); next != nil {
				w.commitTogether(ctx, next)
			}
		case <-w.shrink.C:
			_, _ = w.conn.ExecContext(ctx, `PRAGMA shrink_memory; PRAGMA cache_size = `+writerCache) // failing costs only memory
		case <-w.closing:
			return
		}
	}
}

func (w *writer) commitTogether(ctx context.Context, first *write) {
	batch := []*write{first}
	err := w.begin(ctx)
	if err != nil {
		// Those who queued behind a foreign lock have waited for it too.
		for next := w.waiting(); next != nil; next = w.waiting() {
			batch = append(batch, next)
		}
	} else {
		batch, err = w.fill(ctx, first)
		err = w.end(ctx, err)
	}
	for _, each := range batch {
		if each.err == nil {
			each.err = err
		}
		close(each.done)
	}
}

// end commits, unless the transaction has failed already.
func (w *writer) end(ctx context.Context, err error) error {
	if err == nil {
		err = w.tx.refreshIndexes(ctx)
	}
	if err == nil {
		err = w.tx.run(ctx, `COMMIT`)
	}
	if err != nil {
		_ = w.tx.run(ctx, `ROLLBACK`) // fails when SQLite has rolled back by itself
	}
	return err
}

func (tx *Tx) refreshIndexes(ctx context.Context) error {
	if err := tx.refreshSearch(ctx); err != nil {
		return err
	}
	if err := tx.refreshTagWords(ctx); err != nil {
		return err
	}
	return tx.refreshNewsSearch(ctx)
}

func (w *writer) begin(ctx context.Context) error {
	err := w.tx.run(ctx, `BEGIN IMMEDIATE`)
	if !errors.Is(err, ErrBusy) {
		return err
	}
	defer w.takeKnock()
	for deadline := time.Now().Add(w.busyTimeout); errors.Is(err, ErrBusy) && time.Now().Before(deadline); {
		w.knock()
		time.Sleep(lockPoll)
		err = w.tx.run(ctx, `BEGIN IMMEDIATE`)
	}
	return err
}

// fill runs first, then whichever writes are waiting. An error means the transaction is lost.
func (w *writer) fill(ctx context.Context, first *write) ([]*write, error) {
	var batch []*write
	started := time.Now()
	for next := first; next != nil; next = w.waiting() {
		batch = append(batch, next)
		if err := w.isolate(ctx, next); err != nil {
			return batch, err
		}
		if len(batch) == maxSharedWrites || time.Since(started) > maxSharedTime {
			break
		}
	}
	return batch, nil
}

func (w *writer) waiting() *write {
	select {
	case next := <-w.queue:
		return next
	default:
		return nil
	}
}

// isolate runs one write in a savepoint, so that its failure leaves the others alone.
func (w *writer) isolate(ctx context.Context, each *write) error {
	if err := w.tx.run(ctx, `SAVEPOINT write`); err != nil {
		return err
	}
	each.err = w.attempt(each.do)
	if each.err != nil {
		if err := w.tx.run(ctx, `ROLLBACK TO write`); err != nil {
			// A full disk ends the whole transaction.
			if errors.Is(each.err, ErrFull) {
				return ErrFull
			}
			return err
		}
	}
	return w.tx.run(ctx, `RELEASE write`)
}

func (w *writer) attempt(do func(*Tx) error) (err error) {
	defer survive(&err)
	return do(w.tx)
}

// survive, when deferred, turns a panic into an error.
func survive(err *error) {
	if cause := recover(); cause != nil {
		*err = &panicError{fmt.Sprintf("%v\n%s", cause, debug.Stack())}
	}
}

func (w *writer) close() error {
	close(w.closing)
	<-w.closed
	return errors.Join(w.tx.prepared.close(), w.conn.Close(), w.pool.Close())
}

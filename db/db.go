// Package db holds all of Dogear's SQL. Reads go to a pool of connections; writes go to a single
// connection, where those that wait share a commit. Errors are neutral: what a broken constraint
// means is for the caller to say.
package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"runtime"
	"time"

	_ "modernc.org/sqlite" // the driver
)

// The page caches, in KB as SQLite spells them. The driver's allocator rounds each page up to twice
// its size, and the operating system caches the file anyway.
const (
	writerCache = "-4000"
	readerCache = "-375"
)

// fullSync is for every connection that may commit or checkpoint. On macOS a plain fsync leaves the
// data in the drive's cache; other systems ignore these.
const fullSync = "&_pragma=fullfsync(1)&_pragma=checkpoint_fullfsync(1)"

// Options tune the connections. The zero value is right for production.
type Options struct {
	// BusyTimeout is how long a write waits for another process's lock. Zero means five seconds.
	BusyTimeout time.Duration
	// ReadClock tells when a read is past its deadline. Nil is the real one.
	ReadClock Clock
}

// Clock tells the time. A function would make Options incomparable.
type Clock interface{ Now() time.Time }

// DB is an open database. Its embedded Reader sees committed data only.
type DB struct {
	Reader
	// readers gives the pool its connections. What is run on it directly has no share and no deadline.
	readers *sql.DB
	writer  *writer
	jobs    *jobRuns
}

// Open opens the database at path, creating and migrating it as needed.
func Open(ctx context.Context, path string, options Options) (*DB, error) {
	if options.BusyTimeout == 0 {
		options.BusyTimeout = 5 * time.Second
	}
	now := time.Now
	if options.ReadClock != nil {
		now = options.ReadClock.Now
	}
	// Savepoints journal each page that they change; in a file, that costs more than the change.
	writes, err := sql.Open("sqlite", dsn(path, options, "cache_size("+writerCache+")", "temp_store(MEMORY)"))
	if err != nil {
		return nil, fmt.Errorf("open %s: %w", path, err)
	}
	writes.SetMaxOpenConns(1)
	if err := migrate(ctx, writes, path); err != nil {
		return nil, errors.Join(err, writes.Close())
	}
	readers, err := sql.Open("sqlite", dsn(path, options, "cache_size("+readerCache+")", "query_only(1)"))
	if err != nil {
		return nil, errors.Join(err, writes.Close())
	}
	pool := &readerPool{source: readers, now: now, shares: newShares(runtime.GOMAXPROCS(0))}
	w, err := startWriter(ctx, writes, path+"-waiting", options.BusyTimeout)
	if err != nil {
		return nil, errors.Join(err, writes.Close(), readers.Close())
	}
	d := &DB{Reader: Reader{pool: pool}, readers: readers, writer: w, jobs: &jobRuns{byID: map[int64]*JobRun{}}}
	// From the first request on, JobOf must know what a crash has left.
	if d.jobs.inherited, err = d.RecordedJobs(ctx); err != nil {
		return nil, errors.Join(cannotOpen(path, err), d.Close())
	}
	if err := d.fileMigratedTags(ctx); err != nil {
		return nil, errors.Join(cannotOpen(path, err), d.Close())
	}
	return d, nil
}

// dsn carries the pragmas, so that every connection has them.
func dsn(path string, options Options, pragmas ...string) string {
	query := url.Values{"_txlock": {"immediate"}, "_pragma": append([]string{
		fmt.Sprintf("busy_timeout(%d)", options.BusyTimeout.Milliseconds()),
		"journal_mode(WAL)", "synchronous(FULL)", "foreign_keys(1)", "journal_size_limit(67108864)",
	}, pragmas...)}
	return fileURI(path) + "?" + query.Encode() + fullSync
}

// Ping reports whether the database can be read.
func (d *DB) Ping(ctx context.Context) error {
	_, err := one(ctx, d.Reader, value[int], `SELECT count(*) FROM sqlite_schema`)
	return err
}

// LimitPages caps the file at that many pages, or at its present size if that is more. Past the
// cap, writes fail as they do on a full disk.
func (d *DB) LimitPages(ctx context.Context, pages int) error {
	return d.Write(ctx, func(tx *Tx) error {
		_, err := one(ctx, tx.Reader, value[int], fmt.Sprintf(`PRAGMA max_page_count = %d`, pages))
		return err
	})
}

// Close waits for writes under way, then closes every connection.
func (d *DB) Close() error {
	d.jobs.stop()
	defer d.jobs.running.Wait()
	return errors.Join(d.pool.close(), d.writer.close())
}

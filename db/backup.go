package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"time"
)

const syncInterval = 50 * time.Millisecond

// Backup copies the database at path to a new file, as it was at one moment, while others write.
// It neither creates nor migrates the database. If target exists, the error is fs.ErrExist.
func Backup(ctx context.Context, path, target string) error {
	return backup(ctx, path, target, renameUnlessTaken)
}

// CheckedBackup is Backup that reads the copy through before naming it. A bad one gives ErrDamaged.
func CheckedBackup(ctx context.Context, path, target string) error {
	return backup(ctx, path, target, func(from, to string) error {
		if err := checkIntegrity(ctx, from); err != nil {
			return err
		}
		return renameUnlessTaken(from, to)
	})
}

// partialName also matches the journal that SQLite keeps beside a copy.
var partialName = regexp.MustCompile(`^\.(.+)-\d+\.partial(-journal)?$`)

// PartialOf gives the name that a file of an unfinished backup was to get, and "" for any other file.
func PartialOf(name string) string {
	if match := partialName.FindStringSubmatch(name); match != nil {
		return match[1]
	}
	return ""
}

// backup has a connection of its own, so that it keeps no reader from anyone.
func backup(ctx context.Context, path, target string, publish func(from, to string) error) error {
	if _, err := os.Lstat(target); err == nil {
		return fs.ErrExist
	}
	pool, err := sql.Open("sqlite", fileURI(path)+"?mode=rw&_pragma=busy_timeout(60000)"+fullSync)
	if err != nil {
		return err
	}
	defer func() { _ = pool.Close() }() // it is only read
	if version, err := schemaVersion(ctx, pool, path); err != nil {
		return err
	} else if version == 0 {
		return fmt.Errorf("%s is empty", path)
	}
	return snapshot(ctx, pool, target, publish)
}

// checkIntegrity compares every index with its table, and walks the search indexes. Nothing may write to the file.
func checkIntegrity(ctx context.Context, path string) error {
	pool, err := sql.Open("sqlite", fileURI(path)+"?mode=ro&immutable=1")
	if err != nil {
		return err
	}
	defer func() { _ = pool.Close() }() // it is only read
	var verdict string
	if err := pool.QueryRowContext(ctx, `PRAGMA integrity_check(1)`).Scan(&verdict); err != nil || verdict == "ok" {
		return classify(err)
	}
	return fmt.Errorf("%w: %s", ErrDamaged, verdict)
}

// snapshot writes a private copy beside target, and has publish name it once it is whole and on disk.
func snapshot(ctx context.Context, pool *sql.DB, target string, publish func(from, to string) error) error {
	target, err := filepath.Abs(target) // SQLite would read a name that starts with "file:" as a URI
	if err != nil {
		return err
	}
	dir := filepath.Dir(target)
	partial, err := os.CreateTemp(dir, "."+filepath.Base(target)+"-*.partial")
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: "write in", Path: dir, Err: failure.Err}
	} else if err != nil {
		return err
	}
	// A rename has taken the copy already, and SQLite leaves its journal only after a failure.
	defer func() { _, _ = os.Remove(partial.Name()), os.Remove(partial.Name()+"-journal") }()
	finishSync := syncAsItGrows(partial)
	_, err = pool.ExecContext(ctx, `VACUUM INTO ?`, partial.Name())
	// The log has grown meanwhile. If this does not catch up with it, the next commit does, and others wait for that.
	_, _ = pool.ExecContext(ctx, `PRAGMA wal_checkpoint(PASSIVE)`)
	if err := errors.Join(classify(err), finishSync(), partial.Close()); err != nil {
		return err
	}
	if err := publish(partial.Name(), target); err != nil {
		return err
	}
	// This makes the name durable too, on the systems that can sync a folder.
	if folder, err := os.Open(dir); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
	return nil
}

// syncAsItGrows sends a file to the disk a little at a time, and finish sends the rest. Behind one sync
// of a whole copy, the commits on that disk would wait for seconds.
func syncAsItGrows(file *os.File) (finish func() error) {
	written, synced := make(chan struct{}), make(chan error, 1)
	go func() {
		for {
			select {
			case <-written:
				synced <- file.Sync()
				return
			case <-time.After(syncInterval):
				if err := file.Sync(); err != nil {
					synced <- err
					return
				}
			}
		}
	}()
	return func() error {
		close(written)
		return <-synced
	}
}

// renameUnlessTaken may leave the old name in place as well.
func renameUnlessTaken(from, to string) error {
	if os.Link(from, to) == nil {
		return nil
	}
	if _, err := os.Lstat(to); err == nil {
		return fs.ErrExist
	}
	return os.Rename(from, to) // FAT and some network drives have no hard links
}

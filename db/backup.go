package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Backup copies the database at path to a new file, as it was at one moment, while others write.
// It neither creates nor migrates the database. If target exists, the error is fs.ErrExist.
func Backup(ctx context.Context, path, target string) error {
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
	return snapshot(ctx, pool, target, renameUnlessTaken)
}

// snapshot writes a private copy beside target, and has publish name it once it is whole and on disk.
func snapshot(ctx context.Context, pool *sql.DB, target string, publish func(from, to string) error) error {
	target, err := filepath.Abs(target) // SQLite would read a name that starts with "file:" as a URI
	if err != nil {
		return err
	}
	dir := filepath.Dir(target)
	partial, err := os.CreateTemp(dir, ".dogear-*.partial")
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("write in %s: %w", dir, failure.Err)
	} else if err != nil {
		return err
	}
	defer func() { _ = os.Remove(partial.Name()) }() // a rename has taken it already
	_, err = pool.ExecContext(ctx, `VACUUM INTO ?`, partial.Name())
	if err := errors.Join(classify(err), partial.Sync(), partial.Close()); err != nil {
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

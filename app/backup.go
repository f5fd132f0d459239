package app

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"dogear/db"
)

// Backup copies the data folder's database to a new file. It does not migrate, so any release can
// back up any other's database.
func Backup(ctx context.Context, dataDir, target string) error {
	path, err := findDatabase(dataDir)
	if err != nil {
		return err
	}
	if info, err := os.Stat(target); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder; name a new file in it", target)
	}
	if isWorkingFile(dataDir, target) {
		return fmt.Errorf("%s is a name that the database uses; choose another", target)
	}
	switch err := db.Backup(ctx, path, target); {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrExist):
		return fmt.Errorf("%s exists already; choose another name, or remove it first", target)
	case ctx.Err() != nil:
		return errors.New("interrupted; no backup was made")
	default:
		return fmt.Errorf("no backup was made: %w", err)
	}
}

// isWorkingFile reports a name such as dogear.db-wal, whose file the next start would delete.
func isWorkingFile(dataDir, path string) bool {
	data, dataErr := os.Stat(dataDir)
	dir, dirErr := os.Stat(filepath.Dir(path))
	return dataErr == nil && dirErr == nil && os.SameFile(data, dir) && strings.HasPrefix(filepath.Base(path), DatabaseFile+"-")
}

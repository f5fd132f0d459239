package db

import (
	"cmp"
	"context"
	"database/sql"
	"net/url"
	"path/filepath"
	"strings"
)

// Vacuum writes the database at path anew, without its free space. That is one transaction, for which
// every other writer waits. No other connection of this process may be in use meanwhile.
//
// Putting a compact copy in the file's place would need half the room, but a process that had the
// old file open would go on writing to that.
func Vacuum(ctx context.Context, path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	pool, err := sql.Open("sqlite", fileURI(path)+"?mode=rw&_pragma=busy_timeout(5000)&_pragma=synchronous(FULL)"+fullSync+tempIn(filepath.Dir(path)))
	if err != nil {
		return err
	}
	defer func() { _ = pool.Close() }() // whatever was committed is on disk
	pool.SetMaxOpenConns(1)
	_, err = pool.ExecContext(ctx, `VACUUM`)
	// Also after a failure, which leaves a long log. The folder is a setting of the whole process.
	_, tidyErr := pool.ExecContext(context.WithoutCancel(ctx), `PRAGMA temp_store_directory = ''; PRAGMA wal_checkpoint(TRUNCATE)`)
	return classify(cmp.Or(err, tidyErr))
}

// tempIn keeps the working copy on the database's disk: the system's temporary folder may be small, or memory.
func tempIn(dir string) string {
	return "&_pragma=" + url.QueryEscape("temp_store_directory('"+strings.ReplaceAll(dir, "'", "''")+"')")
}

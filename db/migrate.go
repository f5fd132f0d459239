package db

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/pressly/goose/v3"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

//go:embed migrations/*.sql
var migrations embed.FS

// TooNewError says that a later release of Dogear has migrated the database.
type TooNewError struct {
	Path         string
	Found, Known int64
}

func (e *TooNewError) Error() string {
	return fmt.Sprintf("%s was written by a newer Dogear (schema %d; this one knows up to %d): upgrade Dogear, or restore a backup",
		e.Path, e.Found, e.Known)
}

func migrate(ctx context.Context, pool *sql.DB, path string) error {
	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return err
	}
	return migrateWith(ctx, pool, path, files)
}

// migrateWith applies the files that the database lacks, after copying it to NAME.schema-N.backup.
// An earlier copy of the same schema is replaced, so a start that keeps failing cannot fill the disk.
func migrateWith(ctx context.Context, pool *sql.DB, path string, files fs.FS) error {
	provider, err := goose.NewProvider(goose.DialectSQLite3, pool, files)
	if err != nil {
		return fmt.Errorf("read migrations: %w", err)
	}
	unlock, err := lockSchema(ctx, path)
	if err != nil {
		return cannotOpen(path, err)
	}
	defer unlock()
	found, err := schemaVersion(ctx, pool, path)
	if err != nil {
		return err
	}
	sources := provider.ListSources()
	if known := sources[len(sources)-1].Version; found > known {
		return &TooNewError{Path: path, Found: found, Known: known}
	} else if found == known {
		return nil
	}
	failed := "cannot set up " + path
	if found > 0 {
		backup := fmt.Sprintf("%s.schema-%d.backup", path, found)
		if err := snapshot(ctx, pool, backup, os.Rename); err != nil {
			return fmt.Errorf("cannot back up %s before upgrading it, so it is unchanged: %w", path, err)
		}
		failed = fmt.Sprintf("cannot upgrade %s (%s holds it as it was)", path, backup)
	}
	if _, err := provider.Up(ctx); err != nil {
		return fmt.Errorf("%s: %w", failed, classify(err))
	}
	return nil
}

// schemaVersion is zero for an empty database. Unlike goose, it writes nothing to find out.
func schemaVersion(ctx context.Context, pool *sql.DB, path string) (version int64, err error) {
	var used, ours bool
	err = pool.QueryRowContext(ctx, `SELECT count(*) > 0, total(name = 'goose_db_version') > 0 FROM sqlite_schema`).Scan(&used, &ours)
	if err == nil && ours {
		err = pool.QueryRowContext(ctx, `SELECT coalesce(max(version_id), 0) FROM goose_db_version`).Scan(&version)
	}
	if err != nil {
		return 0, cannotOpen(path, err)
	}
	if used && !ours {
		return 0, fmt.Errorf("%s is another program's database: move it away, or choose another folder with --data", path)
	}
	return version, nil
}

func cannotOpen(path string, err error) error {
	if failure, ok := errors.AsType[*sqlite.Error](err); ok {
		switch failure.Code() & 0xff {
		case sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT:
			return fmt.Errorf("%s is damaged or is not a database (restore a backup, or choose another folder with --data): %w", path, err)
		case sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY:
			return fmt.Errorf("cannot open %s (this user must be able to write to its folder and the files in it): %w", path, err)
		}
	}
	return fmt.Errorf("cannot open %s: %w", path, classify(err))
}

// fileURI escapes what SQLite would take for the end of the path.
func fileURI(path string) string {
	return "file:" + strings.NewReplacer("%", "%25", "?", "%3F", "#", "%23").Replace(filepath.ToSlash(path))
}

package db

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"io/fs"

	"github.com/pressly/goose/v3"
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
	provider, err := goose.NewProvider(goose.DialectSQLite3, pool, files)
	if err != nil {
		return fmt.Errorf("read migrations: %w", err)
	}
	found, known, err := provider.GetVersions(ctx)
	if err != nil {
		return fmt.Errorf("open %s: %w", path, classify(err))
	}
	if found > known {
		return &TooNewError{Path: path, Found: found, Known: known}
	}
	if found == known {
		return nil
	}
	if _, err := provider.Up(ctx); err != nil {
		return fmt.Errorf("migrate %s: %w", path, classify(err))
	}
	return nil
}

package db

import (
	"database/sql"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

// upgradeWith takes a new database to schema 1, then tries a second migration on it.
func upgradeWith(t *testing.T, path, second string) error {
	t.Helper()
	pool, err := sql.Open("sqlite", dsn(path, Options{BusyTimeout: time.Minute}))
	succeed(t, err)
	defer pool.Close()
	files := fstest.MapFS{"1_first.sql": {Data: []byte("-- +goose Up\nCREATE TABLE notes AS SELECT 'old' AS text;")}}
	succeed(t, migrateWith(t.Context(), pool, path, files))
	files["2_second.sql"] = &fstest.MapFile{Data: []byte("-- +goose Up\nUPDATE notes SET text = 'new';\n" + second)}
	return migrateWith(t.Context(), pool, path, files)
}

func wantNote(t *testing.T, path, want string) {
	t.Helper()
	pool, err := sql.Open("sqlite", path)
	succeed(t, err)
	defer pool.Close()
	var got string
	succeed(t, pool.QueryRow(`SELECT text FROM notes`).Scan(&got))
	if got != want {
		t.Errorf("%s holds %q, want %q", path, got, want)
	}
}

func TestMigrationTakesABackupFirst(t *testing.T) {
	path := filepath.Join(t.TempDir(), "dogear.db")
	succeed(t, upgradeWith(t, path, ""))
	wantNote(t, path, "new")
	wantNote(t, path+".schema-1.backup", "old")
	if backups, _ := filepath.Glob(path + "*.backup"); len(backups) != 1 {
		t.Errorf("the backups are %v; a new database needs none", backups)
	}
}

func TestMigrationThatFailsNamesItsBackup(t *testing.T) {
	path := filepath.Join(t.TempDir(), "dogear.db")
	for range 2 {
		if err := upgradeWith(t, path, "DROP TABLE missing;"); err == nil || !strings.Contains(err.Error(), path+".schema-1.backup") {
			t.Errorf("error = %v", err)
		}
		wantNote(t, path, "old")
	}
}

func TestMigrationDoesNotRunWithoutItsBackup(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "dogear.db")
	succeed(t, os.Mkdir(path+".schema-1.backup", 0o700))
	if err := upgradeWith(t, path, ""); err == nil || !strings.Contains(err.Error(), "unchanged") {
		t.Errorf("error = %v", err)
	}
	wantNote(t, path, "old")
	if left, _ := filepath.Glob(filepath.Join(dir, "*.partial")); len(left) > 0 {
		t.Errorf("%v was left", left)
	}
}

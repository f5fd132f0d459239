package db

import (
	"database/sql"
	"io/fs"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"
)

func TestOlderImportsCountFeedsApartAndAreRecountedIfUnfinished(t *testing.T) {
	older := fstest.MapFS{}
	names, err := fs.Glob(migrations, "migrations/*.sql")
	succeed(t, err)
	for _, name := range names[:16] {
		content, err := migrations.ReadFile(name)
		succeed(t, err)
		older[filepath.Base(name)] = &fstest.MapFile{Data: content}
	}
	path := filepath.Join(t.TempDir(), "dogear.db")
	pool, err := sql.Open("sqlite", dsn(path, Options{BusyTimeout: time.Minute}))
	succeed(t, err)
	succeed(t, migrateWith(t.Context(), pool, path, older))
	_, err = pool.Exec(`
		INSERT INTO users (email, password_hash, admin, created_at) VALUES ('ada@site.test', '', 0, 1);
		INSERT INTO imports (user_id, file_name, spool, state, total, added, present, skipped, feeds_seen, feeds_added, created_at, finished_at)
		VALUES (1, '', '', 'done', 15, 7, 5, 3, 6, 3, 1, 2), (1, '', '', 'running', 9, 1, 0, 0, 0, 0, 1, NULL);
		INSERT INTO import_notes (import_id, position, line, kind, label, reason) VALUES
			(1, 1, 0, 'skipped', '', '{"code":"IMPORT_BAD_ADDRESS"}'), (1, 2, 0, 'skipped', '', '{"code":"IMPORT_BAD_FEED_ADDRESS"}'),
			(1, 3, 0, 'skipped', '', '{"code":"IMPORT_TOO_MANY_FEEDS","meta":{"max":5000}}')`)
	succeed(t, err)
	succeed(t, pool.Close())

	d, err := Open(t.Context(), path, Options{})
	succeed(t, err)
	defer d.Close()
	jobs, err := d.Imports(t.Context(), 1, 2)
	succeed(t, err)
	running, done := jobs[0], jobs[1]
	if done.Links() != (ImportTally{4, 4, 1}) || done.Feeds() != (ImportTally{3, 1, 2}) || done.Recount || !running.Recount {
		t.Errorf("got %+v", jobs)
	}
}

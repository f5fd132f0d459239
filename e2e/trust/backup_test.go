//go:build unix

package trust

import (
	"database/sql"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/pressly/goose/v3"
)

func TestABackupTakenUnderWritesRestores(t *testing.T) {
	live, restored := startServer(t), newServer(t, binary)
	site := "http://" + live.address // whatever is fetched stays on this server
	var acknowledged atomic.Int64
	var done atomic.Bool
	var writer sync.WaitGroup
	stopWriting := func() { done.Store(true); writer.Wait() }
	defer stopWriting()
	writer.Go(func() {
		for n := int64(1); !done.Load(); n++ {
			got, err := live.try("POST", "/links", fmt.Sprintf(`{"url": "%s/healthz?n=%d", "title": "word%[2]d", "tags": ["kept"]}`, site, n))
			if err != nil || got.status != 201 {
				t.Errorf("write %d: %v %v", n, got, err)
				return
			}
			acknowledged.Store(n)
		}
	})
	eventually(t, "links are saved", func() bool { return acknowledged.Load() >= 50 || t.Failed() })
	before, file := acknowledged.Load(), filepath.Join(t.TempDir(), "copy #1?.db")
	live.run(t, "", "backup", file)
	stopWriting()
	t.Logf("%d writes before the backup, %d during it", before, acknowledged.Load()-before)

	info, err := os.Stat(file)
	succeed(t, err)
	if beside, err := os.ReadDir(filepath.Dir(file)); err != nil || len(beside) != 1 || info.Mode().Perm() != 0o600 {
		t.Errorf("the backup has mode %v, in a folder of %v (%v)", info.Mode(), beside, err)
	}
	succeed(t, os.Rename(file, filepath.Join(restored.dir, "dogear.db")))
	restored.wantSound(t)
	restored.want(t, fmt.Sprintf(`SELECT count(*) >= %d AND count(*) = max(id) AND count(*) = (SELECT link_count FROM tags) FROM links`, before), "1")
	restored.token = live.token
	restored.start(t)
	restored.signIn(t)
	restored.api(t, "GET", fmt.Sprint("/links?q=word", before), "").want(t, 200, fmt.Sprintf(`"word%d"`, before))
	restored.api(t, "POST", "/links", withURL(site+"/healthz")).want(t, 201, "")
}

// oldLibrary is a data folder at the first schema, with one account.
func oldLibrary(t *testing.T) *server {
	s := &server{binary: binary, dir: t.TempDir()}
	database, err := sql.Open("sqlite", filepath.Join(s.dir, "dogear.db"))
	succeed(t, err)
	defer database.Close()
	migrations, err := goose.NewProvider(goose.DialectSQLite3, database, os.DirFS(root+"/db/migrations"))
	succeed(t, err)
	_, err = migrations.UpTo(t.Context(), 1)
	succeed(t, err)
	s.query(t, `INSERT INTO users (email, password_hash, admin, created_at) VALUES ('`+email+`', '', 1, 0)`)
	return s
}

func wantFirstSchema(t *testing.T, file string) {
	t.Helper()
	s := &server{dir: t.TempDir()}
	succeed(t, os.Rename(file, filepath.Join(s.dir, "dogear.db")))
	s.want(t, `SELECT max(version_id) || (SELECT email FROM users) FROM goose_db_version`, "1"+email)
}

func TestABackupDoesNotMigrate(t *testing.T) {
	s, file := oldLibrary(t), filepath.Join(t.TempDir(), "copy.db")
	s.run(t, "", "backup", file)
	wantFirstSchema(t, file)
	wantFirstSchema(t, filepath.Join(s.dir, "dogear.db"))
}

func TestProcessesThatStartTogetherBackUpAndMigrateOnce(t *testing.T) {
	s := oldLibrary(t)
	var processes sync.WaitGroup
	for range 6 {
		processes.Go(func() {
			if output, err := s.command(t.Context(), "", "user", "list").CombinedOutput(); err != nil {
				t.Errorf("%v: %s", err, output)
			}
		})
	}
	processes.Wait()
	s.want(t, `SELECT count(*) = count(DISTINCT version_id) AND max(version_id) > 1 FROM goose_db_version`, "1")
	if backups, _ := filepath.Glob(filepath.Join(s.dir, "*.backup")); len(backups) != 1 {
		t.Errorf("the backups are %v", backups)
	}
	wantFirstSchema(t, filepath.Join(s.dir, "dogear.db.schema-1.backup"))
}

func TestADailyBackupThatIsKilledIsClearedAndMadeAgain(t *testing.T) {
	s, dir := newServer(t, binary), t.TempDir()
	s.addBallast(t)
	s.flags = []string{"--backup-dir", dir}
	files := func(pattern string) int {
		found, err := filepath.Glob(filepath.Join(dir, pattern))
		succeed(t, err)
		return len(found)
	}
	s.start(t)
	eventually(t, "the backup has begun", func() bool { return files("*") > 0 })
	s.kill(t)
	if files("*.partial") != 1 || files("*.db") != 0 {
		t.Skip("the backup was quicker than the kill")
	}
	s.start(t)
	eventually(t, "the backup is made", func() bool { return strings.Contains(s.log(), "made the daily backup") })
	if files("*") != 1 || files("dogear-*.db") != 1 {
		t.Errorf("the folder has %d files", files("*"))
	}
}

// addBallast makes the database take a while to copy.
func (s *server) addBallast(t *testing.T) {
	s.query(t, `CREATE TABLE ballast AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 40000) SELECT randomblob(1000) FROM n`)
}

// withoutRoom is a command that can write no file past a few megabytes.
func (s *server) withoutRoom(t *testing.T, args ...string) *exec.Cmd {
	return exec.CommandContext(t.Context(), "sh", append([]string{"-c", `ulimit -f 10000 && exec "$@"`, "sh", s.binary, "--data", s.dir}, args...)...)
}

func TestABackupWithoutRoomLeavesNothing(t *testing.T) {
	s, dir := newServer(t, binary), t.TempDir()
	s.addBallast(t)
	wantOneLineFailure(t, s.withoutRoom(t, "backup", filepath.Join(dir, "copy.db")), `no backup was made`)
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("the folder holds %v (%v)", left, err)
	}
}

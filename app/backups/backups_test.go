package backups

import (
	"context"
	"database/sql"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"dogear/app/internal/apptest"
	"dogear/db"
)

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// server is a real database with a clock, which starts on Monday 7 January 2030.
type server struct {
	t         *testing.T
	db        *db.DB
	path, dir string
	clock     time.Time
}

func newServer(t *testing.T, dir string) *server {
	s := &server{t: t, path: filepath.Join(t.TempDir(), "dogear.db"), dir: dir, clock: time.Date(2030, 1, 7, 15, 4, 5, 0, time.UTC)}
	s.db = apptest.OpenDB(t, s.path)
	return s
}

// start runs what is due in a new service, as a restart does.
func (s *server) start() Status {
	service := New(s.db, s.path, s.dir, func() time.Time { return s.clock }, slog.New(slog.DiscardHandler))
	service.RunDue(s.t.Context())
	return service.Status()
}

func (s *server) runDays(days int) {
	for range days {
		s.start()
		s.clock = s.clock.Add(day)
	}
}

func (s *server) names() (names []string) {
	files, err := os.ReadDir(s.dir)
	succeed(s.t, err)
	for _, file := range files {
		names = append(names, file.Name())
	}
	return names
}

func (s *server) wantDays(want string) {
	s.t.Helper()
	var days []string
	for _, name := range s.names() {
		days = append(days, name[len("dogear-2030-"):len("dogear-2030-01-07")])
	}
	if got := strings.Join(days, " "); got != want {
		s.t.Errorf("the backups are of %s, want %s", got, want)
	}
}

func (s *server) leave(name string) {
	succeed(s.t, os.WriteFile(filepath.Join(s.dir, name), []byte("left"), 0o600))
}

func execute(t *testing.T, path, statement string) {
	t.Helper()
	file, err := sql.Open("sqlite", path)
	succeed(t, err)
	defer file.Close()
	_, err = file.Exec(statement)
	succeed(t, err)
}

func TestABackupOpensWithWhatWasSaved(t *testing.T) {
	s := newServer(t, filepath.Join(t.TempDir(), "not", "yet"))
	_, err := s.db.SecretOr(t.Context(), "word", []byte("kept"))
	succeed(t, err)
	status := s.start()
	path := filepath.Join(s.dir, s.names()[0])
	info, err := os.Stat(path)
	succeed(t, err)
	if want := (Status{Enabled: true, LastAt: s.clock, LastBytes: info.Size(), Kept: 1}); status != want || s.start() != want {
		t.Errorf("the status is %+v, and after a restart %+v", status, s.start())
	}
	restored, err := db.Open(t.Context(), path, db.Options{})
	succeed(t, err)
	defer restored.Close()
	if word, err := restored.Secret(t.Context(), "word"); string(word) != "kept" {
		t.Errorf("the backup has %q, %v", word, err)
	}
}

func TestSevenDaysAndFourWeeksAreKeptHoweverOftenItRestarts(t *testing.T) {
	s := newServer(t, t.TempDir())
	for range 45 * 3 {
		s.start()
		s.clock = s.clock.Add(8 * time.Hour)
	}
	s.wantDays("01-21 01-28 02-04 02-11 02-15 02-16 02-17 02-18 02-19 02-20 02-21")

	s.clock = s.clock.AddDate(0, 6, 0)
	s.start()
	s.wantDays("01-21 01-28 02-04 02-11 02-16 02-17 02-18 02-19 02-20 02-21 08-21")
}

func TestWorkBacksUpAtEachMidnightAndRetriesWithinTheHour(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := newServer(t, filepath.Join(t.TempDir(), "backups"))
		succeed(t, os.WriteFile(s.dir, nil, 0o600))
		time.Sleep(10*time.Hour + 30*time.Minute) // the bubble's clock starts at midnight, and sleeps take no time
		service := New(s.db, s.path, s.dir, time.Now, slog.New(slog.DiscardHandler))
		go service.Work(t.Context())
		synctest.Wait()
		wantReason(t, service.Status(), "folder")
		succeed(t, os.Remove(s.dir))
		time.Sleep(2 * day)
		synctest.Wait()
		names := s.names()
		if got := strings.ReplaceAll(strings.Join(names, " "), names[0][len(nameStart):], ""); service.Status().Failure != nil ||
			got != "dogear-2000-01-01T113000Z dogear-2000-01-02T000000Z dogear-2000-01-03T000000Z" {
			t.Errorf("the folder holds %s, and the status is %+v", got, service.Status())
		}
	})
}

func TestOnlyItsOwnFilesAreRemoved(t *testing.T) {
	s := newServer(t, t.TempDir())
	other := newServer(t, s.dir)
	other.start()
	theirs := s.names()[0]
	s.start()
	ours := slices.DeleteFunc(s.names(), func(name string) bool { return name == theirs })[0]
	foreign := []string{"dogear-2030-01-08.db", "keep-" + ours, ours + ".gz", "." + theirs + "-123.partial", ".dogear-123.partial"}
	crashed := []string{"." + ours + "-123.partial", "." + ours + "-123.partial-journal"}
	for _, name := range slices.Concat(foreign, crashed) {
		s.leave(name)
	}
	s.runDays(40)
	left := s.names()
	for _, name := range append(foreign, theirs) {
		if !slices.Contains(left, name) {
			t.Errorf("%s was removed", name)
		}
	}
	if len(left) != len(foreign)+1+keptDaily+keptWeekly {
		t.Errorf("the folder holds %q", left)
	}
}

func TestABackupFromAWrongClockStopsNoOther(t *testing.T) {
	s := newServer(t, t.TempDir())
	s.clock = s.clock.AddDate(0, 6, 0)
	s.start()
	s.clock = s.clock.AddDate(0, -6, 0)
	s.runDays(2)
	s.wantDays("01-07 01-08 07-07")
}

func wantReason(t *testing.T, status Status, reason string) {
	t.Helper()
	if status.Failure == nil || status.Failure.Meta()["reason"] != reason || status.FailedAt.IsZero() || status.Busy {
		t.Errorf("the status is %+v, want a failure for the reason %s", status, reason)
	}
}

func TestACopyThatFailsItsCheckReplacesNothing(t *testing.T) {
	for name, damage := range map[string]string{
		"table": `CREATE TABLE words (word TEXT); INSERT INTO words VALUES ('a'), ('a'); CREATE INDEX by_word ON words (word);
			PRAGMA writable_schema = 1; UPDATE sqlite_schema SET sql = 'CREATE TABLE words (word TEXT, more TEXT NOT NULL)' WHERE name = 'words'`,
		"search index": `CREATE VIRTUAL TABLE words USING fts5 (word, content = ''); INSERT INTO words (rowid, word) VALUES (1, 'tide');
			DELETE FROM words_data WHERE id > 10`,
	} {
		t.Run(name, func(t *testing.T) {
			s := newServer(t, t.TempDir())
			s.runDays(9)
			before, last := s.names(), s.clock.Add(-day)
			execute(t, s.path, damage)
			s.runDays(3)
			status := s.start()
			wantReason(t, status, "damaged")
			if !slices.Equal(s.names(), before) || !status.LastAt.Equal(last) {
				t.Errorf("the folder holds %q, and the status is %+v", s.names(), status)
			}
		})
	}
}

func TestAFullDiskIsNotBlamedOnTheFolder(t *testing.T) {
	err := &fs.PathError{Op: "write in", Path: "backups", Err: db.ErrFull}
	if reason := explain(err).Meta()["reason"]; reason != "full" {
		t.Errorf("the reason is %v", reason)
	}
}

func TestStoppingIsNoFailure(t *testing.T) {
	s := newServer(t, t.TempDir())
	s.runDays(1)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	service := New(s.db, s.path, s.dir, func() time.Time { return s.clock }, slog.New(slog.DiscardHandler))
	if service.RunDue(stopped); service.Status().Failure != nil {
		t.Errorf("the status is %+v", service.Status())
	}
	s.wantDays("01-07")
}

package backups

import (
	"context"
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"time"

	"dogear/db"
)

// nameStart is the layout of a backup's name up to its mark. Names sort as their times do.
const nameStart = "dogear-2006-01-02T150405Z"

// backup is a file that was whole and sound when it got its name.
type backup struct {
	path   string
	madeAt time.Time
	bytes  int64
}

// folder may hold anything else too, such as backups by hand and those of another Dogear.
type folder struct {
	dir string
	// nameEnd has a random mark, kept in the database, by which a library knows its own files.
	nameEnd string
}

// openFolder creates the folder if need be, and clears it of what a crash in mid-backup has left.
func (s *Service) openFolder(ctx context.Context) (folder, error) {
	mark, err := s.db.SecretOr(ctx, "backup mark", []byte(strings.ToLower(rand.Text()[:8])))
	if err != nil {
		return folder{}, err
	}
	f := folder{dir: s.dir, nameEnd: "-" + string(mark) + ".db"}
	if err := os.MkdirAll(f.dir, 0o700); err != nil {
		return f, err
	}
	files, err := os.ReadDir(f.dir)
	for _, file := range files {
		if _, ours := f.timeOf(db.PartialOf(file.Name())); ours {
			err = errors.Join(err, os.Remove(filepath.Join(f.dir, file.Name())))
		}
	}
	return f, err
}

func (f folder) pathAt(t time.Time) string {
	return filepath.Join(f.dir, t.UTC().Format(nameStart)+f.nameEnd)
}

func (f folder) timeOf(name string) (madeAt time.Time, ours bool) {
	start, marked := strings.CutSuffix(name, f.nameEnd)
	madeAt, err := time.Parse(nameStart, start)
	return madeAt, marked && err == nil
}

// list gives the backups, oldest first. Those that a wrong clock dated after today are left out until
// their day: they would pass for the newest, and push the true ones out.
func (f folder) list(now time.Time) (made []backup, err error) {
	files, err := os.ReadDir(f.dir)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		madeAt, ours := f.timeOf(file.Name())
		if !ours || !file.Type().IsRegular() || madeAt.Truncate(day).After(now) {
			continue
		}
		info, err := file.Info()
		if err != nil {
			return nil, err
		}
		made = append(made, backup{path: filepath.Join(f.dir, file.Name()), madeAt: madeAt, bytes: info.Size()})
	}
	return made, nil
}

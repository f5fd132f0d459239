package imports

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"dogear/app/bookmarks"
)

// The start of a file's name in the spool says where it came from, to whichever process runs its job.
const (
	uploadPrefix = "job-"
	localPrefix  = "local-"
)

func isLocal(spool string) bool { return strings.HasPrefix(spool, localPrefix) }

// SpoolDir is where a file waits for Start. Purge removes what is left there.
func (s *Service) SpoolDir() string { return s.spoolDir }

// eachEntry also returns what there is to say of the file as a whole.
func (s *Service) eachEntry(ctx context.Context, spool string, do func(bookmarks.Entry) error) ([]bookmarks.FileNote, error) {
	file, err := os.OpenFile(filepath.Join(s.spoolDir, spool), os.O_RDWR, 0)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing is written through it
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	// A job must not outlive its file in a power cut.
	if err := file.Sync(); err != nil {
		return nil, fromDB(err)
	}
	open := bookmarks.Open
	if isLocal(spool) {
		open = bookmarks.OpenLocal
	}
	opened, err := open(file, info.Size())
	if err != nil {
		return nil, err
	}
	for entry, err := range opened.Entries() {
		if err == nil {
			err = ctx.Err()
		}
		if err == nil {
			err = do(entry)
		}
		if err != nil {
			return nil, err
		}
	}
	return opened.Notes, nil
}

// discard removes a file from the spool. If it cannot, Purge tries again.
func (s *Service) discard(name string) { _ = os.Remove(filepath.Join(s.spoolDir, filepath.Base(name))) }

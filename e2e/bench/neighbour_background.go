package main

import (
	"context"
	"errors"
	"time"

	"dogear/db"
)

// No answer tells when the server's own work has ended, so these look at its file, and only read.

const (
	filePoll = 200 * time.Millisecond
	// indexPages counts a row for nearly every page of the links' index.
	indexPages = `SELECT count(*) FROM link_search_idx`
)

// errUnfinished does not fail the run: the neighbour's waits until then still count.
var errUnfinished = errors.New("unfinished")

func (s *stage) aWhile(ctx context.Context) error { return db.Pause(ctx, 2*s.duration) }

// indexShrunk waits until the index has lost three quarters of the owner's share of it.
func (s *stage) indexShrunk(ctx context.Context) error {
	return s.until(ctx, `SELECT (`+indexPages+`) <= ?`, s.indexPages-s.indexPages*3/4/s.users)
}

func (s *stage) ownerErased(ctx context.Context) error {
	if err := s.until(ctx, `SELECT NOT EXISTS (SELECT 1 FROM users WHERE id = ?)`, s.ownerID); err != nil {
		return err
	}
	return s.indexShrunk(ctx)
}

func (s *stage) indexRebuilt(ctx context.Context) error {
	return s.until(ctx, `SELECT NOT EXISTS (SELECT 1 FROM links_indexed_with_tags)`)
}

func (s *stage) until(ctx context.Context, condition string, args ...any) error {
	for started := time.Now(); time.Since(started) < s.backgroundWait; {
		var holds bool
		if err := s.file.QueryRowContext(ctx, condition, args...).Scan(&holds); err != nil || holds {
			return err
		}
		if err := db.Pause(ctx, filePoll); err != nil {
			return err
		}
	}
	return errUnfinished
}

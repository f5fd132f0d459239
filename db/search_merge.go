package db

import (
	"context"
	"time"
)

const (
	// tidyPages is a step of TidySearch, which other writes wait for.
	tidyPages = 100
	// tidyRest follows a step during which anything else was read.
	tidyRest = 5 * time.Second
)

// TidySearch merges the segments of the search indexes until each size has one. A search seeks in
// every segment, and saving merges them only by the handful. It rests while anyone reads.
func (d *DB) TidySearch(ctx context.Context) error {
	for {
		var worked bool
		reads := d.pool.uses.Load()
		err := d.Write(ctx, func(tx *Tx) (err error) {
			worked, err = tx.tidySearch(ctx)
			return err
		})
		if err != nil || !worked {
			return err
		}
		rest := LockHandover
		if d.pool.uses.Load() != reads {
			rest = tidyRest
		}
		if err := Pause(ctx, rest); err != nil {
			return err
		}
	}
}

// mergeInPairs has the merge command take any two segments of a size, where it would wait for four.
var mergeInPairs = []string{
	`INSERT INTO link_search (link_search, rank) SELECT 'usermerge', 2 WHERE NOT EXISTS (SELECT 1 FROM link_search_config WHERE k = 'usermerge')`,
	`INSERT INTO entry_search (entry_search, rank) SELECT 'usermerge', 2 WHERE NOT EXISTS (SELECT 1 FROM entry_search_config WHERE k = 'usermerge')`,
}

func (tx *Tx) tidySearch(ctx context.Context) (worked bool, err error) {
	for _, setting := range mergeInPairs {
		if err := tx.run(ctx, setting); err != nil {
			return false, err
		}
	}
	return tx.RewriteSearch(ctx, tidyPages, false)
}

// RewriteSearch writes about that many pages of each search index anew, and reports whether there
// was work to do. Until then, the words of a deleted entry are only marked as gone. start begins a
// pass over the whole of both indexes.
func (tx *Tx) RewriteSearch(ctx context.Context, pages int, start bool) (worked bool, err error) {
	if start {
		pages = -pages
	}
	for _, merge := range []string{
		`INSERT INTO link_search (link_search, rank) VALUES ('merge', ?)`,
		`INSERT INTO entry_search (entry_search, rank) VALUES ('merge', ?)`,
	} {
		before, err := one(ctx, tx.Reader, value[int64], `SELECT total_changes()`)
		if err != nil {
			return false, err
		}
		if err := tx.run(ctx, merge, pages); err != nil {
			return false, err
		}
		// The command itself counts as one change.
		merged, err := one(ctx, tx.Reader, value[bool], `SELECT total_changes() - ? > 1`, before)
		if err != nil {
			return false, err
		}
		worked = worked || merged
	}
	return worked, nil
}

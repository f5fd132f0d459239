package db

import (
	"context"
	"database/sql"
	"errors"
)

// A deleted record stays in its index, where no search finds it, until a scrub. That goes in
// rounds. Each deletes all but one in keptOneIn of them from the index and then merges it whole:
// those that are kept give the merge something to write, and so a place to stop. 100,000 take four rounds.
const (
	// keptOneIn is prime, so as not to fall into step with a pattern in the records.
	keptOneIn      = 23
	thinnedPerStep = 10 * keptOneIn
	// Tidying scrubs an index of which one row in removedOneIn is of a deleted record.
	removedOneIn = 10
	// maxTombstones is how many deleted rows a merge may meet without their replacements.
	maxTombstones = 300
)

// ScrubSearch takes the words of all that has been deleted out of the indexes, however little it is.
func (d *DB) ScrubSearch(ctx context.Context) error {
	if err := d.Write(ctx, func(tx *Tx) error { return tx.startScrubs(ctx) }); err != nil {
		return err
	}
	return d.WriteInSteps(ctx, func(tx *Tx) (bool, error) { return tx.scrubBoth(ctx) })
}

// startScrubs has scrubBoth take the words of all that has been deleted so far out of the indexes.
func (tx *Tx) startScrubs(ctx context.Context) error {
	if err := tx.refreshIndexes(ctx); err != nil {
		return err
	}
	for _, index := range searchIndexes {
		if err := tx.startScrub(ctx, index); err != nil {
			return err
		}
	}
	return nil
}

// scrubBoth is a step of the scrubs that have been started.
func (tx *Tx) scrubBoth(ctx context.Context) (more bool, err error) {
	for _, index := range searchIndexes {
		if more, err := tx.scrubSome(ctx, index); err != nil || more {
			return more, err
		}
	}
	return false, nil
}

func (tx *Tx) startScrub(ctx context.Context, index searchIndex) error {
	return tx.run(ctx, index.sql(`
		INSERT INTO scrubs VALUES (?, coalesce((SELECT max(turn) FROM removed_links), 0), 0)
		ON CONFLICT DO UPDATE SET last_turn = excluded.last_turn`), index)
}

func (tx *Tx) scrubIfWorthwhile(ctx context.Context, index searchIndex) error {
	// A scrub leaves no gaps in the turns.
	removed, err := one(ctx, tx.Reader, value[int], index.sql(`
		SELECT coalesce((SELECT max(turn) FROM removed_links) - (SELECT min(turn) FROM removed_links) + 1, 0)
		WHERE NOT EXISTS (SELECT 1 FROM scrubs WHERE search_index = ?)`), index)
	if errors.Is(err, ErrNoRow) {
		return nil
	} else if err != nil {
		return err
	}
	s, err := tx.segmentsOf(ctx, index)
	if err != nil || removed*removedOneIn <= s.rows && s.tombstones <= maxTombstones {
		return err
	}
	return tx.startScrub(ctx, index)
}

func (tx *Tx) scrubSome(ctx context.Context, index searchIndex) (more bool, err error) {
	thinnedTo, err := one(ctx, tx.Reader, value[sql.NullInt64], `SELECT thinned_to FROM scrubs WHERE search_index = ?`, index)
	switch {
	case errors.Is(err, ErrNoRow):
		return false, nil
	case err != nil:
		return false, err
	case thinnedTo.Valid:
		return true, tx.thin(ctx, index, thinnedTo.Int64)
	}
	if more, err := tx.mergePairs(ctx, index); err != nil || more {
		return more, err
	}
	ended, err := tx.exec(ctx, index.sql(`
		DELETE FROM scrubs WHERE search_index = ? AND NOT EXISTS (SELECT 1 FROM removed_links WHERE turn <= last_turn)`), index)
	if err != nil || ended > 0 {
		return false, err
	}
	return true, tx.run(ctx, `UPDATE scrubs SET thinned_to = 0 WHERE search_index = ?`, index)
}

// forgetRemoved takes the removed records whose turns are listed out of the index.
var forgetRemoved = []string{
	`DELETE FROM link_search WHERE rowid IN (
		SELECT place FROM json_each(?) CROSS JOIN removed_links ON turn = value CROSS JOIN link_places USING (link_id))`,
	`DELETE FROM link_places WHERE link_id IN (SELECT link_id FROM json_each(?) CROSS JOIN removed_links ON turn = value)`,
	`DELETE FROM removed_links WHERE turn IN (SELECT value FROM json_each(?))`,
}

// thin deletes most of the next few removed records, or begins the round's merge if there are none.
func (tx *Tx) thin(ctx context.Context, index searchIndex, after int64) error {
	turns, err := all(ctx, tx.Reader, value[int64], index.sql(`
		SELECT turn FROM removed_links WHERE turn > ? AND turn <= (SELECT last_turn FROM scrubs WHERE search_index = ?)
		ORDER BY turn LIMIT ?`), after, index, thinnedPerStep)
	if err != nil {
		return err
	}
	if len(turns) == 0 {
		if err := tx.mergeAll(ctx, index); err != nil {
			return err
		}
		return tx.run(ctx, `UPDATE scrubs SET thinned_to = NULL WHERE search_index = ?`, index)
	}
	var going []int64
	for i, turn := range turns {
		if (i+1)%keptOneIn != 0 {
			going = append(going, turn)
		}
	}
	for _, statement := range forgetRemoved {
		if err := tx.run(ctx, index.sql(statement), idList(going)); err != nil {
			return err
		}
	}
	return tx.run(ctx, `UPDATE scrubs SET thinned_to = ? WHERE search_index = ?`, turns[len(turns)-1], index)
}

package db

import "context"

// Each commit that indexes anything adds a segment, and a search seeks in every one.
//
// FTS5 ends a merge command once it has written enough pages, however many it has read, so a long
// run of deleted rows would be a single step. Two rules keep such runs short. What is removed for
// good leaves by thinning (search_scrub.go). What is indexed again is merged together with its
// replacement: a level is merged as soon as it is full, when all that is newer has just joined it.
const (
	// fullLevel is how many segments of a size are merged after a write. It is the indexes' usermerge.
	fullLevel = 8
	// mergePages is how much one command writes. Its last page stays part empty.
	mergePages = 8
	// stepChanges ends a step. It counts the rows that FTS5 writes and deletes, about three for a page.
	stepChanges = 150
	// crowd is so many segments that merging has fallen behind.
	crowd   = 64
	overrun = crowd + crowd/2
)

// TidySearch merges the indexes until they have one segment of each size, and scrubs one in which
// much was deleted.
func (d *DB) TidySearch(ctx context.Context) error {
	return d.WriteInSteps(ctx, func(tx *Tx) (bool, error) { return tx.tidySearch(ctx) })
}

func (tx *Tx) tidySearch(ctx context.Context) (more bool, err error) {
	for _, index := range searchIndexes {
		if err := tx.scrubIfWorthwhile(ctx, index); err != nil {
			return false, err
		}
		if more, err := tx.scrubSome(ctx, index); err != nil || more {
			return more, err
		}
		if more, err := tx.mergePairs(ctx, index); err != nil || more {
			return more, err
		}
	}
	return false, nil
}

// MergeIfCrowded takes a step of merging if the links' index has very many segments. It is for
// whoever uses an Importer: the more segments go into a merge, the less often each is written again.
func (tx *Tx) MergeIfCrowded(ctx context.Context) (merged bool, err error) {
	if s, err := tx.segmentsOf(ctx, linkIndex); err != nil || s.count < crowd {
		return false, err
	}
	return tx.merge(ctx, linkIndex)
}

// mergeIfOverrun is for an Importer whose user does not merge. A step costs more with every segment.
func (tx *Tx) mergeIfOverrun(ctx context.Context) error {
	s, err := tx.segmentsOf(ctx, linkIndex)
	for more := s.count >= overrun; more && err == nil; {
		more, err = tx.MergeIfCrowded(ctx)
	}
	return err
}

// MergeImported is a step in merging what an import has left. It leaves scrubs to TidySearch.
func (tx *Tx) MergeImported(ctx context.Context) (more bool, err error) {
	s, err := tx.segmentsOf(ctx, linkIndex)
	if err != nil {
		return false, err
	}
	if s.tombstones > maxTombstones {
		return tx.merge(ctx, linkIndex)
	}
	return tx.mergePairs(ctx, linkIndex)
}

// catchUp is a step of the merging that must be over before many more links are indexed again.
func (tx *Tx) catchUp(ctx context.Context) (more bool, err error) {
	if more, err := tx.scrubSome(ctx, linkIndex); err != nil || more {
		return more, err
	}
	return tx.merge(ctx, linkIndex)
}

// keepUp is the merging that a commit does for having added to an index.
func (tx *Tx) keepUp(ctx context.Context, index searchIndex) error {
	s, err := tx.segmentsOf(ctx, index)
	if err != nil || s.fullestLevel < fullLevel && !s.merging {
		return err
	}
	for range 1 + s.count/crowd {
		if more, err := tx.merge(ctx, index); err != nil || !more {
			return err
		}
	}
	return nil
}

// mergePairs is merge for any level that has two segments.
func (tx *Tx) mergePairs(ctx context.Context, index searchIndex) (worked bool, err error) {
	if s, err := tx.segmentsOf(ctx, index); err != nil || s.fullestLevel < 2 {
		return false, err
	}
	if err := tx.command(ctx, index, "usermerge", 2); err != nil {
		return false, err
	}
	if worked, err = tx.merge(ctx, index); err != nil {
		return false, err
	}
	return worked, tx.command(ctx, index, "usermerge", fullLevel)
}

// merge takes a step in merging the levels that are full.
func (tx *Tx) merge(ctx context.Context, index searchIndex) (worked bool, err error) {
	start, err := tx.changes(ctx)
	for done := start; err == nil && done-start < stepChanges; worked = true {
		if err := tx.command(ctx, index, "merge", mergePages); err != nil {
			return false, err
		}
		before := done
		// The command itself counts as one change.
		if done, err = tx.changes(ctx); done-before <= 1 {
			break
		}
	}
	return worked, err
}

// mergeAll begins to merge all of an index's segments into one. mergePairs goes on with it.
func (tx *Tx) mergeAll(ctx context.Context, index searchIndex) error {
	// Without a new segment, FTS5 would only go on with a merge that is under way, whose output may
	// hold rows deleted since; and it would not go on with that of a lone segment. No record has place 0.
	for _, statement := range []string{`INSERT INTO link_search (rowid, tokens) VALUES (0, '0')`, `DELETE FROM link_search WHERE rowid = 0`} {
		if err := tx.run(ctx, index.sql(statement)); err != nil {
			return err
		}
	}
	return tx.command(ctx, index, "merge", -mergePages)
}

func (tx *Tx) command(ctx context.Context, index searchIndex, name string, argument int) error {
	return tx.run(ctx, index.sql(`INSERT INTO link_search (link_search, rank) VALUES (?, ?)`), name, argument)
}

func (tx *Tx) changes(ctx context.Context) (int64, error) {
	return one(ctx, tx.Reader, value[int64], `SELECT total_changes()`)
}

package db

import "context"

// A step of ShedIndexedTags ends at whichever of these it reaches first.
const (
	linksPerShedding = 32
	bytesPerShedding = 64 << 10
)

// Until all are shed, a link that loses a tag is indexed anew at once, except by a job of more than
// maxIndexedByJob links. The trigger search_link_lost_indexed_tag has the same number.
const maxIndexedByJob, linksIndexedPerBatch = 1000, 4

func (tx jobTx) retaggingIndexes(ctx context.Context) (bool, error) {
	if tx.job.Total > maxIndexedByJob {
		return false, nil
	}
	return tx.hasIndexedTags(ctx)
}

func (r Reader) hasIndexedTags(ctx context.Context) (bool, error) {
	return one(ctx, r, value[bool], `SELECT min(link_id) IS NOT NULL FROM links_indexed_with_tags`)
}

// ShedIndexedTags indexes anew a few of the links whose entries an earlier release wrote with their
// tags in them, and reports whether more are left.
func (tx *Tx) ShedIndexedTags(ctx context.Context) (more bool, err error) {
	if more, err := tx.catchUp(ctx); err != nil || more {
		return more, err
	}
	err = tx.run(ctx, `
		INSERT OR IGNORE INTO stale_links SELECT link_id FROM (
			SELECT link_id, sum(size) OVER (ORDER BY link_id) - size AS before FROM (
				SELECT old.link_id, coalesce(octet_length(text), 0) + octet_length(notes) AS size
				FROM links_indexed_with_tags AS old CROSS JOIN links ON id = old.link_id LEFT JOIN articles ON articles.link_id = id
				ORDER BY old.link_id LIMIT ?))
		WHERE before < ?`, linksPerShedding, bytesPerShedding)
	if err != nil {
		return false, err
	}
	return tx.hasIndexedTags(ctx)
}

// shedTagsAndTidy ends by merging the old entries away, since every search would have to skip them.
func (tx jobTx) shedTagsAndTidy(ctx context.Context) (more bool, err error) {
	if more, err := tx.ShedIndexedTags(ctx); err != nil || more {
		return more, err
	}
	if err := tx.refreshSearch(ctx); err != nil {
		return false, err
	}
	return tx.tidySearch(ctx)
}

package db

import "context"

// The jobs that reach every link of a tag or of a collection, trashed ones too.

func (r Reader) taggedLinks(ctx context.Context, job Job, limit int) ([]int64, error) {
	return all(ctx, r, value[int64], `
		SELECT link_id FROM link_tags WHERE tag_id = (SELECT id FROM tags WHERE user_id = ? AND id = ?) LIMIT ?`, job.UserID, job.Subject, limit)
}

// renameTag comes first, so that a link which gets the tag meanwhile has the new name.
func (tx jobTx) renameTag(ctx context.Context) error {
	name := tx.job.Names[len(tx.job.Names)-1]
	return tx.change(ctx, `UPDATE tags SET name = ?, name_key = ? WHERE user_id = ? AND id = ?`, name, NameKey(name), tx.job.UserID, tx.job.Subject)
}

func (tx jobTx) retag(ctx context.Context, ids []int64) error {
	return tx.RetagLinks(ctx, tx.job.UserID, ids, tx.now)
}

// removeTag takes the job's subject off links. A merger puts the other tag in its place.
func (tx jobTx) removeTag(ctx context.Context, ids []int64) (err error) {
	if tx.job.Kind == TagMerging {
		if err := tx.addMergedTag(ctx, ids); err != nil {
			return err
		}
	}
	if ids, err = tx.WithdrawTag(ctx, tx.job.UserID, ids, tx.job.Subject); err != nil {
		return err
	}
	return tx.retag(ctx, ids)
}

// addMergedTag goes by the name, because a tag is deleted with its last link.
func (tx jobTx) addMergedTag(ctx context.Context, ids []int64) (err error) {
	job := tx.job
	if job.Target, _, err = tx.EnsureTag(ctx, job.UserID, job.Names[len(job.Names)-1], tx.now); err != nil {
		return err
	}
	return tx.run(ctx, `
		INSERT INTO link_tags (link_id, tag_id, position, listed_at)
		SELECT link_id, ?2, position, listed_at FROM json_each(?3) CROSS JOIN link_tags ON link_id = value WHERE tag_id = ?1
		ON CONFLICT DO NOTHING`, job.Subject, job.Target, idList(ids))
}

// dropTag first deals with the links that an import has given the tag since they were listed.
func (tx jobTx) dropTag(ctx context.Context) (more bool, err error) {
	late, err := tx.taggedLinks(ctx, *tx.job, recordsPerBatch)
	if err != nil {
		return false, err
	}
	if len(late) > 0 {
		return true, tx.removeTag(ctx, late)
	}
	return false, tx.run(ctx, `DELETE FROM tags WHERE user_id = ? AND id = ?`, tx.job.UserID, tx.job.Subject)
}

func (r Reader) collectedLinks(ctx context.Context, job Job, limit int) ([]int64, error) {
	return all(ctx, r, value[int64], `
		SELECT link_id FROM link_collections WHERE collection_id = (SELECT id FROM collections WHERE user_id = ? AND id = ?) LIMIT ?`,
		job.UserID, job.Subject, limit)
}

// OnlyIfEmpty is the Action of a CollectionRemoval that fails with ErrForeignKey if a link outside
// the trash is in the collection.
const OnlyIfEmpty = "only_if_empty"

func (tx jobTx) checkCollection(ctx context.Context) error {
	collection, err := tx.Collection(ctx, tx.job.UserID, tx.job.Subject)
	if tx.job.Changed = collection.LinkCount; err == nil && collection.LinkCount > 0 && tx.job.Action == OnlyIfEmpty {
		return ErrForeignKey
	}
	return err
}

func (tx jobTx) release(ctx context.Context, ids []int64) error {
	released, err := tx.UncollectLinks(ctx, tx.job.UserID, ids, tx.job.Subject)
	if err != nil {
		return err
	}
	return tx.ReviseLinks(ctx, tx.job.UserID, released, tx.now)
}

// dropCollection is dropTag for a collection.
func (tx jobTx) dropCollection(ctx context.Context) (more bool, err error) {
	late, err := tx.collectedLinks(ctx, *tx.job, recordsPerBatch)
	if err != nil {
		return false, err
	}
	if len(late) > 0 {
		return true, tx.release(ctx, late)
	}
	return false, unlessMissing(tx.DeleteCollection(ctx, tx.job.UserID, tx.job.Subject))
}

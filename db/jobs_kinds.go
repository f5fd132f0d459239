package db

import (
	"context"
	"fmt"
	"slices"
	"time"
)

// JobKind says what a job does. The values are stored.
type JobKind string

// The kinds of job.
const (
	// ChangeLinks does the BulkAction in Action to the Records. It takes tags in Names, a collection
	// in Target or else a Filing, and the digest of the Request. Its Subject becomes the bulk change, if a link changed.
	ChangeLinks JobKind = "change_links"
	// UndoLinkChange reverses the bulk change in Subject, whose Action is given.
	UndoLinkChange JobKind = "undo_link_change"
	// SweepNews marks the Records as read, as PlanSweep planned. Its Subject becomes the sweep.
	SweepNews JobKind = "sweep_news"
	// UnsweepNews reverses the sweep in Subject.
	UnsweepNews JobKind = "unsweep_news"
	// TagRenaming gives the tag in Subject the last of the Names, and fails with ErrUnique if that is taken.
	TagRenaming JobKind = "rename_tag"
	// TagMerging puts the tag with the last of the Names in the place of the one in Subject. That becomes its Target.
	TagMerging JobKind = "merge_tag"
	// TagDeletion deletes the tag in Subject.
	TagDeletion JobKind = "delete_tag"
	// CollectionRemoval takes the links out of the collection in Subject, and deletes it. See OnlyIfEmpty.
	CollectionRemoval JobKind = "remove_collection"
	// TrashEmptying deletes the links whose trash marks are up to Target.
	TrashEmptying JobKind = "empty_trash"
	// ImportUndo stops the import in Subject, trashes the links that it added and leaves its feeds.
	ImportUndo JobKind = "undo_import"
	// MediaQueueing asks for the images of every link outside the trash.
	MediaQueueing JobKind = "queue_media"
	// AccountErasure is the server's own, and deletes the retired account in Subject.
	AccountErasure JobKind = "erase_account"
	// tagShedding is the server's own, and is recorded by a migration. See ShedIndexedTags.
	tagShedding JobKind = "shed_indexed_tags"
	// searchTidying is the server's own, and does what TidySearch would do within the hour.
	searchTidying JobKind = "tidy_search"
)

// recordsPerBatch is a millisecond or two of work, for most kinds.
const recordsPerBatch = 100

// recipe is how a kind of job is done. Every part is optional. What they find must not be taken for
// granted: a record may have gone since it was listed.
type recipe struct {
	// begin runs in the transaction that records an account's job. Its error refuses the job.
	begin func(jobTx, context.Context) error
	// list reads the ids of the records to handle, in any order. It may stop at limit, unless that is negative.
	list func(r Reader, ctx context.Context, job Job, limit int) ([]int64, error)
	// handle does the work for some of them.
	handle func(jobTx, context.Context, []int64) error
	// rest follows, for as long as it has more. A call should take a few milliseconds.
	rest func(jobTx, context.Context) (more bool, err error)
}

func recipeFor(kind JobKind) (recipe, error) {
	found, known := map[JobKind]recipe{
		ChangeLinks:       {list: Reader.givenRecords, handle: jobTx.changeLinks, rest: jobTx.offerBulkUndo},
		UndoLinkChange:    {rest: jobTx.undoBulkPart},
		SweepNews:         {list: Reader.sweptEntries, begin: jobTx.recordSweep, handle: jobTx.markSwept, rest: jobTx.offerSweepUndo},
		UnsweepNews:       {list: Reader.sweptEntries, handle: jobTx.markSwept, rest: jobTx.forgetSwept},
		TagRenaming:       {list: Reader.taggedLinks, begin: jobTx.renameTagAndRetagRules, handle: jobTx.retag},
		TagMerging:        {list: Reader.taggedLinks, begin: jobTx.retagRules, handle: jobTx.removeTag, rest: jobTx.dropTag},
		TagDeletion:       {list: Reader.taggedLinks, handle: jobTx.removeTag, rest: jobTx.dropTag},
		CollectionRemoval: {list: Reader.collectedLinks, begin: jobTx.checkCollection, handle: jobTx.release, rest: jobTx.dropCollection},
		TrashEmptying:     {rest: jobTx.deleteSomeTrash},
		ImportUndo:        {rest: jobTx.undoSomeOfImport},
		MediaQueueing:     {list: Reader.linksOutsideTrash, handle: jobTx.queueMediaOfLinks},
		AccountErasure:    {rest: jobTx.eraseSomeOfAccount},
		tagShedding:       {rest: jobTx.shedTagsAndTidy},
		searchTidying:     {rest: jobTx.tidySearch},
	}[kind]
	if !known {
		return recipe{}, fmt.Errorf("no job is of the kind %q", kind)
	}
	return found, nil
}

// jobTx is a transaction at work on a job.
type jobTx struct {
	*Tx
	job *Job
	now time.Time
}

// records lists what a job has to handle. In order of id, neighbours share pages.
func (how recipe) records(ctx context.Context, from Reader, job Job, limit int) ([]int64, error) {
	if how.list == nil {
		return nil, nil
	}
	ids, err := how.list(from, ctx, job, limit)
	return slices.Compact(slices.Sorted(slices.Values(ids))), err
}

// work does batches until the job is done or enough says to stop.
func (how recipe) work(ctx context.Context, tx jobTx, records []int64, enough func() bool) (more bool, err error) {
	return tx.repeat(ctx, enough, func() (bool, error) { return how.batch(ctx, tx, records) })
}

func (tx jobTx) batchSize(ctx context.Context) (int, error) {
	switch tx.job.Kind {
	case ChangeLinks:
		return max(1, recordsPerBatch/max(1, len(tx.job.Names)+len(tx.job.Filing.Tags))), nil
	case TagRenaming, TagMerging, TagDeletion:
		if indexes, err := tx.retaggingIndexes(ctx); err != nil || indexes {
			return linksIndexedPerBatch, err
		}
	default:
	}
	return recordsPerBatch, nil
}

func (how recipe) batch(ctx context.Context, tx jobTx, records []int64) (more bool, err error) {
	job := tx.job
	if next, _ := slices.BinarySearch(records, job.position+1); next < len(records) {
		size, err := tx.batchSize(ctx)
		if err != nil {
			return false, err
		}
		batch := records[next:min(next+size, len(records))]
		if err := how.handle(tx, ctx, batch); err != nil {
			return false, err
		}
		job.position, job.Done = batch[len(batch)-1], job.Done+len(batch)
		left := len(records) - next - len(batch)
		if job.Total = job.Done + left; left > 0 {
			return true, nil
		}
	}
	if how.rest == nil {
		return false, nil
	}
	return how.rest(tx, ctx)
}

package imports

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"dogear/app/bookmarks"
	"dogear/app/fault"
	"dogear/db"
)

const (
	// lease is how long a job stays with a runner that has gone silent, as after kill -9.
	lease = 5 * time.Second
	// A batch is a step that every other write waits for. It ends at whichever comes first.
	batchRecords = 1000
	batchWeight  = 1 << 20
	// These end the part of a batch that is stored at a time while other writes keep coming.
	briefRecords = 250
	briefWeight  = 128 << 10
	// batchesAhead is how far reading runs ahead of storing.
	batchesAhead = 2
	// batchWait is how long a transaction stays open for a batch that is still being read.
	batchWait = 10 * time.Millisecond
)

// errLost means that the job was undone, or went to another runner.
var errLost = errors.New("the import is no longer this runner's")

// runner is one attempt at finishing a job.
type runner struct {
	*Service
	name string
	job  Import
}

// run takes a job and finishes it, unless another runner has it. After an error it is still due.
func (s *Service) run(ctx context.Context, id int64, progress func(Import)) error {
	r := &runner{Service: s, name: rand.Text(), job: Import{ID: id}}
	err := r.write(ctx, nil)
	if err == nil {
		if err = r.recount(ctx); err == nil {
			err = r.storeAll(ctx, progress)
		}
		err = r.finish(ctx, err)
	}
	if err == nil || errors.Is(err, errLost) {
		return nil
	}
	if ctx.Err() != nil {
		// If this fails too, the lease runs out by itself.
		_ = s.db.Write(context.WithoutCancel(ctx), func(tx *db.Tx) error { return tx.ReleaseImport(ctx, id, r.name) })
	}
	return err
}

// write commits one step.
func (r *runner) write(ctx context.Context, do func(*db.Tx, *Import) error) error {
	job := r.job
	err := r.db.Write(ctx, func(tx *db.Tx) error { return r.step(ctx, tx, &job, do) })
	if err == nil {
		r.job = job
	}
	return err
}

// step renews the lease, and stores what do changes together with the job's new position.
func (r *runner) step(ctx context.Context, tx *db.Tx, job *Import, do func(*db.Tx, *Import) error) (err error) {
	before := *job
	*job, err = tx.LeaseImport(ctx, job.ID, r.name, r.now(), r.now().Add(lease))
	// Another runner may have come and gone while this one was silent.
	if errors.Is(err, db.ErrNoRow) || err == nil && before.State == Running && job.RecordsDone != before.RecordsDone {
		return errLost
	}
	if err != nil || do == nil {
		return err
	}
	if err := do(tx, job); err != nil {
		return err
	}
	return tx.UpdateImport(ctx, *job)
}

// storeSome commits a batch together with as many of the following as the database allows. It
// returns the records that it took but did not store, if any.
func (r *runner) storeSome(ctx context.Context, batch []record, following <-chan []record) ([]record, error) {
	job := r.job
	err := r.db.WriteLong(ctx, func(tx *db.Tx, brief bool) (bool, error) {
		if merged, err := r.merge(ctx, tx, &job, tx.MergeIfCrowded); err != nil || merged {
			return merged, err
		}
		part := batch
		if batch = nil; brief {
			part, batch = cutBrief(part)
		}
		err := r.step(ctx, tx, &job, func(tx *db.Tx, job *Import) error { return store(ctx, tx, job, part, r.now()) })
		// A job's first batch commits alone, so that its progress shows at once.
		if err == nil && !brief && r.job.RecordsDone > 0 && ctx.Err() == nil {
			select {
			case batch = <-following:
			case <-time.After(batchWait):
			}
		}
		return batch != nil, err
	})
	if err == nil {
		r.job = job
	}
	return batch, err
}

// cutBrief splits a batch after its first brief part. The rest is nil if there is none.
func cutBrief(batch []record) (part, rest []record) {
	weight := 0
	for i := range batch {
		if i == briefRecords || weight >= briefWeight {
			return batch[:i], batch[i:]
		}
		weight += batch[i].weight()
	}
	return batch, nil
}

// merge takes a step of merging the search index. That can outlast a lease.
func (r *runner) merge(ctx context.Context, tx *db.Tx, job *Import, step func(context.Context) (bool, error)) (merged bool, err error) {
	if merged, err = step(ctx); err != nil || !merged {
		return false, err
	}
	return true, r.step(ctx, tx, job, nil)
}

// settle merges the segments that a large import has added, since each slows every search.
func (r *runner) settle(ctx context.Context) error {
	job := r.job
	if job.LinksAdded() < batchRecords {
		return nil
	}
	return r.db.WriteInSteps(ctx, func(tx *db.Tx) (bool, error) { return r.merge(ctx, tx, &job, tx.MergeImported) })
}

// finish ends the job, unless what stopped it may pass.
func (r *runner) finish(ctx context.Context, cause error) error {
	if cause != nil && (ctx.Err() != nil || errors.Is(cause, errLost) || fault.From(cause).Kind() == fault.Unavailable) {
		return cause
	}
	err := r.write(ctx, func(_ *db.Tx, job *Import) error {
		job.State, job.FinishedAt = Done, r.now()
		if cause != nil {
			job.State, job.Failure = Failed, ErrStopped.Store()
		}
		return nil
	})
	if err != nil {
		return err
	}
	if cause != nil {
		r.log.ErrorContext(ctx, "import failed", "import_id", r.job.ID, "error", cause)
	}
	r.discard(r.job.Spool)
	return nil
}

// storeAll stores each batch while the next is being read.
func (r *runner) storeAll(ctx context.Context, progress func(Import)) (err error) {
	defer survive(&err)
	ctx, stop := context.WithCancel(ctx)
	batches := make(chan []record, batchesAhead)
	var readErr error
	go func(job Import) {
		defer close(batches)
		readErr = r.read(ctx, job, batches)
	}(r.job)
	defer func() {
		stop()
		for range batches {
			continue
		}
	}()
	for {
		select {
		case batch, open := <-batches:
			if !open && readErr != nil {
				return readErr
			} else if !open {
				return r.settle(ctx)
			}
			for batch != nil && err == nil {
				if batch, err = r.storeSome(ctx, batch, batches); err == nil {
					progress(r.job)
					err = db.Pause(ctx, db.LockHandover)
				}
			}
		case <-time.After(lease / 4):
			err = r.write(ctx, nil)
		}
		if err != nil {
			return err
		}
	}
}

// read sends the records that the job has not stored yet.
func (s *Service) read(ctx context.Context, job Import, batches chan<- []record) (err error) {
	defer survive(&err)
	var batch []record
	seen, weight := 0, 0
	send := func() error {
		select {
		case batches <- batch:
			batch, weight = make([]record, 0, batchRecords), 0
		case <-ctx.Done():
		}
		return ctx.Err()
	}
	_, err = s.eachEntry(ctx, job.Spool, func(entry bookmarks.Entry) error {
		if seen++; seen <= job.RecordsDone {
			return nil
		}
		next := prepare(entry, job.CreatedAt)
		if next.link != nil {
			next.link.Tokenise(job.UserID)
		}
		batch, weight = append(batch, next), weight+next.weight()
		if len(batch) < batchRecords && weight < batchWeight {
			return nil
		}
		return send()
	})
	if err != nil || len(batch) == 0 {
		return err
	}
	return send()
}

// survive turns a panic into an error: a job that resumes at every start must not stop the server.
func survive(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("panic (%T): %s", cause, debug.Stack())
	}
}

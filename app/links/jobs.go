package links

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"dogear/app/article"
	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/internal/worker"
	"dogear/db"
)

// retryDelays are the waits after a job's first temporary failures. One more failure ends it.
var retryDelays = []time.Duration{time.Minute, 10 * time.Minute, time.Hour, 6 * time.Hour}

// FetchingOff reports whether the server may connect nowhere, so that links stay pending.
func (s *Service) FetchingOff() bool { return s.client.Off() }

// Refetch queues a fetch, due now. Stored text stays until one succeeds. It returns ErrTrashed
// for a link in the trash, and ErrSupplied for one whose text was supplied.
func (s *Service) Refetch(ctx context.Context, userID, id int64) (Link, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, link Link) error {
		switch {
		case link.Trashed():
			return ErrTrashed
		case link.Supplied():
			return ErrSupplied
		}
		return s.queue(ctx, tx, userID, id, link.URL)
	})
}

// RefetchSupplied is Refetch for a user who has agreed to lose a supplied text. That holds for one try.
func (s *Service) RefetchSupplied(ctx context.Context, userID, id int64) (Link, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, link Link) error {
		if link.Trashed() {
			return ErrTrashed
		}
		return s.queue(ctx, tx, userID, id, link.URL)
	})
}

func (s *Service) queue(ctx context.Context, tx *db.Tx, userID, id int64, address string) error {
	return tx.QueueFetch(ctx, userID, id, fetch.HostKey(address), db.FetchByHand, s.now())
}

// FetchDue runs every job that is due, one after another and without pauses, and returns. It is
// for callers that do not run Work. A failed fetch is recorded on its link and is not an error.
func (s *Service) FetchDue(ctx context.Context) error {
	for !s.FetchingOff() {
		jobs, err := s.db.DueFetchJobs(ctx, s.now(), 1)
		if err != nil || len(jobs) == 0 {
			return fromDB(err)
		}
		if _, err := s.run(ctx, jobs[0]); err != nil {
			return err
		}
	}
	return nil
}

// run fetches one link and records the result. It returns how long the site asked us to stay
// away. After an error nothing is recorded, and the job is still due.
func (s *Service) run(ctx context.Context, job db.FetchJob) (retryAfter time.Duration, err error) {
	var page article.Article
	failure := s.survive(ctx, job, func() (err error) {
		page, err = s.download(ctx, s.client, job.URL)
		return err
	})
	if ctx.Err() != nil {
		return 0, ctx.Err() // being stopped is not the link's failure
	}
	if failure != nil {
		// The code alone: the error's text can hold the address.
		s.log.InfoContext(ctx, "fetch failed", "link_id", job.LinkID, "code", fault.From(failure).Code())
		retryAfter = fault.From(failure).Wait()
	}
	return retryAfter, fromDB(s.survive(ctx, job, func() error {
		return s.db.Write(ctx, func(tx *db.Tx) error {
			current, err := tx.FetchJob(ctx, job.LinkID)
			switch {
			case errors.Is(err, db.ErrNoRow), err == nil && current.Key != job.Key:
				return nil // deleted, supplied, or pointed at another page, while we were away
			case err != nil:
				return err
			}
			return s.record(ctx, tx, current, page, failure)
		})
	}))
}

func (s *Service) survive(ctx context.Context, job db.FetchJob, do func() error) error {
	return worker.Survive(ctx, s.log, "fetch panicked", slog.Int64("link_id", job.LinkID), do)
}

// record stores how a fetch ended, unless that would cost the user a better text.
func (s *Service) record(ctx context.Context, tx *db.Tx, job db.FetchJob, page article.Article, failure error) error {
	stored, err := tx.StoredText(ctx, job.LinkID)
	switch {
	case err != nil:
		return err
	case stored.Supplied && job.Priority != db.FetchByHand: // an import can bring such a job
		return tx.CancelFetch(ctx, job.LinkID)
	case failure != nil:
		return s.recordFailure(ctx, tx, job, fault.From(failure), fetch.Temporary(failure) && !stored.Supplied)
	case stored.Supplied && page.Text == "", page.MayBePartial() && len(page.Text) < stored.Bytes:
		return s.recordFailure(ctx, tx, job, errFoundLess, false)
	}
	if err := tx.StoreFetchedPage(ctx, job.LinkID, fetchedPage(page), s.now()); err != nil {
		return err
	}
	return tx.DeleteFetchJob(ctx, job.LinkID)
}

func fetchedPage(page article.Article) db.FetchedPage {
	return db.FetchedPage{
		Title: page.Title, Site: page.Site, Excerpt: page.Excerpt, Language: page.Language, ImageURL: page.ImageURL,
		MediaType: page.MediaType, Minutes: page.Minutes, Article: Article{HTML: page.HTML, Text: page.Text},
		Direction: page.Direction, Author: page.Author, PublishedAt: page.Published, Remarks: page.Remarks, IconURL: page.IconURL,
	}
}

func (s *Service) recordFailure(ctx context.Context, tx *db.Tx, job db.FetchJob, failure *fault.Error, retry bool) error {
	if err := tx.StoreFetchFailure(ctx, job.LinkID, failure.Store()); err != nil {
		return err
	}
	if !retry || job.Attempts >= len(retryDelays) {
		return tx.DeleteFetchJob(ctx, job.LinkID)
	}
	wait := max(retryDelays[job.Attempts], failure.Wait())
	return tx.PostponeFetch(ctx, job.LinkID, min(job.Priority, db.FetchRetry), s.now().Add(wait))
}

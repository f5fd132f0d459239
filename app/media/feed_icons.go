package media

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"time"

	"dogear/app/article"
	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/internal/worker"
	"dogear/app/pictures"
	"dogear/db"
)

// How long until a feed's icon is looked for again: after a success, a failure, and an interruption.
const (
	iconLife  = 30 * 24 * time.Hour
	iconRetry = 7 * 24 * time.Hour
	iconLease = time.Hour
)

// iconPause separates one feed's requests from the next one's, across all accounts.
const iconPause = time.Second

// FetchFeedIcons looks for every feed's icon that is due, one after another and without pauses, and
// returns. It is for callers that do not run Work. An icon that cannot be had is not an error.
func (s *Service) FetchFeedIcons(ctx context.Context) (err error) {
	for more := s.storesIcons(); more && err == nil; {
		more, err = s.fetchNextIcon(ctx)
	}
	return fromDB(err)
}

func (s *Service) storesIcons() bool { return !s.client.Off() && s.quota > 0 }

func (s *Service) workOnIcons(ctx context.Context) {
	for pause := iconPause; s.storesIcons() && db.Pause(ctx, pause) == nil; {
		pause = iconPause
		if _, err := s.fetchNextIcon(ctx); err != nil && ctx.Err() == nil {
			s.log.ErrorContext(ctx, "cannot store a feed's icon", "error", err)
			pause = storeFailurePause
		}
	}
}

// fetchNextIcon does one job, if any is due. A feed keeps the icon that it has until another is stored.
func (s *Service) fetchNextIcon(ctx context.Context) (wasDue bool, err error) {
	job, err := s.db.DueFeedIcon(ctx, s.now())
	if err != nil {
		return false, unlessGone(err)
	}
	postpone := func(wait time.Duration) error {
		return s.db.Write(ctx, func(tx *db.Tx) error { return tx.PostponeFeedIcon(ctx, job, s.now(), s.now().Add(wait)) })
	}
	// Coming first, this keeps a full disk or a crash from turning into a stream of requests.
	if err := postpone(iconLease); err != nil {
		return true, unlessGone(err)
	}
	err = worker.Survive(ctx, s.log, "looking for a feed's icon panicked", slog.Int64("feed_id", job.FeedID), func() error {
		return s.findIcon(ctx, job)
	})
	switch {
	case ctx.Err() != nil:
		return true, ctx.Err() // being stopped is not the site's failure
	case err == nil:
		err = postpone(iconLife)
	case isRefusal(err), errors.Is(err, worker.ErrPanicked):
		// The code alone: the error's text can hold the address.
		s.log.DebugContext(ctx, "a feed's icon was not stored", "feed_id", job.FeedID, "code", fault.From(err).Code())
		err = postpone(iconRetry)
	}
	return true, unlessGone(err)
}

// findIcon stores the icon that the feed names, or else the one that a link to its site would get.
func (s *Service) findIcon(ctx context.Context, job db.FeedIconJob) (err error) {
	if err := s.checkRoom(ctx, job.UserID); err != nil {
		return err
	}
	if job.Named != "" {
		err = s.copyIcon(ctx, job, job.Named)
		if job.Site == "" || !isRefusal(err) || errors.Is(err, fetch.ErrSiteBusy) {
			return err
		}
	}
	// A site that keeps its page from us may well give its usual icon.
	page, err := article.Preview(ctx, s.client, job.Site)
	if fetch.Temporary(err) {
		return err
	}
	return s.copyIcon(ctx, job, cmp.Or(page.IconURL, usualIcon(job.Site)))
}

func (s *Service) copyIcon(ctx context.Context, job db.FeedIconJob, address string) error {
	response, err := s.client.Get(ctx, fetch.Request{URL: address, Accept: accept, Referer: homeOf(job.Site)})
	if err != nil {
		return err
	}
	// The image of a feed in RSS is often a banner, and the size that the feed states for it is often wrong.
	if size := pictures.Measure(response.Body); 3*max(size.X, size.Y) > 4*min(size.X, size.Y) {
		return pictures.ErrNotAnImage
	}
	return s.store(ctx, job.UserID, response.Body, false, func(tx *db.Tx, mediaID int64) error {
		return tx.AttachFeedIcon(ctx, job.FeedID, mediaID)
	})
}

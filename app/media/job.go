package media

import (
	"context"
	"errors"
	"slices"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/pictures"
	"dogear/db"
)

const (
	downloadTime = 30 * time.Second
	// accept prefers what can be scaled. A site may still send AVIF.
	accept = "image/jpeg,image/png,image/webp,image/svg+xml,application/pdf,*/*;q=0.5"
	// maxFileMB is the client's own limit.
	maxFileMB = 15
)

// retryDelays are the waits between a job's rounds, while there are temporary failures.
var retryDelays = []time.Duration{time.Minute, 10 * time.Minute, time.Hour}

// FetchDue does every job that is due, one after another and without pauses, and returns. It is for
// callers that do not run Work. An image that fails is recorded on its link and is not an error.
func (s *Service) FetchDue(ctx context.Context) error {
	for !s.client.Off() {
		due, err := s.dueJobs(ctx, 0)
		if err != nil || len(due) == 0 {
			return fromDB(err)
		}
		if _, err := s.step(ctx, due[0][0]); err != nil {
			return fromDB(err)
		}
	}
	return nil
}

// step does the next part of a job: its plan, one address, or its end. Each is stored as it is done,
// so a crash repeats one download at most. It returns how long the site asked us to stay away.
func (s *Service) step(ctx context.Context, job db.MediaJob) (retryAfter time.Duration, err error) {
	switch {
	case !job.Planned:
		return 0, unlessGone(s.plan(ctx, job))
	case job.Next == "":
		return 0, s.endRound(ctx, job)
	}
	err = s.copyNext(ctx, job)
	if !isRefusal(err) {
		return 0, unlessGone(err)
	}
	failure := fault.From(err)
	// The code alone: the error's text can hold the address.
	s.log.DebugContext(ctx, "an image was not stored", "link_id", job.LinkID, "code", failure.Code())
	return failure.Wait(), s.db.Write(ctx, func(tx *db.Tx) error {
		// A site that keeps us waiting for each image must not hold up the account's other links.
		if failure.Is(fetch.ErrTimedOut) {
			if err := tx.RequeueMediaJob(ctx, job.ID, s.now()); err != nil {
				return err
			}
		}
		return tx.StoreMediaFailure(ctx, job.LinkID, job.Next, failure.Store())
	})
}

func (s *Service) copyNext(ctx context.Context, job db.MediaJob) error {
	if job.Roles == db.MediaIcon {
		err := s.db.Write(ctx, func(tx *db.Tx) error {
			icon, err := tx.StoredIcon(ctx, job.UserID, job.Next)
			if err != nil {
				return err
			}
			return tx.AttachMedia(ctx, job.LinkID, job.Next, icon)
		})
		if !errors.Is(err, db.ErrNoRow) {
			return err
		}
	}
	if err := s.checkRoom(ctx, job.UserID); err != nil {
		return err
	}
	link, err := s.db.Link(ctx, job.UserID, job.LinkID)
	if err != nil {
		return err
	}
	// Some sites give their images only to their own pages. Like a browser, we name the site and not the page.
	response, err := s.client.Get(ctx, fetch.Request{URL: job.Next, Accept: accept, Referer: homeOf(link.URL)})
	switch {
	case errors.Is(err, fetch.ErrTooLarge) && job.Roles.Has(db.MediaFile):
		return pictures.ErrTooLarge.With("reason", "file").With("max", maxFileMB)
	case errors.Is(err, fetch.ErrTooLarge):
		return pictures.ErrTooLarge.With("max", pictures.MaxBytes>>20)
	case err != nil:
		return err
	}
	return s.store(ctx, job.UserID, response.Body, job.Roles.Has(db.MediaFile), func(tx *db.Tx, mediaID int64) error {
		return tx.AttachMedia(ctx, job.LinkID, job.Next, mediaID)
	})
}

func (s *Service) endRound(ctx context.Context, job db.MediaJob) error {
	tried, err := s.db.LinkMedia(ctx, job.UserID, job.LinkID)
	if err != nil {
		return err
	}
	return s.db.Write(ctx, func(tx *db.Tx) error {
		if job.Attempts < len(retryDelays) && slices.ContainsFunc(tried, mayPass) {
			return tx.PostponeMediaJob(ctx, job.ID, s.now().Add(retryDelays[job.Attempts]))
		}
		return tx.DeleteMediaJob(ctx, job.ID)
	})
}

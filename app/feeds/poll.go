package feeds

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/throttle"
	"dogear/db"
)

// How often in a minute a user may refresh one feed, and the feeds of one site.
const (
	refreshesPerFeed = 5
	refreshesPerHost = 60
)

// Refresh polls a feed now, even one that is gone, and returns it as it then is: a failed poll is
// the feed's Problem, not an error. It returns ErrFetchingOff, ErrAskedToWait or fault.ErrRateLimited.
func (s *Service) Refresh(ctx context.Context, userID, id int64) (Feed, error) {
	feed, err := s.Get(ctx, userID, id)
	if err != nil {
		return Feed{}, err
	}
	if s.FetchingOff() {
		return Feed{}, ErrFetchingOff
	}
	if wait := s.askedToWait(feed); wait > 0 {
		return Feed{}, ErrAskedToWait.RetryAfter(wait)
	}
	// The quotas are the user's own: a shared one would tell of other followers.
	user := strconv.FormatInt(userID, 10)
	if err := s.refreshes.Take(
		throttle.Quota{Key: user + " feed " + feed.URL, Max: refreshesPerFeed},
		throttle.Quota{Key: user + " host " + feed.Host, Max: refreshesPerHost},
	); err != nil {
		return Feed{}, err
	}
	followers, err := s.db.Followers(ctx, feed.URL)
	if err == nil {
		err = s.poll(ctx, slices.DeleteFunc(followers, func(f Feed) bool { return f.Gone() && f.ID != id }), refreshTrust)
	}
	if err != nil {
		return Feed{}, fault.FromDB(err, meaning)
	}
	return s.Get(ctx, userID, id)
}

// askedToWait is what is left of the site's Retry-After.
func (s *Service) askedToWait(feed Feed) time.Duration {
	if problem := Problem(feed); problem == nil || problem.Wait() == 0 || feed.Gone() {
		return 0
	}
	return feed.DueAt.Sub(s.now())
}

// pollIfDue looks again, because a refresh may have come first.
func (s *Service) pollIfDue(ctx context.Context, url string) error {
	followers, err := s.db.Followers(ctx, url)
	followers = slices.DeleteFunc(followers, Feed.Gone)
	if !slices.ContainsFunc(followers, func(f Feed) bool { return !f.DueAt.After(s.now()) }) {
		return err
	}
	return s.poll(ctx, followers, pollTrust)
}

// poll makes one request for the followers of one address. It fails only if the outcome cannot be stored.
func (s *Service) poll(ctx context.Context, followers []Feed, trust time.Duration) error {
	if len(followers) == 0 {
		return nil
	}
	var doc document
	etag, lastModified := validators(followers, s.now().Add(-trust))
	response, failure := s.get(ctx, followers[0].URL, etag, lastModified)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if failure == nil {
		doc, failure = s.parse(response)
	}
	var errs []error
	for _, feed := range followers {
		if failure != nil {
			errs = append(errs, s.recordFailure(ctx, feed, failure))
		} else {
			errs = append(errs, s.accept(ctx, feed, doc))
		}
	}
	return errors.Join(errs...)
}

func (s *Service) recordFailure(ctx context.Context, polled Feed, failure error) error {
	s.log.DebugContext(ctx, "poll failed", "feed_id", polled.ID, "error", failure)
	problem := fault.From(failure).With("reason", "poll")
	return s.db.Write(ctx, func(tx *db.Tx) error {
		feed, err := reread(ctx, tx.Reader, polled)
		if errors.Is(err, errSuperseded) {
			return nil
		}
		if err != nil {
			return err
		}
		now := s.now()
		feed.StoredProblem = problem.Store()
		switch {
		case problem.Is(fetch.ErrGone):
			feed.DueAt = time.Time{}
		case problem.Wait() > 0:
			feed.DueAt = now.Add(max(problem.Wait(), time.Minute))
		case problem.Is(fetch.ErrSiteBusy):
			feed.DueAt = now.Add(jitter(busyPause, feed.URL, now))
		default:
			feed.Failures++
			feed.DueAt = now.Add(jitter(backoff(feed.Failures), feed.URL, now))
		}
		return tx.RecordPoll(ctx, feed)
	})
}

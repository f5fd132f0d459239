package feeds

import (
	"context"
	"errors"
	"slices"
	"time"

	"dogear/app/fetch"
	"dogear/db"
)

// One write stores about this much, so that a large or difficult feed keeps nobody waiting.
const (
	batchEntries = 25
	batchBytes   = 256 << 10
	batchTime    = 250 * time.Millisecond
)

// errSuperseded stops the storing of a poll for a feed that was left or moved meanwhile.
var errSuperseded = errors.New("the feed has changed")

// accept stores a document for one follower. The success is recorded with the last entries, and
// until then the feed stays due, so an interruption loses nothing.
func (s *Service) accept(ctx context.Context, polled Feed, doc document) error {
	defer s.lockEntries(polled.ID)()
	err := s.store(ctx, polled, doc)
	switch {
	case errors.Is(err, fetch.ErrUnreadable):
		return s.recordFailure(ctx, polled, err)
	case errors.Is(err, errSuperseded):
		return nil
	}
	return err
}

func (s *Service) store(ctx context.Context, polled Feed, doc document) error {
	feed, err := reread(ctx, s.db.Reader, polled)
	if err != nil {
		return err
	}
	now, words := s.now(), parseWords(feed.HiddenWords)
	pending, err := s.newAndChanged(ctx, feed, doc, now)
	if err != nil {
		return err
	}
	for ctx.Err() == nil {
		var batch []db.Arrival
		if err := s.compute(func() error {
			batch = nextBatch(pending, words, now)
			return nil
		}); err != nil {
			return err
		}
		pending = pending[len(batch):]
		err := s.db.Write(ctx, func(tx *db.Tx) error {
			feed, err := reread(ctx, tx.Reader, polled)
			if err != nil {
				return err
			}
			if err := tx.StoreArrivals(ctx, feed, batch, now); err != nil || len(pending) > 0 {
				return err
			}
			return recordSuccess(ctx, tx, feed, doc, now)
		})
		if err != nil || len(pending) == 0 {
			return err
		}
	}
	return ctx.Err()
}

func recordSuccess(ctx context.Context, tx *db.Tx, feed Feed, doc document, now time.Time) error {
	count, since, err := tx.PublishingSpan(ctx, feed.ID, rateSample)
	if err != nil {
		return err
	}
	if doc.MovedTo != "" {
		to := addressOf(doc.MovedTo)
		if err := tx.MoveFeed(ctx, feed.UserID, feed.ID, to); err != nil {
			return err
		}
		feed.URL = to.URL
	}
	if !doc.NotModified {
		feed.OwnTitle, feed.SiteURL, feed.Language = doc.Title, doc.SiteURL, doc.Language
	}
	feed.ETag, feed.LastModified = doc.ETag, doc.LastModified
	feed.SucceededAt, feed.Failures, feed.StoredProblem = now, 0, ""
	feed.DueAt = now.Add(jitter(interval(count, now.Sub(since)), feed.URL, now))
	return tx.RecordPoll(ctx, feed)
}

// reread returns the feed as it is now, or errSuperseded.
func reread(ctx context.Context, r db.Reader, polled Feed) (Feed, error) {
	feed, err := r.Feed(ctx, polled.UserID, polled.ID)
	if errors.Is(err, db.ErrNoRow) || err == nil && feed.URL != polled.URL {
		return Feed{}, errSuperseded
	}
	return feed, err
}

// newAndChanged returns what is to be stored, oldest first, so that ids order entries of one date.
func (s *Service) newAndChanged(ctx context.Context, feed Feed, doc document, now time.Time) ([]listing, error) {
	listed := listItems(doc.Feed)
	slices.SortStableFunc(listed, func(a, b listing) int { return b.date(now).Compare(a.date(now)) })
	listed = listed[:min(len(listed), maxEntries)]
	var guids, links []int64
	for _, l := range listed {
		guids, links = append(guids, l.seen.GUID), append(links, l.seen.Link)
	}
	isNone := func(hash int64) bool { return hash == 0 }
	before, err := s.db.SeenItems(ctx, feed.ID, slices.DeleteFunc(guids, isNone), slices.DeleteFunc(links, isNone))
	if err != nil {
		return nil, err
	}
	recognise(listed, before, doc.SiteURL)
	slices.Reverse(listed)
	return slices.DeleteFunc(listed, func(l listing) bool { return l.unchanged }), nil
}

// date is now for an item with no date, and for one that would otherwise top the news until its day.
func (l *listing) date(now time.Time) time.Time {
	if l.Published.IsZero() || l.Published.After(now) {
		return now
	}
	return l.Published
}

// nextBatch prepares the first of the listings, and as many more as suit one write.
func nextBatch(pending []listing, words hiddenWords, now time.Time) []db.Arrival {
	var batch []db.Arrival
	size, began := 0, time.Now()
	for _, l := range pending {
		content := l.Content()
		size += len(content.HTML)
		batch = append(batch, db.Arrival{
			Seen: l.seen, Key: l.articleKey(), GUID: l.GUID, URL: l.URL, Title: l.Title, Author: l.Author,
			EnclosureURL: l.EnclosureURL, EnclosureType: l.EnclosureType, PublishedAt: l.date(now),
			HTML: content.HTML, Text: content.Text, Excerpt: content.Excerpt, Minutes: content.Minutes,
			HasHiddenWord: words.foundIn(l.Title, l.Author, content.Text),
		})
		if len(batch) == batchEntries || size > batchBytes || time.Since(began) > batchTime {
			break
		}
	}
	return batch
}

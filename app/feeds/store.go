package feeds

import (
	"context"
	"errors"
	"time"

	"dogear/app/fault"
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
	if polled.FullText {
		s.fullTextQueued.Wake()
	}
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
	found, err := s.changesIn(ctx, feed, doc, now)
	if err != nil {
		return err
	}
	pages := countPages(doc.listed)
	for pending := found.pending; ctx.Err() == nil; {
		var batch []db.Arrival
		if err := s.compute(func() error {
			batch = nextBatch(pending, words, now)
			return nil
		}); err != nil {
			return err
		}
		pending = pending[len(batch):]
		for _, a := range batch {
			found.remarkOn(db.EntryRemarks{Title: a.Title, Excerpt: a.Excerpt, Remarks: a.Remarks})
		}
		revised, err := s.revisedEntries(ctx, feed.UserID, batch, words)
		if err != nil {
			return err
		}
		err = s.db.Write(ctx, func(tx *db.Tx) error {
			feed, err := reread(ctx, tx.Reader, polled)
			if err != nil {
				return err
			}
			if err := s.planFullTexts(ctx, tx, feed, batch, revised, len(pending), pages); err != nil {
				return err
			}
			// An app that has synced since the poll began will ask only for what arrived after that.
			if err := tx.StoreArrivals(ctx, feed, batch, s.now()); err != nil || len(pending) > 0 {
				return err
			}
			return recordSuccess(ctx, tx, feed, doc, found, now)
		})
		if err != nil || len(pending) == 0 {
			return err
		}
	}
	return ctx.Err()
}

func recordSuccess(ctx context.Context, tx *db.Tx, feed Feed, doc document, found changes, now time.Time) error {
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
		feed.StoredRemarks, feed.Unconditional = fault.StoreAll(found.remarks), validatorsLie(feed, doc, found.hasNews, now)
		feed.ETag, feed.LastModified = doc.ETag, doc.LastModified
		// An upgrade is over only when a document has listed all that the feed has.
		if !feed.ReadAt.IsZero() || doc.isComplete() {
			feed.ReadAt = now
		}
		if err := tx.WantFeedIcon(ctx, feed.ID, doc.IconURL, doc.SiteURL, now); err != nil {
			return err
		}
	}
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
			HasHiddenWord: words.foundIn(l.Title, l.Author, content.Text), Remarks: content.Remarks,
		})
		if len(batch) == batchEntries || size > batchBytes || time.Since(began) > batchTime {
			break
		}
	}
	return batch
}

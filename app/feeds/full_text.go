package feeds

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
	"dogear/db"
)

// fullTextRetries are the waits after a page's first temporary failures. One more failure ends its job.
var fullTextRetries = []time.Duration{2 * time.Minute, 30 * time.Minute}

// FetchFullTexts fetches every entry's page that is due, one after another and without pauses, and
// returns. It is for callers that do not run Work. A failed fetch is a remark on its entry, not an error.
func (s *Service) FetchFullTexts(ctx context.Context) error {
	if s.FetchingOff() {
		return s.sayFetchingIsOff(ctx)
	}
	for {
		jobs, err := s.db.DueFullTextJobs(ctx, s.now(), nil)
		if err != nil || len(jobs) == 0 {
			return err
		}
		if _, err := s.fetchFullText(ctx, jobs[0]); err != nil {
			return err
		}
	}
}

// sayFetchingIsOff tells the entries that an earlier run left waiting. Their jobs stay for a later one.
func (s *Service) sayFetchingIsOff(ctx context.Context) (err error) {
	const batch = 500
	for told := int64(batch); told == batch && err == nil; {
		err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
			told, err = tx.RemarkOnFullTextJobs(ctx, errFullTextOff.Store(), batch)
			return err
		})
	}
	return err
}

// fetchFullText does one job, and returns how long the site asked us to stay away. After an error
// nothing is recorded, and the job is still due.
func (s *Service) fetchFullText(ctx context.Context, job db.FullTextJob) (retryAfter time.Duration, err error) {
	page, failure := s.readPage(ctx, job)
	if ctx.Err() != nil {
		return 0, ctx.Err() // being stopped is not the page's failure
	}
	if failure != nil {
		// The code alone: the error's text can hold the address.
		s.log.DebugContext(ctx, "full text failed", "entry_id", job.EntryID, "code", fault.From(failure).Code())
		retryAfter = fault.From(failure).Wait()
	}
	defer s.lockEntries(job.FeedID)()
	record, err := s.outcomeOf(ctx, job, page, failure)
	if err == nil {
		err = s.db.Write(ctx, func(tx *db.Tx) error {
			if current, err := tx.FullTextJob(ctx, job.EntryID); err != nil || current.URL != job.URL {
				return err
			}
			return record(tx)
		})
	}
	if errors.Is(err, db.ErrNoRow) {
		return retryAfter, nil // pruned, or switched off, while we were away
	}
	return retryAfter, err
}

func (s *Service) readPage(ctx context.Context, job db.FullTextJob) (page article.Article, err error) {
	err = worker.Survive(ctx, s.log, "reading an entry's page panicked", slog.Int64("entry_id", job.EntryID), func() (err error) {
		page, err = article.Fetch(ctx, s.client, job.URL)
		return err
	})
	if errors.Is(err, worker.ErrPanicked) {
		err = fetch.ErrUnreadable
	}
	return page, err
}

// outcomeOf works out, outside the writer, how a fetch is to be recorded. It needs the feed's entries locked.
func (s *Service) outcomeOf(ctx context.Context, job db.FullTextJob, page article.Article, failure error) (func(*db.Tx) error, error) {
	if fetch.Temporary(failure) && job.Attempts < len(fullTextRetries) {
		cause := fault.From(failure)
		remark := errFullTextPending.With("reason", "retry").With("cause", cause.Code())
		next := s.now().Add(max(fullTextRetries[job.Attempts], cause.Wait()))
		return func(tx *db.Tx) error { return tx.PostponeFullText(ctx, job.EntryID, remark.Store(), next) }, nil
	}
	entries, err := s.db.WordsOfEntries(ctx, job.UserID, []int64{job.EntryID})
	if len(entries) == 0 {
		return nil, cmp.Or(err, db.ErrNoRow)
	}
	entry := entries[0]
	reason := whyNot(job.URL, page, entry.Text)
	if failure != nil {
		reason = notFetched(fault.From(failure))
	}
	if reason != nil {
		return func(tx *db.Tx) error { return fallBack(ctx, tx, job, reason) }, nil //nolint:nilerr // the reason is the outcome to record
	}
	feed, err := s.db.FeedEvenIfLeft(ctx, job.UserID, job.FeedID)
	if err != nil {
		return nil, err
	}
	flips := parseWords(feed.HiddenWords).foundIn(entry.Title, entry.Author, page.Text) != entry.HasHiddenWord
	text := db.FullText{
		HTML: page.HTML, Text: page.Text, Excerpt: article.Excerpt(entry.Title, page.Text), Minutes: page.Minutes, Remarks: remarksOfPage(page),
	}
	return func(tx *db.Tx) error {
		if err := tx.StoreFullText(ctx, job.EntryID, text); err != nil || !flips {
			return err
		}
		return tx.FlipHiddenWord(ctx, job.UserID, []int64{job.EntryID})
	}, nil
}

// fallBack leaves an entry the feed's text, or the full text from before a revision.
func fallBack(ctx context.Context, tx *db.Tx, job db.FullTextJob, reason *fault.Error) error {
	states, err := tx.FullTextStates(ctx, job.UserID, []int64{job.EntryID})
	if len(states) == 0 {
		return err
	}
	if states[0].Fetches > 0 {
		return tx.GiveUpFullText(ctx, job.EntryID, outdated(states[0].Remarks))
	}
	return tx.GiveUpFullText(ctx, job.EntryID, reason.Store())
}

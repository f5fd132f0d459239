package imports

import (
	"context"
	"errors"
	"strings"
	"time"

	"dogear/app/bookmarks"
	"dogear/app/fault"
	"dogear/app/feeds"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

const (
	// MaxFeeds is how many feeds an uploaded file lets an account follow. All are due at once, so it also
	// bounds how long other feeds wait behind them.
	MaxFeeds   = bookmarks.MaxFeeds
	feedWeight = 100 * rowWeight
)

// prepareFeed gives the record a feed, or a note that says why it cannot have one.
func (r *record) prepareFeed(entry bookmarks.Entry) {
	from := entry.Feed
	r.title, r.address, r.isFeed = from.Title, from.URL, true
	address, ok := r.checkAddress(ErrBadFeedAddress)
	if !ok {
		return
	}
	r.feed = &db.Feed{
		URL: address, Folder: r.folderName(entry.Folder), CreatedAt: r.date(from.CreatedAt, anyTime),
		OwnTitle: r.text(rules.Title, "title", from.FeedTitle), HiddenWords: strings.Join(from.HiddenWords, "\n"), FullText: from.FullText,
	}
	if from.Folder != "" {
		r.feed.Folder = r.text(rules.Name, "folder", from.Folder)
	}
	if from.Title != from.URL && (!from.TitleShown || from.Title != from.FeedTitle) {
		r.feed.Title = r.text(rules.Title, "title", from.Title)
	}
	r.feed.SiteURL, _ = rules.URL.CheckText(from.SiteURL)
}

// follow subscribes without fetching, and counts the feed.
func (b batchWriter) follow(ctx context.Context, r *record, now time.Time) error {
	if full, err := b.hasNoRoomFor(ctx, r.feed.URL); err != nil {
		return err
	} else if full {
		b.job.Skipped++
		r.skip(ErrTooManyFeeds.With("max", MaxFeeds))
		return nil
	}
	wanted := feeds.Edit{URL: r.feed.URL, Title: r.feed.Title, Folder: r.feed.Folder, HiddenWords: r.feed.HiddenWords}
	id, added, err := feeds.AddTx(ctx, b.tx, b.job.UserID, wanted, now)
	if isRefusal(err) && wanted.HiddenWords != "" {
		r.note(Shortened, ErrWordsDropped)
		wanted.HiddenWords = ""
		id, added, err = feeds.AddTx(ctx, b.tx, b.job.UserID, wanted, now)
	}
	switch {
	case isRefusal(err):
		b.job.Skipped++
		r.skip(ErrBadFeedAddress.With("reason", "malformed"))
	case err != nil:
		return err
	case added:
		b.job.Added++
		b.job.FeedsAdded++
		return b.importer.AdoptFeed(ctx, id, *r.feed)
	default:
		b.job.Present++
		r.notes = nil // nothing of the entry was stored
	}
	return nil
}

// hasNoRoomFor is false for a feed that is followed already, which takes no room.
func (b batchWriter) hasNoRoomFor(ctx context.Context, address string) (bool, error) {
	if isLocal(b.job.Spool) {
		return false, nil
	}
	if count, err := b.importer.FeedCount(ctx); err != nil || count < MaxFeeds {
		return false, err
	}
	known, err := b.tx.FeedAt(ctx, b.job.UserID, db.FeedAddress{URL: address, Key: links.Key(address)})
	if errors.Is(err, db.ErrNoRow) {
		return true, nil
	}
	return !known.LeftAt.IsZero(), err
}

func isRefusal(err error) bool { return err != nil && fault.From(err).Kind() == fault.Validation }

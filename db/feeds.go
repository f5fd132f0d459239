package db

import (
	"cmp"
	"context"
	"time"
)

// Feed is one user's subscription.
type Feed struct {
	ID, UserID int64
	URL, Host  string
	// Title is the user's, and may be empty. OwnTitle is what the feed calls itself.
	Title, OwnTitle string
	Folder          string
	// HiddenWords has a word or phrase on each line.
	HiddenWords string
	// FullText says that each new entry's text is to be taken from its page.
	FullText          bool
	SiteURL, Language string
	// Version counts the user's edits.
	Version int
	Unread  int
	// Failures counts the failed polls since the last success.
	Failures int
	// StoredProblem is why the last poll failed, as the caller encoded it.
	StoredProblem      string
	ETag, LastModified string
	// Unconditional says that those are not to be trusted.
	Unconditional bool
	// StoredRemarks is what was guessed or left out of the last document, as the caller encoded it.
	StoredRemarks string
	// ReadAt is when the whole document was last stored, or zero.
	ReadAt time.Time
	// SucceededAt is zero before the first success, DueAt once the feed is gone, and LeftAt while
	// it is followed.
	CreatedAt, SucceededAt, DueAt, LeftAt time.Time
}

// Name is what to call the feed. It is never empty.
func (f Feed) Name() string { return cmp.Or(f.Title, f.OwnTitle, f.Host, f.URL) }

// Gone reports whether polling has stopped because the site removed the feed.
func (f Feed) Gone() bool { return f.DueAt.IsZero() }

// FeedAddress is a feed's URL, the form in which it is compared, and the site that serves it.
type FeedAddress struct{ URL, Key, Host string }

const selectFeed = `
	SELECT id, user_id, url, host, title, own_title, folder, hidden_words, site_url, language, version, unread_count,
		failures, problem, etag, last_modified, created_at, succeeded_at, due_at, left_at,
		unconditional, remarks, read_at, full_text FROM feeds `

func scanFeed(row scanner) (Feed, error) {
	var f Feed
	err := row.Scan(&f.ID, &f.UserID, &f.URL, &f.Host, &f.Title, &f.OwnTitle, &f.Folder, &f.HiddenWords, &f.SiteURL,
		&f.Language, &f.Version, &f.Unread, &f.Failures, &f.StoredProblem, &f.ETag, &f.LastModified,
		(*millis)(&f.CreatedAt), (*millis)(&f.SucceededAt), (*millis)(&f.DueAt), (*millis)(&f.LeftAt),
		&f.Unconditional, &f.StoredRemarks, (*millis)(&f.ReadAt), &f.FullText)
	return f, err
}

// Feed reads a feed that the user follows.
func (r Reader) Feed(ctx context.Context, userID, id int64) (Feed, error) {
	return one(ctx, r, scanFeed, selectFeed+`WHERE user_id = ? AND id = ? AND left_at IS NULL`, userID, id)
}

// FeedEvenIfLeft is Feed, but also finds one that was unsubscribed and not yet purged.
func (r Reader) FeedEvenIfLeft(ctx context.Context, userID, id int64) (Feed, error) {
	return one(ctx, r, scanFeed, selectFeed+`WHERE user_id = ? AND id = ?`, userID, id)
}

// FeedAt reads the user's feed at an address, a followed one rather than one that was left.
func (r Reader) FeedAt(ctx context.Context, userID int64, at FeedAddress) (Feed, error) {
	return one(ctx, r, scanFeed, selectFeed+`WHERE id IN (
		SELECT id FROM feeds WHERE user_id = ?1 AND url_key = ?2
		UNION ALL SELECT id FROM feeds INDEXED BY feeds_by_url WHERE url = ?3 AND user_id = ?1)
		ORDER BY left_at IS NOT NULL, id LIMIT 1`, userID, at.Key, at.URL)
}

// Feeds lists all the feeds that the user follows, by id.
func (r Reader) Feeds(ctx context.Context, userID int64) ([]Feed, error) {
	return r.FeedsAfter(ctx, userID, 0, -1)
}

// FeedsAfter lists up to limit of the user's feeds with ids above after, by id.
func (r Reader) FeedsAfter(ctx context.Context, userID, after int64, limit int) ([]Feed, error) {
	return all(ctx, r, scanFeed, selectFeed+`WHERE user_id = ? AND id > ? AND left_at IS NULL ORDER BY id LIMIT ?`, userID, after, limit)
}

// Folder is the feeds that share a folder name.
type Folder struct {
	Name          string
	Feeds, Unread int
}

// FeedFolders lists the user's folders, in no order.
func (r Reader) FeedFolders(ctx context.Context, userID int64) ([]Folder, error) {
	return all(ctx, r, func(row scanner) (Folder, error) {
		var f Folder
		err := row.Scan(&f.Name, &f.Feeds, &f.Unread)
		return f, err
	}, `SELECT folder, count(*), sum(unread_count) FROM feeds WHERE user_id = ? AND left_at IS NULL AND folder != '' GROUP BY folder`, userID)
}

// InsertFeed adds a feed that is due at once. It returns ErrUnique if the user has the address.
func (tx *Tx) InsertFeed(ctx context.Context, userID int64, at FeedAddress, title, folder, hiddenWords string, now time.Time) (int64, error) {
	return one(ctx, tx.Reader, value[int64], `
		INSERT INTO feeds (user_id, url, url_key, host, title, folder, hidden_words, created_at, due_at)
		VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?8) RETURNING id`,
		userID, at.URL, at.Key, at.Host, title, folder, hiddenWords, millis(now))
}

// UpdateFeed raises the version. New hidden words leave the feed waiting to be filtered.
func (tx *Tx) UpdateFeed(ctx context.Context, userID, id int64, title, folder, hiddenWords string) error {
	return tx.change(ctx, `
		UPDATE feeds SET title = ?3, folder = ?4, filtering = filtering OR hidden_words != ?5, hidden_words = ?5, version = version + 1
		WHERE user_id = ?1 AND id = ?2`, userID, id, title, folder, hiddenWords)
}

// SetFeedFullText says whether a feed's new entries are to get their text from their pages. Switching
// that off ends its jobs, and leaves the texts that were fetched.
func (tx *Tx) SetFeedFullText(ctx context.Context, userID, id int64, on bool) error {
	if err := tx.change(ctx, `UPDATE feeds SET full_text = ? WHERE user_id = ? AND id = ?`, on, userID, id); err != nil || on {
		return err
	}
	return tx.cancelFullTexts(ctx, userID, id)
}

// MoveFeed changes a feed's address. If another of the user's feeds has that key, this one keeps its
// old key: both are then polled with one request, and neither loses its entries.
func (tx *Tx) MoveFeed(ctx context.Context, userID, id int64, to FeedAddress) error {
	return tx.change(ctx, `
		UPDATE feeds SET url = ?3, host = ?5, etag = '', last_modified = '',
			url_key = iif(EXISTS (SELECT 1 FROM feeds WHERE user_id = ?1 AND url_key = ?4), url_key, ?4)
		WHERE user_id = ?1 AND id = ?2`, userID, id, to.URL, to.Key, to.Host)
}

// SetFeedLeft unsubscribes, or with the zero time subscribes again. The entries follow.
func (tx *Tx) SetFeedLeft(ctx context.Context, userID, id int64, at time.Time) error {
	if err := tx.change(ctx, `UPDATE feeds SET left_at = ? WHERE user_id = ? AND id = ?`, millis(at), userID, id); err != nil {
		return err
	}
	if err := tx.parkFullTexts(ctx, id, !at.IsZero()); err != nil {
		return err
	}
	keys, err := all(ctx, tx.Reader, value[string], `
		UPDATE entries SET hidden = hidden & ~2 | iif(?, 0, 2) WHERE feed_id = ? RETURNING url_key`, at.IsZero(), id)
	if err != nil {
		return err
	}
	return tx.settleCopies(ctx, userID, keys)
}

// RenameFolder moves the feeds that the user follows in one folder to another, which may be none.
func (tx *Tx) RenameFolder(ctx context.Context, userID int64, from, to string) error {
	return tx.run(ctx, `UPDATE feeds SET folder = ?3, version = version + 1 WHERE user_id = ?1 AND folder = ?2 AND left_at IS NULL AND ?2 <> ?3`,
		userID, from, to)
}

// FolderNames lists the folders of the user's feeds, leaving one feed out.
func (r Reader) FolderNames(ctx context.Context, userID, exceptID int64) ([]string, error) {
	return all(ctx, r, value[string], `SELECT DISTINCT folder FROM feeds WHERE user_id = ? AND id != ? AND left_at IS NULL`, userID, exceptID)
}

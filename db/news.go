package db

import (
	"cmp"
	"context"
	"regexp"
	"strings"
	"time"
)

// Entry is one item of a feed, as its follower has it.
type Entry struct {
	ID, FeedID int64
	// URL and Title may be empty.
	URL, Title, Author, Excerpt string
	EnclosureURL, EnclosureType string
	Read, Starred               bool
	Minutes                     int
	PublishedAt                 time.Time
	// FeedTitle is never empty.
	FeedTitle, Language string
	// LinkID is the saved link that has the entry's address, or zero. The trash does not count.
	LinkID int64
	// Remarks is what is missing from the entry and how fetching its full text stands, as the poller encoded it.
	Remarks string
	// FeedLeft says that the user no longer follows the feed, and has the entry only for its star.
	FeedLeft bool
	// Icon is the media token of the feed's icon, or empty.
	Icon string
}

// DisplayTitle is never empty: the entry's title, else its first words, its address or its feed's title.
func (e Entry) DisplayTitle() string {
	if e.Title != "" {
		return e.Title
	}
	return cmp.Or(firstWords(e.Excerpt), Link{URL: e.URL}.DisplayTitle(), e.FeedTitle)
}

// firstSentence is long enough not to end at "Dr." or "e.g.".
var firstSentence = regexp.MustCompile(`^(?:(.{20,79}?[.!?…])\s|(.{8,79}?[。！？]))`)

// firstWords is a line's first sentence, or as many words as a heading has room for.
func firstWords(line string) string {
	const room = 80
	letters := []rune(line)
	if len(letters) <= room {
		return line
	}
	if match := firstSentence.FindStringSubmatch(line); match != nil {
		return match[1] + match[2]
	}
	start := string(letters[:room])
	if space := strings.LastIndexByte(start, ' '); space > len(start)/2 {
		start = start[:space]
	}
	return strings.TrimRight(start, " ,;:") + "…"
}

// Position is where the entry stands in a list.
func (e Entry) Position() LinkPosition { return LinkPosition{Key: e.PublishedAt.UnixMilli(), ID: e.ID} }

// The columns for scanEntry, from the tables entries and feeds.
const (
	shownFeedTitle = `coalesce(nullif(feeds.title, ''), nullif(feeds.own_title, ''), feeds.url)`
	// What the feed's own text lacks no longer matters once the page's has replaced it.
	shownRemarks = `iif(full_texts, full_text_remarks, concat_ws(char(10), nullif(full_text_remarks, ''), nullif(entries.remarks, '')))`
	entryColumns = `entries.id, feed_id, entries.url, entries.title, author, excerpt, enclosure_url, enclosure_type, read, minutes,
		published_at, ` + shownFeedTitle + `, language,
		coalesce((SELECT id FROM links WHERE links.user_id = entries.user_id AND links.url_key = entries.url_key AND trash_mark IS NULL), 0),
		` + shownRemarks + `, entries.starred, left_at IS NOT NULL,
		coalesce((SELECT token FROM feed_icons CROSS JOIN media ON media.id = media_id WHERE feed_icons.feed_id = feeds.id), '')`
	withItsFeed = ` CROSS JOIN feeds ON feeds.id = feed_id `
)

func scanEntry(row scanner) (e Entry, err error) {
	err = row.Scan(&e.ID, &e.FeedID, &e.URL, &e.Title, &e.Author, &e.Excerpt, &e.EnclosureURL, &e.EnclosureType, &e.Read, &e.Minutes,
		(*millis)(&e.PublishedAt), &e.FeedTitle, &e.Language, &e.LinkID, &e.Remarks, &e.Starred, &e.FeedLeft, &e.Icon)
	return e, err
}

// Entry reads an entry of a feed that the user follows, or one that had a star when its feed was left.
func (r Reader) Entry(ctx context.Context, userID, id int64) (Entry, error) {
	return one(ctx, r, scanEntry, `SELECT `+entryColumns+` FROM entries`+withItsFeed+
		`WHERE entries.user_id = ? AND entries.id = ? AND (left_at IS NULL OR starred OR unstarred_at >= left_at)`, userID, id)
}

// EntryHTML reads the content of one of the user's entries, which is empty if it has none.
func (r Reader) EntryHTML(ctx context.Context, userID, id int64) (string, error) {
	return one(ctx, r, value[string], `
		SELECT coalesce(html, '') FROM entries LEFT JOIN entry_contents ON entry_id = id WHERE user_id = ? AND id = ?`, userID, id)
}

// withItsCopies joins to the entry "marked" the "same" article in the user's other feeds.
const withItsCopies = ` CROSS JOIN entries AS same ON same.user_id = marked.user_id AND same.url_key = marked.url_key
	AND marked.url_key <> '' AND same.story = marked.story AND same.feed_id <> marked.feed_id AND (same.hidden | marked.hidden) & 4 `

// SetEntryRead marks an entry, and the same article where another of the user's feeds has it.
func (tx *Tx) SetEntryRead(ctx context.Context, userID, id int64, read bool) error {
	return tx.run(ctx, `
		UPDATE entries SET read = ?3 WHERE read <> ?3 AND id IN (
			SELECT same.id FROM entries AS marked`+withItsCopies+`WHERE marked.user_id = ?1 AND marked.id = ?2
			UNION ALL SELECT id FROM entries WHERE user_id = ?1 AND id = ?2)`, userID, id, read)
}

// NewsSource is a followed feed, as the news offers it.
type NewsSource struct {
	ID            int64
	Title, Folder string
	Unread        int
}

const selectSource = `SELECT id, ` + shownFeedTitle + ` AS shown, folder, unread_count FROM feeds `

func scanSource(row scanner) (s NewsSource, err error) {
	err = row.Scan(&s.ID, &s.Title, &s.Folder, &s.Unread)
	return s, err
}

// NewsSources reads the user's feeds, by folder and then by title. Those in no folder come first.
func (r Reader) NewsSources(ctx context.Context, userID int64) ([]NewsSource, error) {
	return all(ctx, r, scanSource, selectSource+`WHERE user_id = ? AND left_at IS NULL
		ORDER BY folder COLLATE NOCASE, folder, shown COLLATE NOCASE, id`, userID)
}

// NewsSourcesOf reads the feeds whose counts SetEntryRead changes: the entry's own, and those with a copy.
func (r Reader) NewsSourcesOf(ctx context.Context, userID, entryID int64) ([]NewsSource, error) {
	return all(ctx, r, scanSource, selectSource+`WHERE left_at IS NULL AND id IN (
		SELECT same.feed_id FROM entries AS marked`+withItsCopies+`WHERE marked.user_id = ?1 AND marked.id = ?2
		UNION ALL SELECT feed_id FROM entries WHERE user_id = ?1 AND id = ?2)`, userID, entryID)
}

package db

import (
	"cmp"
	"database/sql"
	"encoding/json"
	"slices"
	"strings"
	"time"
)

// The values of Link.FetchState.
const (
	FetchPending = "pending"
	FetchDone    = "fetched"
	FetchFailed  = "failed"
)

// Link is a saved address, with what its owner wrote and what fetching found.
type Link struct {
	ID, UserID int64
	// URL is as the user gave it, wherever it redirects.
	URL string
	// Title, Description and Notes are the user's own. Lists leave Notes empty; see HasNotes.
	Title, Description, Notes string
	HasNotes, Read, Starred   bool
	Tags                      []string
	// ToRead and ToShare are kept for linkding's clients, as `unread` and `shared`. They have no effect.
	ToRead, ToShare bool
	// Collections holds ids, in ascending order. Lists leave it empty.
	Collections []int64
	// Version counts the changes to URL, Title, Notes, Tags and Collections.
	Version int
	// ModifiedAt is the user's last change of any kind. TrashedAt is zero outside the trash.
	SavedAt, ModifiedAt, TrashedAt time.Time
	// Progress is how much of the article has been read, from 0 to 1. It moves neither Version nor ModifiedAt.
	Progress float64

	// These come from the last successful fetch, at FetchedAt.
	PageTitle, Excerpt, Site, Language, ImageURL, MediaType string
	Minutes                                                 int
	FetchedAt                                               time.Time
	// Direction is "ltr", "rtl" or unknown.
	Direction string
	// Author and PublishedAt come from a fetch or an import, and Remarks is the stored errors that say
	// what the fetch guessed or left out. Lists may leave all three empty.
	Author, Remarks string
	PublishedAt     time.Time
	// SuppliedAt is when the user gave the stored text, or zero if it was fetched. Lists may leave it zero.
	SuppliedAt time.Time

	// FetchState is about the latest fetch, and FetchError is its stored failure, if any.
	FetchState, FetchError string
	// NextTry is when the link's fetch job is due, or zero if none waits.
	NextTry time.Time

	trashMark sql.NullInt64
}

// DisplayTitle is never empty: the user's title, else the page's, else the address.
func (l Link) DisplayTitle() string {
	if title := cmp.Or(l.Title, l.PageTitle); title != "" {
		return title
	}
	host, rest := l.splitURL()
	if rest == "/" {
		return host
	}
	return host + rest
}

// Summary is the user's description, else the page's excerpt.
func (l Link) Summary() string { return cmp.Or(l.Description, l.Excerpt) }

// Host names the site for display: in lower case, without port or "www.".
func (l Link) Host() string {
	host, _ := l.splitURL()
	if colon := strings.LastIndex(host, ":"); colon > strings.LastIndex(host, "]") {
		host = host[:colon]
	}
	return strings.TrimPrefix(strings.ToLower(host), "www.")
}

// splitURL drops the scheme and any credentials. It runs for every row of a list, so it does not parse.
func (l Link) splitURL() (host, rest string) {
	_, host, _ = strings.Cut(l.URL, "://")
	if end := strings.IndexAny(host, "/?#"); end >= 0 {
		host, rest = host[:end], host[end:]
	}
	return host[strings.LastIndex(host, "@")+1:], rest
}

// ChangedAt is when the link was last saved, changed by its owner or fetched.
func (l Link) ChangedAt() time.Time {
	return slices.MaxFunc([]time.Time{l.SavedAt, l.ModifiedAt, l.FetchedAt}, time.Time.Compare)
}

// Trashed reports whether the link is in the trash.
func (l Link) Trashed() bool { return !l.TrashedAt.IsZero() }

// EverFetched reports whether any fetch of this address has succeeded.
func (l Link) EverFetched() bool { return !l.FetchedAt.IsZero() }

// Supplied reports whether the stored text is one that the user gave.
func (l Link) Supplied() bool { return !l.SuppliedAt.IsZero() }

// IsFile reports whether the address turned out to be neither a web page nor text, such as a PDF.
func (l Link) IsFile() bool {
	switch l.MediaType {
	case "", "text/html", "application/xhtml+xml", "text/plain", "text/markdown":
		return false
	}
	return l.EverFetched()
}

// The ways to select for a linkScanner. The driver's cost is by the column, so a list of links
// outside the trash reads few, and five marks share one. octet_length does not read the notes.
const (
	liveColumns = `id, user_id, url, title, description,
		read + 2 * starred + 4 * to_read + 8 * to_share + 16 * (octet_length(notes) > 0),
		version, saved_at, modified_at, progress, page_title, excerpt, site, language, direction,
		image_url, media_type, minutes, fetched_at, fetch_state, fetch_error, tags,
		CASE WHEN fetch_state <> 'fetched' THEN (SELECT due_at FROM fetch_jobs WHERE link_id = links.id) END`
	linkColumns      = liveColumns + `, trashed_at, trash_mark, author, published_at, remarks, supplied_at`
	linkCollections  = `(SELECT json_group_array(collection_id ORDER BY collection_id) FROM link_collections WHERE link_id = links.id)`
	selectWholeLink  = `SELECT ` + linkColumns + `, notes, ` + linkCollections + ` FROM links `
	selectListedLink = `SELECT ` + linkColumns + `, '', '' FROM links `
)

// linkScanner reads any number of rows through one set of destinations.
type linkScanner struct {
	link              Link
	marks             int64
	tags, collections string
	into              []any
}

// newLiveScanner reads liveColumns. It takes the destinations of any columns that follow them.
func newLiveScanner(more ...any) *linkScanner {
	s := &linkScanner{}
	l := &s.link
	s.into = append([]any{
		&l.ID, &l.UserID, &l.URL, &l.Title, &l.Description, &s.marks,
		&l.Version, (*millis)(&l.SavedAt), (*millis)(&l.ModifiedAt), &l.Progress, &l.PageTitle, &l.Excerpt, &l.Site, &l.Language, &l.Direction,
		&l.ImageURL, &l.MediaType, &l.Minutes, (*millis)(&l.FetchedAt), &l.FetchState, &l.FetchError, &s.tags, (*millis)(&l.NextTry),
	}, more...)
	return s
}

// newLinkScanner is newLiveScanner for linkColumns, the notes and the collections.
func newLinkScanner(more ...any) *linkScanner {
	s := newLiveScanner()
	l := &s.link
	s.into = append(s.into, (*millis)(&l.TrashedAt), &l.trashMark, &l.Author, (*millis)(&l.PublishedAt), &l.Remarks,
		(*millis)(&l.SuppliedAt), &l.Notes, &s.collections)
	s.into = append(s.into, more...)
	return s
}

func (s *linkScanner) scan(row scanner) (Link, error) {
	s.link = Link{}
	if err := row.Scan(s.into...); err != nil {
		return Link{}, err
	}
	for bit, mark := range [...]*bool{&s.link.Read, &s.link.Starred, &s.link.ToRead, &s.link.ToShare, &s.link.HasNotes} {
		*mark = s.marks>>bit&1 == 1
	}
	if s.tags != "" {
		s.link.Tags = strings.Split(s.tags, "\n")
	}
	if len(s.collections) <= len("[]") {
		return s.link, nil
	}
	err := json.Unmarshal([]byte(s.collections), &s.link.Collections)
	return s.link, err
}

package db

import (
	"cmp"
	"database/sql"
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

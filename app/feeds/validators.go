package feeds

import (
	"net/http"
	"slices"
	"time"
)

// Some sites answer "not modified" whatever happens, so the whole document is asked for once it was
// last read this long ago: by a poll, and by a user who asks for a refresh.
const (
	pollTrust    = 3 * day
	refreshTrust = time.Hour
)

// validators returns what makes a request conditional, or nothing. "Not modified" would also leave a
// follower who has another version, or none, without the entries.
func validators(followers []Feed, readSince time.Time) (etag, lastModified string) {
	etag, lastModified = followers[0].ETag, followers[0].LastModified
	if slices.ContainsFunc(followers, func(f Feed) bool {
		return f.ETag != etag || f.LastModified != lastModified || f.Unconditional || f.ReadAt.Before(readSince)
	}) {
		return "", ""
	}
	return etag, lastModified
}

// validatorsLie reports whether a whole document shows that the site's "not modified" means nothing:
// its date cannot be true, or it has news under the same validators. That holds until they change.
func validatorsLie(feed Feed, doc document, hasNews bool, now time.Time) bool {
	const clockError, firstFeeds = 10 * time.Minute, 1999
	if date, err := http.ParseTime(doc.LastModified); err == nil && (date.After(now.Add(clockError)) || date.Year() < firstFeeds) {
		return true
	}
	same := doc.ETag == feed.ETag && doc.LastModified == feed.LastModified
	return same && (feed.Unconditional || hasNews && !feed.ReadAt.IsZero())
}

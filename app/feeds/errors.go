package feeds

import "dogear/app/fault"

// What can go wrong with a feed, besides the errors of package fetch.
var (
	// ErrNotFound is for a feed that was left, or is someone else's.
	ErrNotFound = fault.Declare(fault.NotFound, "FEED_NOT_FOUND", "Feed not found")
	// ErrAlreadyFollowed is raised on the field "url", and carries the feed's "id".
	ErrAlreadyFollowed = fault.Declare(fault.Validation, "FEED_ALREADY_FOLLOWED", "is the address of a feed that you follow")
	// ErrNoFeed is raised on the field "url". With the reason "poll", it is a feed's problem.
	ErrNoFeed = fault.Declare(fault.Validation, "NO_FEED_FOUND", "has no feed")
	// ErrSeveralFeeds is for the field "url", where no choice can be offered.
	ErrSeveralFeeds = fault.Declare(fault.Validation, "SEVERAL_FEEDS_FOUND", "has several feeds")
	// ErrFetchingOff is raised on the field "url", and on its own by Refresh.
	ErrFetchingOff = fault.Declare(fault.Conflict, "FEED_FETCHING_OFF", "Fetching is turned off on this server")
	// ErrAskedToWait refuses a refresh before the time that the site's Retry-After named.
	ErrAskedToWait = fault.Declare(fault.RateLimited, "FEED_ASKED_TO_WAIT", "The site has asked for a pause")
)

// ErrDateInFuture is one of a feed's Remarks. It carries a "count", and one such "value".
var ErrDateInFuture = fault.Declare(fault.Validation, "FEED_DATE_IN_FUTURE", "A date lies in the future")

var meaning = fault.Meaning{Missing: ErrNotFound}

// Problem is why the feed's last poll failed, or nil.
func Problem(feed Feed) *fault.Error { return fault.Restore(feed.StoredProblem) }

// Remarks say what was guessed or left out when the feed was last read.
func Remarks(feed Feed) []*fault.Error { return fault.RestoreAll(feed.StoredRemarks) }

func alreadyFollowed(feed Feed) error { return ErrAlreadyFollowed.With("id", feed.ID).On("url") }

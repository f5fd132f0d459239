package feeds

import "time"

const (
	shortestInterval = 15 * time.Minute
	longestInterval  = 12 * time.Hour
	// unknownInterval is for a feed with no entries to judge by.
	unknownInterval = time.Hour
	// rateSample is how many of the newest entries give the publishing rate.
	rateSample = 10
	// pollsPerEntry is how often a feed is polled in the usual gap between two of its entries.
	pollsPerEntry = 4

	firstBackoff   = 5 * time.Minute
	longestBackoff = 24 * time.Hour
	// busyPause is for a busy site that does not say how long to wait.
	busyPause = time.Hour
)

// interval is the time between polls of a feed whose newest count entries came within span of now.
// The span runs up to now, so a feed that falls silent slows down.
func interval(count int, span time.Duration) time.Duration {
	if count == 0 {
		return unknownInterval
	}
	return min(max(span/time.Duration(count*pollsPerEntry), shortestInterval), longestInterval)
}

// backoff doubles with each failure in a row.
func backoff(failures int) time.Duration {
	const enoughDoublings = 10
	return min(firstBackoff<<min(failures-1, enoughDoublings), longestBackoff)
}

// jitter adds up to a tenth, so that feeds added together drift apart.
func jitter(wait time.Duration, url string, now time.Time) time.Duration {
	return wait + time.Duration(hash(now.String()+url))%(wait/10)
}

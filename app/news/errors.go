package news

import "dogear/app/fault"

// What can go wrong with the news.
var (
	ErrNotFound     = fault.Declare(fault.NotFound, "ENTRY_NOT_FOUND", "Entry not found")
	ErrNoAddress    = fault.Declare(fault.Conflict, "ENTRY_HAS_NO_ADDRESS", "The entry has no web address to save")
	ErrSweepExpired = fault.Declare(fault.NotFound, "NEWS_UNDO_EXPIRED", "Marking those entries as read can no longer be undone")
)

func fromDB(err error) error { return fault.FromDB(err, fault.Meaning{Missing: ErrNotFound}) }

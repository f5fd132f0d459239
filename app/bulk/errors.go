package bulk

import "dogear/app/fault"

// What can go wrong with a change to many links.
var (
	ErrNothingTicked = fault.Declare(fault.Validation, "BULK_NOTHING_TICKED", "must name at least one link")
	ErrNoTag         = fault.Declare(fault.Validation, "BULK_NO_TAG", "must name a tag to add")
	ErrNoCollection  = fault.Declare(fault.Validation, "BULK_NO_COLLECTION", "must name a collection to add to")
	// ErrTagLimit carries the "max" tags of a link, and the "count" of links that would pass it.
	ErrTagLimit = fault.Declare(fault.Validation, "BULK_TAG_LIMIT", "would give a link too many tags")
	// ErrUndoExpired is also the answer for a change that was never made, or is someone else's.
	ErrUndoExpired = fault.Declare(fault.NotFound, "UNDO_EXPIRED", "The change can no longer be undone")
)

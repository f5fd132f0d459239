package imports

import (
	"dogear/app/fault"
	"dogear/db"
)

// What can go wrong with a whole import.
var (
	ErrNotFound       = fault.Declare(fault.NotFound, "IMPORT_NOT_FOUND", "No such import")
	ErrTooManyActive  = fault.Declare(fault.Conflict, "IMPORT_TOO_MANY_ACTIVE", "Too many imports are under way")
	ErrTooManyEntries = fault.Declare(fault.Validation, "IMPORT_TOO_MANY_ENTRIES", "has too many entries")
	ErrStopped        = fault.Declare(fault.Conflict, "IMPORT_STOPPED", "The import could not be finished")
)

// The reasons in a report.
var (
	ErrBadAddress     = fault.Declare(fault.Validation, "IMPORT_BAD_ADDRESS", "The entry has no usable web address")
	ErrBadFeedAddress = fault.Declare(fault.Validation, "IMPORT_BAD_FEED_ADDRESS", "The feed has no usable web address")
	ErrTooManyFeeds   = fault.Declare(fault.Validation, "IMPORT_TOO_MANY_FEEDS", "The account follows too many feeds")
	ErrWordsDropped   = fault.Declare(fault.Validation, "IMPORT_HIDDEN_WORDS_DROPPED", "The feed's hidden words were left out")
	ErrShortened      = fault.Declare(fault.Validation, "IMPORT_TEXT_SHORTENED", "A text was cut to its limit")
	ErrTagsDropped    = fault.Declare(fault.Validation, "IMPORT_TOO_MANY_TAGS", "Only the first tags were kept")
	ErrFoldersDropped = fault.Declare(fault.Validation, "IMPORT_TOO_MANY_COLLECTIONS", "Only the first collections were kept")
	ErrNamelessFolder = fault.Declare(fault.Validation, "IMPORT_NAMELESS_FOLDER", "A folder has no name")
	ErrUnlikelyDate   = fault.Declare(fault.Validation, "IMPORT_UNLIKELY_DATE", "A date cannot be right")
	ErrArticleDropped = fault.Declare(fault.Validation, "IMPORT_ARTICLE_DROPPED", "The stored article could not be used")
	ErrStartedOver    = fault.Declare(fault.Conflict, "IMPORT_STARTED_OVER", "The file was read again from its start")
	ErrInTrash        = fault.Declare(fault.Conflict, "IMPORT_LINK_IN_TRASH", "The link is in the trash, and stays there")

	// Both carry the search's "query". ErrSearchAdded has the reason "rule" for one that acts on links.
	ErrSearchAdded     = fault.Declare(fault.Validation, "IMPORT_SEARCH_ADDED", "A saved search was added, and stays if the import is undone")
	ErrSearchNameTaken = fault.Declare(fault.Conflict, "IMPORT_SEARCH_NAME_TAKEN", "Another saved search has that name")

	ErrHighlightsDropped = fault.Declare(fault.Validation, "IMPORT_TOO_MANY_HIGHLIGHTS", "Only the first highlights were kept")
	errHighlightsDropped = ErrHighlightsDropped.With("max", db.MaxHighlightsOfLink)
)

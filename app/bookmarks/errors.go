package bookmarks

import "dogear/app/fault"

// What can be wrong with a file as a whole. For bad JSON, ErrTruncated carries the "line", and the
// cause as its reason.
var (
	ErrEmpty         = fault.Declare(fault.Validation, "IMPORT_EMPTY", "The file is empty")
	ErrUnknownFormat = fault.Declare(fault.Validation, "IMPORT_UNKNOWN_FORMAT", "The file is in no format that can be imported")
	ErrTruncated     = fault.Declare(fault.Validation, "IMPORT_TRUNCATED", "The file is cut short or damaged")
	ErrTooLarge      = fault.Declare(fault.Validation, "IMPORT_TOO_LARGE", "The file is too large")
	ErrNoLinks       = fault.Declare(fault.Validation, "IMPORT_NO_LINKS", "The file holds no links")
)

// The reasons of a FileNote.
var (
	// ErrCharsetGuessed carries the "charset" that was taken.
	ErrCharsetGuessed = fault.Declare(fault.Validation, "IMPORT_CHARSET_GUESSED", "is in an encoding that the file does not name")
	// ErrColumnIgnored carries the "value" of the column's header.
	ErrColumnIgnored = fault.Declare(fault.Validation, "IMPORT_COLUMN_IGNORED", "has a column that was left out")
	// ErrFileUnused has the reason "format", "empty", "no_links", "archive", "feed" or "unclaimed" for one member
	// of an archive, and "stored" or "more" with a "count" for several.
	ErrFileUnused = fault.Declare(fault.Validation, "IMPORT_FILE_UNUSED", "is in the archive, and was not used")
)

var (
	errUnpackedTooLarge = ErrTooLarge.With("reason", "unpacked")
	errSpreadsheet      = ErrUnknownFormat.With("reason", "spreadsheet")
	errMemberHasNoLinks = ErrFileUnused.With("reason", "no_links")
	errPieceTooLarge    = ErrTooLarge.With("reason", "entry")
)

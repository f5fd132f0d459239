package bookmarks

import "dogear/app/fault"

// What can be wrong with a file as a whole.
var (
	ErrEmpty         = fault.Declare(fault.Validation, "IMPORT_EMPTY", "The file is empty")
	ErrUnknownFormat = fault.Declare(fault.Validation, "IMPORT_UNKNOWN_FORMAT", "The file is in no format that can be imported")
	ErrTruncated     = fault.Declare(fault.Validation, "IMPORT_TRUNCATED", "The file is cut short or damaged")
	ErrTooLarge      = fault.Declare(fault.Validation, "IMPORT_TOO_LARGE", "The file is too large")
	ErrNoLinks       = fault.Declare(fault.Validation, "IMPORT_NO_LINKS", "The file holds no links")
)

// ErrCharsetGuessed is a remark on the first entry whose letters may have been misread.
var ErrCharsetGuessed = fault.Declare(fault.Validation, "IMPORT_CHARSET_GUESSED", "is in an encoding that the file does not name")

var (
	errUnpackedTooLarge = ErrTooLarge.With("reason", "unpacked")
	errSpreadsheet      = ErrUnknownFormat.With("reason", "spreadsheet")
	errPieceTooLarge    = ErrTooLarge.With("reason", "entry")
)

package bookmarks

import (
	"slices"

	"dogear/app/fault"
)

// What can be wrong with one entry of a file that is otherwise read.
var (
	// ErrEntryUnreadable has the reason "not_object", "no_url", "syntax", "time", "too_deep", "list" with
	// its name as the "value", or "wrong_type" with a "key".
	ErrEntryUnreadable = fault.Declare(fault.Validation, "IMPORT_ENTRY_UNREADABLE", "is not a bookmark that can be read")
	// ErrValueIgnored carries the "key" of the value.
	ErrValueIgnored = fault.Declare(fault.Validation, "IMPORT_VALUE_IGNORED", "has a value of the wrong type, which was left out")
	// ErrDateUnreadable carries the "value", and the reason "published" if that is the date of publication.
	// With the reason "highlight", it has no value.
	ErrDateUnreadable = fault.Declare(fault.Validation, "IMPORT_DATE_UNREADABLE", "has a date that cannot be read")
	// ErrDateAmbiguous carries the "value", and the day that it was "taken" for.
	ErrDateAmbiguous = fault.Declare(fault.Validation, "IMPORT_DATE_AMBIGUOUS", "has a date whose day and month could be swapped")
	// ErrDateRounded carries the "value", and the day that it was "taken" for.
	ErrDateRounded = fault.Declare(fault.Validation, "IMPORT_DATE_ROUNDED", "has a date that a spreadsheet rounded")
	// ErrRaggedRow carries the number of cells "found" and "expected".
	ErrRaggedRow = fault.Declare(fault.Validation, "IMPORT_RAGGED_ROW", "has another number of cells than the header")
	// ErrNotALink has the reason "note", "file" or "search".
	ErrNotALink = fault.Declare(fault.Validation, "IMPORT_NOT_A_LINK", "is something other than a link")
	// ErrOpenTag marks an entry whose tag has no end.
	ErrOpenTag = fault.Declare(fault.Validation, "IMPORT_OPEN_TAG", "has a tag that is never closed")
	// ErrTextIgnored marks an entry whose stored article is in a form that is not read.
	ErrTextIgnored = fault.Declare(fault.Validation, "IMPORT_TEXT_IGNORED", "has a stored text that was left out")
	// ErrStrayQuote marks a row whose unclosed quotation mark was read as text, or with the reason
	// "attribute" a tag whose quotation marks do not pair.
	ErrStrayQuote = fault.Declare(fault.Validation, "IMPORT_STRAY_QUOTE", "has a quotation mark that is never closed")
)

var (
	errNoURL     = ErrEntryUnreadable.With("reason", "no_url")
	errSyntax    = ErrEntryUnreadable.With("reason", "syntax")
	errUpload    = ErrNotALink.With("reason", "file")
	errNotObject = ErrEntryUnreadable.With("reason", "not_object")

	errHighlightsIgnored = ErrValueIgnored.With("key", "highlights")
	errHighlightDate     = ErrDateUnreadable.With("reason", "highlight")
)

func errWrongType(key string) *fault.Error {
	return ErrEntryUnreadable.With("reason", "wrong_type").With("key", key)
}

func (e *Entry) remark(remark *fault.Error) { e.Remarks = append(e.Remarks, remark) }

func (e *Entry) remarkOnce(remark *fault.Error) {
	if !slices.Contains(e.Remarks, remark) {
		e.remark(remark)
	}
}

// withValue quotes the start of what the file said.
func withValue(remark *fault.Error, value string) *fault.Error {
	const longest = 60
	if start := []rune(value[:min(len(value), 4*longest+1)]); len(start) > longest {
		value = string(start[:longest]) + "…"
	}
	return remark.With("value", value)
}

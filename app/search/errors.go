package search

import "dogear/app/fault"

// The hints that can come with results. None is ever returned as an error.
var (
	// ErrFilterIgnored carries the "filter" as it was typed, and a "reason": date, state, site, has or author.
	ErrFilterIgnored = fault.Declare(fault.Validation, "SEARCH_FILTER_IGNORED", "A filter was not understood and was left out")
	// ErrBracketsIgnored is for brackets around an OR.
	ErrBracketsIgnored = fault.Declare(fault.Validation, "SEARCH_BRACKETS_IGNORED", "Brackets do not group, and were read as punctuation")
	// ErrShortened carries the "max" number of words and filters.
	ErrShortened = fault.Declare(fault.Validation, "SEARCH_SHORTENED", "The search is too long, so its end was left out")
)

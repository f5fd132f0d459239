package syndication

import (
	"dogear/app/article"
	"dogear/app/fault"
)

// What can be guessed or left out of a feed that is otherwise read. In Remarks, each also carries a
// "count" of the times that it happened; the rest of its meta is of the first time.
var (
	// ErrDateUnreadable carries the "value". Its reason says what stands in: "arrival" or "other_date".
	ErrDateUnreadable = fault.Declare(fault.Validation, "FEED_DATE_UNREADABLE", "A date cannot be read")
	// ErrDateAmbiguous carries the "value", and the day that it was "taken" for.
	ErrDateAmbiguous = fault.Declare(fault.Validation, "FEED_DATE_AMBIGUOUS", "A date's day and month could be swapped")
	// ErrZoneGuessed carries the "zone", the "value", and the time in UTC that it was "taken" for.
	ErrZoneGuessed = fault.Declare(fault.Validation, "FEED_ZONE_GUESSED", "A date's time zone is unknown or ambiguous")
	// ErrCharsetGuessed carries the "charset".
	ErrCharsetGuessed = fault.Declare(fault.Validation, "FEED_CHARSET_GUESSED", "The feed's character set was guessed")
	// ErrCutShort is for a document that breaks off.
	ErrCutShort = fault.Declare(fault.Validation, "FEED_CUT_SHORT", "The feed breaks off before its end")
	// ErrMended carries the "name" of an element that was not closed, and took in what followed it.
	ErrMended = fault.Declare(fault.Validation, "FEED_MENDED", "The feed is ill-formed, and parts may be missing")
	// ErrItemsLeftOut has the reason "count" with a "max", "size", or "empty".
	ErrItemsLeftOut = fault.Declare(fault.Validation, "FEED_ITEMS_LEFT_OUT", "Some of the feed's items were left out")
	// ErrValueIgnored carries the "name" of the element or member.
	ErrValueIgnored = fault.Declare(fault.Validation, "FEED_VALUE_IGNORED", "A value cannot be used, and was left out")
	// ErrEntityLeftOut carries the entity's "name".
	ErrEntityLeftOut = fault.Declare(fault.Validation, "FEED_ENTITY_LEFT_OUT", "An entity is external or too large, and was not expanded")
)

// What can be missing from an item's Content.
var (
	ErrTextCut        = fault.Declare(fault.Validation, "ENTRY_TEXT_CUT", "An entry's text was cut at 1 MB")
	ErrTextTooComplex = fault.Declare(fault.Validation, "ENTRY_TEXT_TOO_COMPLEX", "An entry's text is too complex, and is shown without its formatting")
	ErrPartsLeftOut   = fault.Declare(fault.Validation, "ENTRY_PARTS_LEFT_OUT", "Some formulas, pictures or videos in an entry's text could not be kept")
	ErrFilesLeftOut   = fault.Declare(fault.Validation, "ENTRY_FILES_LEFT_OUT", "An entry has too many pictures and files, and some were left out")
)

// Remarks holds one remark for each code and reason.
type Remarks []*fault.Error

// Add counts a remark, and keeps it as the example if it is the first of its kind.
func (r *Remarks) Add(remark *fault.Error) {
	for i, known := range *r {
		if known.Is(remark) && known.Meta()["reason"] == remark.Meta()["reason"] {
			count, _ := known.Meta()["count"].(int)
			(*r)[i] = known.With("count", count+1)
			return
		}
	}
	*r = append(*r, remark.With("count", 1))
}

// quoted is the start of what a feed said, for a remark.
func quoted(text string) string {
	const longest = 60
	return article.OneLine(text, longest)
}

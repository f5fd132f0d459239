package links

import "dogear/app/fault"

// What can go wrong with a link.
var (
	ErrNotFound = fault.Declare(fault.NotFound, "LINK_NOT_FOUND", "Link not found")
	// ErrAlreadySaved is raised on the field "url", with the other link's "id", and ReasonTrashed if it applies.
	ErrAlreadySaved = fault.Declare(fault.Validation, "LINK_ALREADY_SAVED", "is already saved")
	// ErrEditConflict carries the "version" that is saved now.
	ErrEditConflict = fault.ErrEditConflict
	ErrTrashed      = fault.Declare(fault.Conflict, "LINK_TRASHED", "The link is in the trash")
	ErrNotFetched   = fault.Declare(fault.Conflict, "LINK_NOT_FETCHED", "The link has not been fetched")
	// ErrSupplied refuses a fetch that would replace a supplied text without having asked.
	ErrSupplied = fault.Declare(fault.Conflict, "LINK_TEXT_SUPPLIED", "The link's text was supplied, and a fetch would replace it")
	// ErrFileAndText is raised on the field "file".
	ErrFileAndText = fault.Declare(fault.Validation, "FILE_AND_TEXT", "cannot be sent together with a text")
	// errFoundLess is the failure of a fetch that would have traded an article for a part of it, or for nothing.
	errFoundLess     = fault.Declare(fault.Conflict, "FETCH_FOUND_LESS", "The site gave less than the stored text")
	ErrInvalidCursor = fault.Declare(fault.Validation, "INVALID_CURSOR", "is not a cursor from an earlier page")
)

// ReasonTrashed is the "reason" of ErrAlreadySaved when the link that has the address is in the trash.
const ReasonTrashed = "trashed"

// fromDB maps the database's errors for an operation on one link.
func fromDB(err error) error {
	return fault.FromDB(err, fault.Meaning{Missing: ErrNotFound, Unique: ErrAlreadySaved.On("url")})
}

package links

import "dogear/app/fault"

// What can go wrong with a link.
var (
	ErrNotFound = fault.Declare(fault.NotFound, "LINK_NOT_FOUND", "Link not found")
	// ErrAlreadySaved is raised on the field "url", with the other link's "id".
	ErrAlreadySaved = fault.Declare(fault.Validation, "LINK_ALREADY_SAVED", "is already saved")
	// ErrEditConflict carries the "version" that is saved now.
	ErrEditConflict  = fault.ErrEditConflict
	ErrTrashed       = fault.Declare(fault.Conflict, "LINK_TRASHED", "The link is in the trash")
	ErrNotFetched    = fault.Declare(fault.Conflict, "LINK_NOT_FETCHED", "The link has not been fetched")
	ErrInvalidCursor = fault.Declare(fault.Validation, "INVALID_CURSOR", "is not a cursor from an earlier page")
)

// fromDB maps the database's errors for an operation on one link.
func fromDB(err error) error {
	return fault.FromDB(err, fault.Meaning{Missing: ErrNotFound, Unique: ErrAlreadySaved.On("url")})
}

package fault

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"dogear/db"
)

// Why a read was given up.
var (
	// ErrSearchTooSlow carries the "seconds" that a search may take.
	ErrSearchTooSlow = Declare(Validation, "SEARCH_TOO_SLOW", "The search took too long: use fewer or rarer words, shorter phrases and fewer exclusions")
	ErrSearchBusy    = Declare(RateLimited, "TOO_MANY_SEARCHES", "Too many searches are running at once")
	ErrReadsBusy     = Declare(RateLimited, "TOO_MANY_READS", "Too many requests are reading at once")
)

// SearchGaveUp reports whether err is that of a search which ran out of time, for either reason.
func SearchGaveUp(err error) bool {
	return errors.Is(err, ErrSearchTooSlow) || errors.Is(err, ErrSearchBusy)
}

// Meaning says what each complaint of the database means for one operation. The database cannot
// tell: for a foreign key it names not even a table.
type Meaning struct {
	// Unique is the field error for a unique violation.
	Unique *Error
	// Missing is the error for no such row, or for a parent that is gone.
	Missing *Error
	// Referenced is the error for deleting a row that others point to. Set it on deletions only.
	Referenced *Error
}

// FromDB is the one place where database errors become domain errors. Nil stays nil, and an error
// that is a domain error already passes through. It knows a full disk under any other file too.
func FromDB(err error, meaning Meaning) error {
	if _, raised := errors.AsType[*Error](err); raised || err == nil {
		return err
	}
	switch {
	case errors.Is(err, db.ErrUnique) && meaning.Unique != nil:
		return meaning.Unique.Because(err)
	case errors.Is(err, db.ErrForeignKey) && meaning.Referenced != nil:
		return meaning.Referenced.Because(err)
	case errors.Is(err, db.ErrNoRow), errors.Is(err, db.ErrForeignKey):
		return cmp.Or(meaning.Missing, ErrNotFound).Because(err)
	case errors.Is(err, db.ErrBusy):
		return ErrUnavailable.With("reason", "busy").RetryAfter(5 * time.Second).Because(err)
	case errors.Is(err, db.ErrFull), slices.ContainsFunc(noRoom, func(full error) bool { return errors.Is(err, full) }):
		return ErrUnavailable.With("reason", "full").RetryAfter(time.Minute).Because(err)
	case errors.Is(err, db.ErrSearchTooSlow):
		return ErrSearchTooSlow.With("seconds", int(db.SearchTime.Seconds())).Because(err)
	case errors.Is(err, db.ErrNoSearchTurn):
		return ErrSearchBusy.RetryAfter(db.SearchTime).Because(err)
	case errors.Is(err, db.ErrReadTooSlow):
		return ErrUnavailable.With("reason", "slow").RetryAfter(db.RequestReadTime).Because(err)
	case errors.Is(err, db.ErrNoReadTurn):
		return ErrReadsBusy.RetryAfter(db.RequestReadTime).Because(err)
	}
	return ErrInternal.Because(err)
}

// From finds the domain error in a non-nil err. An error with no mapping is internal.
func From(err error) *Error {
	found, _ := errors.AsType[*Error](FromDB(err, Meaning{}))
	return found
}

// UnlessGone drops the database's error for a record that was deleted meanwhile.
func UnlessGone(err error) error {
	if errors.Is(err, db.ErrNoRow) {
		return nil
	}
	return err
}

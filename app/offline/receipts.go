package offline

import (
	"context"
	"crypto/sha256"
	"errors"

	"dogear/app/fault"
	"dogear/db"
)

// Change is one that a device has named, because it will send it until it hears how that ended.
type Change struct {
	UserID int64
	Name   string
}

func (c Change) receipt() db.Receipt {
	sum := sha256.Sum256([]byte(c.Name))
	return db.Receipt{UserID: c.UserID, Name: sum[:16]}
}

// Making returns the context for the one write that makes the change. No crash can part the two.
func (c Change) Making(ctx context.Context) context.Context { return db.WithReceipt(ctx, c.receipt()) }

// WasMade also gives the version that NoteVersion was told, or zero.
func (s *Service) WasMade(ctx context.Context, change Change) (made bool, version int, err error) {
	version, err = s.db.ReceiptVersion(ctx, change.receipt())
	if errors.Is(err, db.ErrNoRow) {
		return false, 0, nil
	}
	return err == nil, version, fault.FromDB(err, fault.Meaning{})
}

// NoteVersion keeps the version that an edit has led to. The device's next edit needs it, or would
// meet this one as a conflict.
func (s *Service) NoteVersion(ctx context.Context, change Change, version int) error {
	return s.db.Write(ctx, func(tx *db.Tx) error { return tx.SetReceiptVersion(ctx, change.receipt(), version) })
}

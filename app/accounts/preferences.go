package accounts

import (
	"context"

	"dogear/app/fault"
	"dogear/db"
)

// Preferences say how a user wants the pages.
type Preferences = db.Preferences

// SetPreferences replaces an account's preferences.
func (s *Service) SetPreferences(ctx context.Context, userID int64, preferences Preferences) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.SetPreferences(ctx, userID, preferences) }), meaning)
}

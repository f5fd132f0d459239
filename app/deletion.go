package app

import (
	"context"
	"os"
	"path/filepath"

	"dogear/app/accounts"
)

// DeleteAccount removes an account with all its data, or returns ErrLastAdmin. Once the account is
// closed it has succeeded: Purge erases whatever a failure, or the end of ctx, leaves behind.
func (a *App) DeleteAccount(ctx context.Context, userID int64, by accounts.Authority) error {
	spools, err := a.Accounts.Retire(ctx, userID, by)
	if err != nil {
		return err
	}
	for _, name := range spools {
		_ = os.Remove(filepath.Join(a.Imports.SpoolDir(), filepath.Base(name))) // else Purge does
	}
	if err := a.Accounts.EraseRetired(ctx); err != nil && ctx.Err() == nil {
		a.Log.ErrorContext(ctx, "cannot erase a deleted account's data; it will be tried again", "user_id", userID, "error", err)
	}
	return nil
}

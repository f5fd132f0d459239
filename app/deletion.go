package app

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"dogear/app/accounts"
	"dogear/app/jobs"
)

// DeleteAccount removes an account with all its data, or returns ErrLastAdmin. Once the account is
// closed it has succeeded: erasing is a job, which outlasts a failure and the end of ctx.
func (a *App) DeleteAccount(ctx context.Context, userID int64, by accounts.Authority) error {
	spools, err := a.Accounts.Retire(ctx, userID, by)
	if err != nil {
		return err
	}
	for _, name := range spools {
		_ = os.Remove(filepath.Join(a.Imports.SpoolDir(), filepath.Base(name))) // else Purge does
	}
	err = a.Accounts.EraseRetired(ctx)
	if _, underWay := errors.AsType[*jobs.UnderWayError](err); err != nil && !underWay && ctx.Err() == nil {
		a.Log.ErrorContext(ctx, "cannot erase a deleted account's data; it will be tried again", "user_id", userID, "error", err)
	}
	return nil
}

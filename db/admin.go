package db

import "context"

// ownerIsEnabled is a condition on a row that has a user_id.
const ownerIsEnabled = `NOT (SELECT disabled FROM users WHERE users.id = user_id)`

// SetDisabled disables or enables an account.
func (tx *Tx) SetDisabled(ctx context.Context, userID int64, disabled bool) error {
	return tx.change(ctx, `UPDATE users SET disabled = ? WHERE id = ? AND NOT retired`, disabled, userID)
}

// SetAdmin gives or takes an account's admin rights.
func (tx *Tx) SetAdmin(ctx context.Context, userID int64, admin bool) error {
	return tx.change(ctx, `UPDATE users SET admin = ? WHERE id = ? AND NOT retired`, admin, userID)
}

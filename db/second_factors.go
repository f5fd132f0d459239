package db

import "context"

// FactorKey reads the key of an account's one-time codes.
func (r Reader) FactorKey(ctx context.Context, userID int64) (string, error) {
	return one(ctx, r, value[string], `SELECT key FROM second_factors WHERE user_id = ?`, userID)
}

// InsertFactor gives an account a second factor.
func (tx *Tx) InsertFactor(ctx context.Context, userID int64, key string) error {
	return tx.run(ctx, `INSERT INTO second_factors (user_id, key) VALUES (?, ?)`, userID, key)
}

// DeleteFactor removes a second factor and, by cascade, its codes and half logins.
func (tx *Tx) DeleteFactor(ctx context.Context, userID int64) error {
	return tx.run(ctx, `DELETE FROM second_factors WHERE user_id = ?`, userID)
}

// UseStep records that a step's code was accepted, and reports whether that is the first time. It
// forgets the steps before oldest.
func (tx *Tx) UseStep(ctx context.Context, userID, step, oldest int64) (first bool, err error) {
	if err := tx.run(ctx, `DELETE FROM used_steps WHERE user_id = ? AND step < ?`, userID, oldest); err != nil {
		return false, err
	}
	added, err := tx.exec(ctx, `INSERT INTO used_steps (user_id, step) VALUES (?, ?) ON CONFLICT DO NOTHING`, userID, step)
	return added > 0, err
}

// SetRecoveryCodes stores hashes of the codes, in place of all earlier ones.
func (tx *Tx) SetRecoveryCodes(ctx context.Context, userID int64, codes []string) error {
	if err := tx.run(ctx, `DELETE FROM recovery_codes WHERE user_id = ?`, userID); err != nil {
		return err
	}
	for _, code := range codes {
		if err := tx.run(ctx, `INSERT INTO recovery_codes (user_id, code_hash) VALUES (?, ?)`, userID, digest(code)); err != nil {
			return err
		}
	}
	return tx.change(ctx, `UPDATE users SET factor_version = factor_version + 1 WHERE id = ?`, userID)
}

// UseRecoveryCode marks a code as used, and reports whether that is the first time. It returns ErrNoRow
// if the account has no such code.
func (tx *Tx) UseRecoveryCode(ctx context.Context, userID int64, code string) (first bool, err error) {
	first, err = one(ctx, tx.Reader, value[bool], `SELECT NOT used FROM recovery_codes WHERE user_id = ? AND code_hash = ?`, userID, digest(code))
	if err != nil {
		return false, err
	}
	return first, tx.run(ctx, `UPDATE recovery_codes SET used = 1 WHERE user_id = ? AND code_hash = ?`, userID, digest(code))
}

// RecoveryCodesLeft counts an account's unused codes.
func (r Reader) RecoveryCodesLeft(ctx context.Context, userID int64) (int, error) {
	return one(ctx, r, value[int], `SELECT count(*) FROM recovery_codes WHERE user_id = ? AND NOT used`, userID)
}

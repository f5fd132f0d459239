package db

import "context"

// Identity is a person at a provider. Issuer and Subject say who; Email only helps to recognise it.
type Identity struct{ Issuer, Subject, Email string }

// IdentityOf reads an account's identity.
func (r Reader) IdentityOf(ctx context.Context, userID int64) (Identity, error) {
	return one(ctx, r, func(row scanner) (i Identity, err error) {
		err = row.Scan(&i.Issuer, &i.Subject, &i.Email)
		return i, err
	}, `SELECT issuer, subject, email FROM identities WHERE user_id = ?`, userID)
}

// UserByIdentity finds the account that an identity signs in to.
func (r Reader) UserByIdentity(ctx context.Context, i Identity) (User, error) {
	return one(ctx, r, scanUser, `
		SELECT `+userColumns+` FROM users WHERE id = (SELECT user_id FROM identities WHERE issuer = ? AND subject = ?)`, i.Issuer, i.Subject)
}

// SetIdentity gives an account an identity, in place of any that it had.
func (tx *Tx) SetIdentity(ctx context.Context, userID int64, i Identity) error {
	return tx.run(ctx, `
		INSERT INTO identities (user_id, issuer, subject, email) VALUES (?, ?, ?, ?)
		ON CONFLICT (user_id) DO UPDATE SET issuer = excluded.issuer, subject = excluded.subject, email = excluded.email`,
		userID, i.Issuer, i.Subject, i.Email)
}

// DeleteIdentity removes an account's identity, if it has one.
func (tx *Tx) DeleteIdentity(ctx context.Context, userID int64) error {
	return tx.run(ctx, `DELETE FROM identities WHERE user_id = ?`, userID)
}

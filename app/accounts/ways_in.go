package accounts

import (
	"context"

	"dogear/app/fault"
	"dogear/db"
)

// What keeps a way in from being used, or removed.
var (
	ErrPasswordsOff = fault.Declare(fault.Forbidden, "PASSWORD_SIGN_IN_OFF", "This server takes no passwords")
	ErrLastWayIn    = fault.Declare(fault.Conflict, "LAST_WAY_IN", "The account would have no way left to sign in")
)

// Offer is how a server lets people sign in. The zero value is by password alone.
type Offer struct {
	// Issuer is the provider's, and ProviderName what people call it.
	Issuer, ProviderName string
	NoPasswords          bool
}

// HasProvider reports whether there is single sign-on.
func (o Offer) HasProvider() bool { return o.Issuer != "" }

// ByProvider reports whether the account can sign in through the provider.
func (o Offer) ByProvider(user User) bool { return o.HasProvider() && user.Issuer == o.Issuer }

// ByPassword reports whether the account can sign in with a password.
func (o Offer) ByPassword(user User) bool { return !o.NoPasswords && user.PasswordHash != "" }

// AsksPassword reports whether the password confirms the account's dangerous changes. One that no longer
// signs in still does until the account is connected, which is such a change.
func (o Offer) AsksPassword(user User) bool {
	return o.ByPassword(user) || user.PasswordHash != "" && !o.ByProvider(user)
}

// AllowsPasswords returns PASSWORD_SIGN_IN_OFF if the server takes none.
func (o Offer) AllowsPasswords() error {
	if o.NoPasswords {
		return ErrPasswordsOff
	}
	return nil
}

// SetOffer must be called before the service is used.
func (s *Service) SetOffer(offer Offer) { s.offer = offer }

// Offer is how this server lets people sign in.
func (s *Service) Offer() Offer { return s.offer }

// RemovePassword leaves the provider as the only way in, and ends every login but keptLogin. It fails
// like ConfirmPassword, or with LAST_WAY_IN.
func (s *Service) RemovePassword(ctx context.Context, user User, password string, keptLogin int64) error {
	if user.PasswordHash == "" {
		return nil
	}
	return s.withPassword(ctx, user, password, func(tx *db.Tx, saved User) error {
		if !s.offer.ByProvider(saved) {
			return ErrLastWayIn.With("reason", "password")
		}
		return replacePassword(ctx, tx, user.ID, "", keptLogin)
	})
}

// Disconnect is RemovePassword for the identity.
func (s *Service) Disconnect(ctx context.Context, user User, password string, keptLogin int64) error {
	if err := s.offer.MayDisconnect(user); err != nil {
		return err
	}
	// whileConfirmed sees to it that the password is still there.
	return s.withPassword(ctx, user, password, func(tx *db.Tx, _ User) error {
		if err := tx.DeleteIdentity(ctx, user.ID); err != nil {
			return err
		}
		return tx.DeleteOtherLogins(ctx, user.ID, keptLogin)
	})
}

// MayDisconnect returns LAST_WAY_IN unless the account can do without its identity.
func (o Offer) MayDisconnect(user User) error {
	switch {
	case o.NoPasswords:
		return ErrLastWayIn.With("reason", "no_passwords")
	case !o.ByPassword(user):
		return ErrLastWayIn.With("reason", "identity")
	}
	return nil
}

package accounts

import (
	"context"
	"errors"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/db"
)

// Why an identity does not get in.
var (
	ErrNoEmail       = fault.Declare(fault.Forbidden, "OIDC_NO_EMAIL", "The provider gave no e-mail address")
	ErrIdentityTaken = fault.Declare(fault.Conflict, "OIDC_IDENTITY_TAKEN", "The identity belongs to another account")
	ErrOtherIdentity = fault.Declare(fault.Forbidden, "OIDC_OTHER_IDENTITY", "The identity is not this account's")
	ErrConnected     = fault.Declare(fault.Conflict, "OIDC_ALREADY_CONNECTED", "The account has an identity already")
)

// Identity is a person at a provider.
type Identity = db.Identity

// IdentityOf returns an account's identity, or the zero one.
func (s *Service) IdentityOf(ctx context.Context, userID int64) (Identity, error) {
	identity, err := s.db.IdentityOf(ctx, userID)
	if errors.Is(err, db.ErrNoRow) {
		return Identity{}, nil
	}
	return identity, fault.FromDB(err, meaning)
}

// Admit returns the account of an identity that the provider has vouched for, or ACCOUNT_DISABLED. A new
// identity never joins an account: it gets one of its own, with no password, if registration or the
// invitation allows, and can fail like Register. The invitation's id may be zero.
func (s *Service) Admit(ctx context.Context, identity Identity, invitationID int64, a Attempt) (user User, isNew bool, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		user, err = tx.UserByIdentity(ctx, identity)
		if isNew = errors.Is(err, db.ErrNoRow); isNew {
			user, err = s.registerIdentity(ctx, tx, identity, invitationID, a)
		}
		switch {
		case err != nil:
			return err
		case user.Disabled:
			return ErrDisabled
		}
		return tx.SetIdentity(ctx, user.ID, identity)
	})
	return user, isNew, fault.FromDB(err, fault.Meaning{Unique: ErrEmailTaken.With("reason", s.strangersReason())})
}

// strangersReason picks the advice for someone who may have an account that is not connected.
func (s *Service) strangersReason() string {
	if s.offer.NoPasswords {
		return "provider_only"
	}
	return "provider"
}

func (s *Service) registerIdentity(ctx context.Context, tx *db.Tx, identity Identity, invitationID int64, a Attempt) (User, error) {
	if err := s.letIn(ctx, tx, invitationID); err != nil {
		return User{}, err
	}
	var err error
	if a.Email, err = rules.Email.Require("email", identity.Email); err != nil {
		return User{}, ErrNoEmail
	}
	if err := s.attempts.Take(registrationQuotas(a)...); err != nil {
		return User{}, err
	}
	return s.insert(ctx, tx, a.Email, "", a.Language)
}

func (s *Service) letIn(ctx context.Context, tx *db.Tx, invitationID int64) error {
	if invitationID == 0 {
		err := s.mayRegister(ctx, tx.Reader)
		if errors.Is(err, ErrRegistrationClosed) {
			return ErrRegistrationClosed.With("reason", s.strangersReason())
		}
		return err
	}
	if _, err := s.usable(tx.InvitationByID(ctx, invitationID)); err != nil {
		return err
	}
	return tx.CloseInvitation(ctx, invitationID, db.InvitationUsed)
}

// Connect lets an identity sign in to an account. The caller has had the password confirmed. An identity
// at an earlier provider is replaced.
func (s *Service) Connect(ctx context.Context, userID int64, identity Identity) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error {
		held, err := tx.IdentityOf(ctx, userID)
		if err != nil && !errors.Is(err, db.ErrNoRow) {
			return err
		}
		if held.Issuer == identity.Issuer && held.Subject != identity.Subject {
			return ErrConnected
		}
		return tx.SetIdentity(ctx, userID, identity)
	}), fault.Meaning{Unique: ErrIdentityTaken, Missing: fault.ErrUnauthorized})
}

// ConfirmLogin records that a login has signed in afresh, if that was with its account's identity.
func (s *Service) ConfirmLogin(ctx context.Context, userID, loginID int64, identity Identity) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error {
		user, err := tx.UserByIdentity(ctx, identity)
		if err != nil && !errors.Is(err, db.ErrNoRow) {
			return err
		}
		if user.ID != userID {
			return ErrOtherIdentity
		}
		return tx.ConfirmLogin(ctx, userID, loginID, s.now())
	}), fault.Meaning{Missing: fault.ErrUnauthorized})
}

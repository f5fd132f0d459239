package accounts

import (
	"context"
	"crypto/rand"
	"slices"
	"time"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/db"
)

// InvitationLifetime is how long an invitation can be used.
const InvitationLifetime = 7 * 24 * time.Hour

// invitationMemory is how long after its lifetime a link still says why it does not work.
const invitationMemory = 90 * 24 * time.Hour

// What can go wrong with an invitation.
var (
	ErrInvitationNotFound  = fault.Declare(fault.NotFound, "INVITATION_NOT_FOUND", "Invitation not found")
	ErrInvitationExpired   = fault.Declare(fault.NotFound, "INVITATION_EXPIRED", "The invitation has expired")
	ErrInvitationUsed      = fault.Declare(fault.NotFound, "INVITATION_USED", "The invitation has been used")
	ErrInvitationRevoked   = fault.Declare(fault.NotFound, "INVITATION_REVOKED", "The invitation has been revoked")
	ErrInvitationNameTaken = fault.Declare(fault.Validation, "INVITATION_NAME_TAKEN", "is the name of another open invitation")
)

var noLongerOpen = fault.Meaning{Missing: ErrInvitationNotFound.With("reason", "closed")}

// Invitation lets one person register, whether or not registration is open.
type Invitation = db.Invitation

// Invite returns a new invitation and its secret, which cannot be had again. No two open invitations
// share a name.
func (s *Service) Invite(ctx context.Context, adminID int64, name string) (invitation Invitation, secret string, err error) {
	if name, err = rules.Name.Require("name", name); err != nil {
		return Invitation{}, "", err
	}
	secret = rand.Text()
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		others, err := tx.OpenInvitations(ctx, s.now())
		if err != nil {
			return err
		}
		if slices.ContainsFunc(others, func(other Invitation) bool { return db.NameKey(other.Name) == db.NameKey(name) }) {
			return ErrInvitationNameTaken.On("name")
		}
		invitation, err = tx.InsertInvitation(ctx, adminID, name, secret, s.now().Add(InvitationLifetime))
		return err
	})
	if err != nil {
		return Invitation{}, "", fault.FromDB(err, meaning)
	}
	return invitation, secret, nil
}

// OpenInvitations lists the invitations that can still be used, oldest first.
func (s *Service) OpenInvitations(ctx context.Context) ([]Invitation, error) {
	list, err := s.db.OpenInvitations(ctx, s.now())
	return list, fault.FromDB(err, noLongerOpen)
}

// OpenInvitation reads one of them, or returns INVITATION_NOT_FOUND.
func (s *Service) OpenInvitation(ctx context.Context, id int64) (Invitation, error) {
	invitation, err := s.db.OpenInvitation(ctx, id, s.now())
	return invitation, fault.FromDB(err, noLongerOpen)
}

// RevokeInvitation ends an open invitation for good.
func (s *Service) RevokeInvitation(ctx context.Context, id int64) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.CloseInvitation(ctx, id, db.InvitationRevoked) }), noLongerOpen)
}

// InvitationFor returns the invitation that has this secret, or the error that says why it cannot be used.
func (s *Service) InvitationFor(ctx context.Context, secret string) (Invitation, error) {
	return s.usable(s.db.InvitationBySecret(ctx, secret))
}

// usable takes the result of reading an invitation.
func (s *Service) usable(invitation Invitation, err error) (Invitation, error) {
	switch {
	case err != nil:
		return Invitation{}, fault.FromDB(err, fault.Meaning{Missing: ErrInvitationNotFound})
	case invitation.State == db.InvitationUsed:
		return Invitation{}, ErrInvitationUsed
	case invitation.State == db.InvitationRevoked:
		return Invitation{}, ErrInvitationRevoked
	case !invitation.ExpiresAt.After(s.now()):
		return Invitation{}, ErrInvitationExpired
	}
	return invitation, nil
}

// RegisterInvited is Register for someone with an invitation, which is used up only if the account is made.
func (s *Service) RegisterInvited(ctx context.Context, secret string, a Attempt) (User, error) {
	if err := s.attempts.Take(registrationQuotas(a)...); err != nil {
		return User{}, err
	}
	return s.create(ctx, a, func(tx *db.Tx) error {
		invitation, err := s.usable(tx.InvitationBySecret(ctx, secret))
		if err != nil {
			return err
		}
		return tx.CloseInvitation(ctx, invitation.ID, db.InvitationUsed)
	})
}

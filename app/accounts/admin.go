package accounts

import (
	"context"

	"dogear/app/fault"
	"dogear/db"
)

// SetDisabled stops all use of an account, or allows it again. Its logins and open invitations do
// not come back. It can return ErrLastAdmin.
func (s *Service) SetDisabled(ctx context.Context, userID int64, disabled bool) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error {
		if err := tx.SetDisabled(ctx, userID, disabled); err != nil || !disabled {
			return err
		}
		if err := tx.DeleteOtherLogins(ctx, userID, 0); err != nil {
			return err
		}
		return leaveOffice(ctx, tx, userID)
	}), meaning)
}

// SetAdmin gives or takes an account's admin rights. It can return ErrLastAdmin.
func (s *Service) SetAdmin(ctx context.Context, userID int64, admin bool) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error {
		if err := tx.SetAdmin(ctx, userID, admin); err != nil || admin {
			return err
		}
		return leaveOffice(ctx, tx, userID)
	}), meaning)
}

// leaveOffice keeps a former admin from coming back in through a link of their own making.
func leaveOffice(ctx context.Context, tx *db.Tx, userID int64) error {
	if err := tx.RevokeInvitationsFrom(ctx, userID); err != nil {
		return err
	}
	return keepAnAdmin(ctx, tx)
}

func keepAnAdmin(ctx context.Context, tx *db.Tx) error {
	orphaned, err := tx.LacksAdmin(ctx)
	if orphaned {
		return ErrLastAdmin
	}
	return err
}

package recovery

import (
	"context"
	"errors"

	"dogear/app/accounts"
	"dogear/app/fault"
	"dogear/db"
)

// Why a reset link does not work.
var (
	ErrLinkUnknown = fault.Declare(fault.NotFound, "RESET_LINK_UNKNOWN", "No such reset link")
	ErrLinkExpired = fault.Declare(fault.NotFound, "RESET_LINK_EXPIRED", "The reset link has expired")
	ErrLinkUsed    = fault.Declare(fault.NotFound, "RESET_LINK_USED", "The reset link has been used")
)

// Link is a reset link, with the account that it is for.
type Link = db.ResetLink

// Open returns a link without using it up, or one of the errors above. With RESET_LINK_EXPIRED and
// RESET_LINK_USED the link is filled in too.
func (s *Service) Open(ctx context.Context, token string) (Link, error) {
	return s.open(ctx, s.db.Reader, token)
}

func (s *Service) open(ctx context.Context, r db.Reader, token string) (Link, error) {
	link, err := r.ResetLinkByToken(ctx, token)
	switch {
	case err != nil:
		return Link{}, fault.FromDB(err, fault.Meaning{Missing: ErrLinkUnknown})
	case link.Used:
		return link, ErrLinkUsed
	case !s.now().Before(link.ExpiresAt):
		return link, ErrLinkExpired
	}
	return link, nil
}

// Reset uses a link up, sets the password and ends every login. It fails like Open.
func (s *Service) Reset(ctx context.Context, token, password string) (accounts.User, error) {
	return s.accounts.ResetPassword(ctx, password, func(tx *db.Tx) (accounts.User, error) {
		link, err := s.open(ctx, tx.Reader, token)
		if err != nil {
			return accounts.User{}, err
		}
		return link.User, tx.UseResetLink(ctx, token)
	})
}

// Confirm changes nothing, and returns RESET_LINK_USED unless the password is the one that is set.
//
// Deprecated: the pipeline recognises a reset that is sent twice.
func (s *Service) Confirm(ctx context.Context, a accounts.Attempt) error {
	_, err := s.accounts.Authenticate(ctx, a)
	if errors.Is(err, accounts.ErrInvalidCredentials) {
		return ErrLinkUsed
	}
	return err
}

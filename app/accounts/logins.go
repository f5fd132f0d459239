package accounts

import (
	"context"
	"errors"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/db"
)

// LoginLifetime is how long a login lasts after its last use.
const LoginLifetime = 30 * 24 * time.Hour

const (
	touchInterval    = 24 * time.Hour
	maxKnownBrowsers = 50
	maxDeviceBytes   = 300
)

// Login is one signed-in browser.
type Login = db.Login

// Sessions is the opaque storage behind the session cookie.
func (s *Service) Sessions() *db.Sessions { return s.db.Sessions(s.now) }

// StartLogin ties a new session to an account, and remembers the browser. An account with a second
// factor gets ErrCodeNeeded instead: see StartHalfLogin.
func (s *Service) StartLogin(ctx context.Context, userID int64, session, browser, userAgent string) error {
	return s.startLogin(ctx, userID, session, browser, userAgent, false)
}

// StartLoginAfterCode is StartLogin for someone whose code was accepted.
func (s *Service) StartLoginAfterCode(ctx context.Context, userID int64, session, browser, userAgent string) error {
	return s.startLogin(ctx, userID, session, browser, userAgent, true)
}

func (s *Service) startLogin(ctx context.Context, userID int64, session, browser, userAgent string, gaveCode bool) error {
	device := strings.ToValidUTF8(userAgent[:min(len(userAgent), maxDeviceBytes)], "")
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error {
		// The account may have been disabled since its password was checked.
		user, err := tx.UserByID(ctx, userID)
		if err != nil {
			return err
		}
		if user.Disabled {
			return ErrDisabled
		}
		if user.TwoFactor && !gaveCode {
			return ErrCodeNeeded
		}
		if err := tx.InsertLogin(ctx, userID, session, device, s.now()); err != nil {
			return err
		}
		return tx.RememberBrowser(ctx, userID, browser, s.now(), maxKnownBrowsers)
	}), meaning)
}

// LoginFor returns a session's login, or UNAUTHORIZED when it has ended.
func (s *Service) LoginFor(ctx context.Context, session string) (Login, error) {
	login, err := s.db.LoginBySession(ctx, session, s.now().Add(-LoginLifetime))
	return login, fault.FromDB(err, fault.Meaning{Missing: fault.ErrUnauthorized})
}

// Touch prolongs a login, at most daily, so that an ordinary page view writes nothing.
func (s *Service) Touch(ctx context.Context, login Login) (touched bool, err error) {
	if s.now().Sub(login.LastUsedAt) < touchInterval {
		return false, nil
	}
	err = s.db.Write(ctx, func(tx *db.Tx) error { return tx.TouchLogin(ctx, login.ID, s.now()) })
	return err == nil, fault.FromDB(err, fault.Meaning{Missing: fault.ErrUnauthorized})
}

// EndLogin signs one browser out. Ending a login that has ended succeeds.
func (s *Service) EndLogin(ctx context.Context, userID, loginID int64) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeleteLogin(ctx, userID, loginID) }), meaning)
}

// Purge removes what has expired, and finishes any deletion that was interrupted.
func (s *Service) Purge(ctx context.Context) error {
	err := s.db.Write(ctx, func(tx *db.Tx) error {
		if err := tx.PurgeInvitations(ctx, s.now().Add(-invitationMemory)); err != nil {
			return err
		}
		return tx.PurgeLogins(ctx, s.now().Add(-LoginLifetime), s.now())
	})
	return errors.Join(err, s.EraseRetired(ctx))
}

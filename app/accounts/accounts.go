// Package accounts manages users, their ways to sign in and their logins.
package accounts

import (
	"context"
	"crypto/rand"
	"fmt"
	"time"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/app/throttle"
	"dogear/db"
)

// What can go wrong with an account.
var (
	ErrEmailTaken         = fault.Declare(fault.Validation, "EMAIL_TAKEN", "already has an account")
	ErrInvalidCredentials = fault.Declare(fault.Validation, "INVALID_CREDENTIALS", "The e-mail address or the password is wrong")
	ErrRegistrationClosed = fault.Declare(fault.Forbidden, "REGISTRATION_CLOSED", "Registration is closed")
	ErrUserNotFound       = fault.Declare(fault.NotFound, "USER_NOT_FOUND", "No such account")
	ErrAlreadySignedIn    = fault.Declare(fault.Conflict, "ALREADY_SIGNED_IN", "You are already signed in")
	ErrDisabled           = fault.Declare(fault.Conflict, "ACCOUNT_DISABLED", "The account is disabled")
	ErrLastAdmin          = fault.ErrConflict.With("reason", "last_admin")
)

// User is an account.
type User = db.User

var meaning = fault.Meaning{Unique: ErrEmailTaken.On("email"), Missing: ErrUserNotFound}

// Service holds the account operations.
type Service struct {
	db       *db.DB
	now      func() time.Time
	open     bool
	offer    Offer
	attempts *throttle.Limiter
	// dailyGuesses counts wrong one-time codes over a longer window than attempts does.
	dailyGuesses *throttle.Limiter
	key          []byte
}

// New returns the service. With openRegistration anyone may create an account; without it, only
// the first visitor.
func New(ctx context.Context, database *db.DB, now func() time.Time, openRegistration bool) (*Service, error) {
	key, err := database.SecretOr(ctx, "signing", []byte(rand.Text()))
	if err != nil {
		return nil, fmt.Errorf("load the signing key: %w", err)
	}
	return &Service{
		db: database, now: now, open: openRegistration, key: key,
		attempts: throttle.New(throttle.SignInWindow, now), dailyGuesses: throttle.New(24*time.Hour, now),
	}, nil
}

// SigningKey is this installation's secret. It survives a restart, and so do open forms.
func (s *Service) SigningKey() []byte { return s.key }

// Add creates an account for the operator, whether or not registration is open.
func (s *Service) Add(ctx context.Context, email, password string) (User, error) {
	return s.create(ctx, Attempt{Email: email, Password: password}, func(*db.Tx) error { return nil })
}

// create asks admit inside the transaction, so that a race has one winner.
func (s *Service) create(ctx context.Context, a Attempt, admit func(*db.Tx) error) (user User, err error) {
	email, err := rules.Email.Require("email", a.Email)
	if err != nil {
		return User{}, err
	}
	hash, err := hashPassword(ctx, a.Password)
	if err != nil {
		return User{}, err
	}
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		if err := admit(tx); err != nil {
			return err
		}
		user, err = s.insert(ctx, tx, email, hash, a.Language)
		return err
	})
	return user, fault.FromDB(err, meaning)
}

func (s *Service) insert(ctx context.Context, tx *db.Tx, email, hash, language string) (User, error) {
	user, err := tx.InsertUser(ctx, email, hash, s.now())
	if err != nil {
		return User{}, err
	}
	user.Language = language
	return user, tx.SetPreferences(ctx, user.ID, user.Preferences)
}

// ByID finds an account, or returns USER_NOT_FOUND.
func (s *Service) ByID(ctx context.Context, userID int64) (User, error) {
	user, err := s.db.UserByID(ctx, userID)
	return user, fault.FromDB(err, meaning)
}

// ByEmail finds an account, or returns USER_NOT_FOUND.
func (s *Service) ByEmail(ctx context.Context, email string) (User, error) {
	email, err := rules.Email.Require("email", email)
	if err != nil {
		return User{}, err
	}
	user, err := s.db.UserByEmail(ctx, email)
	return user, fault.FromDB(err, meaning)
}

// List returns every account, oldest first.
func (s *Service) List(ctx context.Context) ([]User, error) {
	users, err := s.db.Users(ctx)
	return users, fault.FromDB(err, meaning)
}

// IsNew reports whether the first account is still to be made.
func (s *Service) IsNew(ctx context.Context) (bool, error) {
	some, err := s.db.HasUsers(ctx)
	return !some, fault.FromDB(err, meaning)
}

// SetPassword replaces a password and ends every login but keptLogin, which may be zero.
func (s *Service) SetPassword(ctx context.Context, userID int64, password string, keptLogin int64) error {
	hash, err := hashPassword(ctx, password)
	if err != nil {
		return err
	}
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return replacePassword(ctx, tx, userID, hash, keptLogin) }), meaning)
}

// replacePassword also ends every login but keptLogin, since whoever knew the old one may have another.
func replacePassword(ctx context.Context, tx *db.Tx, userID int64, hash string, keptLogin int64) error {
	if err := tx.SetPasswordHash(ctx, userID, hash); err != nil {
		return err
	}
	return tx.DeleteOtherLogins(ctx, userID, keptLogin)
}

// Package tokens issues and checks the secrets with which programs call the API.
package tokens

import (
	"cmp"
	"context"
	"crypto/rand"
	"slices"
	"strconv"
	"time"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/app/throttle"
	"dogear/db"
)

// MaxPerUser is how many tokens an account can have.
const MaxPerUser = 100

// secretPrefix lets people and secret scanners tell what a stray token is for.
const secretPrefix = "dogear_"

// What can go wrong with a token.
var (
	ErrNotFound  = fault.Declare(fault.NotFound, "TOKEN_NOT_FOUND", "Token not found")
	ErrNameTaken = fault.Declare(fault.Validation, "TOKEN_NAME_TAKEN", "is the name of another token")
	ErrTooMany   = fault.Declare(fault.Conflict, "TOO_MANY_TOKENS", "The account has as many tokens as it can have")
	ErrReadOnly  = fault.Declare(fault.Forbidden, "TOKEN_READ_ONLY", "This token can only read")
)

var meaning = fault.Meaning{Missing: ErrNotFound, Unique: ErrNameTaken.On("name")}

// Token lets a program act for a user.
type Token = db.Token

// Service does everything that can be done with tokens.
type Service struct {
	db                          *db.DB
	now                         func() time.Time
	requests, touches, failures *throttle.Limiter
	refusals                    refusals
}

// New returns a service.
func New(database *db.DB, now func() time.Time) *Service {
	return &Service{
		db: database, now: now, requests: throttle.New(time.Second, now), touches: throttle.New(touchInterval, now),
		failures: throttle.New(throttle.SignInWindow, now), refusals: refusals{byToken: map[int64]refusal{}},
	}
}

// Create returns a new token and its secret, which cannot be had again. No two tokens of an account
// share a name; an empty one becomes "Token 1", or the next that is free.
func (s *Service) Create(ctx context.Context, userID int64, name string, readOnly bool) (token Token, secret string, err error) {
	if name != "" {
		if name, err = rules.Name.Require("name", name); err != nil {
			return Token{}, "", err
		}
	}
	return s.create(ctx, userID, readOnly, func(others []Token) string {
		return cmp.Or(name, numbered(others, "Token", 1))
	})
}

// CreateFor is Create for an app. The token has the app's name, with a number if that is taken.
func (s *Service) CreateFor(ctx context.Context, userID int64, app string, readOnly bool) (token Token, secret string, err error) {
	return s.create(ctx, userID, readOnly, func(others []Token) string {
		if isTaken(others, app) {
			return numbered(others, app, 2)
		}
		return app
	})
}

func (s *Service) create(ctx context.Context, userID int64, readOnly bool, nameAmong func([]Token) string) (token Token, secret string, err error) {
	secret = secretPrefix + rand.Text()
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		others, err := tx.Tokens(ctx, userID)
		if err != nil {
			return err
		}
		if len(others) >= MaxPerUser {
			return ErrTooMany.With("max", MaxPerUser)
		}
		token, err = tx.InsertToken(ctx, userID, nameAmong(others), secret, readOnly, s.now())
		return err
	})
	if err != nil {
		return Token{}, "", fault.FromDB(err, meaning)
	}
	return token, secret, nil
}

func isTaken(others []Token, name string) bool {
	return slices.ContainsFunc(others, func(t Token) bool { return db.NameKey(t.Name) == db.NameKey(name) })
}

// numbered is stem with the first number, from n up, that gives a free name.
func numbered(others []Token, stem string, n int) string {
	for ; ; n++ {
		if name := stem + " " + strconv.Itoa(n); !isTaken(others, name) {
			return name
		}
	}
}

// Get reads one of the user's tokens.
func (s *Service) Get(ctx context.Context, userID, id int64) (Token, error) {
	token, err := s.db.Token(ctx, userID, id)
	return s.withLatestRefusal(token), fault.FromDB(err, meaning)
}

// List returns the user's tokens by name.
func (s *Service) List(ctx context.Context, userID int64) ([]Token, error) {
	list, err := s.db.Tokens(ctx, userID)
	for i, token := range list {
		list[i] = s.withLatestRefusal(token)
	}
	return list, fault.FromDB(err, meaning)
}

// Revoke ends a token for good.
func (s *Service) Revoke(ctx context.Context, userID, id int64) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeleteToken(ctx, userID, id) }), meaning)
}

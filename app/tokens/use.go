package tokens

import (
	"context"
	"strconv"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/app/throttle"
	"dogear/db"
)

const (
	requestsPerSecond = 1000
	touchInterval     = time.Minute
)

// Bearer is a token with its account.
type Bearer = db.Bearer

// Authenticate is the one place that decides whom a secret lets in. For nobody it returns UNAUTHORIZED.
// A pasted secret often has a space at its end.
func (s *Service) Authenticate(ctx context.Context, secret string) (Bearer, error) {
	bearer, err := s.db.BearerOf(ctx, strings.TrimSpace(secret))
	return bearer, fault.FromDB(err, fault.Meaning{Missing: fault.ErrUnauthorized})
}

// CountRequest returns RATE_LIMITED when the token has had its share of this second.
func (s *Service) CountRequest(token Token) error {
	return s.requests.Take(quota(token, requestsPerSecond))
}

// Touch records a use. It tries once a minute, so that reads do not queue for a busy database.
func (s *Service) Touch(ctx context.Context, token Token) error {
	if due := s.touches.Take(quota(token, 1)) == nil; !due {
		return nil
	}
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.TouchToken(ctx, token.UserID, token.ID, s.now()) }), meaning)
}

func quota(token Token, limit int) throttle.Quota {
	return throttle.Quota{Key: strconv.FormatInt(token.ID, 10), Max: limit}
}

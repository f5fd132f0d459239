// Package recovery lets someone who has lost their password choose a new one, through a link that
// comes by mail or from the admin.
package recovery

import (
	"context"
	"crypto/rand"
	"log/slog"
	"time"

	"dogear/app/accounts"
	"dogear/app/fault"
	"dogear/app/internal/worker"
	"dogear/app/throttle"
	"dogear/db"
)

// Lifetime is how long a reset link works.
const Lifetime = time.Hour

// remembered is how long after that a link is still told from one that never was.
const remembered = 30 * 24 * time.Hour

// Service holds the recovery operations.
type Service struct {
	db       *db.DB
	accounts *accounts.Service
	now      func() time.Time
	log      *slog.Logger
	mailing  Mailing
	requests *throttle.Limiter
	queued   worker.Signal
}

// New returns the service.
func New(database *db.DB, users *accounts.Service, mailing Mailing, now func() time.Time, log *slog.Logger) *Service {
	return &Service{
		db: database, accounts: users, now: now, log: log,
		mailing: mailing, requests: throttle.New(requestWindow, now), queued: worker.NewSignal(),
	}
}

// NewToken makes the token of a reset link for an account, or returns USER_NOT_FOUND. It cannot be
// read again. The caller has checked who is asking.
func (s *Service) NewToken(ctx context.Context, userID int64) (token string, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		token, err = s.issue(ctx, tx, userID)
		return err
	})
	return token, fault.FromDB(err, fault.Meaning{Missing: accounts.ErrUserNotFound})
}

func (s *Service) issue(ctx context.Context, tx *db.Tx, userID int64) (string, error) {
	token := rand.Text()
	return token, tx.InsertResetLink(ctx, userID, token, s.now().Add(Lifetime))
}

// Purge forgets the links that expired long ago.
func (s *Service) Purge(ctx context.Context) error {
	return s.db.Write(ctx, func(tx *db.Tx) error { return tx.PurgeResetLinks(ctx, s.now().Add(-remembered)) })
}

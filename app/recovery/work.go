package recovery

import (
	"cmp"
	"context"
	"errors"
	"time"

	"dogear/app/mail"
	"dogear/db"
)

const (
	pollInterval = 10 * time.Second
	// The wait after a failure doubles from the first to the longest.
	firstWait, longestWait = 30 * time.Second, 30 * time.Minute
	// patience is how long after its request a mail is still worth sending.
	patience = 24 * time.Hour
)

// errProviderOnly keeps a mailbox from being a way round the provider.
var errProviderOnly = errors.New("the account signs in through the provider alone")

// Work sends mail as it falls due, until ctx ends.
func (s *Service) Work(ctx context.Context) {
	for s.SendsMail() && ctx.Err() == nil {
		if err := s.SendDue(ctx); err != nil && ctx.Err() == nil {
			s.log.ErrorContext(ctx, "cannot update the mail queue", "error", err)
		}
		s.queued.Sleep(ctx, pollInterval)
	}
}

// SendDue makes one attempt at each mail that is due. A failure to send is logged, not returned.
func (s *Service) SendDue(ctx context.Context) error {
	for ctx.Err() == nil {
		queued, err := s.db.NextResetMail(ctx)
		if errors.Is(err, db.ErrNoRow) || err == nil && queued.DueAt.After(s.now()) {
			return nil
		}
		if err == nil {
			err = s.attempt(ctx, queued)
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (s *Service) attempt(ctx context.Context, queued db.ResetMail) error {
	if queued.UserID == 0 {
		return s.drop(ctx, queued)
	}
	log := s.log.With("user_id", queued.UserID)
	if s.now().Sub(queued.RequestedAt) >= patience {
		log.ErrorContext(ctx, "gave up on a reset mail", "attempts", queued.Failures)
		return s.drop(ctx, queued)
	}
	wait := min(firstWait<<min(queued.Failures, 10), longestWait)
	user, token, err := s.prepare(ctx, queued, wait)
	if errors.Is(err, db.ErrNoRow) { // the account has just changed, and took its mail along
		return s.drop(ctx, queued)
	}
	if errors.Is(err, errProviderOnly) {
		log.InfoContext(ctx, "sent no reset mail", "reason", err)
		return s.drop(ctx, queued)
	}
	if err != nil {
		return err
	}
	err = s.mailing.Server.Send(ctx, user.Email, s.mailing.Write(cmp.Or(user.Language, queued.Language), user.Email, token))
	switch {
	case err == nil:
		log.InfoContext(ctx, "sent a reset mail")
	case errors.Is(err, mail.ErrUndeliverable):
		log.ErrorContext(ctx, "gave up on a reset mail", "error", err)
	default:
		log.WarnContext(ctx, "cannot send a reset mail", "retry_in", wait, "error", err)
		return nil
	}
	return s.drop(context.WithoutCancel(ctx), queued)
}

// prepare makes the attempt's token, which is in plain text only in memory and has its full hour
// however late the mail is. It books the retry in advance, so that a crash counts as a failure.
func (s *Service) prepare(ctx context.Context, queued db.ResetMail, wait time.Duration) (user db.User, token string, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if err := tx.PostponeResetMail(ctx, queued.ID, s.now().Add(wait)); err != nil {
			return err
		}
		if user, err = tx.UserByID(ctx, queued.UserID); err != nil {
			return err
		}
		if offer := s.accounts.Offer(); offer.ByProvider(user) && !offer.ByPassword(user) {
			return errProviderOnly
		}
		token, err = s.issue(ctx, tx, user.ID)
		return err
	})
	return user, token, err
}

func (s *Service) drop(ctx context.Context, queued db.ResetMail) error {
	return s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeleteResetMail(ctx, queued.ID) })
}

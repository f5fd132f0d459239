package recovery

import (
	"context"
	"time"

	"dogear/app/accounts"
	"dogear/app/fault"
	"dogear/app/mail"
	"dogear/app/throttle"
	"dogear/db"
)

// Requests for a link in a window: from one address, and for one e-mail address.
const (
	requestWindow   = time.Hour
	maxRequestsFrom = 20
	maxRequestsFor  = 5
)

// ErrNoMail refuses a request on a server that sends no mail.
var ErrNoMail = fault.Declare(fault.Conflict, "MAIL_NOT_CONFIGURED", "This server sends no mail")

// Mailing is how links are sent. Its zero value sends none.
type Mailing struct {
	Server *mail.Server
	// Write words the mail that carries a token, in a language given by its code.
	Write func(language, email, token string) mail.Letter
}

// SendsMail reports whether a link can be asked for.
func (s *Service) SendsMail() bool { return s.mailing.Server != nil }

// The quotas know nothing of accounts, so a refusal tells nothing of them.
func requestQuotas(a accounts.Attempt) []throttle.Quota {
	return []throttle.Quota{{Key: "from " + a.Network(), Max: maxRequestsFrom}, {Key: "for " + a.Email, Max: maxRequestsFor}}
}

// CheckRequestRate returns RATE_LIMITED after too many requests. It counts nothing.
func (s *Service) CheckRequestRate(a accounts.Attempt) error {
	return s.requests.Check(requestQuotas(a)...)
}

// Request queues a link for the attempt's e-mail address. It does the same work whether or not
// that has an account. language serves if the account has none of its own. It can return
// RATE_LIMITED and MAIL_NOT_CONFIGURED.
func (s *Service) Request(ctx context.Context, a accounts.Attempt, language string) error {
	if !s.SendsMail() {
		return ErrNoMail
	}
	quotas := requestQuotas(a)
	if err := s.requests.Take(quotas...); err != nil {
		return err
	}
	if err := s.db.Write(ctx, func(tx *db.Tx) error { return tx.QueueResetMail(ctx, a.Email, language, s.now()) }); err != nil {
		s.requests.Refund(quotas...)
		return fault.From(err)
	}
	s.queued.Wake()
	return nil
}

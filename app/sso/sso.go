// Package sso is single sign-on through OpenID Connect. It sends a browser to the provider, and acts on
// the answer that the browser brings back.
package sso

import (
	"cmp"
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"time"

	"dogear/app/accounts"
	"dogear/app/fault"
	"dogear/app/throttle"
	"dogear/db"
)

const (
	tripLifetime = 15 * time.Minute
	// retryWindow is how long after a trip with an invitation another try still has it.
	retryWindow = time.Hour
	// tripMemory is how long a trip that has expired still knows the page that it was to lead to.
	tripMemory = 24 * time.Hour
)

// Trip is a browser's way to the provider and back.
type Trip = db.Trip

// Purpose is why it was sent there.
type Purpose = db.TripPurpose

// The purposes of a trip.
const (
	ToSignIn  = db.ToSignIn
	ToConnect = db.ToConnect
	ToConfirm = db.ToConfirm
)

// Traveller is the browser that makes a trip.
type Traveller struct {
	accounts.Attempt
	// UserID and LoginID are zero for a visitor.
	UserID, LoginID int64
	// Callback is the address that the provider sends it back to.
	Callback string
}

// Service holds the operations of single sign-on.
type Service struct {
	db       *db.DB
	accounts *accounts.Service
	provider *provider
	now      func() time.Time
	starts   *throttle.Limiter
}

// New returns the service. It does not ask the provider anything, which may be down.
func New(database *db.DB, users *accounts.Service, config Config, now func() time.Time) *Service {
	return &Service{db: database, accounts: users, provider: newProvider(config, now), now: now, starts: throttle.New(throttle.SignInWindow, now)}
}

// Offer says how a server with this provider lets people sign in.
func (c Config) Offer(noPasswords bool) accounts.Offer {
	name := c.Issuer
	if issuer, err := url.Parse(c.Issuer); err == nil {
		name = issuer.Hostname()
	}
	return accounts.Offer{Issuer: c.Issuer, ProviderName: cmp.Or(c.Name, name), NoPasswords: noPasswords}
}

// Configured returns OIDC_NOT_CONFIGURED on a server without a provider.
func (s *Service) Configured() error {
	if s.provider.Issuer == "" {
		return ErrNotConfigured
	}
	return nil
}

// flowOf derives the nonce and the PKCE verifier, so that the database holds neither.
func (s *Service) flowOf(t Traveller, state string) flow {
	derive := func(name string) string {
		mac := hmac.New(sha256.New, s.accounts.SigningKey())
		mac.Write([]byte(name + "\x00" + state + "\x00" + t.Browser))
		return base64.RawURLEncoding.EncodeToString(mac.Sum(nil))
	}
	return flow{callback: t.Callback, state: state, nonce: derive("nonce"), verifier: derive("verifier")}
}

// unfinishedQuota bounds the rows, and the requests to the provider, that one address can cause. A browser
// that an account knows is counted with that account, so that no stranger can lock it out.
func (s *Service) unfinishedQuota(ctx context.Context, t Traveller) (throttle.Quota, error) {
	quota := throttle.Quota{Key: t.Network(), Max: throttle.MaxFailuresAlone}
	userID, err := s.db.UserOfBrowser(ctx, t.Browser)
	if userID != 0 {
		quota.Key = fmt.Sprint("account ", userID)
	}
	return quota, fault.FromDB(err, fault.Meaning{})
}

// Start returns the provider's page to send the browser to. Before ToConnect, the caller has had the
// password confirmed.
func (s *Service) Start(ctx context.Context, t Traveller, trip Trip) (page string, err error) {
	if err := s.Configured(); err != nil {
		return "", err
	}
	quota, err := s.unfinishedQuota(ctx, t)
	if err != nil {
		return "", err
	}
	if err := s.starts.Take(quota); err != nil {
		return "", err
	}
	state := rand.Text()
	trip.LoginID, trip.StartedAt = t.LoginID, s.now()
	// First, so that an invitation is remembered even if the provider is down.
	if err := s.db.Write(ctx, func(tx *db.Tx) error { return tx.InsertTrip(ctx, state, t.Browser, trip, s.now().Add(-retryWindow)) }); err != nil {
		return "", fault.FromDB(err, fault.Meaning{Missing: ErrStateExpired})
	}
	// Whoever is still signed in at the provider need not be the one who is signed in here.
	return s.provider.signInPage(ctx, s.flowOf(t, state), trip.Purpose != ToSignIn)
}

// Resume uses up the trip that an answer belongs to, or returns OIDC_STATE_EXPIRED. The trip is filled
// in even then, if this browser began it.
func (s *Service) Resume(ctx context.Context, t Traveller, state string) (Trip, error) {
	trip, err := s.db.Trip(ctx, state, t.Browser)
	switch {
	case errors.Is(err, db.ErrNoRow), err == nil && trip.Purpose != ToSignIn && trip.LoginID != t.LoginID:
		return Trip{Purpose: ToSignIn}, failed(ErrStateExpired.With("reason", "unknown"),
			"this browser did not begin the sign-in, keeps no cookies, or began it at another address than that of %s", t.Callback)
	case err != nil:
		return Trip{Purpose: ToSignIn}, fault.From(err)
	case !trip.Used && !s.now().Before(trip.StartedAt.Add(tripLifetime)):
		return trip, failed(ErrStateExpired, "the sign-in began %s ago", s.now().Sub(trip.StartedAt).Round(time.Second))
	}
	err = s.db.Write(ctx, func(tx *db.Tx) error { return tx.UseTrip(ctx, state) })
	return trip, fault.FromDB(err, fault.Meaning{Missing: ErrStateExpired.With("reason", "used").ForAdmin("the answer was brought a second time")})
}

// Arrival is how a trip has ended well.
type Arrival struct {
	// User and IsNew are set for ToSignIn.
	User  accounts.User
	IsNew bool
}

// Finish does what a trip that Resume has returned was for.
func (s *Service) Finish(ctx context.Context, t Traveller, trip Trip, answer Answer) (arrival Arrival, err error) {
	who, err := s.provider.vouchedFor(ctx, s.flowOf(t, answer.State), answer)
	if err != nil {
		return Arrival{}, err
	}
	if quota, err := s.unfinishedQuota(ctx, t); err == nil {
		s.starts.Refund(quota)
	}
	switch trip.Purpose {
	case ToSignIn:
		arrival.User, arrival.IsNew, err = s.accounts.Admit(ctx, who.Identity, trip.InvitationID, t.Attempt)
		if err == nil && trip.InvitationID != 0 && !arrival.IsNew { // it is not for whoever uses this browser next
			err = s.db.Write(ctx, func(tx *db.Tx) error { return tx.ForgetTripInvitations(ctx, t.Browser) })
		}
	case ToConnect:
		err = s.accounts.Connect(ctx, t.UserID, who.Identity)
	case ToConfirm:
		if err = who.signedInSince(trip.StartedAt); err == nil {
			err = s.accounts.ConfirmLogin(ctx, t.UserID, t.LoginID, who.Identity)
		}
	}
	if err != nil {
		return Arrival{}, who.refused(fault.From(err))
	}
	return arrival, nil
}

// refused tells the admin whom to look up at the provider.
func (who person) refused(err *fault.Error) error {
	switch {
	case errors.Is(err, accounts.ErrNoEmail) && who.noEmail != nil:
		err = fault.From(who.noEmail)
	case errors.Is(err, accounts.ErrEmailTaken):
		err = err.ForAdmin("an account that is not connected to this identity has its e-mail address")
	}
	return fitForLog(failed(err, "subject %s: %s", who.Subject, cmp.Or(err.Detail(), err.Text())))
}

// Purge forgets old trips.
func (s *Service) Purge(ctx context.Context) error {
	return s.db.Write(ctx, func(tx *db.Tx) error { return tx.PurgeTrips(ctx, s.now().Add(-tripMemory)) })
}

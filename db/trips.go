package db

import (
	"context"
	"time"
)

// TripPurpose is why a browser was sent to the provider.
type TripPurpose string

// The purposes of a trip.
const (
	ToSignIn  TripPurpose = "sign in"
	ToConnect TripPurpose = "connect"
	ToConfirm TripPurpose = "confirm"
)

// Trip is a browser's way to the provider and back.
type Trip struct {
	Purpose TripPurpose
	// LoginID is zero for signing in. InvitationID, if not zero, admits a new identity.
	LoginID, InvitationID int64
	// Next is the page to go on to, if any.
	Next      string
	StartedAt time.Time
	Used      bool
}

// Trip finds the trip that has this state, if that browser began it.
func (r Reader) Trip(ctx context.Context, state, browser string) (Trip, error) {
	return one(ctx, r, func(row scanner) (t Trip, err error) {
		err = row.Scan(&t.Purpose, &t.LoginID, &t.InvitationID, &t.Next, (*millis)(&t.StartedAt), &t.Used)
		return t, err
	}, `SELECT purpose, coalesce(login_id, 0), coalesce(invitation_id, 0), next, started_at, used
		FROM trips WHERE state = ? AND browser = ?`, digest(state), digest(browser))
}

// InsertTrip stores a trip. One with no invitation takes over the latest that the browser has set out with
// after since, if that is still open: another try starts from the sign-in page.
func (tx *Tx) InsertTrip(ctx context.Context, state, browser string, t Trip, since time.Time) error {
	return tx.run(ctx, `
		INSERT INTO trips (state, browser, purpose, login_id, next, started_at, invitation_id)
		VALUES (?1, ?2, ?3, nullif(?4, 0), ?5, ?6, coalesce(nullif(?7, 0), (
			SELECT invitation_id FROM trips CROSS JOIN invitations ON id = invitation_id
			WHERE browser = ?2 AND started_at > ?8 AND invitation_id IS NOT NULL AND invitations.state = 'open' AND expires_at > ?6
			ORDER BY started_at DESC LIMIT 1)))`,
		digest(state), digest(browser), t.Purpose, t.LoginID, t.Next, millis(t.StartedAt), t.InvitationID, millis(since))
}

// ForgetTripInvitations leaves a browser's trips none to pass on.
func (tx *Tx) ForgetTripInvitations(ctx context.Context, browser string) error {
	return tx.run(ctx, `UPDATE trips SET invitation_id = NULL WHERE browser = ? AND invitation_id IS NOT NULL`, digest(browser))
}

// UseTrip marks a trip as used. It returns ErrNoRow if it was already.
func (tx *Tx) UseTrip(ctx context.Context, state string) error {
	return tx.change(ctx, `UPDATE trips SET used = 1 WHERE state = ? AND NOT used`, digest(state))
}

// PurgeTrips removes the trips that started before a time.
func (tx *Tx) PurgeTrips(ctx context.Context, before time.Time) error {
	return tx.run(ctx, `DELETE FROM trips WHERE started_at < ?`, millis(before))
}

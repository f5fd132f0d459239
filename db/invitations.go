package db

import (
	"context"
	"time"
)

// InvitationState says what has been done with an invitation. An open one may have expired.
type InvitationState string

// The states of an invitation.
const (
	InvitationOpen    InvitationState = "open"
	InvitationUsed    InvitationState = "used"
	InvitationRevoked InvitationState = "revoked"
)

// Invitation lets one person register. Its secret is not kept. All admins share the invitations.
type Invitation struct {
	ID        int64
	Name      string
	State     InvitationState
	ExpiresAt time.Time
}

const (
	invitationColumns = `id, name, state, expires_at`
	selectInvitations = `SELECT ` + invitationColumns + ` FROM invitations `
)

func scanInvitation(row scanner) (Invitation, error) {
	var i Invitation
	err := row.Scan(&i.ID, &i.Name, &i.State, (*millis)(&i.ExpiresAt))
	return i, err
}

// OpenInvitation reads an invitation that can still be used.
func (r Reader) OpenInvitation(ctx context.Context, id int64, now time.Time) (Invitation, error) {
	return one(ctx, r, scanInvitation, selectInvitations+`WHERE id = ? AND state = 'open' AND expires_at > ?`, id, millis(now))
}

// OpenInvitations lists the invitations that can still be used, oldest first.
func (r Reader) OpenInvitations(ctx context.Context, now time.Time) ([]Invitation, error) {
	return all(ctx, r, scanInvitation, selectInvitations+`WHERE state = 'open' AND expires_at > ? ORDER BY expires_at, id`, millis(now))
}

// InvitationByID finds an invitation in any state.
func (r Reader) InvitationByID(ctx context.Context, id int64) (Invitation, error) {
	return one(ctx, r, scanInvitation, selectInvitations+`WHERE id = ?`, id)
}

// InvitationBySecret finds an invitation in any state.
func (r Reader) InvitationBySecret(ctx context.Context, secret string) (Invitation, error) {
	return one(ctx, r, scanInvitation, selectInvitations+`WHERE secret_hash = ?`, digest(secret))
}

// InsertInvitation adds an open invitation from an admin.
func (tx *Tx) InsertInvitation(ctx context.Context, adminID int64, name, secret string, expires time.Time) (Invitation, error) {
	return one(ctx, tx.Reader, scanInvitation, `
		INSERT INTO invitations (user_id, name, secret_hash, expires_at) VALUES (?, ?, ?, ?) RETURNING `+invitationColumns,
		adminID, name, digest(secret), millis(expires))
}

// CloseInvitation marks an open invitation as used or revoked. For any other it returns ErrNoRow.
func (tx *Tx) CloseInvitation(ctx context.Context, id int64, state InvitationState) error {
	return tx.change(ctx, `UPDATE invitations SET state = ?, name = '' WHERE id = ? AND state = 'open'`, state, id)
}

// RevokeInvitationsFrom revokes the open invitations that one admin made.
func (tx *Tx) RevokeInvitationsFrom(ctx context.Context, adminID int64) error {
	return tx.run(ctx, `UPDATE invitations SET state = 'revoked', name = '' WHERE user_id = ? AND state = 'open'`, adminID)
}

// PurgeInvitations removes the invitations whose time ran out before a moment.
func (tx *Tx) PurgeInvitations(ctx context.Context, before time.Time) error {
	return tx.run(ctx, `DELETE FROM invitations WHERE expires_at < ?`, millis(before))
}

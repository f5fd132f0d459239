package pages

import (
	"dogear/app/accounts"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type invitationFields struct {
	Name string `body:"name" rule:"name"`
}

func (s site) invite() p.Route[invitationFields, none] {
	return p.Route[invitationFields, none]{
		Access: p.Admin,
		// This page is secret too: htmx puts the link into it, and Back must not bring that up again.
		View: func(*call, invitationFields, none) (reply, error) { return p.Show(components.Invite()).Secret(), nil },
		Do: func(c *call, in invitationFields, _ none) (reply, error) {
			_, secret, err := s.Accounts.Invite(c, c.User.ID, in.Name)
			return p.Show(components.NewInvitation(c.Origin() + components.InvitationPath(secret))).Secret(), err
		},
	}
}

func (s site) revokeInvitation() p.Route[none, accounts.Invitation] {
	return p.Route[none, accounts.Invitation]{
		Access: p.Admin,
		Load:   func(c *call) (accounts.Invitation, error) { return s.Accounts.OpenInvitation(c, c.ID) },
		View: func(_ *call, _ none, invitation accounts.Invitation) (reply, error) {
			return p.Show(components.RevokeInvitation(invitation)), nil
		},
		Do: func(c *call, _ none, invitation accounts.Invitation) (reply, error) {
			return p.Redirect(components.AdminPath).Saying(ui.Say("invitation.revoked")), s.Accounts.RevokeInvitation(c, invitation.ID)
		},
	}
}

// acceptInvitation does not send someone who is signed in on their way, as registering does: an
// admin who tries a new link would be left to wonder whether it works.
func (s site) acceptInvitation() p.Route[registration, accounts.Invitation] {
	return p.Route[registration, accounts.Invitation]{
		Access: p.Anyone,
		Allow:  s.formTakesPasswords,
		Limit:  s.registrationRate,
		Load:   func(c *call) (accounts.Invitation, error) { return s.Accounts.InvitationFor(c, c.Token) },
		View: func(c *call, _ registration, _ accounts.Invitation) (reply, error) {
			return p.Show(components.AcceptInvitation(c.Token)).Secret(), nil
		},
		Do: func(c *call, in registration, _ accounts.Invitation) (reply, error) {
			if c.SignedIn() {
				return reply{}, accounts.ErrAlreadySignedIn
			}
			user, err := s.Accounts.RegisterInvited(c, c.Token, attempt(c, in.Email, in.Password))
			return welcome(user), err
		},
	}
}

package pages

import (
	"cmp"
	"errors"

	"github.com/a-h/templ"

	"dogear/app/accounts"
	"dogear/app/sso"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

const callbackPath = "/login/oidc/callback"

func (s site) hasProvider(*call) error { return s.SSO.Configured() }

func traveller(c *call) sso.Traveller {
	return sso.Traveller{Attempt: attempt(c, "", ""), UserID: c.User.ID, LoginID: c.LoginID, Callback: c.Origin() + callbackPath}
}

func (s site) leaveForProvider(c *call, purpose sso.Purpose) (reply, error) {
	page, err := s.SSO.Start(c, traveller(c), sso.Trip{Purpose: purpose, Next: c.ShortNext()})
	return p.Leave(page, components.OnToProvider(page)), err
}

type departure struct {
	Invitation string `query:"invitation,optional"`
}

// goToProvider is reached by a link, whose redirects the Content-Security-Policy does not limit.
func (s site) goToProvider() p.Route[departure, none] {
	return p.Route[departure, none]{
		Access: p.Anyone, Passage: true, Allow: s.hasProvider, State: signedOut,
		View: func(c *call, in departure, _ none) (reply, error) {
			trip := sso.Trip{Purpose: sso.ToSignIn, Next: c.ShortNext()}
			if in.Invitation != "" {
				invitation, err := s.Accounts.InvitationFor(c, in.Invitation)
				if err != nil {
					return reply{}, s.failedTrip(c, trip, err)
				}
				trip.InvitationID = invitation.ID
			}
			page, err := s.SSO.Start(c, traveller(c), trip)
			if err != nil {
				return reply{}, s.failedTrip(c, trip, err)
			}
			return p.Redirect(page).Secret(), nil
		},
	}
}

type providersAnswer struct {
	State       string `query:"state,optional"`
	Code        string `query:"code,optional"`
	Issuer      string `query:"iss,optional"`
	Error       string `query:"error,optional"`
	Description string `query:"error_description,optional"`
}

func (s site) returnFromProvider() p.Route[providersAnswer, none] {
	return p.Route[providersAnswer, none]{
		Access: p.Anyone, Passage: true, DuringJobs: true, Allow: s.hasProvider,
		Waived: func(*call) string { return "error_description" }, // which need not be UTF-8, and is only for the log
		View: func(c *call, in providersAnswer, _ none) (reply, error) {
			trip, err := s.SSO.Resume(c, traveller(c), in.State)
			if err != nil {
				return reply{}, s.failedTrip(c, trip, err)
			}
			if trip.Purpose == sso.ToSignIn && c.SignedIn() { // in another tab, whose forms a new login would outdate
				return p.Redirect(cmp.Or(trip.Next, homePage)).Secret(), nil
			}
			arrival, err := s.SSO.Finish(c, traveller(c), trip, sso.Answer(in))
			if err != nil {
				return reply{}, s.failedTrip(c, trip, err)
			}
			return s.arrive(trip, arrival).Secret(), nil
		},
	}
}

func (s site) arrive(trip sso.Trip, arrival sso.Arrival) reply {
	switch trip.Purpose {
	case sso.ToConnect:
		return p.Redirect(cmp.Or(trip.Next, components.SingleSignOnPath)).Saying(s.sayOfProvider("sso.connected"))
	case sso.ToConfirm:
		return p.Redirect(cmp.Or(trip.Next, components.SettingsPath)).Saying(ui.Say("confirm.done"))
	}
	signedIn := p.Redirect(cmp.Or(trip.Next, homePage)).SigningIn(arrival.User)
	if arrival.IsNew {
		return signedIn.Saying(ui.Say("registration.done"))
	}
	return signedIn
}

func (s site) sayOfProvider(key string) ui.Notice {
	return ui.Notice{Key: key, Args: i18n.Args{"provider": s.Accounts.Offer().ProviderName}}
}

// failedTrip shows an error on the page from which the trip can be made again.
func (s site) failedTrip(c *call, trip sso.Trip, failure error) error {
	var page templ.Component
	var err error
	path := "/login"
	switch {
	case trip.Purpose == sso.ToConnect:
		path = components.SingleSignOnPath
		page, err = s.singleSignOnPage(c)
	case trip.Purpose == sso.ToConfirm:
		path, page = components.ConfirmPath, components.SignInAfresh()
	case c.SignedIn():
		page = components.SignedInAlready(cmp.Or(trip.Next, homePage))
	case s.isStillInvited(c, trip, failure):
		page = components.StillInvited()
	default:
		page, err = s.loginPage(c)
	}
	c.StandFor(path, trip.Next)
	return cmp.Or(err, p.ShownOn(page, failure))
}

// isStillInvited is false for someone who turns out to have an account, and needs the sign-in page.
func (s site) isStillInvited(c *call, trip sso.Trip, failure error) bool {
	if trip.InvitationID == 0 || errors.Is(failure, accounts.ErrEmailTaken) || errors.Is(failure, accounts.ErrDisabled) {
		return false
	}
	_, err := s.Accounts.OpenInvitation(c, trip.InvitationID)
	return err == nil
}

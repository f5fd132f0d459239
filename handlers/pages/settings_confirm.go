package pages

import (
	"github.com/a-h/templ"

	"dogear/app/accounts"
	"dogear/app/sso"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type ownPassword struct {
	Current string `body:"current_password,secret" rule:"secret"`
}

type confirmedRoute = p.Route[ownPassword, none]

// dangerous completes a route whose input has ownPassword. An account that is not asked for a password
// is sent to sign in afresh instead, if canChange says that there is a change for it to make. If not, the
// route's own State has the word.
func dangerous[In any](s site, canChange func(accounts.User) bool, route p.Route[In, none]) p.Route[In, none] {
	route.Limit = func(c *call, _ In) error { return s.Accounts.CheckConfirmRate(c.User) }
	ownState := route.State
	route.State = func(c *call, _ none) error {
		switch {
		case canChange(c.User):
			return s.confirmedIfOwn(c, c.User)
		case ownState != nil:
			return ownState(c, none{})
		}
		return nil
	}
	route.Waived = func(c *call) string {
		if s.Accounts.Offer().AsksPassword(c.User) {
			return ""
		}
		return "current_password"
	}
	return route
}

// confirmedIfOwn is the State of a dangerous change to an account, which may be the caller's.
func (s site) confirmedIfOwn(c *call, user accounts.User) error {
	if user.ID == c.User.ID && s.Accounts.MustSignInAfresh(c.User) {
		return p.Detour(accounts.ErrNotConfirmed, ui.WithQuery(components.ConfirmPath, "redirect_to", c.URL))
	}
	return nil
}

// offeredIf is the View of a form that removes something. With nothing to remove it leads to the page
// that says so. That is no State, because removing what is gone succeeds.
func offeredIf(canChange func(accounts.User) bool, form func() templ.Component, otherwise string) func(*call, ownPassword, none) (reply, error) {
	return func(c *call, _ ownPassword, _ none) (reply, error) {
		if !c.Changes() && !canChange(c.User) {
			return p.Redirect(otherwise), nil
		}
		return p.Show(form()), nil
	}
}

func anyAccount(accounts.User) bool { return true }

func (s site) signInAfresh() p.Route[none, none] {
	return p.Route[none, none]{
		View: func(*call, none, none) (reply, error) { return p.Show(components.SignInAfresh()), nil },
		Do: func(c *call, _, _ none) (reply, error) {
			return s.leaveForProvider(c, sso.ToConfirm)
		},
	}
}

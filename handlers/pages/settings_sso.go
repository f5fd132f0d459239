package pages

import (
	"github.com/a-h/templ"

	"dogear/app/accounts"
	"dogear/app/sso"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

func (s site) singleSignOnPage(c *call) (templ.Component, error) {
	identity, err := s.Accounts.IdentityOf(c, c.User.ID)
	return components.SingleSignOn(identity), err
}

func (s site) isUnconnected(user accounts.User) bool { return !s.Accounts.Offer().ByProvider(user) }

func (s site) hasBothWaysIn(user accounts.User) bool {
	return s.Accounts.Offer().ByProvider(user) && s.Accounts.Offer().ByPassword(user)
}

func (s site) connectProvider() confirmedRoute {
	return dangerous(s, s.isUnconnected, confirmedRoute{
		Allow: s.hasProvider,
		View: func(c *call, _ ownPassword, _ none) (reply, error) {
			page, err := s.singleSignOnPage(c)
			return p.Show(page), err
		},
		Do: func(c *call, in ownPassword, _ none) (reply, error) {
			if !s.isUnconnected(c.User) {
				return reply{}, accounts.ErrConnected
			}
			if err := s.Accounts.ConfirmPassword(c, c.User, in.Current); err != nil {
				return reply{}, err
			}
			return s.leaveForProvider(c, sso.ToConnect)
		},
	})
}

func (s site) disconnectProvider() confirmedRoute {
	return dangerous(s, s.hasBothWaysIn, confirmedRoute{
		Allow: s.hasProvider,
		View:  offeredIf(s.hasBothWaysIn, components.DisconnectProvider, components.SingleSignOnPath),
		Do: func(c *call, in ownPassword, _ none) (reply, error) {
			err := s.Accounts.Disconnect(c, c.User, in.Current, c.LoginID)
			return p.Redirect(components.SingleSignOnPath).Saying(s.sayOfProvider("disconnect.done")), err
		},
	})
}

func (s site) removePassword() confirmedRoute {
	return dangerous(s, s.hasBothWaysIn, confirmedRoute{
		Allow: s.hasProvider,
		View:  offeredIf(s.hasBothWaysIn, components.RemovePassword, components.SingleSignOnPath),
		Do: func(c *call, in ownPassword, _ none) (reply, error) {
			err := s.Accounts.RemovePassword(c, c.User, in.Current, c.LoginID)
			return p.Redirect(components.SingleSignOnPath).Saying(ui.Say("remove_password.done")), err
		},
	})
}

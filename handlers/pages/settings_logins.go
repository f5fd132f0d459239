package pages

import (
	"dogear/app/accounts"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

func (s site) listLogins() p.Route[none, none] {
	return p.Route[none, none]{
		View: func(c *call, _, _ none) (reply, error) {
			logins, err := s.Accounts.Logins(c, c.User.ID)
			return p.Show(components.Logins(logins, c.LoginID)), err
		},
	}
}

func (s site) endLogin() p.Route[none, accounts.Login] {
	return p.Route[none, accounts.Login]{
		Load: func(c *call) (accounts.Login, error) { return s.Accounts.Login(c, c.User.ID, c.ID) },
		Do: func(c *call, _ none, login accounts.Login) (reply, error) {
			if login.ID == c.LoginID {
				return farewell(), nil
			}
			return p.Redirect(components.LoginsPath).Saying(ui.Say("logins.ended")).Refreshing(), s.Accounts.EndLogin(c, c.User.ID, login.ID)
		},
	}
}

func (s site) endOtherLogins() p.Route[none, none] {
	return p.Route[none, none]{
		Do: func(c *call, _, _ none) (reply, error) {
			err := s.Accounts.EndOtherLogins(c, c.User.ID, c.LoginID)
			return p.Redirect(components.LoginsPath).Saying(ui.Say("logins.others_ended")).Refreshing(), err
		},
	}
}

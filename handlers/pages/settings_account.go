package pages

import (
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type emailChange struct {
	Email string `body:"email" rule:"email"`
	ownPassword
}

func (s site) changeEmail() p.Route[emailChange, none] {
	return dangerous(s, anyAccount, p.Route[emailChange, none]{
		View: func(*call, emailChange, none) (reply, error) { return p.Show(components.ChangeEmail()), nil },
		Do: func(c *call, in emailChange, _ none) (reply, error) {
			err := s.Accounts.ChangeEmail(c, c.User, in.Current, in.Email)
			return p.Redirect(components.SettingsPath).Saying(ui.Say("change_email.done")), err
		},
	})
}

type passwordChange struct {
	ownPassword
	Chosen string `body:"password,secret" rule:"password"`
}

func (s site) changePassword() p.Route[passwordChange, none] {
	return dangerous(s, anyAccount, p.Route[passwordChange, none]{
		Allow: s.takesPasswords,
		View:  func(*call, passwordChange, none) (reply, error) { return p.Show(components.ChangePassword()), nil },
		Do: func(c *call, in passwordChange, _ none) (reply, error) {
			done := "change_password.done"
			if c.User.PasswordHash == "" {
				done = "set_password.done"
			}
			err := s.Accounts.ChangePassword(c, c.User, in.Current, in.Chosen, c.LoginID)
			return p.Redirect(components.SettingsPath).Saying(ui.Say(done)), err
		},
	})
}

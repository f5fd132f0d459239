package pages

import (
	"dogear/app/accounts"
	"dogear/app/fault"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type userRoute = p.Route[none, accounts.User]

func (s site) loadUser(c *call) (accounts.User, error) { return s.Accounts.ByID(c, c.ID) }

func sayOfUser(key string, user accounts.User) ui.Notice {
	return ui.Notice{Key: key, Args: i18n.Args{"email": user.Email}}
}

func (s site) listUsers() p.Route[none, none] {
	return p.Route[none, none]{
		Access: p.Admin,
		View: func(c *call, _, _ none) (reply, error) {
			users, err := s.Accounts.List(c)
			if err != nil {
				return reply{}, err
			}
			erasing, err := s.Accounts.Erasing(c)
			if err != nil {
				return reply{}, err
			}
			invitations, err := s.Accounts.OpenInvitations(c)
			return p.Show(components.Admin(users, invitations, erasing, s.Backups.Status())), err
		},
	}
}

func (s site) disableUser(disabled bool, done string) userRoute {
	return userRoute{
		Access: p.Admin, Load: s.loadUser,
		Do: func(c *call, _ none, user accounts.User) (reply, error) {
			return p.Redirect(components.AdminPath).Refreshing().Saying(sayOfUser(done, user)), s.Accounts.SetDisabled(c, user.ID, disabled)
		},
	}
}

func (s site) promoteUser() userRoute {
	return userRoute{
		Access: p.Admin, Load: s.loadUser,
		Do: func(c *call, _ none, user accounts.User) (reply, error) {
			return p.Redirect(components.AdminPath).Refreshing().Saying(sayOfUser("admin.promoted", user)), s.Accounts.SetAdmin(c, user.ID, true)
		},
	}
}

func (s site) demoteUser() userRoute {
	return userRoute{
		Access: p.Admin, Load: s.loadUser,
		View: func(_ *call, _ none, user accounts.User) (reply, error) {
			return p.Show(components.DemoteUser(user)), nil
		},
		Do: func(c *call, _ none, user accounts.User) (reply, error) {
			next := components.AdminPath
			if user.ID == c.User.ID {
				next = "/settings"
			}
			return p.Redirect(next).Saying(sayOfUser("admin.demoted", user)), s.Accounts.SetAdmin(c, user.ID, false)
		},
	}
}

func (s site) makeResetLink() userRoute {
	return userRoute{
		Access: p.Admin, Allow: s.takesPasswords, Load: s.loadUser,
		State: func(c *call, user accounts.User) error {
			if user.Disabled {
				return p.Detour(accounts.ErrDisabled.With("reason", "reset"), components.AdminPath)
			}
			return s.confirmedIfOwn(c, user)
		},
		// This page is secret too: htmx puts the link into it, and Back must not bring that up again.
		View: func(_ *call, _ none, user accounts.User) (reply, error) {
			return p.Show(components.AskForResetLink(user)).Secret(), nil
		},
		Do: func(c *call, _ none, user accounts.User) (reply, error) {
			token, err := s.Recovery.NewToken(c, user.ID)
			return p.Show(components.NewResetLink(user, c.Origin()+resetPath(token))).Secret(), err
		},
	}
}

func (s site) resetTwoFactor() userRoute {
	return userRoute{
		Access: p.Admin, Load: s.loadUser,
		// Or a stolen login of an admin would need no password for it.
		State: func(c *call, user accounts.User) error {
			if user.ID == c.User.ID {
				return p.Detour(fault.ErrConflict.With("reason", "own_factor"), components.TwoFactorPath)
			}
			return nil
		},
		View: func(_ *call, _ none, user accounts.User) (reply, error) {
			return p.Show(components.ResetTwoFactor(user)), nil
		},
		Do: func(c *call, _ none, user accounts.User) (reply, error) {
			return p.Redirect(components.AdminPath).Saying(sayOfUser("admin.two_factor_reset", user)), s.Accounts.ResetTwoFactor(c, user.ID)
		},
	}
}

func (s site) removeUser() userRoute {
	return userRoute{
		Access: p.Admin, Load: s.loadUser, State: s.confirmedIfOwn,
		View: func(_ *call, _ none, user accounts.User) (reply, error) {
			return p.Show(components.RemoveUser(user)), nil
		},
		Do: func(c *call, _ none, user accounts.User) (reply, error) {
			next := p.Redirect(components.AdminPath)
			if user.ID == c.User.ID {
				next = p.Redirect("/login").SigningOut()
			}
			return next.Saying(sayOfUser("admin.deleted", user)), s.deleteAccount(c, user.ID)
		},
	}
}

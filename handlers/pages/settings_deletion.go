package pages

import (
	"context"
	"time"

	"dogear/app/accounts"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

// erasingWait ends before a proxy gives up; a browser waits less. The erasing goes on.
const erasingWait = 20 * time.Second

func (s site) deleteAccount(c *call, userID int64) error {
	ctx, cancel := context.WithTimeout(c, erasingWait)
	defer cancel()
	return s.DeleteAccount(ctx, userID, accounts.ByUser)
}

func (s site) deleteOwnAccount() p.Route[ownPassword, none] {
	return dangerous(s, anyAccount, p.Route[ownPassword, none]{
		View: func(c *call, _ ownPassword, _ none) (reply, error) {
			lastAdmin, err := s.Accounts.IsLastAdmin(c, c.User)
			return p.Show(components.DeleteOwnAccount(lastAdmin)), err
		},
		Do: func(c *call, in ownPassword, _ none) (reply, error) {
			if err := s.Accounts.ConfirmPassword(c, c.User, in.Current); err != nil {
				return reply{}, err
			}
			return p.Redirect("/login").SigningOut().Saying(ui.Say("delete_account.done")), s.deleteAccount(c, c.User.ID)
		},
	})
}

package pipeline

import (
	"net/url"

	"github.com/gofiber/fiber/v2"

	"dogear/app/accounts"
)

// A sign-in that waits for a code has no session, so to every check its caller is a visitor. It has
// only this cookie, which nothing but the page for the code reads.
const (
	halfLoginCookie = "dogear_code"
	codePath        = "/login/code"
)

// HalfLogin is the secret of the caller's sign-in that waits for a code, if any.
func (c *Call) HalfLogin() string { return c.cookie(halfLoginCookie + c.instanceMark()) }

// askForCode answers in place of a reply that would have signed in. Any earlier login has ended.
func (c *Call) askForCode(r Reply) error {
	c.User, c.LoginID, c.session = accounts.User{}, 0, ""
	secret, err := c.server.Accounts.StartHalfLogin(c, r.signIn.ID)
	if err != nil {
		return err
	}
	c.setCookie(halfLoginCookie+c.instanceMark(), secret, accounts.HalfLoginLifetime)
	c.http.Set(fiber.HeaderCacheControl, noStore)
	to := codePath
	if next := c.destination(r); next != HomePage {
		to += "?" + nextField + "=" + url.QueryEscape(c.abridge(next))
	}
	c.redirect(to, flash{notices: r.notices})
	return nil
}

func (c *Call) clearHalfLogin() {
	if c.HalfLogin() != "" {
		c.setCookie(halfLoginCookie+c.instanceMark(), "", 0)
	}
}

package pipeline

import (
	"crypto/rand"
	"errors"
	"strconv"

	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/session"

	"dogear/app/accounts"
	"dogear/app/fault"
)

// openSession opens the session with that id, or a new one if there is none. The store is made for the
// call because its cookie's name depends on how the server was reached.
func (c *Call) openSession(id string) (*session.Session, error) {
	name := c.cookieName(c.ownSessionCookie())
	c.http.Request().Header.SetCookie(name, id)
	return session.New(session.Config{
		Storage: c.server.sessions, KeyLookup: "cookie:" + name, KeyGenerator: c.newSessionID, Expiration: accounts.LoginLifetime,
		CookiePath: "/", CookieHTTPOnly: true, CookieSameSite: fiber.CookieSameSiteLaxMode, CookieSecure: c.overHTTPS(),
	}).Get(c.http)
}

// identify finds out who is calling. Nobody is no error: that is for check 1 to say.
func (c *Call) identify() error {
	if c.identified {
		return nil
	}
	c.identified = true
	if c.endpoint.Kind == APIRoute {
		return c.identifyBearer()
	}
	c.browser = c.cookie(browserCookie)
	for _, id := range c.sentSessions() {
		login, err := c.server.Accounts.LoginFor(c, id)
		if err == nil {
			c.resume(login, id)
		}
		if !errors.Is(err, fault.ErrUnauthorized) {
			return err
		}
	}
	return nil
}

func (c *Call) resume(login accounts.Login, id string) {
	c.User, c.LoginID, c.session = login.User, login.ID, id
	c.http.Set(headerAccount, strconv.FormatInt(c.User.ID, 10))
	// Under any other name, another instance could overwrite it.
	if c.cookie(c.ownSessionCookie()) != id {
		c.setCookie(c.ownSessionCookie(), id, accounts.LoginLifetime)
	}
	c.logAside("prolonging a login", c.prolong(login))
}

// prolong renews the cookies whenever the login is touched.
func (c *Call) prolong(login accounts.Login) error {
	touched, err := c.server.Accounts.Touch(c, login)
	if !touched {
		return err
	}
	stored, err := c.openSession(c.session)
	if err != nil || stored.Fresh() {
		return err
	}
	defer c.setSessionCookies(c.session)
	return stored.Save()
}

// Browser is a random id that this browser keeps. Before sign-in, tokens and flashes are bound to it.
func (c *Call) Browser() string {
	if c.browser == "" {
		c.browser = rand.Text()
		c.setCookie(browserCookie, c.browser, browserLifetime)
	}
	return c.browser
}

// binding is what this caller's tokens and flashes are tied to.
func (c *Call) binding() string {
	if c.session != "" {
		return c.session
	}
	return c.Browser()
}

// signIn always starts a new session: an id that was known before is worth nothing after.
func (c *Call) signIn(user accounts.User, gaveCode bool) error {
	if err := c.endSentLogins(); err != nil {
		return err
	}
	stored, err := c.openSession("")
	if err != nil {
		return err
	}
	id, start := stored.ID(), c.server.Accounts.StartLogin
	if gaveCode {
		start = c.server.Accounts.StartLoginAfterCode
	}
	if err := start(c, user.ID, id, c.Browser(), c.http.Get(fiber.HeaderUserAgent)); err != nil {
		return err
	}
	stored.Set("user", user.ID)
	if err := stored.Save(); err != nil {
		return err
	}
	c.setSessionCookies(id)
	c.setCookie(browserCookie, c.browser, browserLifetime)
	c.User, c.session = user, id
	c.clearHalfLogin()
	if c.Changes() {
		c.server.repeats.signedIn(c.browser, id)
	}
	return nil
}

// LoginSecret is the same for as long as the caller's login lasts, and only its cookie can make it.
func (c *Call) LoginSecret() string { return c.server.sign("login secret", c.session) }

func (c *Call) signOut() error {
	if err := c.endSentLogins(); err != nil {
		return err
	}
	c.clearSessionCookies()
	c.clearCache()
	c.http.Set(headerSignedOut, "true")
	c.session = ""
	c.server.repeats.signedOut(c.browser)
	return nil
}

// endSentLogins ends every login that the browser has here, since not all of their cookies can be cleared.
func (c *Call) endSentLogins() error {
	for _, id := range c.sentSessions() {
		login, err := c.server.Accounts.LoginFor(c, id)
		if err == nil {
			err = c.server.Accounts.EndLogin(c, login.User.ID, login.ID)
		}
		if err != nil && !errors.Is(err, fault.ErrUnauthorized) {
			return err
		}
	}
	return nil
}

// clearCache keeps Back from showing a page from memory.
func (c *Call) clearCache() { c.http.Set("Clear-Site-Data", `"cache"`) }

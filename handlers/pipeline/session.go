package pipeline

import (
	"crypto/rand"
	"errors"
	"strconv"
	"time"

	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/session"

	"dogear/app/accounts"
	"dogear/app/fault"
)

// Over HTTPS the cookies have other names: a browser refuses a plain cookie that has the name of a
// Secure one, which would make signing in over HTTP fail silently.
const (
	sessionCookie = "dogear_session"
	browserCookie = "dogear_browser"
	// changeCookie gets a new value with every change. Pages vary on the cookies, so Back then asks the
	// server instead of the browser's cache.
	changeCookie = "dogear_change"
	securePrefix = "__Host-"

	browserLifetime = 400 * 24 * time.Hour
)

type sessionStores struct{ plain, secure *session.Store }

func newSessionStores(storage fiber.Storage) sessionStores {
	store := func(name string, secure bool) *session.Store {
		return session.New(session.Config{
			Storage: storage, KeyLookup: "cookie:" + name, KeyGenerator: rand.Text, Expiration: accounts.LoginLifetime,
			CookiePath: "/", CookieHTTPOnly: true, CookieSameSite: fiber.CookieSameSiteLaxMode, CookieSecure: secure,
		})
	}
	return sessionStores{plain: store(sessionCookie, false), secure: store(securePrefix+sessionCookie, true)}
}

func (c *Call) openSession() (*session.Session, error) {
	if c.overHTTPS() {
		return c.server.sessions.secure.Get(c.http)
	}
	return c.server.sessions.plain.Get(c.http)
}

func (c *Call) cookieName(name string) string {
	if c.overHTTPS() {
		return securePrefix + name
	}
	return name
}

func (c *Call) setCookie(name, value string, lifetime time.Duration) {
	cookie := fiber.Cookie{
		Name: c.cookieName(name), Value: value, Path: "/", MaxAge: int(lifetime.Seconds()),
		HTTPOnly: true, SameSite: fiber.CookieSameSiteLaxMode, Secure: c.overHTTPS(),
	}
	if lifetime == 0 {
		cookie.Expires = time.Unix(1, 0)
	}
	c.http.Cookie(&cookie)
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
	c.browser = c.http.Cookies(c.cookieName(browserCookie))
	id := c.http.Cookies(c.cookieName(sessionCookie))
	if id == "" {
		return nil
	}
	login, err := c.server.Accounts.LoginFor(c, id)
	if errors.Is(err, fault.ErrUnauthorized) {
		return nil
	}
	if err != nil {
		return err
	}
	c.User, c.LoginID, c.session = login.User, login.ID, id
	if c.client == htmxClient {
		c.http.Set(headerAccount, strconv.FormatInt(c.User.ID, 10))
	}
	c.logAside("prolonging a login", c.prolong(login))
	return nil
}

// prolong renews the cookie whenever the login is touched.
func (c *Call) prolong(login accounts.Login) error {
	touched, err := c.server.Accounts.Touch(c, login)
	if !touched {
		return err
	}
	stored, err := c.openSession()
	if err != nil || stored.Fresh() {
		return err
	}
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
func (c *Call) signIn(user accounts.User) error {
	stored, err := c.openSession()
	if err != nil {
		return err
	}
	if !stored.Fresh() {
		if err := stored.Regenerate(); err != nil {
			return err
		}
	}
	id := stored.ID()
	if err := c.server.Accounts.StartLogin(c, user.ID, id, c.Browser(), c.http.Get(fiber.HeaderUserAgent)); err != nil {
		return err
	}
	stored.Set("user", user.ID)
	if err := stored.Save(); err != nil {
		return err
	}
	c.setCookie(browserCookie, c.browser, browserLifetime)
	c.User, c.session = user, id
	c.server.repeats.signedIn(c.browser, id)
	return nil
}

func (c *Call) signOut() error {
	if err := c.server.Accounts.EndLogin(c, c.User.ID, c.LoginID); err != nil {
		return err
	}
	c.setCookie(sessionCookie, "", 0)
	c.clearCache()
	c.http.Set(headerSignedOut, "true")
	c.session = ""
	c.server.repeats.signedOut(c.browser)
	return nil
}

// clearCache keeps Back from showing a page from memory.
func (c *Call) clearCache() { c.http.Set("Clear-Site-Data", `"cache"`) }

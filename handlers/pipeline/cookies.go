package pipeline

import (
	"crypto/rand"
	"net"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"dogear/app/accounts"
)

// A browser sends a host's cookies to all of its ports, so other instances of Dogear see and set
// these names too. That harms only the session, which therefore has a name for each instance as well.
const (
	sessionCookie = "dogear_session"
	// browserCookie keeps its value, whichever instance made it up.
	browserCookie = "dogear_browser"
	// changeCookie gets a new value with every change. Pages vary on the cookies, so Back then asks the
	// server instead of the browser's cache.
	changeCookie = "dogear_change"
	// Over HTTPS the cookies have other names: a browser refuses a plain cookie that has the name of a
	// Secure one, which would make signing in over HTTP fail silently.
	securePrefix = "__Host-"

	browserLifetime = 400 * 24 * time.Hour
	// maxSessionsTried bounds the reads that one request's cookies can cause.
	maxSessionsTried = 16
)

// sessionShape matches the session id of any instance and any release.
var sessionShape = regexp.MustCompile(`^[A-Z2-7]{26}`)

func (c *Call) cookieName(name string) string {
	if c.overHTTPS() {
		return securePrefix + name
	}
	return name
}

func (c *Call) cookie(name string) string { return c.http.Cookies(c.cookieName(name)) }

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

// instanceMark ends the name of this instance's own session cookie, and the ids that it issues. A copy
// of the data folder has the same key, so the mark also depends on where the server is reached.
func (c *Call) instanceMark() string {
	_, port, _ := net.SplitHostPort(c.http.Context().LocalAddr().String())
	return "_" + c.server.sign("instance", c.host(), port)[:8]
}

func (c *Call) ownSessionCookie() string { return sessionCookie + c.instanceMark() }

func (c *Call) newSessionID() string { return rand.Text() + c.instanceMark() }

// sentSessions lists the ids that may be of a login here, the likeliest first. A login that began at
// another port, or with an earlier release, is under another name.
func (c *Call) sentSessions() (ids []string) {
	add := func(id string) {
		if id != "" && len(ids) < maxSessionsTried && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	add(c.cookie(c.ownSessionCookie()))
	add(c.cookie(sessionCookie))
	var others []string
	for name, value := range c.http.Request().Header.Cookies() {
		if strings.HasPrefix(string(name), c.cookieName(sessionCookie)) {
			others = append(others, string(value))
		}
	}
	for _, id := range slices.Backward(others) { // browsers send the oldest first
		add(id)
	}
	return ids
}

// setSessionCookies also uses the plain name, which programs know, unless that may hold another
// instance's login.
func (c *Call) setSessionCookies(id string) {
	c.setCookie(c.ownSessionCookie(), id, accounts.LoginLifetime)
	if held := c.cookie(sessionCookie); held == id || !sessionShape.MatchString(held) || c.issued(held) {
		c.setCookie(sessionCookie, id, accounts.LoginLifetime)
	}
}

// clearSessionCookies leaves an id that was issued elsewhere: a copy of the data folder may honour it.
func (c *Call) clearSessionCookies() {
	c.setCookie(c.ownSessionCookie(), "", 0)
	if c.issued(c.cookie(sessionCookie)) {
		c.setCookie(sessionCookie, "", 0)
	}
}

func (c *Call) issued(id string) bool { return strings.HasSuffix(id, c.instanceMark()) }

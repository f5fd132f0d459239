package pipeline

import (
	"cmp"
	"crypto/rand"
	"errors"
	"net/http"
	"strconv"

	"github.com/gofiber/fiber/v2"

	"dogear/app/accounts"
)

// succeed carries out a reply.
func (c *Call) succeed(r Reply) error {
	if r.err != nil {
		return r.err
	}
	if r.signIn != nil {
		if err := c.signIn(*r.signIn, r.gaveCode); errors.Is(err, accounts.ErrCodeNeeded) {
			return c.askForCode(r)
		} else if err != nil {
			return err
		}
	}
	if r.signOut {
		if err := c.signOut(); err != nil {
			return err
		}
	}
	if c.Changes() && c.SignedIn() {
		c.settleDraft(c.User.ID)
	}
	if c.Changes() && c.session != "" && c.endpoint.Access != Anyone {
		c.setCookie(changeCookie, rand.Text()[:8], accounts.LoginLifetime)
	}
	if r.version != 0 && c.client == htmxClient {
		c.http.Set(headerFreshVersion, strconv.Itoa(r.version))
	}
	c.setHeadersOf(r)
	if r.secret {
		c.http.Set(fiber.HeaderCacheControl, noStore)
	}
	switch {
	case r.tagged && c.holds(r.content):
		c.http.Status(http.StatusNotModified)
		return nil
	case r.content != nil:
		c.send(cmp.Or(r.status, http.StatusOK), r)
		return nil
	case r.file != nil:
		return c.download(r.file)
	case c.endpoint.incidental && c.client == jsonClient, c.hasWaited():
		c.send(http.StatusNoContent, NoContent())
		return nil
	case r.foreign != nil:
		return c.sendForeign(r.foreign)
	case r.leaves:
		return c.leave(r)
	case r.page != nil:
		return c.show(r)
	}
	to := c.destination(r)
	if c.staysOn(to) && c.swap(to, r) {
		return nil
	}
	c.redirect(to, flash{notices: r.notices})
	return nil
}

func (c *Call) destination(r Reply) string {
	if c.Changes() {
		return cmp.Or(c.From, c.Next, r.location)
	}
	return r.location
}

func (c *Call) leave(r Reply) error {
	if c.client == htmxClient {
		c.http.Set(hxRedirect, r.location)
		return nil
	}
	c.http.Set("Refresh", "0; url="+r.location)
	return c.drawPage(c.newPage(), r.page)
}

func (c *Call) setHeadersOf(r Reply) {
	for _, header := range r.headers {
		c.http.Set(header[0], header[1])
	}
}

func (c *Call) send(status int, r Reply) {
	content, response := r.content, c.http.Status(status).Response()
	response.Header.SetNoDefaultContentType(true)
	response.Header.SetContentType(content.Type)
	if r.location != "" {
		c.http.Location(r.location)
	}
	if content.ClearsCache {
		c.clearCache()
	}
	if content.Forever {
		c.http.Set(fiber.HeaderCacheControl, "public, max-age=31536000, immutable")
		c.http.Set(fiber.HeaderVary, fiber.HeaderAcceptEncoding)
	}
	if content.Gzipped != nil && c.http.Request().Header.HasAcceptEncoding("gzip") {
		c.http.Set(fiber.HeaderContentEncoding, "gzip")
		response.SetBodyRaw(content.Gzipped)
		return
	}
	response.SetBodyRaw(content.Body)
}

// redirect also passes on whatever flash was waiting for the page that redirects.
func (c *Call) redirect(to string, message flash) {
	if len(to) > maxLocationBytes {
		to = c.abridge(to)
	}
	c.flash(to, c.takeFlash())
	c.flash(to, message)
	if c.client == htmxClient {
		c.http.Set(hxRedirect, to)
		c.http.Status(http.StatusOK)
		return
	}
	c.http.Location(to)
	c.http.Status(http.StatusSeeOther)
}

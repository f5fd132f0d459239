package pipeline

import (
	"cmp"
	"net/http"
	"sync"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"dogear/components/ui"
)

func (c *Call) newPage() *ui.Page {
	page := &ui.Page{
		Language: c.Language(), User: c.User, Now: c.server.Now(), Assets: c.server.Assets, SignIn: c.server.Accounts.Offer(),
		URL: c.abridge(cmp.Or(c.Page(), "/")), Next: c.abridge(c.Next),
		Token: sync.OnceValue(c.newToken), Partial: c.Partial(),
		Offline: c.SignedIn() && c.http.Cookies(offlineCookie) != "",
	}
	page.Sidebar = sync.OnceValue(func() ui.Sidebar {
		sidebar, _ := c.sidebar(page.URL)
		return sidebar
	})
	return page
}

// sidebar is left unread where the server is struggling already. A page does without it.
func (c *Call) sidebar(address string) (sidebar ui.Sidebar, read bool) {
	if c.server.Sidebar == nil || !c.SignedIn() || c.failure != nil && StatusOf(c.failure) >= http.StatusTooManyRequests {
		return ui.Sidebar{}, false
	}
	c.ReadAs(c.User.ID)
	err := recovering(func() (err error) {
		sidebar, err = c.server.Sidebar(c, address)
		return err
	})
	if err != nil {
		c.logAside("reading the sidebar", err)
		return ui.Sidebar{}, false
	}
	return sidebar, true
}

// show answers with a route's page.
func (c *Call) show(r Reply) error {
	if r.underWay { // flashes and drafts wait for the real page
		return c.drawPage(c.newPage(), r.page)
	}
	if c.ForCopy() {
		return c.showCopy(r)
	}
	if c.queryExpired && c.client == htmxClient && !c.Changes() {
		c.redirect(c.URL, flash{}) // only the whole page can say so
		return nil
	}
	page, waiting := c.newPage(), c.takeFlash()
	page.Notices = append(c.jobNotices(), waiting.notices...)
	page.Notices = append(page.Notices, r.notices...)
	if page.Sent = waiting.refused; page.Sent == nil && (!page.Partial || c.endpoint.Kind == FormRoute) {
		c.restoreDraft(page)
	}
	if c.queryExpired && page.Sent == nil {
		page.Sent = &ui.Submission{Err: errAddressExpired}
	} else if c.queryExpired {
		page.Earlier = &ui.Submission{Err: errAddressExpired}
	}
	if !page.Partial {
		return c.drawPage(page, r.page)
	}
	drawn, err := c.drawFragments(page, r.page, ui.PartFragment, c.path())
	if !drawn && err == nil {
		c.redirect(c.URL, flash{})
	}
	return err
}

func (c *Call) startHTML() {
	c.http.Response().ResetBody()
	c.http.Set(fiber.HeaderContentType, fiber.MIMETextHTMLCharsetUTF8)
	c.http.Set(fiber.HeaderContentLanguage, c.Language().Code)
}

func (c *Call) drawPage(page *ui.Page, view templ.Component) error {
	c.startHTML()
	return view.Render(page.Into(c), c.http)
}

// drawFragments draws the named fragments of a view, if it has any, and the page's notices.
func (c *Call) drawFragments(page *ui.Page, view templ.Component, names ...any) (drawn bool, err error) {
	c.startHTML()
	err = recovering(func() error { return templ.RenderFragments(page.Into(c), c.http, view, names...) })
	if err != nil || len(c.http.Response().Body()) == 0 {
		c.http.Response().ResetBody()
		return false, err
	}
	return true, c.drawNotices(page)
}

func (c *Call) drawNotices(page *ui.Page) error {
	c.http.Status(http.StatusOK)
	return templ.Join(ui.LiveNotices(), c.liveCounts(page)).Render(page.Into(c), c.http)
}

// liveCounts goes only with the answers that our script keeps in order, so a form that opens has none.
func (c *Call) liveCounts(page *ui.Page) templ.Component {
	if c.failure == nil && (c.Changes() || c.endpoint.Kind == PageRoute) {
		if sidebar, read := c.sidebar(cmp.Or(c.sameOriginPage(c.http.Get(hxCurrentURL)), page.URL)); read {
			return ui.LiveCounts(sidebar)
		}
	}
	return templ.NopComponent
}

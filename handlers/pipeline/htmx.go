package pipeline

import (
	"net/http"
	"strings"

	"github.com/a-h/templ"

	"dogear/components/ui"
)

const (
	hxRequest     = "HX-Request"
	hxRequestType = "HX-Request-Type"
	hxRestore     = "HX-History-Restore-Request"
	hxCurrentURL  = "HX-Current-URL"
	hxRedirect    = "HX-Redirect"
	hxRetarget    = "HX-Retarget"
	hxReswap      = "HX-Reswap"
)

// wantsFragment is false for Back and Forward, which always get a whole page.
func (c *Call) wantsFragment() bool {
	if c.http.Get(hxRequest) != "true" {
		return false
	}
	return c.Changes() || c.http.Get(hxRestore) == "" && c.http.Get(hxRequestType) != "full"
}

func (c *Call) retarget(target, swap string) {
	c.http.Set(hxRetarget, target)
	c.http.Set(hxReswap, swap)
}

// staysOn reports whether htmx is already on the page that a change leads to.
func (c *Call) staysOn(page string) bool {
	if c.client != htmxClient || !c.Changes() {
		return false
	}
	if current := c.sameOriginPage(c.http.Get(hxCurrentURL)); current != "" {
		return c.server.pageKey(current) == c.server.pageKey(page)
	}
	return c.endpoint.Kind == ActionRoute
}

// swap answers a change with what changed on the page. When it cannot, the page must be loaded.
func (c *Call) swap(address string, r Reply) (swapped bool) {
	if !r.refresh && r.swaps == nil && r.rows == nil {
		return false
	}
	address, _, _ = strings.Cut(address, "#")
	page := c.newPage()
	page.URL, page.Next, page.Notices = c.abridge(address), "", r.notices
	views := r.swaps
	if r.refresh || r.rows != nil {
		view := c.viewOf(address, r.rows)
		if view == nil {
			return false
		}
		views = append(views, view)
	}
	drawn, err := c.drawFragments(page, templ.Join(views...), ui.PartFragment)
	if !drawn && err == nil && r.stays {
		drawn, err = true, c.drawNotices(page)
	}
	c.logAside("drawing the changed part", err)
	return drawn
}

// viewOf runs another page's route for the same caller, with all its checks, for these rows or else
// as a whole. It returns nil unless that page would be shown.
func (c *Call) viewOf(address string, rows []ui.Row) templ.Component {
	path, query := splitAddress(address)
	routes := c.server.pathAt(path)
	endpoint := routes.methods[http.MethodGet]
	if endpoint == nil {
		return nil
	}
	visit := *c
	visit.method, visit.URL, visit.From, visit.ID, visit.body = http.MethodGet, address, "", 0, body{}
	visit.query, _ = parseForm(query)
	visit.enter(endpoint, func(name string) string { return routes.param(path, name) })
	if visit.queryExpired {
		return nil
	}
	serve := visit.runner.serve
	if rows != nil {
		serve = func() (Reply, error) { return visit.runner.serveRows(rows) }
	}
	reply, err := serve()
	if err != nil {
		return nil
	}
	return reply.page
}

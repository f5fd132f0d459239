package pipeline

import (
	"fmt"
	"net/http"

	"github.com/gofiber/fiber/v2"

	"dogear/app/offline"
)

// What a device sends on which offline reading is switched on.
const (
	// offlineCookie is set by our script, to be given the script for offline reading.
	offlineCookie = "dogear_offline"
	// headerCopy asks for a page to keep, and marks the answer that is one.
	headerCopy = "X-Offline-Copy"
	// headerKeptPress names a change that the device keeps until it hears how that ended.
	headerKeptPress = "X-Kept-Press"
	// headerWaited says that the change was made on another page, and that the device lists it if it is refused.
	headerWaited = "X-Waited"
)

// ForCopy reports whether the page is to be kept on a device. It then holds nothing that is true only now.
func (c *Call) ForCopy() bool {
	return c.method == http.MethodGet && c.client == browserClient && c.SignedIn() && c.http.Get(headerCopy) != ""
}

// hasWaited is true of a change that is answered with a status or a notice, and leaves no flash or draft.
func (c *Call) hasWaited() bool {
	return c.endpoint.mayWait && c.Changes() && c.client == htmxClient && c.http.Get(headerWaited) != ""
}

func (c *Call) keptChange() (change offline.Change, named bool) {
	name := c.http.Get(headerKeptPress)
	if name == "" || !c.endpoint.mayWait || !c.Changes() || !c.SignedIn() || c.fromForeignOrigin() || c.server.Offline == nil {
		return change, false
	}
	return offline.Change{UserID: c.User.ID, Name: c.URL + " " + name}, true
}

// serveKept runs the route, unless that has made this very change: at any time, and before any restart.
func (c *Call) serveKept() (Reply, error) {
	change, named := c.keptChange()
	if !named {
		return c.serveOnce()
	}
	defer c.server.repeats.await(digestOf(fmt.Sprint(change)))()
	made, version, err := c.server.Offline.WasMade(c, change)
	if made || err != nil {
		return Reply{location: HomePage, refresh: true, stays: true, version: version}, err
	}
	reply, err := c.serveOnce()
	if err == nil && reply.version != 0 {
		c.logAside("noting a version", c.server.Offline.NoteVersion(c, change, reply.version))
	}
	return reply, err
}

// startMaking has a kept change's write store its receipt, until done is called.
func (c *Call) startMaking() (done func()) {
	before := c.Context
	if change, named := c.keptChange(); named {
		c.Context = change.Making(before)
	}
	return func() { c.Context = before }
}

// showCopy leaves out the navigation's counts, and leaves flashes and drafts for a real view.
func (c *Call) showCopy(r Reply) error {
	page := c.newPage()
	page.Offline, page.Copy, page.Sidebar = true, true, nil
	c.http.Set(headerCopy, "true")
	c.http.Set(fiber.HeaderCacheControl, noStore)
	return c.drawPage(page, r.page)
}

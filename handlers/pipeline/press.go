package pipeline

import (
	"crypto/sha256"
	"fmt"
)

const (
	// headerPress names one press of a button. Our script sends it again when its page was left before
	// the answer came. The two copies may arrive in any order, and with other changes between them.
	headerPress = "X-Press"
	pressBudget = 4 << 20
)

// pressName is empty unless the request is a named press from one of our pages.
func (c *Call) pressName() string {
	name := c.http.Get(headerPress)
	if name == "" || c.endpoint.Kind != ActionRoute || !c.SignedIn() || c.fromForeignOrigin() {
		return ""
	}
	return fmt.Sprintf("%d %x", c.User.ID, sha256.Sum256([]byte(c.URL+" "+name)))
}

// servePress runs the route for the first copy of a press that succeeds. Any other gets its notice,
// with the page as it is now.
func (c *Call) servePress(name string) (Reply, error) {
	repeats := c.server.repeats
	defer repeats.await(sha256.Sum256([]byte(name)))()
	if first, found := repeats.presses.get(name); found {
		return first, nil
	}
	reply, err := c.serveOnce()
	if err == nil {
		size := 0
		for _, notice := range reply.notices {
			size += entryOverhead + len(notice.About)
		}
		repeats.presses.put(name, Reply{location: reply.location, notices: reply.notices, refresh: true, stays: true}, size)
	}
	return reply, err
}

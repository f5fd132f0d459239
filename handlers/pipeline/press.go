package pipeline

import "fmt"

const (
	// headerPress names one press of a button. Our script sends it again when its page was left before
	// the answer came. The two copies may arrive in any order, and with other changes between them.
	headerPress = "X-Press"
	pressBudget = 8 << 20
)

// pressName is empty unless the request is a named press from one of our pages.
func (c *Call) pressName() string {
	name := c.http.Get(headerPress)
	if name == "" || c.endpoint.Kind != ActionRoute || !c.SignedIn() || c.fromForeignOrigin() {
		return ""
	}
	return fmt.Sprintf("%d %s %s", c.User.ID, c.URL, name)
}

// servePress runs the route for the first copy of a press that succeeds. Any other gets its notice,
// with the page as it is now.
func (c *Call) servePress(name string) (Reply, error) {
	repeats, press := c.server.repeats, digestOf(name)
	defer repeats.await(press)()
	if first, found := repeats.presses.get(press); found {
		return first, nil
	}
	reply, err := c.serveKept()
	if err == nil {
		var kept keeper
		again := kept.reply(c, Reply{location: reply.location, notices: reply.notices, refresh: !reply.underWay, stays: true})
		repeats.presses.put(c.owner(), press, again, kept.size)
	}
	return reply, err
}

package pipeline

import (
	"time"

	"dogear/app/fault"
)

// bodyLimit is the route's own only for a body that needs it and says so, from a token that may write.
// An account has one such request at a time, since each is in memory several times over.
func (c *Call) bodyLimit(endpoint *Endpoint) (int, error) {
	if endpoint == nil || endpoint.maxBody == 0 || c.http.Request().Header.ContentLength() <= maxBodyBytes {
		return maxBodyBytes, nil
	}
	if err := c.identify(); err != nil || !c.SignedIn() || c.bearer.ReadOnly {
		return maxBodyBytes, err
	}
	if _, taken := c.server.largeBodies.LoadOrStore(c.User.ID, c); taken {
		return 0, fault.ErrRateLimited.RetryAfter(5 * time.Second)
	}
	return endpoint.maxBody, nil
}

func (c *Call) releaseLargeBody() { c.server.largeBodies.CompareAndDelete(c.User.ID, c) }

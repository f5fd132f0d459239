package pipeline

import (
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/gofiber/fiber/v2"
)

// firstOf reads the first item of a header that each proxy appends to.
func (c *Call) firstOf(header string) string {
	first, _, _ := strings.Cut(c.http.Get(header), ",")
	return strings.TrimSpace(first)
}

// overHTTPS believes any proxy: a client that lies here only spoils its own cookies.
func (c *Call) overHTTPS() bool {
	if proto := c.firstOf(fiber.HeaderXForwardedProto); proto != "" {
		return strings.EqualFold(proto, "https")
	}
	if strings.Contains(strings.ToLower(c.firstOf(fiber.HeaderForwarded)), "proto=https") {
		return true
	}
	base := c.server.BaseURL
	return base != nil && base.Scheme == "https" && strings.EqualFold(base.Host, c.host())
}

func (c *Call) host() string {
	if forwarded := c.firstOf(fiber.HeaderXForwardedHost); forwarded != "" {
		return forwarded
	}
	return string(c.http.Request().Host())
}

// Origin is the server's address as this client knows it, for absolute links in the answer to it.
// It must not go into anything that is sent to someone else.
func (c *Call) Origin() string {
	switch {
	case c.server.BaseURL != nil:
		return c.server.BaseURL.Scheme + "://" + c.server.BaseURL.Host
	case c.overHTTPS():
		return "https://" + c.host()
	}
	return "http://" + c.host()
}

// isOurs reports whether an absolute URL is on this server. Proxies often drop the port from Host.
func (c *Call) isOurs(address *url.URL) bool {
	hosts := []string{string(c.http.Request().Host()), c.host()}
	if c.server.BaseURL != nil {
		hosts = append(hosts, c.server.BaseURL.Host)
	}
	return address.Host != "" && slices.ContainsFunc(hosts, func(host string) bool {
		return strings.EqualFold(host, address.Host) || strings.EqualFold(host+":"+address.Port(), address.Host)
	})
}

// fromForeignOrigin reports whether the browser says that another site sent this request.
func (c *Call) fromForeignOrigin() bool {
	if site := c.http.Get("Sec-Fetch-Site"); site != "" {
		return site != "same-origin" && site != "none"
	}
	// Over plain HTTP browsers send no Sec-Fetch-Site.
	source := c.http.Get(fiber.HeaderOrigin, c.http.Get(fiber.HeaderReferer))
	if source == "" {
		return false
	}
	address, err := url.Parse(source)
	return err != nil || !c.isOurs(address)
}

// Deliberate is false for a request that another site caused, or that the browser makes in advance.
func (c *Call) Deliberate() bool { return !c.fromForeignOrigin() && !c.inAdvance() }

func (c *Call) inAdvance() bool { return c.http.Get("Sec-Purpose") != "" }

// Address is the client's: the nearest hop that is not a trusted proxy.
func (c *Call) Address() netip.Addr {
	address, _ := netip.AddrFromSlice(c.http.Context().RemoteIP())
	address = address.Unmap()
	var hops []string
	for _, header := range c.http.Request().Header.PeekAll(fiber.HeaderXForwardedFor) {
		hops = append(hops, strings.Split(string(header), ",")...)
	}
	for _, hop := range slices.Backward(hops) {
		trusted := slices.ContainsFunc(c.server.TrustedProxies, func(p netip.Prefix) bool { return p.Contains(address) })
		earlier, err := netip.ParseAddr(strings.TrimSpace(hop))
		if !trusted || err != nil {
			break
		}
		address = earlier.Unmap()
	}
	return address
}

package throttle

import (
	"net/netip"
	"time"
)

// The limits on failed sign-ins, with a password or with a token.
const (
	SignInWindow = 15 * time.Minute
	// MaxFailures is for an account and an address together, and MaxFailuresAlone for each alone.
	MaxFailures      = 10
	MaxFailuresAlone = 100
)

// Network is what counts as one address: an IPv6 customer has a whole /64.
func Network(address netip.Addr) string {
	if address.Is6() {
		return netip.PrefixFrom(address.WithZone(""), 64).Masked().String()
	}
	return address.String()
}

package fetch

import (
	"fmt"
	"net/netip"
	"slices"
	"strings"
)

// Policy says where the server may connect. The zero value allows nothing.
type Policy struct {
	public bool
	ranges []netip.Prefix
}

// ParsePolicy reads the value of --fetch-from: "none", or a comma-separated list of "public",
// address ranges and single addresses.
func ParsePolicy(text string) (Policy, error) {
	var policy Policy
	if strings.EqualFold(strings.TrimSpace(text), "none") {
		return policy, nil
	}
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		prefix, isRange := parseRange(item)
		switch {
		case isRange:
			policy.ranges = append(policy.ranges, prefix)
		case strings.EqualFold(item, "public"):
			policy.public = true
		case strings.EqualFold(item, "none"):
			return Policy{}, fmt.Errorf("%q cannot be combined with other values", item)
		default:
			return Policy{}, fmt.Errorf("%q is not public, none or an address range such as 192.168.1.0/24", item)
		}
	}
	return policy, nil
}

func parseRange(text string) (netip.Prefix, bool) {
	prefix, err := netip.ParsePrefix(text)
	if addr, addrErr := netip.ParseAddr(text); addrErr == nil {
		prefix, err = addr.Prefix(addr.BitLen())
	}
	// Addresses are unmapped before they are compared, so a mapped range would never match.
	const mappedBits = 96
	if prefix.Addr().Is4In6() && prefix.Bits() >= mappedBits {
		prefix = netip.PrefixFrom(prefix.Addr().Unmap(), prefix.Bits()-mappedBits)
	}
	return prefix.Masked(), err == nil
}

// UnmarshalText lets a Policy be a command-line flag.
func (p *Policy) UnmarshalText(text []byte) error {
	parsed, err := ParsePolicy(string(text))
	if err == nil {
		*p = parsed
	}
	return err
}

// String is the reverse of ParsePolicy.
func (p Policy) String() string {
	if p.None() {
		return "none"
	}
	var items []string
	if p.public {
		items = append(items, "public")
	}
	for _, prefix := range p.ranges {
		items = append(items, prefix.String())
	}
	return strings.Join(items, ",")
}

// None reports whether fetching is turned off.
func (p Policy) None() bool { return !p.public && len(p.ranges) == 0 }

// Allows reports whether a connection to addr may be opened.
func (p Policy) Allows(addr netip.Addr) bool {
	addr = addr.WithZone("").Unmap()
	return within(p.ranges, addr) || p.public && isPublic(addr)
}

// mayResolve keeps a server that is confined to listed ranges from leaking names through DNS.
func (p Policy) mayResolve(host string) bool {
	if addr, err := netip.ParseAddr(host); err == nil {
		return p.Allows(addr)
	}
	return p.public || !p.None() && strings.EqualFold(host, "localhost")
}

var (
	nat64      = netip.MustParsePrefix("64:ff9b::/96")
	sixToFour  = netip.MustParsePrefix("2002::/16")
	globalIPv6 = netip.MustParsePrefix("2000::/3")

	// The special-purpose ranges that netip has no method for.
	reserved = []netip.Prefix{
		netip.MustParsePrefix("0.0.0.0/8"),       // "this network"
		netip.MustParsePrefix("100.64.0.0/10"),   // carrier-grade NAT
		netip.MustParsePrefix("192.0.0.0/24"),    // protocol assignments
		netip.MustParsePrefix("192.0.2.0/24"),    // documentation
		netip.MustParsePrefix("192.88.99.0/24"),  // 6to4 relays
		netip.MustParsePrefix("198.18.0.0/15"),   // benchmarks
		netip.MustParsePrefix("198.51.100.0/24"), // documentation
		netip.MustParsePrefix("203.0.113.0/24"),  // documentation
		netip.MustParsePrefix("240.0.0.0/4"),     // future use
		netip.MustParsePrefix("2001::/23"),       // protocol assignments, Teredo among them
		netip.MustParsePrefix("2001:db8::/32"),   // documentation
		netip.MustParsePrefix("3fff::/20"),       // documentation
	}
)

func isPublic(addr netip.Addr) bool {
	raw := addr.As16()
	switch {
	case nat64.Contains(addr):
		return isPublic(netip.AddrFrom4([4]byte(raw[12:])))
	case sixToFour.Contains(addr):
		return isPublic(netip.AddrFrom4([4]byte(raw[2:6])))
	case addr.Is6() && !globalIPv6.Contains(addr):
		return false
	}
	return addr.IsGlobalUnicast() && !addr.IsPrivate() && !within(reserved, addr)
}

func within(ranges []netip.Prefix, addr netip.Addr) bool {
	return slices.ContainsFunc(ranges, func(prefix netip.Prefix) bool { return prefix.Contains(addr) })
}

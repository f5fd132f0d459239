package fetch

import (
	"net/netip"
	"strings"
	"testing"
)

// Nothing in this file opens a connection.

func mustPolicy(t *testing.T, text string) Policy {
	t.Helper()
	var policy Policy
	if err := policy.UnmarshalText([]byte(text)); err != nil {
		t.Fatal(err)
	}
	return policy
}

func TestPolicyAllows(t *testing.T) {
	for _, row := range []struct{ policy, allowed, refused string }{
		{
			"public",
			"93.184.216.34 2606:2800::1 ::ffff:93.184.216.34 64:ff9b::5db8:d822 2002:5db8:d822::1 172.32.0.1",
			`127.0.0.1 ::1 10.1.2.3 172.16.0.1 192.168.0.1 169.254.1.1 100.64.0.1 224.0.0.1 0.0.0.0 0.1.2.3 ::
			255.255.255.255 240.0.0.1 192.0.0.8 192.0.2.1 198.51.100.1 203.0.113.1 198.19.0.1 fe80::1 fe80::1%eth0
			fd00::1 fec0::1 ff02::1 2001:db8::1 2001:db8::1%eth0 2001::1 3fff::1 ::ffff:10.0.0.1 ::10.0.0.1
			64:ff9b::a00:1 64:ff9b:1::1 2002:7f00:1::1`,
		},
		{"public, 192.168.1.0/24", "93.184.216.34 192.168.1.7 ::ffff:192.168.1.7", "192.168.2.7 127.0.0.1"},
		{"127.0.0.0/8", "127.0.0.1", "93.184.216.34 ::1 0.0.0.0"},
		{"none", "", "93.184.216.34 127.0.0.1"},
	} {
		policy := mustPolicy(t, row.policy)
		for want, addresses := range map[bool]string{true: row.allowed, false: row.refused} {
			for address := range strings.FieldsSeq(addresses) {
				addr := netip.MustParseAddr(address)
				resolved := netip.AddrPortFrom(addr, 80).String()
				if policy.Allows(addr) != want || (guard{policy: policy}).admits(resolved) != want {
					t.Errorf("%s: want %s allowed = %v", row.policy, address, want)
				}
			}
		}
		if policy.Allows(netip.Addr{}) || (guard{policy: policy}).admits("nonsense") {
			t.Errorf("%s allows what is not an address", row.policy)
		}
	}
}

func TestOnlyPublicLooksUpNames(t *testing.T) {
	for _, row := range []struct {
		policy, host string
		want         bool
	}{
		{"public", "site.test", true},
		{"public", "10.0.0.1", false},
		{"127.0.0.0/8", "site.test", false},
		{"127.0.0.0/8", "a.localhost", false},
		{"127.0.0.0/8", "LocalHost", true},
		{"none", "localhost", false},
	} {
		if got := mustPolicy(t, row.policy).mayResolve(row.host); got != row.want {
			t.Errorf("%+v: got %v", row, got)
		}
	}
}

func TestParsePolicy(t *testing.T) {
	for text, want := range map[string]string{
		"None":                   "none",
		"192.168.1.9/24, public": "public,192.168.1.0/24",
		"10.0.0.5,::1":           "10.0.0.5/32,::1/128",
		"::ffff:10.0.0.0/104":    "10.0.0.0/8",
	} {
		policy := mustPolicy(t, text)
		if policy.String() != want || NewClient(Options{Policy: policy}).Off() != (want == "none") {
			t.Errorf("%q: got %s, want %s", text, policy, want)
		}
	}
	for _, text := range []string{"", "all", "public,", "none,public", "10.0.0.0/33", "site.test", "a\nb"} {
		if _, err := ParsePolicy(text); err == nil || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q: got %v, want a one-line error", text, err)
		}
	}
}

func TestHostKey(t *testing.T) {
	for address, want := range map[string]string{"https://WWW.Site.Test.:8443/a": "site.test", "http://[::1]/": "::1", "%": ""} {
		if got := HostKey(address); got != want {
			t.Errorf("%s: got %q, want %q", address, got, want)
		}
	}
}

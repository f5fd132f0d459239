package fetch

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"sync/atomic"
	"syscall"
	"time"
)

var errGuarded = errors.New("address outside the fetch policy")

// guard opens the connections that a policy allows.
type guard struct {
	policy  Policy
	timeout time.Duration
}

// dial checks each address after it was resolved and just before it is connected to, so a name
// cannot answer one thing to the check and another to the connection.
func (g guard) dial(ctx context.Context, network, address string) (net.Conn, error) {
	host, _, err := net.SplitHostPort(address)
	if err != nil || !g.policy.mayResolve(host) {
		return nil, ErrAddressNotAllowed
	}
	var anyAllowed atomic.Bool
	dialer := net.Dialer{
		Timeout: g.timeout,
		Control: func(_, resolved string, _ syscall.RawConn) error {
			if !g.admits(resolved) {
				return errGuarded
			}
			anyAllowed.Store(true)
			return nil
		},
	}
	conn, err := dialer.DialContext(ctx, network, address)
	// The dialer reports its first error only. If another address of the name was allowed and did
	// not answer, the policy is not to blame.
	if errors.Is(err, errGuarded) && !anyAllowed.Load() {
		return nil, ErrAddressNotAllowed.Because(err)
	}
	return conn, err
}

func (g guard) admits(resolved string) bool {
	target, err := netip.ParseAddrPort(resolved)
	return err == nil && g.policy.Allows(target.Addr())
}

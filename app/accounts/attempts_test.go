package accounts

import (
	"fmt"
	"net/netip"
	"testing"
	"time"

	"dogear/app/fault"
	"dogear/app/throttle"
)

func (r *registry) signIn(a Attempt) error {
	_, err := r.Authenticate(r.t.Context(), a)
	return err
}

func (r *registry) fail(times int, a Attempt) {
	r.t.Helper()
	a.Password = "a wrong guess"
	for range times {
		wantError(r.t, r.signIn(a), ErrInvalidCredentials)
	}
}

func TestSignInLimits(t *testing.T) {
	for name, test := range map[string]func(*testing.T, *registry){
		"ten failures stop that account at that address for 15 minutes": func(t *testing.T, r *registry) {
			r.fail(10, from(1, ada))
			wantError(t, r.CheckSignInRate(t.Context(), from(1, ada)), fault.ErrRateLimited)
			wantError(t, r.signIn(from(2, ada)), nil)
			wantError(t, r.signIn(from(1, grace)), nil)
			r.clock = r.clock.Add(15*time.Minute - time.Second)
			wantError(t, r.signIn(from(1, ada)), fault.ErrRateLimited)
			r.clock = r.clock.Add(time.Second)
			wantError(t, r.signIn(from(1, ada)), nil)
		},
		"a success neither counts nor wipes the count": func(t *testing.T, r *registry) {
			for range 10 {
				wantError(t, r.signIn(from(1, ada)), nil)
				r.fail(1, from(1, ada))
			}
			wantError(t, r.signIn(from(1, ada)), fault.ErrRateLimited)
		},
		"an unknown account is answered and stopped alike": func(t *testing.T, r *registry) {
			r.fail(10, from(1, "nobody@site.test"))
			wantError(t, r.signIn(from(1, "nobody@site.test")), fault.ErrRateLimited)
		},
		"an address that tries many accounts is stopped": func(t *testing.T, r *registry) {
			for i := range throttle.MaxFailuresAlone {
				r.fail(1, from(1, fmt.Sprintf("u%d@site.test", i)))
			}
			wantError(t, r.signIn(from(1, ada)), fault.ErrRateLimited)
			wantError(t, r.signIn(from(2, ada)), nil)
		},
		"an account tried from many addresses still admits its own browser": func(t *testing.T, r *registry) {
			for i := range throttle.MaxFailuresAlone / 10 {
				r.fail(10, from(i, ada))
			}
			attempt := from(200, ada)
			wantError(t, r.signIn(attempt), fault.ErrRateLimited)
			attempt.Browser = "browser of " + grace
			wantError(t, r.signIn(attempt), fault.ErrRateLimited)
			attempt = from(1, ada)
			attempt.Browser = "browser of " + ada
			wantError(t, r.signIn(attempt), nil)
		},
		"a known browser has ten failures of its own": func(t *testing.T, r *registry) {
			attempt := from(1, ada)
			attempt.Browser = "browser of " + ada
			r.fail(10, attempt)
			wantError(t, r.signIn(attempt), fault.ErrRateLimited)
			wantError(t, r.signIn(from(1, ada)), nil)
		},
		"an IPv6 network is one address": func(t *testing.T, r *registry) {
			at := func(address string) Attempt {
				return Attempt{Email: ada, Password: password, Address: netip.MustParseAddr(address)}
			}
			r.fail(10, at("2001:db8::1"))
			wantError(t, r.signIn(at("2001:db8::2")), fault.ErrRateLimited)
			wantError(t, r.signIn(at("2001:db8:0:1::1")), nil)
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRegistry(t, false)
			for _, email := range []string{ada, grace} {
				wantError(t, r.StartLogin(t.Context(), r.add(email).ID, email, "browser of "+email, ""), nil)
			}
			test(t, r)
		})
	}
}

func TestRegistrationLimits(t *testing.T) {
	t.Run("stop one address", func(t *testing.T) {
		r := newRegistry(t, true)
		for i := range maxRegistrations {
			wantError(t, r.register(from(1, fmt.Sprintf("u%d@site.test", i))), nil)
		}
		wantError(t, r.CheckRegistrationRate(from(1, ada)), fault.ErrRateLimited)
		wantError(t, r.register(from(1, ada)), fault.ErrRateLimited)
		wantError(t, r.register(from(2, ada)), nil)
	})
	t.Run("stop asking after one account, which can still sign in", func(t *testing.T) {
		r := newRegistry(t, true)
		r.add(ada)
		for i := range 10 {
			wantError(t, r.register(from(i, ada)), ErrEmailTaken)
		}
		wantError(t, r.register(from(200, ada)), fault.ErrRateLimited)
		wantError(t, r.signIn(from(1, ada)), nil)
	})
}

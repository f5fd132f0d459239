package accounts

import (
	"errors"
	"fmt"
	"net/netip"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"dogear/app/internal/apptest"
	"dogear/app/rules"
)

const (
	ada, grace = "ada@site.test", "grace@site.test"
	password   = "correct horse"
)

var productionCost = currentCost

// TestMain makes hashing cheap: the limits take hundreds of attempts to reach.
func TestMain(m *testing.M) {
	HashCheaplyForTests()
	m.Run()
}

// registry is the service on a real database, with a clock.
type registry struct {
	*Service
	t     *testing.T
	clock time.Time
	path  string
}

func newRegistry(t *testing.T, open bool) *registry {
	t.Helper()
	r := &registry{t: t, clock: time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC), path: filepath.Join(t.TempDir(), "dogear.db")}
	database := apptest.OpenDB(t, r.path)
	var err error
	r.Service, err = New(t.Context(), database, func() time.Time { return r.clock }, open)
	wantError(t, err, nil)
	return r
}

func wantError(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Fatalf("got error %v, want %v", got, want)
	}
}

func (r *registry) add(email string) User {
	r.t.Helper()
	user, err := r.Add(r.t.Context(), email, password)
	wantError(r.t, err, nil)
	return user
}

// from is an attempt with the right password. Its address is only ever a key to count by.
func from(host int, email string) Attempt {
	return Attempt{Email: email, Password: password, Address: netip.AddrFrom4([4]byte{192, 0, 2, byte(host)}), Browser: "new"}
}

func (r *registry) register(a Attempt) error {
	_, err := r.Register(r.t.Context(), a)
	return err
}

func TestRacingRegistrationsMakeOneAdmin(t *testing.T) {
	const racers = 8
	for open, accounts := range map[bool]int{false: 1, true: racers} {
		t.Run(fmt.Sprintf("and %d accounts when open is %v", accounts, open), func(t *testing.T) {
			r := newRegistry(t, open)
			var race sync.WaitGroup
			for i := range racers {
				race.Go(func() {
					if err := r.register(from(i, fmt.Sprintf("u%d@site.test", i))); err != nil && !errors.Is(err, ErrRegistrationClosed) {
						t.Error(err)
					}
				})
			}
			race.Wait()
			users, err := r.List(t.Context())
			wantError(t, err, nil)
			if len(users) != accounts {
				t.Fatalf("got %d accounts", len(users))
			}
			for i, user := range users {
				if user.Admin != (i == 0) {
					t.Errorf("account %d has admin = %v", i, user.Admin)
				}
			}
		})
	}
}

func TestRegistration(t *testing.T) {
	t.Run("closes after the first account, except to the operator", func(t *testing.T) {
		r := newRegistry(t, false)
		wantError(t, r.MayRegister(t.Context()), nil)
		r.add(ada)
		wantError(t, r.MayRegister(t.Context()), ErrRegistrationClosed)
		wantError(t, r.register(from(1, grace)), ErrRegistrationClosed)
		r.add(grace)
	})
	t.Run("does not say that an address is taken while closed", func(t *testing.T) {
		r := newRegistry(t, false)
		r.add(ada)
		wantError(t, r.register(from(1, ada)), ErrRegistrationClosed)
	})
	t.Run("says that an address is taken, however spelt, only to valid input", func(t *testing.T) {
		r := newRegistry(t, true)
		r.add(ada)
		attempt := from(1, " Ada@Site.TEST ")
		wantError(t, r.register(attempt), ErrEmailTaken)
		attempt.Password = "short"
		wantError(t, r.register(attempt), rules.ErrTooShort)
	})
}

func TestTheLastAdminGoesLast(t *testing.T) {
	r := newRegistry(t, false)
	admin, other := r.add(ada), r.add(grace)
	remove := func(user User, by Authority) error {
		if _, err := r.Retire(t.Context(), user.ID, by); err != nil {
			return err
		}
		return r.EraseRetired(t.Context())
	}
	wantError(t, remove(admin, ByOperator), ErrLastAdmin)
	wantError(t, remove(other, ByUser), nil)
	wantError(t, remove(other, ByUser), ErrUserNotFound)
	wantError(t, remove(admin, ByUser), ErrLastAdmin)
	wantError(t, remove(admin, ByOperator), nil)
	if next := r.add(grace); !next.Admin || next.ID <= other.ID {
		t.Errorf("the next account is %+v, want an admin with a new id", next)
	}
}

func TestPasswords(t *testing.T) {
	t.Run("are salted", func(t *testing.T) {
		r := newRegistry(t, false)
		if one, other := r.add(ada).PasswordHash, r.add(grace).PasswordHash; one == other || !strings.HasPrefix(one, "$argon2id$") {
			t.Errorf("one password is stored as %q and %q", one, other)
		}
	})
	t.Run("match at the cost they were stored with, however an accent is composed", func(t *testing.T) {
		salt := []byte("sixteen bytes ok")
		key, err := derive(t.Context(), "cr\u00e8me fraiche", salt, productionCost)
		wantError(t, err, nil)
		for typed, want := range map[string]bool{"cre\u0300me fraiche": true, "creme fraiche": false} {
			if got, err := passwordMatches(t.Context(), typed, encodeHash(productionCost, salt, key)); got != want || err != nil {
				t.Errorf("%q: got %v, %v", typed, got, err)
			}
		}
	})
}

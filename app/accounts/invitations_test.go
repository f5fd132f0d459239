package accounts

import (
	"errors"
	"fmt"
	"sync"
	"testing"
	"time"
)

func TestARaceForAnInvitationHasOneWinner(t *testing.T) {
	r := newRegistry(t, false)
	_, secret, err := r.Invite(t.Context(), r.add(ada).ID, "Grace")
	wantError(t, err, nil)
	var racers sync.WaitGroup
	for n := range 8 {
		racers.Go(func() {
			_, err := r.RegisterInvited(t.Context(), secret, from(n, fmt.Sprintf("racer%d@site.test", n)))
			if err != nil && !errors.Is(err, ErrInvitationUsed) {
				t.Errorf("a loser got %v", err)
			}
		})
	}
	racers.Wait()
	users, err := r.List(t.Context())
	wantError(t, err, nil)
	if len(users) != 2 || users[1].Admin {
		t.Errorf("the accounts are %+v, want the admin and one user", users)
	}
}

func TestAnInvitationExpiresAndIsForgotten(t *testing.T) {
	r := newRegistry(t, false)
	_, secret, err := r.Invite(t.Context(), r.add(ada).ID, "Grace")
	wantError(t, err, nil)
	for _, step := range []struct {
		wait time.Duration
		want error
	}{
		{InvitationLifetime - time.Second, nil},
		{time.Second, ErrInvitationExpired},
		{invitationMemory + time.Second, ErrInvitationNotFound},
	} {
		r.clock = r.clock.Add(step.wait)
		wantError(t, r.Purge(t.Context()), nil)
		_, err := r.InvitationFor(t.Context(), secret)
		wantError(t, err, step.want)
	}
}

package accounts

import (
	"testing"
	"time"

	"dogear/app/fault"
)

const day = 24 * time.Hour

func (r *registry) startLogin(user User, session string) Login {
	r.t.Helper()
	wantError(r.t, r.StartLogin(r.t.Context(), user.ID, session, "browser", "Firefox"), nil)
	return r.wantLogin(session, nil)
}

func (r *registry) wantLogin(session string, want error) Login {
	r.t.Helper()
	login, err := r.LoginFor(r.t.Context(), session)
	wantError(r.t, err, want)
	return login
}

func TestLogins(t *testing.T) {
	t.Run("last 30 days from their last use", func(t *testing.T) {
		r := newRegistry(t, false)
		user := r.add(ada)
		used := r.startLogin(user, "used")
		r.startLogin(user, "idle")
		r.clock = r.clock.Add(29 * day)
		_, err := r.Touch(t.Context(), used)
		wantError(t, err, nil)
		r.clock = r.clock.Add(day)
		r.wantLogin("idle", fault.ErrUnauthorized)
		r.clock = r.clock.Add(29*day - time.Second)
		wantError(t, r.Purge(t.Context()), nil)
		r.wantLogin("used", nil)
		r.clock = r.clock.Add(time.Second)
		r.wantLogin("used", fault.ErrUnauthorized)
	})
	t.Run("end with a new password, except the kept one and other accounts'", func(t *testing.T) {
		r := newRegistry(t, false)
		user := r.add(ada)
		kept := r.startLogin(user, "kept")
		r.startLogin(user, "other")
		r.startLogin(r.add(grace), "hers")
		wantError(t, r.SetPassword(t.Context(), user.ID, "another password", kept.ID), nil)
		r.wantLogin("other", fault.ErrUnauthorized)
		r.wantLogin("kept", nil)
		wantError(t, r.signIn(from(1, ada)), ErrInvalidCredentials)
		wantError(t, r.SetPassword(t.Context(), user.ID, password, 0), nil)
		r.wantLogin("kept", fault.ErrUnauthorized)
		r.wantLogin("hers", nil)
	})
	t.Run("are ended by their owner only, and take their session along", func(t *testing.T) {
		r := newRegistry(t, false)
		login := r.startLogin(r.add(ada), "session")
		wantError(t, r.Sessions().Set("session", []byte("data"), day), nil)
		wantError(t, r.EndLogin(t.Context(), r.add(grace).ID, login.ID), nil)
		r.wantLogin("session", nil)
		wantError(t, r.EndLogin(t.Context(), login.User.ID, login.ID), nil)
		r.wantLogin("session", fault.ErrUnauthorized)
		if data, err := r.Sessions().Get("session"); data != nil || err != nil {
			t.Errorf("the session still gives %q, %v", data, err)
		}
	})
}

package accounts

import "testing"

func TestAnAccountDisabledWhileSigningInGetsNoLogin(t *testing.T) {
	r := newRegistry(t, false)
	r.add(ada)
	r.add(grace)
	user, err := r.Authenticate(t.Context(), from(1, grace))
	wantError(t, err, nil)
	wantError(t, r.SetDisabled(t.Context(), user.ID, true), nil)
	wantError(t, r.StartLogin(t.Context(), user.ID, "session", "browser", ""), ErrDisabled)
}

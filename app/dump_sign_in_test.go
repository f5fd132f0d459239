package app_test

import (
	"fmt"
	"regexp"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"

	"dogear/app"
	"dogear/app/accounts"
)

const guarded = "guarded@example.com"

var guardedIdentity = accounts.Identity{Issuer: "https://auth.example.com", Subject: "g-1", Email: guarded}

// fillSignIn adds an account with an identity and a second factor, whose code a sign-in waits for.
func fillSignIn(t *testing.T, a *app.App) {
	ctx := t.Context()
	user := must(a.Accounts.Add(ctx, guarded, password))
	check(a.Accounts.Connect(ctx, user.ID, guardedIdentity))
	code := must(totp.GenerateCode(must(a.Accounts.KeyToEnrol(user, session)).Text, a.Now()))
	must(a.Accounts.Enrol(ctx, user, accounts.Enrolment{Password: password, Code: code, LoginSecret: session}))
	must(a.Accounts.StartHalfLogin(ctx, user.ID))
}

func checkSignIn(t *testing.T, a *app.App, dump string) {
	ctx := t.Context()
	user, isNew, err := a.Accounts.Admit(ctx, guardedIdentity, 0, accounts.Attempt{})
	want(t, "the identity's account", fmt.Sprint(user.Email, isNew, err), guarded+"false <nil>")
	waiting := must(a.Accounts.StartHalfLogin(ctx, user.ID))
	key := regexp.MustCompile(`INTO second_factors VALUES \(\d+, '(\w+)'`).FindStringSubmatch(dump)[1]
	code := must(totp.GenerateCode(key, a.Now().Add(30*time.Second)))
	accepted := must(a.Accounts.AcceptCode(ctx, accounts.CodeAttempt{HalfLogin: waiting, Code: code}))
	want(t, "recovery codes", fmt.Sprint(accepted.RecoveryCodesLeft), "10")
}

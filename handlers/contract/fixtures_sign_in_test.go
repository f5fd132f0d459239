package contract

import (
	"net/url"
	"strconv"
	"strings"

	"dogear/app/accounts"
	"dogear/app/sso/ssotest"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// codeToCome stands in a valid body for the code that only the caller's browser can lead to.
const codeToCome = "the code to come"

func init() {
	connect := func(t *trial) { t.Connect(webtest.Bob) }
	enrol := func(t *trial) {
		if t.Accounts.CheckConfirmRate(t.User(webtest.Bob)) != nil { // an earlier trial has used up his tries
			t.Restart()
		}
		t.factorKey, _ = t.Enrol(webtest.Bob)
	}
	noCode := wrong{"", "REQUIRED"}
	wrongCode := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["code"] = "123 45 6 7" }}
	confirmed := func(leadsTo string, scene func(*trial), states ...condition) fixture {
		return fixture{
			kind: p.FormRoute, leadsTo: leadsTo, scene: scene, limited: guessed, states: states, writes: []condition{wrongPassword},
			valid:   func(*trial) webtest.Fields { return webtest.Fields{"current_password": webtest.Password} },
			invalid: map[string]wrong{"current_password": noPassword},
		}
	}
	connecting := confirmed("", nil, unconfirmed)
	connecting.leaves = true
	removing := confirmed("/settings/sso", connect)
	removing.writes = append(removing.writes, condition{code: "LAST_WAY_IN", status: 409, enter: func(t *trial) { t.Exec("DELETE FROM identities") }})
	renewing := confirmed("", enrol, unconfirmed, condition{code: "TWO_FACTOR_OFF", to: "/settings/two-factor", enter: func(t *trial) {
		webtest.Check(t.t, t.Accounts.ResetTwoFactor(t.t.Context(), t.User(webtest.Bob).ID))
	}})
	renewing.valid = func(t *trial) webtest.Fields {
		return webtest.Fields{"current_password": webtest.Password, "replaces": t.User(webtest.Bob).FactorVersion}
	}
	renewing.writes = append(renewing.writes, condition{code: "RECOVERY_CODES_REPLACED", status: 409, enter: enrol})

	addFixtures(map[string]fixture{
		"/login/oidc": {kind: p.PageRoute, access: p.Anyone, leaves: true, states: signedIn},
		"/login/oidc/callback": {
			kind: p.PageRoute, access: p.Anyone, leadsTo: "/links", scene: connect,
			lead: func(t *trial) {
				if t.caller != "" {
					return
				}
				t.Provider.SignIn(ssotest.Person{Email: webtest.Bob})
				back, err := url.Parse(t.client.AtProvider(t.client.Get("/login/oidc")))
				webtest.Check(t.t, err)
				t.query["state"], t.query["code"] = back.Query().Get("state"), back.Query().Get("code")
			},
		},
		"/login/code": {
			kind: p.FormRoute, access: p.Anyone, leadsTo: "/links", scene: enrol,
			lead: func(t *trial) {
				if t.factorKey != "" && t.caller == "" {
					t.client.SignIn(webtest.Bob, webtest.Password)
					t.giveCode(t.factorKey)
				}
			},
			valid:   func(*trial) webtest.Fields { return webtest.Fields{"code": codeToCome} },
			invalid: map[string]wrong{"code": noCode},
			limited: []condition{{code: "RATE_LIMITED", enter: useUpCodes}},
			states: []condition{
				{code: "ALREADY_SIGNED_IN", to: "/links", enter: func(t *trial) { t.caller = webtest.Ada }},
				{code: "SIGN_IN_EXPIRED", to: "/login", enter: func(t *trial) { t.factorKey = "" }},
			},
			writes: []condition{wrongCode},
		},
		"/settings/confirm":         {kind: p.FormRoute, scene: connect, leaves: true},
		"/settings/sso":             connecting,
		"/settings/sso/disconnect":  confirmed("/settings/sso", connect),
		"/settings/password/remove": removing,
		"/settings/two-factor": {
			kind: p.FormRoute, limited: guessed, states: []condition{unconfirmed}, writes: []condition{wrongPassword, wrongCode},
			lead: func(t *trial) { t.giveCode(t.client.Get("/settings/two-factor").Find("#two-factor-key").Text()) },
			valid: func(*trial) webtest.Fields {
				return webtest.Fields{"code": codeToCome, "current_password": webtest.Password}
			},
			invalid: map[string]wrong{"code": noCode, "current_password": noPassword},
		},
		"/settings/two-factor/recovery-codes": renewing,
		"/settings/two-factor/off":            confirmed("/settings", enrol, unconfirmed),
		"/admin/users/:id/reset-two-factor": {
			kind: p.FormRoute, access: p.Admin, record: spareUser, missing: "USER_NOT_FOUND", shared: true, leadsTo: adminPage,
			states: []condition{{code: "CONFLICT", to: "/settings/two-factor", enter: func(t *trial) {
				t.param = strconv.FormatInt(t.User(webtest.Ada).ID, 10)
			}}},
		},
	})
}

// unconfirmed takes Bob's password, so that a dangerous change needs a fresh sign-in.
var unconfirmed = condition{code: "CONFIRMATION_NEEDED", to: "/settings/confirm", enter: func(t *trial) {
	t.Exec("UPDATE users SET password_hash = '' WHERE email = ?", webtest.Bob)
}}

// restoreBobsWaysIn undoes what earlier trials did to them.
func (t *trial) restoreBobsWaysIn() {
	bob := t.User(webtest.Bob)
	if bob.PasswordHash == "" {
		webtest.Check(t.t, t.Accounts.SetPassword(t.t.Context(), bob.ID, webtest.Password, 0))
	}
	if bob.TwoFactor {
		webtest.Check(t.t, t.Accounts.ResetTwoFactor(t.t.Context(), bob.ID))
	}
	if bob.Issuer != "" {
		t.Exec("DELETE FROM identities WHERE user_id = ?", bob.ID)
	}
}

func (t *trial) giveCode(key string) {
	if t.body["code"] == codeToCome {
		t.body["code"] = t.Code(key, 0)
	}
}

func (t *trial) isAtProvider(address string) bool {
	return strings.HasPrefix(address, t.Provider.Config.Issuer)
}

func useUpCodes(t *trial) {
	secret, err := t.Accounts.StartHalfLogin(t.t.Context(), t.User(webtest.Bob).ID)
	webtest.Check(t.t, err)
	untilLimited(t, func(int) error {
		_, err := t.Accounts.AcceptCode(t.t.Context(), accounts.CodeAttempt{HalfLogin: secret, Code: "a guess"})
		return err
	})
}

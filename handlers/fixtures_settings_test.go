package handlers

import (
	"fmt"
	"strconv"
	"strings"

	"dogear/app/tokens"
	p "dogear/handlers/pipeline"
)

func init() {
	taken := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["name"] = createToken(t).Name }}
	guessed := []condition{{code: "RATE_LIMITED", enter: useUpConfirmations}}
	wrongPassword := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["current_password"] = "a guess" }}
	noPassword := wrong{"", "REQUIRED"}

	addFixtures(map[string]fixture{
		"/settings/preferences": {
			kind: p.FormRoute, leadsTo: "/settings/preferences",
			valid: func(*trial) fields {
				return fields{"language": "en", "time_zone": "Asia/Tokyo", "theme": "dark", "reader_size": "large"}
			},
			invalid: map[string]wrong{"shortcuts": {"maybe", "INVALID_CHOICE"}},
		},
		"/settings/email": {
			kind: p.FormRoute, leadsTo: "/settings", limited: guessed,
			writes:  []condition{wrongPassword},
			valid:   func(*trial) fields { return fields{"email": bob, "current_password": testPassword} },
			invalid: map[string]wrong{"email": {"nobody", "INVALID_EMAIL"}, "current_password": noPassword},
		},
		"/settings/password": {
			kind: p.FormRoute, leadsTo: "/settings", limited: guessed, writes: []condition{wrongPassword},
			valid:   func(*trial) fields { return fields{"current_password": testPassword, "password": testPassword} },
			invalid: map[string]wrong{"password": {"2short!", "TOO_SHORT"}, "current_password": noPassword},
		},
		"/settings/delete": {
			kind: p.FormRoute, leadsTo: "/login", limited: guessed, writes: []condition{wrongPassword},
			valid:   func(*trial) fields { return fields{"current_password": testPassword} },
			invalid: map[string]wrong{"current_password": noPassword},
		},
		"/settings/logins":            {kind: p.PageRoute},
		"/settings/logins/end-others": {kind: p.ActionRoute, leadsTo: "/settings/logins"},
		"/settings/logins/:id/end":    {kind: p.ActionRoute, record: anotherLogin, missing: "LOGIN_NOT_FOUND", leadsTo: "/settings/logins"},
		"/settings":                   {kind: p.PageRoute},
		"/settings/tokens": {
			kind: p.FormRoute, writes: []condition{taken},
			valid:   func(t *trial) fields { return fields{"name": fmt.Sprint(typedTitle, t.next()), "access": "read"} },
			invalid: map[string]wrong{"name": {strings.Repeat("é", 201), "TOO_LONG"}},
		},
		"/settings/tokens/:id/revoke": {
			kind: p.FormRoute, missing: "TOKEN_NOT_FOUND", leadsTo: "/settings/tokens",
			record: func(t *trial) string { return strconv.FormatInt(createToken(t).ID, 10) },
		},
	})
}

func createToken(t *trial) tokens.Token {
	token, _, err := t.Tokens.Create(t.t.Context(), t.ownerID(), fmt.Sprint(t.private(), t.next()), false)
	check(t.t, err)
	return token
}

func anotherLogin(t *trial) string {
	t.signedIn(t.owner) // takes the first id, which on a second server is the caller's own login
	t.signedIn(t.owner)
	return t.rows("SELECT max(id) FROM logins")[0]
}

func useUpConfirmations(t *trial) {
	untilLimited(t, func(int) error { return t.Accounts.ConfirmPassword(t.t.Context(), t.user(bob), "a guess") })
}

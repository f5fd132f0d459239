package contract

import (
	"fmt"
	"strconv"
	"strings"

	"dogear/app/tokens"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

var (
	guessed       = []condition{{code: "RATE_LIMITED", enter: useUpConfirmations}}
	wrongPassword = condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["current_password"] = "a guess" }}
	noPassword    = wrong{"", "REQUIRED"}
)

func init() {
	taken := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["name"] = createToken(t).Name }}

	addFixtures(map[string]fixture{
		"/settings/preferences": {
			kind: p.FormRoute, leadsTo: "/settings/preferences",
			valid: func(*trial) webtest.Fields {
				return webtest.Fields{"language": "en", "time_zone": "Asia/Tokyo", "theme": "dark", "reader_size": "large"}
			},
			invalid: map[string]wrong{"shortcuts": {"maybe", "INVALID_CHOICE"}},
		},
		"/settings/email": {
			kind: p.FormRoute, leadsTo: "/settings", limited: guessed, states: []condition{unconfirmed},
			writes: []condition{wrongPassword},
			valid: func(*trial) webtest.Fields {
				return webtest.Fields{"email": webtest.Bob, "current_password": webtest.Password}
			},
			invalid: map[string]wrong{"email": {"nobody", "INVALID_EMAIL"}, "current_password": noPassword},
		},
		"/settings/password": {
			kind: p.FormRoute, leadsTo: "/settings", limited: guessed, states: []condition{unconfirmed}, writes: []condition{wrongPassword},
			valid: func(*trial) webtest.Fields {
				return webtest.Fields{"current_password": webtest.Password, "password": webtest.Password}
			},
			invalid: map[string]wrong{"password": {"2short!", "TOO_SHORT"}, "current_password": noPassword},
		},
		"/settings/delete": {
			kind: p.FormRoute, leadsTo: "/login", limited: guessed, states: []condition{unconfirmed}, writes: []condition{wrongPassword},
			valid:   func(*trial) webtest.Fields { return webtest.Fields{"current_password": webtest.Password} },
			invalid: map[string]wrong{"current_password": noPassword},
		},
		"/settings/logins":            {kind: p.PageRoute},
		"/settings/logins/end-others": {kind: p.ActionRoute, leadsTo: "/settings/logins"},
		"/settings/logins/:id/end":    {kind: p.ActionRoute, record: anotherLogin, missing: "LOGIN_NOT_FOUND", leadsTo: "/settings/logins"},
		"/settings":                   {kind: p.PageRoute},
		"/settings/apps": {
			kind:    p.FormRoute,
			scene:   func(t *trial) { t.Tokens.NoteRefusal(createToken(t), tokens.ErrReadOnly) },
			valid:   func(*trial) webtest.Fields { return webtest.Fields{"app": "wallabagger", "access": "read"} },
			invalid: map[string]wrong{"app": {"", "REQUIRED"}},
		},
		"/settings/tokens": {
			kind: p.FormRoute, writes: []condition{taken},
			valid: func(t *trial) webtest.Fields {
				return webtest.Fields{"name": fmt.Sprint(typedTitle, t.Next()), "access": "read"}
			},
			invalid: map[string]wrong{"name": {strings.Repeat("é", 201), "TOO_LONG"}},
		},
		"/settings/tokens/:id/revoke": {
			kind: p.FormRoute, missing: "TOKEN_NOT_FOUND", leadsTo: "/settings/tokens",
			record: func(t *trial) string { return strconv.FormatInt(createToken(t).ID, 10) },
		},
	})
}

func createToken(t *trial) tokens.Token {
	token, _, err := t.Tokens.Create(t.t.Context(), t.ownerID(), fmt.Sprint(t.private(), t.Next()), false)
	webtest.Check(t.t, err)
	return token
}

func anotherLogin(t *trial) string {
	t.SignedIn(t.owner) // takes the first id, which on a second server is the caller's own login
	t.SignedIn(t.owner)
	return t.Rows("SELECT max(id) FROM logins")[0]
}

func useUpConfirmations(t *trial) {
	bob := t.User(webtest.Bob)
	bob.PasswordHash = t.User(webtest.Ada).PasswordHash // in case another flaw has taken his
	untilLimited(t, func(int) error { return t.Accounts.ConfirmPassword(t.t.Context(), bob, "a guess") })
}

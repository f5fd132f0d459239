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
	addFixtures(map[string]fixture{
		"/settings": {kind: p.PageRoute},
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

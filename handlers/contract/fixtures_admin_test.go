package contract

import (
	"fmt"
	"strconv"
	"strings"

	"dogear/app/accounts"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

const adminPage = "/admin/users"

func init() {
	aboutUser := func(kind p.Kind, writes ...condition) fixture {
		return fixture{kind: kind, access: p.Admin, record: spareUser, missing: "USER_NOT_FOUND", shared: true, leadsTo: adminPage, writes: writes}
	}
	lastAdmin := condition{code: "CONFLICT", status: 409, enter: func(t *trial) { t.param = strconv.FormatInt(t.User(webtest.Ada).ID, 10) }}
	reset := aboutUser(p.FormRoute)
	reset.leadsTo = ""
	reset.states = []condition{{code: "ACCOUNT_DISABLED", to: adminPage, enter: func(t *trial) {
		webtest.Check(t.t, t.Accounts.SetDisabled(t.t.Context(), t.id(), true))
	}}}

	addFixtures(map[string]fixture{
		adminPage:                  {kind: p.PageRoute, access: p.Admin},
		"/admin/users/:id/disable": aboutUser(p.ActionRoute, lastAdmin),
		"/admin/users/:id/enable":  aboutUser(p.ActionRoute),
		"/admin/users/:id/promote": aboutUser(p.ActionRoute),
		"/admin/users/:id/demote":  aboutUser(p.FormRoute, lastAdmin),
		"/admin/users/:id/delete":  aboutUser(p.FormRoute, lastAdmin),
		"/admin/users/:id/reset":   reset,
		"/admin/invitations/new": {
			kind: p.FormRoute, access: p.Admin,
			valid:   func(t *trial) webtest.Fields { return webtest.Fields{"name": fmt.Sprint(typedTitle, t.Next())} },
			invalid: map[string]wrong{"name": {strings.Repeat("é", 201), "TOO_LONG"}},
			writes: []condition{{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) {
				invitation, _ := t.newInvitation()
				t.body["name"] = invitation.Name
			}}},
		},
		"/admin/invitations/:id/revoke": {
			kind: p.FormRoute, access: p.Admin, missing: "INVITATION_NOT_FOUND", shared: true, leadsTo: adminPage,
			record: func(t *trial) string {
				invitation, _ := t.newInvitation()
				return strconv.FormatInt(invitation.ID, 10)
			},
		},
		"/invitations/:token": {
			kind: p.FormRoute, access: p.Anyone, missing: "INVITATION_NOT_FOUND", shared: true, leadsTo: "/links",
			record: func(t *trial) string {
				_, secret := t.newInvitation()
				return secret
			},
			valid: func(t *trial) webtest.Fields {
				return webtest.Fields{"email": fmt.Sprintf("invited%d@example.com", t.Next()), "password": webtest.Password}
			},
			invalid: map[string]wrong{"email": {"nobody", "INVALID_EMAIL"}, "password": {"2short!", "TOO_SHORT"}},
			limited: []condition{{code: "RATE_LIMITED", enter: useUpRegistrations}},
			writes:  []condition{{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["email"] = webtest.Ada }}},
		},
	})
}

func spareUser(t *trial) string {
	user, err := t.Accounts.Add(t.t.Context(), fmt.Sprintf("spare%d@example.com", t.Next()), webtest.Password)
	webtest.Check(t.t, err)
	return strconv.FormatInt(user.ID, 10)
}

func (t *trial) newInvitation() (accounts.Invitation, string) {
	invitation, secret, err := t.Accounts.Invite(t.t.Context(), t.User(webtest.Ada).ID, fmt.Sprint(privateTo(webtest.Ada), t.Next()))
	webtest.Check(t.t, err)
	return invitation, secret
}

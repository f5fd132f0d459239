package contract

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"dogear/app/sso/ssotest"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// The account is the admin's, the records are hers, and each request is one that she could make.
func TestAHalfFinishedSignInGetsNowhere(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	var trials []*trial
	for _, route := range targets() {
		tr := newTrial(t, w, route)
		tr.caller, tr.owner = webtest.Ada, webtest.Ada
		trials = append(trials, tr.prepare())
	}
	w.Enrol(webtest.Ada)
	herToken := w.SignedIn(webtest.Ada).Token()
	newLogins := fmt.Sprintf("SELECT id FROM logins WHERE user_id = %d AND id > %s", w.User(webtest.Ada).ID, w.Rows("SELECT max(id) FROM logins")[0])

	for _, tr := range trials {
		open := tr.access == p.Anyone || tr.access == p.Impersonal
		tr.client = w.Visitor()
		tr.client.SignIn(webtest.Ada, webtest.Password).ExpectRedirect("/login/code", "")
		before := w.Snapshot("drafts", "sqlite_sequence")
		for _, tr.csrf = range []string{tr.client.Token(), herToken} {
			for _, how := range tr.ways() {
				got := tr.send(how)
				if !open && got.Code() != "UNAUTHORIZED" {
					t.Errorf("%s %s (%s): got %d %q", tr.method, got.Address, how, got.Status, got.Code())
				}
				// What she has shared is anyone's to see.
				if tr.record == nil && strings.Contains(got.Body, privateTo(webtest.Ada)) || got.Has("body.signed-in") {
					t.Errorf("%s %s (%s) shows what is hers", tr.method, got.Address, how)
				}
			}
			if open {
				break // a second request could follow one that has registered someone
			}
		}
		if !open && w.Snapshot("drafts", "sqlite_sequence") != before {
			t.Errorf("%s %s changed the database", tr.method, tr.path)
		}
		w.ExpectRows(newLogins)
	}
}

func TestSecretsOfSigningInAreOnlyOnTheirOwnPage(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	ada := w.SignedIn(webtest.Ada)
	key := ada.Get("/settings/two-factor").Find("#two-factor-key").Text()
	enrolled := ada.FillIn("/settings/two-factor", "code", w.Code(key, 0), "current_password", webtest.Password)
	codes := strings.Fields(enrolled.Expect(http.StatusOK, "").Find("#recovery-codes").Text())
	w.Provider.SignIn(ssotest.Person{Email: webtest.Ada})
	ada.ViaProvider(ada.FillIn("/settings/sso", "current_password", webtest.Password)).ExpectRedirect("/settings/sso", "")
	c := w.Visitor()
	c.SignOn(c.Get("/login"))
	neverStored := slices.Concat(codes, []string{w.Provider.Config.ClientSecret})
	for _, cookie := range c.Jar.Cookies(c.Origin()) {
		neverStored = append(neverStored, cookie.Value)
	}
	for _, code := range codes {
		neverStored = append(neverStored, strings.ReplaceAll(code, "-", ""))
	}
	seen := c.FillIn("/login/code", "code", codes[1]+"x").Body
	c.FillIn("/login/code", "code", codes[0]).ExpectRedirect("/links", "")

	addresses := []string{"/export?format=json", "/export?format=html", "/export?format=csv", "/export?format=opml"}
	for _, route := range targets() {
		if !route.changes() {
			tr := newTrial(t, w, route)
			tr.owner = webtest.Ada
			addresses = append(addresses, tr.prepare().address())
		}
	}
	_, token, err := w.Tokens.Create(t.Context(), w.User(webtest.Ada).ID, "reader", true)
	webtest.Check(t, err)
	for _, address := range addresses {
		seen += whole(ada.With("Authorization", "Bearer "+token).Get(address))
	}
	webtest.ExpectAbsent(t, seen+w.Logged.String(), append(neverStored, key)...)
	webtest.ExpectAbsent(t, w.Snapshot(), neverStored...)
}

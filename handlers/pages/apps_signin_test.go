package pages_test

import (
	"encoding/base64"
	"encoding/json"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

// setUpApp is an app that knows nothing but what the page told its user to type.
type setUpApp struct {
	*webtest.Client
	page *webtest.Answer
}

func (a setUpApp) typed(field string) string { return a.page.Find("#app-" + field).Text() }

// below is a path after the typed address, which must be this server's.
func (a setUpApp) below(path string) string {
	address := a.typed("address")
	if !a.page.Has("#app-address") {
		address = "http://" + a.typed("host") + ":" + a.typed("port")
	}
	base, isOurs := strings.CutPrefix(address, "http://"+a.Origin().Host)
	if !isOurs {
		a.T.Fatalf("the page gives the address %q", address)
	}
	return strings.TrimSuffix(base, "/") + path
}

func (a setUpApp) asGoogleReader(prefix string) *webtest.Answer {
	login := a.Post(a.below(prefix+"/accounts/ClientLogin"), url.Values{"Email": {a.typed("email")}, "Passwd": {a.typed("password")}})
	auth := regexp.MustCompile(`(?m)^Auth=.*$`).FindString(login.Expect(200, "").Body)
	return a.With("Authorization", "GoogleLogin auth="+strings.TrimPrefix(auth, "Auth=")).Get(a.below(prefix + "/reader/api/0/subscription/list"))
}

func (a setUpApp) asWallabag() *webtest.Answer {
	login := a.Post(a.below("/oauth/v2/token"), url.Values{
		"grant_type": {"password"}, "client_id": {a.typed("client_id")}, "client_secret": {a.typed("client_secret")},
		"username": {a.typed("email")}, "password": {a.typed("password")},
	})
	var granted struct {
		Token string `json:"access_token"`
	}
	webtest.Check(a.T, json.Unmarshal([]byte(login.Expect(200, "").Body), &granted))
	return a.With("Authorization", "Bearer "+granted.Token).Get(a.below("/api/entries.json"))
}

func (a setUpApp) asOPDS() *webtest.Answer {
	pair := base64.StdEncoding.EncodeToString([]byte(a.typed("email") + ":" + a.typed("password")))
	return a.With("Authorization", "Basic "+pair).Get(a.below(""))
}

func (a setUpApp) asLinkding() *webtest.Answer {
	return a.With("Authorization", "Token "+a.typed("token")).Get(a.below("/api/bookmarks/?limit=1"))
}

func TestEveryAppSignsInWithWhatThePageShows(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Ada)
	for _, name := range offeredApps(c) {
		app := setUpApp{s.Visitor().As(webtest.AsText), connect(c, name)}
		var got *webtest.Answer
		var want string
		switch name {
		case "netnewswire", "reeder", "read-you", "capy-reader", "feedme", "google-reader":
			got, want = app.asGoogleReader(""), `"subscriptions"`
		case "rss-guard":
			got, want = app.asGoogleReader("/api/greader.php"), `"subscriptions"`
		case "koreader-wallabag", "wallabagger", "wallabag":
			got, want = app.asWallabag(), `"_embedded"`
		case "koreader-opds", "opds":
			got, want = app.asOPDS(), "<feed"
		default:
			got, want = app.asLinkding(), `"results"`
		}
		if got.Status != 200 || !strings.Contains(got.Body, want) {
			t.Errorf("%s gets %d from %s: %.200s", name, got.Status, got.Address, got.Body)
		}
	}
	s.ExpectRows("SELECT name FROM tokens WHERE last_used_at IS NULL")
}

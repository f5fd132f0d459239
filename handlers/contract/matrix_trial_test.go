package contract

import (
	"cmp"
	"encoding/json"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"dogear/app/tokens"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

const absentID = "987654321"

// world serves the example routes too. Fixtures make the records that they need.
type world struct {
	*webtest.World
	// issued is the latest trial's API token.
	issued tokens.Token
}

func newWorld(t *testing.T) *world { return &world{World: webtest.StartWorld(t, withExamples)} }

// trial is a request in the making. It starts valid, and flaws spoil it.
type trial struct {
	*world
	target
	t *testing.T

	// caller is signed in, unless empty. owner is whose records the fixture makes.
	caller, owner string
	param         string
	// name stands for :name in the path, if a fixture sets it.
	name        string
	body, query webtest.Fields

	// What only the generic flaws touch.
	sentMethod, pathSuffix, bodySuffix, contentType string
	loginExpired, staleToken, noToken, foreignSite  bool
	bearer                                          bearerKind
	bearerSpent                                     bool

	// factorKey is that of the second factor that a fixture has made.
	factorKey string

	client *webtest.Client
	csrf   string
}

// newTrial leaves the record to prepare, so that its owner can be chosen first.
func newTrial(t *testing.T, w *world, route target) *trial {
	tr := &trial{world: w, target: route, t: t, owner: webtest.Bob, sentMethod: route.method, body: webtest.Fields{}, query: webtest.Fields{}}
	switch route.access {
	case p.SignedIn:
		tr.caller = webtest.Bob
	case p.Admin:
		tr.caller, tr.owner = webtest.Ada, webtest.Ada
	case p.Anyone, p.Impersonal:
	}
	return tr
}

// bringBackBob undoes an earlier trial in which he deleted his account.
func (t *trial) bringBackBob() {
	if _, err := t.Accounts.ByEmail(t.t.Context(), webtest.Bob); err != nil {
		_, err = t.Accounts.Add(t.t.Context(), webtest.Bob, webtest.Password)
		webtest.Check(t.t, err)
	}
}

func (t *trial) prepare() *trial {
	t.bringBackBob()
	t.restoreBobsWaysIn()
	if t.scene != nil {
		t.scene(t)
	}
	if t.record != nil {
		t.param = t.record(t)
	}
	if t.valid != nil && t.changes() {
		t.body = t.valid(t)
	}
	return t
}

func (t *trial) ownerID() int64 { return t.User(t.owner).ID }

func (t *trial) id() int64 {
	id, err := strconv.ParseInt(t.param, 10, 64)
	webtest.Check(t.t, err)
	return id
}

// private is text for the owner's records. The tests look for it in what others are shown.
func (t *trial) private() string { return privateTo(t.owner) }

func privateTo(email string) string { return "private-to-" + strings.TrimSuffix(email, "@example.com") }

// open gives the caller a browser, and the token of a form that was drawn in it; or, for the API, a program.
func (t *trial) open() *trial {
	t.bringBackBob()
	if t.kind == p.APIRoute {
		t.client = t.program().In(t.t)
		return t
	}
	browser := func() *webtest.Client {
		if t.caller == "" {
			return t.Visitor().In(t.t)
		}
		return t.SignedIn(t.caller).In(t.t)
	}
	t.client = browser()
	if t.lead != nil {
		t.lead(t)
	}
	if t.changes() {
		t.csrf = t.client.Token()
		if t.staleToken {
			t.csrf = browser().Token()
		}
	}
	if t.loginExpired {
		t.client = t.Visitor().In(t.t)
	}
	return t
}

func (t *trial) fill(pattern string) string {
	return strings.NewReplacer(":id", t.param, ":token", t.param, ":name", cmp.Or(t.name, "main.js")).Replace(pattern)
}

func (t *trial) address() string {
	address := t.fill(t.path)
	if t.pathSuffix != "" {
		address = strings.TrimSuffix(address, "/") + t.pathSuffix
	}
	if len(t.query) > 0 {
		address += "?" + t.query.Values().Encode()
	}
	return address
}

// way is one of the ways to send a request: by which client, and how it names the page it is on.
type way struct {
	client webtest.Kind
	// page is "from", "Referer" or "".
	page string
}

func (w way) String() string { return strings.TrimSuffix(string(w.client)+" with "+w.page, " with ") }

// The page that actions are sent from is no route's default, and neither is the Referer that
// `from` must win over.
const (
	fromPage    = "/links?view=archive"
	ignoredPage = "/links?view=all"
)

func (r target) ways() (ways []way) {
	for _, client := range []webtest.Kind{webtest.AsBrowser, webtest.AsHtmx, webtest.AsJSON} {
		ways = append(ways, way{client, ""})
		if r.kind == p.ActionRoute {
			ways = append(ways, way{client, "from"}, way{client, "Referer"})
		}
	}
	return ways
}

func (t *trial) send(how way) *webtest.Answer {
	t.t.Helper()
	client, values := t.client.As(how.client), t.body.Values()
	if t.foreignSite {
		client = client.With("Origin", "http://elsewhere.example")
	}
	switch how.page {
	case "from":
		values.Set("from", fromPage)
		client = client.With("Referer", t.URL+ignoredPage)
	case "Referer":
		client = client.With("Referer", t.URL+fromPage)
	}
	if t.csrf != "" && !t.noToken {
		values.Set("csrf", t.csrf)
	}
	body, contentType := values.Encode(), webtest.FormType
	if t.takesAFile() && t.contentType == "" {
		return t.sendMultipart(client, values)
	}
	if t.document != nil {
		body, contentType = t.document(t), "text/xml"
	} else if t.kind == p.APIRoute && t.changes() {
		encoded, err := json.Marshal(t.body)
		webtest.Check(t.t, err)
		body, contentType = string(encoded), "application/json"
	}
	return client.Do(t.sentMethod, t.address(), cmp.Or(t.contentType, contentType), body+t.bodySuffix)
}

// sendMultipart puts into parts what the flaws append to an encoded form.
func (t *trial) sendMultipart(client *webtest.Client, values url.Values) *webtest.Answer {
	t.t.Helper()
	rest := t.bodySuffix
	if strings.Contains(rest, overTheLimit) {
		values.Set("padding", overTheLimit)
		rest = strings.Replace(rest, overTheLimit, "", 1)
	}
	return client.Do(t.sentMethod, t.address(), webtest.MultipartType, webtest.MultipartBody(values, t.body)+rest)
}

func isSecret(field string) bool { return strings.Contains(field, "password") || field == "code" }

// typed is what a person wrote into the request, passwords and files apart.
func (t *trial) typed() url.Values {
	all, typed := t.body.Values(), url.Values{}
	for _, field := range t.schema {
		if field.In == p.InBody && !field.Hidden && !field.IsFile() && !isSecret(field.Name) && all.Get(field.Name) != "" {
			typed[field.Name] = all[field.Name]
		}
	}
	return typed
}

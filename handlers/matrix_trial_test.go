package handlers

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"dogear/app/mail/mailtest"
	"dogear/app/tokens"
	p "dogear/handlers/pipeline"
)

const absentID = "987654321"

// world is a server with no records. Fixtures make the ones that they need.
type world struct {
	*testServer
	articles *httptest.Server
	feedSite *feedSite
	serial   int
	// issued is the latest trial's API token.
	issued tokens.Token
}

func newWorld(t *testing.T) *world {
	articles := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, "<!doctype html><title>An article</title><p>", strings.Repeat("Something to read. ", 40))
	}))
	t.Cleanup(articles.Close)
	_, mailing := startMailbox(t, mailtest.Options{})
	return &world{testServer: newServer(t, serverOptions{openRegistration: true, mail: mailing, routes: withExamples}), articles: articles}
}

// next is a number that this world has not given before.
func (w *world) next() int {
	w.serial++
	return w.serial
}

// newArticle is an address that nobody has saved, and that can be fetched.
func (w *world) newArticle() string { return fmt.Sprintf("%s/%d", w.articles.URL, w.next()) }

// trial is a request in the making. It starts valid, and flaws spoil it.
type trial struct {
	*world
	target
	t *testing.T

	// caller is signed in, unless empty. owner is whose records the fixture makes.
	caller, owner string
	param         string
	body, query   fields

	// What only the generic flaws touch.
	sentMethod, pathSuffix, bodySuffix, contentType string
	loginExpired, staleToken, noToken, foreignSite  bool
	bearer                                          bearerKind
	bearerSpent                                     bool

	client *testClient
	csrf   string
}

// newTrial leaves the record to prepare, so that its owner can be chosen first.
func newTrial(t *testing.T, w *world, route target) *trial {
	tr := &trial{world: w, target: route, t: t, owner: bob, sentMethod: route.method, body: fields{}, query: fields{}}
	switch route.access {
	case p.SignedIn:
		tr.caller = bob
	case p.Admin:
		tr.caller, tr.owner = ada, ada
	case p.Anyone, p.Impersonal:
	}
	return tr
}

// bringBackBob undoes an earlier trial in which he deleted his account.
func (t *trial) bringBackBob() {
	if _, err := t.Accounts.ByEmail(t.t.Context(), bob); err != nil {
		_, err = t.Accounts.Add(t.t.Context(), bob, testPassword)
		check(t.t, err)
	}
}

func (t *trial) prepare() *trial {
	t.bringBackBob()
	if t.record != nil {
		t.param = t.record(t)
	}
	if t.valid != nil && t.changes() {
		t.body = t.valid(t)
	}
	return t
}

func (t *trial) ownerID() int64 { return t.user(t.owner).ID }

func (t *trial) id() int64 {
	id, err := strconv.ParseInt(t.param, 10, 64)
	check(t.t, err)
	return id
}

// private is text for the owner's records. The tests look for it in what others are shown.
func (t *trial) private() string { return privateTo(t.owner) }

func privateTo(email string) string { return "private-to-" + strings.TrimSuffix(email, "@example.com") }

// open gives the caller a browser, and the token of a form that was drawn in it; or, for the API, a program.
func (t *trial) open() *trial {
	t.bringBackBob()
	if t.kind == p.APIRoute {
		t.client = t.program().in(t.t)
		return t
	}
	browser := func() *testClient {
		if t.caller == "" {
			return t.visitor().in(t.t)
		}
		return t.signedIn(t.caller).in(t.t)
	}
	t.client = browser()
	if t.changes() {
		t.csrf = t.client.token()
		if t.staleToken {
			t.csrf = browser().token()
		}
	}
	if t.loginExpired {
		t.client = t.visitor().in(t.t)
	}
	return t
}

func (t *trial) fill(pattern string) string {
	return strings.NewReplacer(":id", t.param, ":token", t.param).Replace(pattern)
}

func (t *trial) address() string {
	address := t.fill(t.path)
	if t.pathSuffix != "" {
		address = strings.TrimSuffix(address, "/") + t.pathSuffix
	}
	if len(t.query) > 0 {
		address += "?" + t.query.values().Encode()
	}
	return address
}

func (f fields) values() url.Values {
	values := url.Values{}
	for name, value := range f {
		if list, ok := value.([]string); ok {
			values[name] = list
		} else {
			values.Set(name, fmt.Sprint(value))
		}
	}
	return values
}

// way is one of the ways to send a request: by which client, and how it names the page it is on.
type way struct {
	client clientKind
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
	for _, client := range []clientKind{asBrowser, asHtmx, asJSON} {
		ways = append(ways, way{client, ""})
		if r.kind == p.ActionRoute {
			ways = append(ways, way{client, "from"}, way{client, "Referer"})
		}
	}
	return ways
}

func (t *trial) send(how way) *answer {
	t.t.Helper()
	client, values := t.client.as(how.client), t.body.values()
	if t.foreignSite {
		client = client.with("Origin", "http://elsewhere.example")
	}
	switch how.page {
	case "from":
		values.Set("from", fromPage)
		client = client.with("Referer", t.url+ignoredPage)
	case "Referer":
		client = client.with("Referer", t.url+fromPage)
	}
	if t.csrf != "" && !t.noToken {
		values.Set("csrf", t.csrf)
	}
	body, contentType := values.Encode(), formType
	if t.takesAFile() && t.contentType == "" {
		return t.sendMultipart(client, values)
	}
	if t.kind == p.APIRoute && t.changes() {
		encoded, err := json.Marshal(t.body)
		check(t.t, err)
		body, contentType = string(encoded), "application/json"
	}
	return client.do(t.sentMethod, t.address(), cmp.Or(t.contentType, contentType), body+t.bodySuffix)
}

// sendMultipart puts into parts what the flaws append to an encoded form.
func (t *trial) sendMultipart(client *testClient, values url.Values) *answer {
	t.t.Helper()
	rest := t.bodySuffix
	if strings.Contains(rest, overTheLimit) {
		values.Set("padding", overTheLimit)
		rest = strings.Replace(rest, overTheLimit, "", 1)
	}
	return client.do(t.sentMethod, t.address(), multipartType, multipartBody(values, t.body)+rest)
}

// typed is what a person wrote into the request, passwords and files apart.
func (t *trial) typed() url.Values {
	all, typed := t.body.values(), url.Values{}
	for _, field := range t.schema {
		if field.In == p.InBody && !field.Hidden && !field.IsFile() && !strings.Contains(field.Name, "password") && all.Get(field.Name) != "" {
			typed[field.Name] = all[field.Name]
		}
	}
	return typed
}

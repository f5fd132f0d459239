package handlers

import (
	"crypto/rand"
	"io"
	"maps"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/PuerkitoBio/goquery"
)

// clientKind is how a client asks to be answered.
type clientKind string

const (
	asBrowser clientKind = "browser"
	asHtmx    clientKind = "htmx"
	asJSON    clientKind = "json"
	asText    clientKind = "text"
)

var accepted = map[clientKind]string{
	asBrowser: "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
	asHtmx:    "text/html", asJSON: "application/json", asText: "*/*",
}

const formType = "application/x-www-form-urlencoded"

// testClient keeps cookies and follows no redirect. Its copies share the cookies, as tabs do.
type testClient struct {
	t      testing.TB
	server *testServer
	jar    *cookiejar.Jar
	kind   clientKind
	header http.Header
}

// visitor is a new browser with no cookies.
func (s *testServer) visitor() *testClient {
	jar, _ := cookiejar.New(nil)
	return &testClient{t: s.t, server: s, jar: jar, kind: asBrowser, header: http.Header{}}
}

// signedIn is a new browser with a login of its own. It skips the form, and so the cost of argon2.
func (s *testServer) signedIn(email string) *testClient {
	s.t.Helper()
	c, session, browser := s.visitor(), rand.Text(), rand.Text()
	check(s.t, s.Accounts.StartLogin(s.t.Context(), s.user(email).ID, session, browser, "test"))
	c.jar.SetCookies(c.origin(), []*http.Cookie{{Name: "dogear_session", Value: session}, {Name: "dogear_browser", Value: browser}})
	return c
}

// signIn goes through the form, and returns the answer to it.
func (c *testClient) signIn(email, password string) *answer {
	c.t.Helper()
	return c.submit(c.get("/login").form("/login").set("email", email).set("password", password))
}

func (c *testClient) origin() *url.URL {
	address, _ := url.Parse(c.server.url)
	return address
}

func (c *testClient) as(kind clientKind) *testClient {
	other := *c
	other.kind = kind
	return &other
}

// with adds a header to every request of the copy that it returns.
func (c *testClient) with(name, value string) *testClient {
	other := *c
	other.header = c.header.Clone()
	other.header.Set(name, value)
	return &other
}

// in reports to a subtest.
func (c *testClient) in(t testing.TB) *testClient {
	other := *c
	other.t = t
	return &other
}

func (c *testClient) get(address string) *answer {
	c.t.Helper()
	return c.do(http.MethodGet, address, "", "")
}

// post sends just these values: no token, no Referer.
func (c *testClient) post(address string, values url.Values) *answer {
	c.t.Helper()
	return c.do(http.MethodPost, address, formType, values.Encode())
}

// submit sends a form as a browser would, from the page that it was found on.
func (c *testClient) submit(f *pageForm) *answer {
	c.t.Helper()
	from := c.with("Referer", c.server.url+f.page).with("Origin", c.server.url)
	if c.kind == asHtmx {
		from = from.with("HX-Current-URL", c.server.url+f.page)
	}
	maps.Copy(from.header, c.header)
	if f.files != nil {
		return from.do(http.MethodPost, f.action, multipartType, f.multipart())
	}
	return from.post(f.action, f.values)
}

// follow loads the page that an answer redirects to.
func (c *testClient) follow(a *answer) *answer {
	c.t.Helper()
	if a.location() == "" {
		c.t.Fatalf("%s: no redirect but %d %s", a.address, a.status, a.code())
	}
	return c.as(asBrowser).get(a.location())
}

// token is a CSRF token that is good for this browser as it is now.
func (c *testClient) token() string {
	c.t.Helper()
	page := c.as(asBrowser).get("/trash/empty")
	if page.status != http.StatusOK {
		page = c.as(asBrowser).get("/login")
	}
	return page.find("input[name=csrf]").AttrOr("value", "")
}

func (c *testClient) do(method, address, contentType, body string) *answer {
	c.t.Helper()
	request, err := http.NewRequest(method, c.server.url+address, strings.NewReader(body))
	check(c.t, err)
	request.Header.Set("Accept", accepted[c.kind])
	if c.kind == asHtmx {
		request.Header.Set("HX-Request", "true")
	}
	if contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	maps.Copy(request.Header, c.header)
	for _, cookie := range c.jar.Cookies(c.origin()) {
		request.AddCookie(cookie)
	}
	response, err := c.server.transport.RoundTrip(request)
	check(c.t, err)
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	check(c.t, err)
	c.jar.SetCookies(c.origin(), response.Cookies())

	a := &answer{t: c.t, address: address, status: response.StatusCode, header: response.Header, body: string(content)}
	a.document = sync.OnceValue(func() *goquery.Document {
		document, _ := goquery.NewDocumentFromReader(strings.NewReader(a.body))
		return document
	})
	return a
}

type answer struct {
	t        testing.TB
	address  string
	status   int
	header   http.Header
	body     string
	document func() *goquery.Document
}

func (a *answer) code() string { return a.header.Get("X-Error-Code") }

// location is where the answer leads, for a browser or for htmx.
func (a *answer) location() string { return a.header.Get("Location") + a.header.Get("HX-Redirect") }

func (a *answer) find(selector string) *goquery.Selection { return a.document().Find(selector) }

func (a *answer) has(selector string) bool { return a.find(selector).Length() > 0 }

// expect stops the test unless the answer has this status and error code; "" is no error.
func (a *answer) expect(status int, code string) *answer {
	a.t.Helper()
	if a.status != status || a.code() != code {
		a.t.Fatalf("%s: got %d %q, want %d %q", a.address, a.status, a.code(), status, code)
	}
	return a
}

// pageForm is a form with the values that a browser would send.
type pageForm struct {
	page, action string
	values       url.Values
	files        fields
}

// form finds the first form that posts to action.
func (a *answer) form(action string) *pageForm {
	a.t.Helper()
	found := a.find(`form[action="` + action + `"]`).First()
	if found.Length() == 0 {
		a.t.Fatalf("%s (%d %s) has no form for %s", a.address, a.status, a.code(), action)
	}
	return &pageForm{page: a.address, action: action, values: valuesOf(found)}
}

func valuesOf(form *goquery.Selection) url.Values {
	values := url.Values{}
	for _, control := range form.Find("input[name], textarea[name], select[name]").EachIter() {
		name := control.AttrOr("name", "")
		switch {
		case control.Is("textarea"):
			values.Add(name, control.Text())
		case control.Is("select"):
			chosen := control.Find("option[selected]").AddSelection(control.Find("option")).First()
			values.Add(name, chosen.AttrOr("value", chosen.Text()))
		case !control.Is("[type=checkbox], [type=radio]"):
			values.Add(name, control.AttrOr("value", ""))
		case control.Is("[checked]"):
			values.Add(name, control.AttrOr("value", "on"))
		}
	}
	return values
}

func (f *pageForm) set(name, value string) *pageForm {
	f.values.Set(name, value)
	return f
}

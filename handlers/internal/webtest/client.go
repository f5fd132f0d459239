package webtest

import (
	"crypto/rand"
	"io"
	"maps"
	"net/http"
	"net/http/cookiejar"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/PuerkitoBio/goquery"
)

// maxHeaderBytes is what nginx takes by default. Every answer in every test is held to it.
const maxHeaderBytes = 4096

// Kind is how a client asks to be answered.
type Kind string

const (
	AsBrowser Kind = "browser"
	AsHtmx    Kind = "htmx"
	AsJSON    Kind = "json"
	AsText    Kind = "text"
)

var accepted = map[Kind]string{
	AsBrowser: "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
	AsHtmx:    "text/html", AsJSON: "application/json", AsText: "*/*",
}

// Client keeps cookies and follows no redirect. Its copies share the cookies, as tabs do.
type Client struct {
	T      testing.TB
	Server *Server
	Jar    *cookiejar.Jar
	kind   Kind
	header http.Header
}

// Visitor is a new browser with no cookies.
func (s *Server) Visitor() *Client {
	jar, _ := cookiejar.New(nil)
	return &Client{T: s.T, Server: s, Jar: jar, kind: AsBrowser, header: http.Header{}}
}

// SignedIn is a new browser with a login of its own. It skips the form, and the code.
func (s *Server) SignedIn(email string) *Client {
	s.T.Helper()
	c, session, browser := s.Visitor(), rand.Text(), rand.Text()
	Check(s.T, s.Accounts.StartLoginAfterCode(s.T.Context(), s.User(email).ID, session, browser, "test"))
	c.Jar.SetCookies(c.Origin(), []*http.Cookie{{Name: "dogear_session", Value: session}, {Name: "dogear_browser", Value: browser}})
	return c
}

// SignIn goes through the form, and returns the answer to it.
func (c *Client) SignIn(email, password string) *Answer {
	c.T.Helper()
	return c.Submit(c.Get("/login").Form("/login").Set("email", email).Set("password", password))
}

func (c *Client) Origin() *url.URL {
	address, _ := url.Parse(c.Server.URL)
	return address
}

func (c *Client) As(kind Kind) *Client {
	other := *c
	other.kind = kind
	return &other
}

// With adds a header to every request of the copy that it returns.
func (c *Client) With(name, value string) *Client {
	other := *c
	other.header = c.header.Clone()
	other.header.Set(name, value)
	return &other
}

// In reports to a subtest.
func (c *Client) In(t testing.TB) *Client {
	other := *c
	other.T = t
	return &other
}

func (c *Client) Get(address string) *Answer {
	c.T.Helper()
	return c.Do(http.MethodGet, address, "", "")
}

// Post sends just these values: no token, no Referer.
func (c *Client) Post(address string, values url.Values) *Answer {
	c.T.Helper()
	return c.Do(http.MethodPost, address, FormType, values.Encode())
}

// Submit sends a form as a browser would, from the page that it was found on.
func (c *Client) Submit(f *Form) *Answer {
	c.T.Helper()
	from := c.With("Referer", c.Server.URL+f.Page).With("Origin", c.Server.URL)
	if c.kind == AsHtmx {
		from = from.With("HX-Current-URL", c.Server.URL+f.Page)
	}
	maps.Copy(from.header, c.header)
	if f.files != nil {
		return from.Do(http.MethodPost, f.Action, MultipartType, f.Multipart())
	}
	return from.Post(f.Action, f.Values)
}

// Follow loads the page that an answer redirects to.
func (c *Client) Follow(a *Answer) *Answer {
	c.T.Helper()
	if a.Location() == "" {
		c.T.Fatalf("%s: no redirect but %d %s", a.Address, a.Status, a.Code())
	}
	return c.As(AsBrowser).Get(a.Location())
}

// Token is a CSRF token that is good for this browser as it is now.
func (c *Client) Token() string {
	c.T.Helper()
	page := c.As(AsBrowser).Get("/trash/empty")
	if page.Status != http.StatusOK {
		page = c.As(AsBrowser).Get("/login")
	}
	return page.Find("input[name=csrf]").AttrOr("value", "")
}

func (c *Client) Do(method, address, contentType, body string) *Answer {
	c.T.Helper()
	request, err := http.NewRequest(method, c.Server.URL+address, strings.NewReader(body))
	Check(c.T, err)
	request.Header.Set("Accept", accepted[c.kind])
	if c.kind == AsHtmx {
		request.Header.Set("HX-Request", "true")
	}
	if contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	maps.Copy(request.Header, c.header)
	for _, cookie := range c.Jar.Cookies(c.Origin()) {
		request.AddCookie(cookie)
	}
	response, err := c.Server.Transport.RoundTrip(request)
	Check(c.T, err)
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	Check(c.T, err)
	c.Jar.SetCookies(c.Origin(), response.Cookies())
	if head, _ := httputil.DumpResponse(response, false); len(head) > maxHeaderBytes {
		c.T.Errorf("%s %.100s: the answer has %d bytes of headers", method, address, len(head))
	}

	a := &Answer{T: c.T, Address: address, Status: response.StatusCode, Header: response.Header, Body: string(content)}
	a.Document = sync.OnceValue(func() *goquery.Document {
		document, _ := goquery.NewDocumentFromReader(strings.NewReader(a.Body))
		return document
	})
	return a
}

// PressAt sends a POST-only route with a good token and a `from`.
func (c *Client) PressAt(action, from string) *Answer {
	c.T.Helper()
	return c.Post(action, url.Values{"csrf": {c.Token()}, "from": {from}})
}

// Arrive follows redirects to their end.
func (c *Client) Arrive(a *Answer) *Answer {
	c.T.Helper()
	for hops := 0; a.Location() != "" && hops < 5; hops++ {
		a = c.Follow(a)
	}
	return a.Expect(http.StatusOK, "")
}

// Bearing is a program that sends this secret, and has no cookies.
func (s *Server) Bearing(secret string) *Client {
	return s.Visitor().As(AsJSON).With("Authorization", "Bearer "+secret)
}

package pipeline

import (
	"context"
	"crypto/rand"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"dogear/app/accounts"
	"dogear/app/fault"
	"dogear/app/tokens"
	"dogear/components/ui"
)

// Call is what a route may know of a request, besides its input. It is also the request's context.
type Call struct {
	context.Context

	// User is who is calling; its ID is zero for a visitor.
	User accounts.User
	// LoginID is the login that the call came through, if any.
	LoginID int64
	// ID, Token and Name are the path's parameters.
	ID          int64
	Token, Name string
	// URL is the local address that was asked for, with its query.
	URL string
	// From is the page that an action was sent from, and Next is a form's redirect_to. Each is a
	// page of ours, or empty.
	From, Next string

	server    *Server
	http      *fiber.Ctx
	endpoint  *Endpoint
	runner    runner
	method    string
	requestID string
	started   time.Time
	client    client
	query     url.Values
	body      body

	identified    bool
	bearer        tokens.Token
	offeredSecret string
	session       string
	browser       string
	malformedID   bool
	recordMissing bool
	queryExpired  bool
	repeated      bool
	failure       *fault.Error
}

// client is the way in which a caller wants to hear of an error.
type client int

const (
	browserClient client = iota
	htmxClient
	jsonClient
	textClient
)

// SignedIn reports whether there is a User.
func (c *Call) SignedIn() bool { return c.User.ID != 0 }

// ReadAs counts the call's further reads against an account's share. That is the User's, until a
// route that shows what another account owns says otherwise.
func (c *Call) ReadAs(userID int64) { c.Context = accounts.OnBehalfOf(c.Context, userID) }

// Changes reports whether the request means to change something, as opposed to reading.
func (c *Call) Changes() bool { return c.method != http.MethodGet }

// Partial reports whether only the parts of a page will be sent, which our script swaps in.
func (c *Call) Partial() bool { return c.client == htmxClient }

// Page is the page that the caller is on: URL, or for an action From.
func (c *Call) Page() string {
	if c.endpoint.Kind == ActionRoute {
		return c.From
	}
	return c.URL
}

// StandFor has a Passage that failed be answered as that form's page, with next as its redirect_to. Its
// own address, which holds secrets, is then in no link.
func (c *Call) StandFor(path, next string) {
	c.URL, c.Next = ui.WithQuery(path, nextField, next), next
}

// ShortNext is Next in a spelling that is short enough to store.
func (c *Call) ShortNext() string { return c.abridge(c.Next) }

func (s *Server) newCall(ctx *fiber.Ctx) *Call {
	c := &Call{
		Context: context.Background(), server: s, http: ctx, endpoint: s.fallbackFor(ctx.Path()),
		method: ctx.Method(), requestID: rand.Text()[:16], started: time.Now(),
	}
	if c.method == http.MethodHead {
		c.method = http.MethodGet
	}
	c.URL = ctx.Path()
	if query := string(ctx.Request().URI().QueryString()); query != "" {
		c.URL += "?" + query
		c.query, _ = parseForm(query) // a stray % in an address stands for itself
	}
	c.client = c.negotiate()
	return c
}

func (c *Call) negotiate() client {
	if c.endpoint.Kind == APIRoute {
		return jsonClient
	}
	if c.wantsFragment() {
		return htmxClient
	}
	if strings.HasPrefix(c.http.Get(fiber.HeaderAccept), fiber.MIMETextHTML+",") {
		return browserClient
	}
	// The first offer wins a tie, so */* alone gets text.
	switch c.http.Accepts(fiber.MIMETextPlain, fiber.MIMETextHTML, fiber.MIMEApplicationJSON, problemJSON) {
	case fiber.MIMETextHTML:
		return browserClient
	case fiber.MIMEApplicationJSON, problemJSON:
		return jsonClient
	}
	return textClient
}

// enter gives the call to an endpoint, and reads what the pipeline itself takes from a request.
func (c *Call) enter(endpoint *Endpoint, params func(name string) string) {
	c.endpoint, c.runner = endpoint, endpoint.start(c)
	c.Token, c.Name = params("token"), params("name")
	if text := params("id"); text != "" {
		c.ID = parseID(text)
		c.malformedID = c.ID == 0
	}
	switch endpoint.Kind {
	case ActionRoute:
		if c.From = c.server.localPage(c.given(fromField)); c.From == "" {
			c.From = c.Referer()
		}
	case FormRoute, PageRoute:
		c.restoreQuery()
		c.Next = c.server.localPage(c.given(nextField))
	case APIRoute:
	}
}

// given reads one of the pipeline's own fields from the body, or else from the query.
func (c *Call) given(name string) string {
	if c.body.form.Has(name) {
		return c.body.form.Get(name)
	}
	return c.query.Get(name)
}

// parseID returns zero for anything but a positive integer in its plain spelling.
func parseID(text string) int64 {
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil || id < 1 || strconv.FormatInt(id, 10) != text {
		return 0
	}
	return id
}

// path is the address that the route's form posts to. A malformed id is zero to the view, and so here.
func (c *Call) path() string {
	if c.malformedID {
		return strings.NewReplacer(":id", "0", ":token", c.Token).Replace(c.endpoint.Path)
	}
	path, _, _ := strings.Cut(c.URL, "?")
	return strings.TrimSuffix(path, "/")
}

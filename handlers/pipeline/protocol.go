package pipeline

import (
	"net/http"
	"slices"
	"strings"

	"github.com/gofiber/fiber/v2"
	"github.com/valyala/fasthttp"

	"dogear/app/fault"
)

// Protocol is another program's API, which some of our routes imitate.
type Protocol struct {
	// Prefixes are the paths that are its own, with all that is below them.
	Prefixes []string
	// Scheme is how its clients send their token.
	Scheme Scheme
	// ErrorResponse is the override of all its routes, and of the requests below Prefixes that none takes.
	ErrorResponse func(c *Call, status int, err *fault.Error) Reply
	// Canonical gives the path that a route declares for another spelling of it. Both are escaped.
	Canonical func(path string) string
	// MergesQuery lets the fields of a body come in the query too.
	MergesQuery bool
	// AnyOrigin lets the scripts of other sites call it. That is safe because no cookie counts.
	AnyOrigin bool
}

// Imitate declares one method of a protocol's route, which is Lenient.
func Imitate[In, Rec any](protocol *Protocol, method, path string, route Route[In, Rec]) Endpoint {
	if !protocol.owns(path) {
		panic("pipeline: " + path + " is outside its protocol's prefixes")
	}
	route.Lenient, route.ErrorResponse = true, protocol.ErrorResponse
	endpoint := API(method, path, route)
	endpoint.protocol = protocol
	return endpoint
}

func (p *Protocol) owns(path string) bool {
	return slices.ContainsFunc(p.Prefixes, func(prefix string) bool {
		rest, found := strings.CutPrefix(path, prefix)
		return found && (rest == "" || rest[0] == '/')
	})
}

// protocolFallbacks has, for each protocol, the endpoint of a request that none of its routes takes.
func protocolFallbacks(endpoints []Endpoint) (fallbacks []*Endpoint) {
	for _, e := range endpoints {
		if e.protocol != nil && !slices.ContainsFunc(fallbacks, func(known *Endpoint) bool { return known.protocol == e.protocol }) {
			fallbacks = append(fallbacks, &Endpoint{
				Kind: APIRoute, Access: Impersonal, protocol: e.protocol, overrides: Overrides{ErrorResponse: e.protocol.ErrorResponse},
			})
		}
	}
	return fallbacks
}

// The endpoints of any other request that no route takes.
var (
	noPage = Endpoint{Kind: PageRoute, Access: Anyone}
	noAPI  = Endpoint{Kind: APIRoute, Access: Impersonal}
)

// fallbackFor is a request's endpoint until a route takes it.
func (s *Server) fallbackFor(path string) *Endpoint {
	for _, fallback := range s.fallbacks {
		if fallback.protocol.owns(path) {
			return fallback
		}
	}
	if strings.HasPrefix(path, "/api/") {
		return &noAPI
	}
	return &noPage
}

// respell gives a request its canonical path, which cannot lead out of its protocol.
func (s *Server) respell(uri *fasthttp.URI) {
	path := string(uri.PathOriginal())
	if protocol := s.fallbackFor(path).protocol; protocol != nil && protocol.Canonical != nil {
		if canonical := protocol.Canonical(path); canonical != path && protocol.owns(canonical) {
			uri.SetPath(canonical)
		}
	}
}

func (c *Call) forAnyOrigin() bool {
	return c.endpoint.protocol != nil && c.endpoint.protocol.AnyOrigin
}

// answerPreflight reports whether the request was a browser's question what a script may send.
func (c *Call) answerPreflight(path *pathRoutes) bool {
	if !c.forAnyOrigin() || c.method != http.MethodOptions || c.http.Get(fiber.HeaderAccessControlRequestMethod) == "" {
		return false
	}
	c.http.Set(fiber.HeaderAccessControlAllowMethods, path.allow())
	c.http.Set(fiber.HeaderAccessControlAllowHeaders, "Authorization, Content-Type")
	c.http.Set(fiber.HeaderAccessControlMaxAge, "7200")
	c.send(http.StatusNoContent, NoContent())
	return true
}

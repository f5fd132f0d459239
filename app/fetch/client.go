// Package fetch is the one way to the addresses that users and pages give: an HTTP client that connects
// only where its policy allows, spends bounded time and memory on any server, and names each failure.
package fetch

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"time"
)

const (
	defaultTimeout = 20 * time.Second
	maxRedirects   = 10
	maxBodyBytes   = 15 << 20
	maxHeaderBytes = 256 << 10
)

// Options configures a Client.
type Options struct {
	Policy    Policy
	UserAgent string
	// Timeout covers a whole fetch, redirects and body included. Zero means 20 seconds.
	Timeout time.Duration
	// Now is the clock that a Retry-After date is read against. Nil means time.Now.
	Now func() time.Time
}

// Request is what to fetch.
type Request struct {
	URL    string
	Accept string
	// Referer is sent with every hop, so it must hold no secret.
	Referer string
	// ETag and LastModified come from an earlier Response and make the request conditional.
	ETag, LastModified string
	// Wants says whether a body of this media type is worth downloading. Nil wants every body.
	Wants func(mediaType string) bool
}

// Client fetches URLs. It is safe for concurrent use.
type Client struct {
	options               Options
	transport             *http.Transport
	downloads, unpackings largeBodies
}

// NewClient returns a client that obeys options.Policy.
func NewClient(options Options) *Client {
	options.Timeout = cmp.Or(options.Timeout, defaultTimeout)
	options.UserAgent = cmp.Or(options.UserAgent, "Dogear")
	if options.Now == nil {
		options.Now = time.Now
	}
	// There is no Proxy: it would connect on our behalf, past the guard.
	transport := &http.Transport{
		DialContext:            guard{options.Policy, options.Timeout}.dial,
		ForceAttemptHTTP2:      true,
		TLSHandshakeTimeout:    options.Timeout,
		MaxResponseHeaderBytes: maxHeaderBytes,
		MaxIdleConns:           32,
		IdleConnTimeout:        30 * time.Second,
	}
	return &Client{
		options: options, transport: transport,
		downloads: make(largeBodies, parallelDownloads), unpackings: make(largeBodies, parallelUnpackings),
	}
}

// Off reports whether the policy forbids all fetching.
func (c *Client) Off() bool { return c.options.Policy.None() }

// Get fetches one URL, and follows it wherever a browser without scripts would be led. It fails with
// one of this package's errors, or with ctx.Err() when the caller gave up.
func (c *Client) Get(ctx context.Context, request Request) (*Response, error) {
	limited, cancel := context.WithTimeout(ctx, c.options.Timeout)
	defer cancel()
	response, err := c.get(limited, request)
	switch {
	case err == nil:
		return response, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, classify(err)
}

func (c *Client) get(ctx context.Context, request Request) (*Response, error) {
	way, err := newRoute(request.URL)
	if err != nil {
		return nil, err
	}
	// withoutScripts is a page that sends only those on who run no scripts.
	var withoutScripts *Response
	for {
		response, onward, err := c.visit(ctx, request, way)
		switch {
		case withoutScripts != nil && errors.Is(err, ErrBrowserWall):
			return withoutScripts, nil
		case err != nil:
			return nil, err
		case response == nil:
			continue
		case onward == nil:
			return way.finish(response), nil
		case onward.noscript:
			withoutScripts = way.finish(response)
		}
		if err := way.followPage(onward.to); err != nil {
			return nil, err
		}
	}
}

// visit asks for the route's last address. There is no response if that has moved the route on.
func (c *Client) visit(ctx context.Context, request Request, way *route) (*Response, *onward, error) {
	answer, err := c.send(ctx, request, way)
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = answer.Body.Close() }()

	response, status := describe(answer, way.here().URL), answer.StatusCode
	body := newPackedBody(answer, c.downloads, c.unpackings)
	switch location := answer.Header.Get("Location"); {
	case isRedirect(status) && location != "":
		return nil, nil, way.followLocation(status, location)
	case announcesBotCheck(answer.Header):
		return nil, nil, ErrBlocked
	case status == http.StatusNotModified && (request.ETag != "" || request.LastModified != ""):
		response.NotModified = true
		response.ETag = cmp.Or(response.ETag, request.ETag)
		response.LastModified = cmp.Or(response.LastModified, request.LastModified)
		return response, nil, nil
	case status < http.StatusOK || status >= http.StatusMultipleChoices && !isRedirect(status):
		return nil, nil, refusal(ctx, answer, body, c.options.Now())
	}
	if err := response.readBody(ctx, body, request.Wants); err != nil {
		return nil, nil, err
	}
	next, err := way.examine(response, answer.Header)
	if err == nil && next == nil && isRedirect(status) { // to nowhere
		err = ErrSiteError.With("status", status)
	}
	return response, next, err
}

// send goes around http.Client, which refuses Locations that browsers follow. It never names the
// previous address as the Referer: that may hold a secret.
func (c *Client) send(ctx context.Context, request Request, way *route) (*http.Response, error) {
	here := way.here()
	outgoing := (&http.Request{Method: http.MethodGet, URL: here.onTheWire(), Header: http.Header{
		"User-Agent": {c.options.UserAgent}, "Accept": {cmp.Or(request.Accept, "*/*")},
		// The other codings are read too, but take far more memory.
		"Accept-Encoding": {"gzip"},
	}}).WithContext(ctx)
	if request.Referer != "" {
		outgoing.Header.Set("Referer", request.Referer)
	}
	if request.ETag != "" {
		outgoing.Header.Set("If-None-Match", request.ETag)
	}
	if request.LastModified != "" {
		outgoing.Header.Set("If-Modified-Since", request.LastModified)
	}
	if here.User != nil {
		password, _ := here.User.Password()
		outgoing.SetBasicAuth(here.User.Username(), password)
	}
	for _, cookie := range way.jar.Cookies(here.URL) {
		outgoing.AddCookie(cookie)
	}
	answer, err := c.transport.RoundTrip(outgoing)
	if err == nil {
		way.jar.SetCookies(here.URL, answer.Cookies())
	}
	return answer, err
}

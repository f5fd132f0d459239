// Package fetch is the one way out to the web: an HTTP client that connects only where its policy
// allows, spends bounded time and memory on any server, and names each failure.
package fetch

import (
	"cmp"
	"context"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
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
	// ETag and LastModified come from an earlier Response and make the request conditional.
	ETag, LastModified string
	// Wants says whether a body of this media type is worth downloading. Nil wants every body.
	Wants func(mediaType string) bool
}

// Client fetches URLs. It is safe for concurrent use.
type Client struct {
	options   Options
	transport *http.Transport
	large     largeBodies
}

// NewClient returns a client that obeys options.Policy.
func NewClient(options Options) *Client {
	options.Timeout = cmp.Or(options.Timeout, defaultTimeout)
	options.UserAgent = cmp.Or(options.UserAgent, "Dogear")
	if options.Now == nil {
		options.Now = time.Now
	}
	// There is no Proxy: it would connect on our behalf, past the guard.
	return &Client{options: options, large: make(largeBodies, parallelLargeBodies), transport: &http.Transport{
		DialContext:            guard{options.Policy, options.Timeout}.dial,
		ForceAttemptHTTP2:      true,
		TLSHandshakeTimeout:    options.Timeout,
		MaxResponseHeaderBytes: maxHeaderBytes,
		MaxIdleConns:           32,
		IdleConnTimeout:        30 * time.Second,
	}}
}

// Off reports whether the policy forbids all fetching.
func (c *Client) Off() bool { return c.options.Policy.None() }

// Get fetches one URL. It fails with one of this package's errors, or with ctx.Err() when the
// caller gave up.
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
	outgoing, err := c.newRequest(ctx, request)
	if err != nil {
		return nil, err
	}
	// Some sites redirect until a cookie comes back. The jar lasts for this fetch only.
	jar, err := cookiejar.New(nil)
	if err != nil {
		return nil, err
	}
	var route redirects
	client := http.Client{Transport: c.transport, Jar: jar, CheckRedirect: route.follow}
	answer, err := client.Do(outgoing)
	if err != nil {
		return nil, err
	}
	defer func() { _ = answer.Body.Close() }()

	response := describe(answer)
	if route.followed && !route.anyTemporary {
		response.MovedTo = response.URL.String()
	}
	switch {
	case announcesBotCheck(answer.Header):
		return nil, ErrBlocked
	case answer.StatusCode == http.StatusNotModified && (request.ETag != "" || request.LastModified != ""):
		response.NotModified = true
		response.ETag = cmp.Or(response.ETag, request.ETag)
		response.LastModified = cmp.Or(response.LastModified, request.LastModified)
		return response, nil
	case answer.StatusCode < http.StatusOK || answer.StatusCode >= http.StatusMultipleChoices:
		return nil, refusal(answer, c.options.Now())
	}
	return response, response.readBody(ctx, answer, request.Wants, c.large)
}

func (c *Client) newRequest(ctx context.Context, request Request) (*http.Request, error) {
	outgoing, err := http.NewRequestWithContext(ctx, http.MethodGet, request.URL, http.NoBody)
	if err != nil || !isWeb(outgoing.URL) {
		return nil, ErrNoSuchHost
	}
	// net/http sends a query as it is, and a space would end the request line.
	outgoing.URL.RawQuery = strings.ReplaceAll(outgoing.URL.RawQuery, " ", "%20")
	outgoing.Header.Set("User-Agent", c.options.UserAgent)
	outgoing.Header.Set("Accept", cmp.Or(request.Accept, "*/*"))
	if request.ETag != "" {
		outgoing.Header.Set("If-None-Match", request.ETag)
	}
	if request.LastModified != "" {
		outgoing.Header.Set("If-Modified-Since", request.LastModified)
	}
	return outgoing, nil
}

// redirects records the hops of one fetch.
type redirects struct{ followed, anyTemporary bool }

func (r *redirects) follow(next *http.Request, earlier []*http.Request) error {
	if len(earlier) > maxRedirects {
		return ErrTooManyRedirects
	}
	if !isWeb(next.URL) {
		return ErrUnreadable
	}
	next.URL.RawQuery = strings.ReplaceAll(next.URL.RawQuery, " ", "%20")
	// The previous address may hold a secret.
	next.Header.Del("Referer")
	r.followed = true
	if status := next.Response.StatusCode; status != http.StatusMovedPermanently && status != http.StatusPermanentRedirect {
		r.anyTemporary = true
	}
	return nil
}

func isWeb(address *url.URL) bool {
	return (address.Scheme == "http" || address.Scheme == "https") && address.Hostname() != ""
}

// HostKey names the site behind a URL, so that callers can space out their requests to it. Case,
// port and a leading "www." make no difference. It is empty for a malformed URL.
func HostKey(rawURL string) string {
	address, err := url.Parse(rawURL)
	if err != nil {
		return ""
	}
	return strings.TrimPrefix(strings.TrimSuffix(strings.ToLower(address.Hostname()), "."), "www.")
}

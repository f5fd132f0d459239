package fetch

import (
	"net/http"
	"net/http/cookiejar"
	"slices"
)

// route is the way that one fetch has come.
type route struct {
	// stops has the address asked for, then each that was redirected to.
	stops []address
	// Some sites redirect until a cookie comes back. The jar lasts for this fetch only.
	jar          http.CookieJar
	anyTemporary bool
	// throughPage says that a page, not a status, gave one of the redirects.
	throughPage bool
}

func newRoute(rawURL string) (*route, error) {
	first, err := parseAddress(rawURL, "")
	if err != nil || !first.isWeb() {
		return nil, ErrNoSuchHost
	}
	jar, err := cookiejar.New(nil)
	return &route{stops: []address{first}, jar: jar}, err
}

func (r *route) here() address { return r.stops[len(r.stops)-1] }

func isRedirect(status int) bool {
	return status >= http.StatusMultipleChoices && status <= http.StatusSeeOther ||
		status == http.StatusTemporaryRedirect || status == http.StatusPermanentRedirect
}

func (r *route) followLocation(status int, location string) error {
	next, err := r.here().resolve(location)
	if err != nil || !next.isWeb() {
		return ErrUnreadable
	}
	if status != http.StatusMovedPermanently && status != http.StatusPermanentRedirect {
		r.anyTemporary = true
	}
	return r.goTo(next)
}

func (r *route) followPage(next address) error {
	r.anyTemporary, r.throughPage = true, true
	return r.goTo(next)
}

func (r *route) goTo(next address) error {
	if len(r.stops) > maxRedirects {
		return ErrTooManyRedirects
	}
	for _, earlier := range slices.Backward(r.stops) {
		if next.User == nil && earlier.User != nil && sharesCredentials(earlier, next) {
			next.exact.SetUsername(earlier.exact.Username())
			next.exact.SetPassword(earlier.exact.Password())
			next.User = earlier.User
		}
	}
	r.stops = append(r.stops, next)
	return nil
}

// sharesCredentials is true within an origin, and from a site's plain HTTP to its HTTPS on the usual
// ports: that tells the password to nobody new.
func sharesCredentials(from, to address) bool {
	return from.Host == to.Host && (from.Scheme == to.Scheme || to.Scheme == "https" && to.Port() == "")
}

// finish tells a response how it was reached.
func (r *route) finish(response *Response) *Response {
	if len(r.stops) > 1 && !r.anyTemporary {
		response.MovedTo = r.here().exact.String()
	}
	// Next time they would be put to the page that redirects, which would say that nothing is new.
	if r.throughPage {
		response.ETag, response.LastModified = "", ""
	}
	return response
}

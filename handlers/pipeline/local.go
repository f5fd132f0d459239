package pipeline

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"unicode"

	"github.com/gofiber/fiber/v2"
)

// maxLocalBytes has room for the longest address that a request can have, with every byte escaped.
const maxLocalBytes = 3 * maxHeaderBytes

// localPage returns address, escaped, if it is a local path that one of our GET
// routes serves; otherwise "".
func (s *Server) localPage(address string) string {
	if !strings.HasPrefix(address, "/") || strings.HasPrefix(address, "//") || strings.ContainsFunc(address, unicode.IsControl) {
		return ""
	}
	path, _ := splitAddress(address)
	endpoint := s.pathAt(path).methods[http.MethodGet]
	if endpoint == nil || endpoint.Kind == APIRoute || endpoint.passage || strings.ContainsAny(path, `\%`) || len(path) > maxPathBytes {
		return ""
	}
	if len(address) > maxLocalBytes {
		address = path
	}
	var escaped strings.Builder
	for _, b := range []byte(address) {
		if b <= ' ' || b > '~' || strings.IndexByte(`"<>\`, b) >= 0 {
			fmt.Fprintf(&escaped, "%%%02X", b)
		} else {
			escaped.WriteByte(b)
		}
	}
	return escaped.String()
}

// sameOriginPage is localPage for an absolute URL, such as a Referer.
func (c *Call) sameOriginPage(absolute string) string {
	address, err := url.Parse(absolute)
	if err != nil || address.Host == "" || !c.isOurs(address) && c.http.Get("Sec-Fetch-Site") != "same-origin" {
		return ""
	}
	return c.server.localPage(address.RequestURI())
}

// Referer is the page of ours that the request came from, or empty.
func (c *Call) Referer() string { return c.sameOriginPage(c.http.Get(fiber.HeaderReferer)) }

func splitAddress(address string) (path, query string) {
	address, _, _ = strings.Cut(address, "#")
	path, query, _ = strings.Cut(address, "?")
	return path, query
}

// usualSpelling splits a local address, and is the same for every spelling of it.
func usualSpelling(address string) (path, query string) {
	path, query = splitAddress(address)
	if query != "" {
		values, _ := parseForm(query)
		query = values.Encode()
	}
	return strings.TrimSuffix(path, "/"), query
}

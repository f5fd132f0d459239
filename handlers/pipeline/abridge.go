package pipeline

import (
	"maps"
	"net/url"
	"strings"
	"time"

	"dogear/app/fault"
)

// A proxy takes only a few KB of an answer's headers, or of a request's address. So a long query stays
// on the server, and the addresses that we hand out name it: /links/new?kept=NAME.
const (
	keptField     = "kept"
	queryLifetime = 24 * time.Hour
	queryBudget   = 16 << 20

	// maxNestedBytes is how long an address may be once it is escaped into another's query.
	maxNestedBytes = 2400
	// maxLocationBytes has room for that, and leaves the rest of maxAnswerHeaderBytes to the other headers.
	maxLocationBytes = maxNestedBytes + 100
	// No page of ours has a longer path.
	maxPathBytes = 400
)

var errAddressExpired = fault.Declare(fault.NotFound, "ADDRESS_EXPIRED", "The long query that this address stood for is no longer kept")

func fitsNested(address string) bool { return len(url.QueryEscape(address)) <= maxNestedBytes }

// pageKey is the same for every spelling of a local address, abridged or not.
func (s *Server) pageKey(address string) string {
	key, _ := s.shortSpelling(address)
	return key
}

// shortSpelling also returns the query that it has left out, if any.
func (s *Server) shortSpelling(address string) (short, leftOut string) {
	path, query := usualSpelling(address)
	switch {
	case query == "":
		return path, ""
	case fitsNested(path + "?" + query):
		return path + "?" + query, ""
	}
	return path + "?" + keptField + "=" + s.queryName(query), query
}

// queryName is signed, so that only those who were given the address can read the query.
func (s *Server) queryName(query string) string { return s.sign("query", query) }

// abridge returns an address of the same page that fits in a header, also inside another address.
func (c *Call) abridge(address string) string {
	if fitsNested(address) {
		return address
	}
	if path, _ := splitAddress(address); len(path) > maxPathBytes {
		return "/"
	}
	short, leftOut := c.server.shortSpelling(address)
	if leftOut != "" {
		var kept keeper
		leftOut = kept.text(leftOut)
		c.server.queries.put(c.owner(), digestOf(c.server.queryName(leftOut)), leftOut, kept.size)
	}
	if !strings.HasPrefix(short, "/") {
		short = "/" + short
	}
	if _, fragment, has := strings.Cut(address, "#"); has && fitsNested(short+"#"+fragment) {
		return short + "#" + fragment
	}
	return short
}

// restoreQuery undoes abridge. What the address itself says counts more.
func (c *Call) restoreQuery() {
	if !c.query.Has(keptField) {
		return
	}
	query, found := c.server.queries.get(digestOf(c.query.Get(keptField)))
	restored, _ := parseForm(query)
	maps.Copy(restored, c.query)
	c.query, c.queryExpired = restored, !found
}

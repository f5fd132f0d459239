package fetch

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
	"unicode/utf8"

	whatwg "github.com/nlnwa/whatwg-url/url"

	"dogear/app/rules"
)

const (
	// maxAddressBytes is more than servers accept.
	maxAddressBytes = 32 << 10
	// maxSeparators bounds the parser's time, which grows with the square of their number.
	maxSeparators = 256
	// maxBaseBytes bounds the time of a page's many links, for each of which the base is parsed.
	maxBaseBytes = 512
)

// errBadAddress stands in for the parsers' errors, which quote the address.
var errBadAddress = errors.New("malformed address")

// The standard has added ^ to the set since the library's release.
var browserParser = whatwg.NewParser(whatwg.WithPathPercentEncodeSet(whatwg.PathPercentEncodeSet.Set('^')))

// address is a URL as a browser reads it.
type address struct {
	// exact is how a browser spells it. The embedded URL cannot hold a stray % or a | in its path.
	exact *whatwg.Url
	*url.URL
}

// Resolve reads a reference as a browser does (the WHATWG URL standard), except that a stray % and a |
// come back escaped. A base that is nil or very long is not used. It returns nil for what is no address.
func Resolve(reference string, base *url.URL) *url.URL {
	var against string
	if base != nil && len(base.String()) <= maxBaseBytes {
		against = base.String()
	}
	resolved, err := parseAddress(reference, against)
	if err != nil {
		return nil
	}
	return resolved.URL
}

// parseAddress takes an empty base for none.
func parseAddress(reference, base string) (address, error) {
	if isExcessive(reference) {
		return address{}, errBadAddress
	}
	exact, err := browserParser.ParseRef(base, escapeStrayBytes(reference))
	if err != nil {
		return address{}, errBadAddress
	}
	return newAddress(exact)
}

func isExcessive(text string) bool {
	if len(text) > maxAddressBytes {
		return true
	}
	path, _ := cutBeforeQuery(text)
	return strings.Count(path, "/")+strings.Count(path, `\`)+strings.Count(path, "@") > maxSeparators
}

func cutBeforeQuery(text string) (before, rest string) {
	if end := strings.IndexAny(text, "?#"); end >= 0 {
		return text[:end], text[end:]
	}
	return text, ""
}

func newAddress(exact *whatwg.Url) (address, error) {
	text := exact.String()
	beforeQuery, query := cutBeforeQuery(text)
	// With a | in it, net/url would spell the path anew and turn %2F into a slash.
	parsed, err := rules.ParseURL(strings.ReplaceAll(beforeQuery, "|", "%7C") + query)
	if err != nil || isExcessive(text) {
		return address{}, errBadAddress
	}
	parsed.RawQuery = exact.Query()
	return address{exact, parsed}, nil
}

// escapeStrayBytes keeps bytes that are not UTF-8, so that a server gets back what it sent.
func escapeStrayBytes(text string) string {
	var escaped strings.Builder
	for len(text) > 0 {
		char, size := utf8.DecodeRuneInString(text)
		if char == utf8.RuneError && size == 1 {
			fmt.Fprintf(&escaped, "%%%02X", text[0])
		} else {
			escaped.WriteString(text[:size])
		}
		text = text[size:]
	}
	return escaped.String()
}

func (a address) resolve(reference string) (address, error) {
	return parseAddress(reference, a.exact.String())
}

func (a address) isWeb() bool { return a.Scheme == "http" || a.Scheme == "https" }

// isSameDocument ignores credentials and the fragment.
func (a address) isSameDocument(other address) bool {
	return a.Scheme == other.Scheme && a.Host == other.Host && a.RequestURI() == other.RequestURI()
}

// onTheWire is a URL for which net/http sends the path as a browser spells it.
func (a address) onTheWire() *url.URL {
	wire := *a.URL
	wire.User = nil
	if path := a.exact.Pathname(); path != wire.EscapedPath() {
		wire.Opaque = path
		if strings.HasPrefix(path, "//") { // It would be taken for a host.
			wire.Opaque = "//" + wire.Host + path
		}
	}
	return &wire
}

// HostKey names the site behind a URL, so that callers can space out their requests to it. Case,
// port and a leading "www." make no difference. It is empty for a malformed URL.
func HostKey(rawURL string) string {
	parsed, err := parseAddress(rawURL, "")
	if err != nil {
		return ""
	}
	return parsed.hostKey()
}

func (a address) hostKey() string {
	return strings.TrimPrefix(strings.TrimSuffix(strings.ToLower(a.Hostname()), "."), "www.")
}

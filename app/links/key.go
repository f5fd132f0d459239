package links

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/idna"

	"dogear/app/rules"
)

// trackers are query parameters that say how a visitor came, never which page they want. Names
// that some sites use for content, such as "ref" and "source", are left out on purpose.
var trackers = []string{
	"_ga", "_gl", "_hsenc", "_hsmi", "dclid", "fbclid", "gbraid", "gclid", "gclsrc", "igsh", "igshid",
	"mc_cid", "mc_eid", "mkt_tok", "msclkid", "oly_anon_id", "oly_enc_id", "srsltid", "ttclid", "twclid",
	"vero_id", "wbraid", "yclid",
}

var defaultPorts = map[string]int{"http": 80, "https": 443}

// Key is the form in which addresses are compared: two with the same key are the same link. It
// ignores spelling that cannot change the page, and tracking parameters. A fragment counts,
// because some sites choose the page by it.
func Key(address string) string {
	parsed, err := rules.ParseURL(address)
	if err != nil || parsed.Host == "" {
		return address
	}
	key := parsed.Scheme + "://"
	if parsed.User != nil {
		key += parsed.User.String() + "@"
	}
	// The raw forms come first: the escaped ones can turn %2F into a slash.
	key += hostKey(parsed) + normaliseEscapes(cmp.Or(parsed.RawPath, parsed.EscapedPath(), "/"))
	parameters := slices.DeleteFunc(strings.Split(normaliseEscapes(parsed.RawQuery), "&"), isNoise)
	if len(parameters) > 0 {
		key += "?" + strings.Join(parameters, "&")
	}
	if parsed.Fragment != "" {
		key += "#" + normaliseEscapes(cmp.Or(parsed.RawFragment, parsed.EscapedFragment()))
	}
	return key
}

func hostKey(address *url.URL) string {
	host := strings.ToLower(address.Hostname())
	if ascii, err := idna.Lookup.ToASCII(address.Hostname()); err == nil && ascii != "" {
		host = ascii
	}
	host = strings.ReplaceAll(host, "%", "%25")
	if strings.HasPrefix(address.Host, "[") {
		host = "[" + host + "]"
	}
	if port, err := strconv.Atoi(address.Port()); err == nil && port != defaultPorts[address.Scheme] {
		host += ":" + strconv.Itoa(port)
	}
	return host
}

func isNoise(parameter string) bool {
	name, _, _ := strings.Cut(strings.ToLower(parameter), "=")
	return parameter == "" || strings.HasPrefix(name, "utm_") || slices.Contains(trackers, name)
}

// normaliseEscapes gives each byte one spelling (RFC 3986, section 6.2.2). A delimiter keeps the
// spelling it has, because there the difference has a meaning.
func normaliseEscapes(text string) string {
	const delimiters = ":/?[]@!$&'()*+,;="
	var out []byte
	for i := 0; i < len(text); i++ {
		char, escaped := text[i], false
		if char == '%' && i+2 < len(text) {
			if code, err := strconv.ParseUint(text[i+1:i+3], 16, 8); err == nil {
				char, escaped = byte(code), true
				i += 2
			}
		}
		if isUnreserved(char) || !escaped && strings.IndexByte(delimiters, char) >= 0 {
			out = append(out, char)
		} else {
			out = fmt.Appendf(out, "%%%02X", char)
		}
	}
	return string(out)
}

func isUnreserved(char byte) bool {
	return 'a' <= char && char <= 'z' || 'A' <= char && char <= 'Z' || '0' <= char && char <= '9' ||
		strings.IndexByte("-._~", char) >= 0
}

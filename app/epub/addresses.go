package epub

import (
	"fmt"
	"net/netip"
	"regexp"
	"strings"

	"golang.org/x/net/idna"

	"dogear/app/fetch"
)

var (
	// The last label starts with a letter, or the name would be taken for a number.
	hostName = regexp.MustCompile(`^(\w([\w-]*\w)?\.)*[a-zA-Z]([\w-]*\w)?\.?$`)
	// unescaped matches what RFC 3986 allows in no path, query or fragment. An escape matches too, to be left alone.
	unescaped = regexp.MustCompile(`%[0-9a-fA-F]{2}|[^\w\-.~!$&'()*+,;=:@/?]`)
)

// outsideAddress spells a web or mail address as strictly as a book must, and without credentials. It
// is empty for anything else.
func outsideAddress(given string) string {
	if recipient, isMail := strings.CutPrefix(given, "mailto:"); isMail {
		if recipient = strings.TrimLeft(recipient, "/"); recipient == "" {
			return ""
		}
		return "mailto:" + escape(recipient)
	}
	address := fetch.Resolve(given, nil)
	if address == nil || address.Scheme != "http" && address.Scheme != "https" {
		return ""
	}
	host, err := idna.ToASCII(address.Hostname())
	if number, notNumber := netip.ParseAddr(host); notNumber == nil && number.Is6() {
		host = "[" + number.WithZone("").String() + "]"
	} else if notNumber != nil && (err != nil || !hostName.MatchString(host)) {
		return ""
	}
	if port := address.Port(); port != "" {
		host += ":" + port
	}
	strict := address.Scheme + "://" + host + escape(address.RequestURI())
	if address.Fragment != "" {
		strict += "#" + escape(address.EscapedFragment())
	}
	return strict
}

func escape(part string) string {
	return unescaped.ReplaceAllStringFunc(part, func(match string) string {
		if len(match) == len("%20") && match[0] == '%' {
			return match
		}
		var escaped strings.Builder
		for _, octet := range []byte(match) {
			fmt.Fprintf(&escaped, "%%%02X", octet)
		}
		return escaped.String()
	})
}

package article

import (
	"net/url"
	"strings"

	"dogear/app/fetch"
)

const maxURL = 8192

// Browsers ignore tabs and line breaks in an address, and escape its spaces.
var urlTidier = strings.NewReplacer("\t", "", "\n", "", "\r", "", " ", "%20")

// resolve returns nil for a reference that is empty, malformed or too long. Base may be nil.
func resolve(reference string, base *url.URL) *url.URL {
	reference = strings.TrimSpace(reference)
	if reference == "" || len(reference) > maxURL {
		return nil
	}
	address, err := url.Parse(urlTidier.Replace(validText(reference)))
	// What is well-formed keeps its spelling, by which a feed's stored entries are recognised.
	switch {
	case err != nil, strings.Contains(reference, `\`), strings.HasPrefix(address.Scheme, "http") && address.Host == "":
		if address = fetch.Resolve(reference, base); address == nil {
			return nil
		}
	case base != nil:
		address = base.ResolveReference(address)
	}
	if address.Scheme == "" && address.Host != "" {
		address.Scheme = "https"
	}
	address.User = nil
	return address
}

func isWeb(address *url.URL) bool {
	return (address.Scheme == "http" || address.Scheme == "https") && address.Hostname() != ""
}

// WebURL returns an absolute http or https URL, or nothing.
func WebURL(reference string, base *url.URL) string {
	if address := resolve(reference, base); address != nil && isWeb(address) {
		return format(address)
	}
	return ""
}

// format returns nothing for an address that is too long or would not parse again.
func format(address *url.URL) string {
	text := strings.TrimSpace(validText(address.String()))
	if _, err := url.Parse(text); err != nil || len(text) > maxURL {
		return ""
	}
	return text
}

func isSamePage(a, b *url.URL) bool {
	return b != nil && a.Host == b.Host && a.Path == b.Path && a.RawQuery == b.RawQuery
}

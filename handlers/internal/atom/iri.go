package atom

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// webAddress splits into scheme, user, host, path, query and fragment, each with its delimiter.
var webAddress = regexp.MustCompile(`(?s)^([^/?#]*//)?([^/?#]*@)?([^/?#]*)([^?#]*)(\?[^#]*)?(#.*)?$`)

var startsWithEscape = regexp.MustCompile(`^%[0-9A-Fa-f]{2}`)

// asIRI escapes what browsers take in a web address but RFC 3987 does not. A valid IRI stays as it is.
func asIRI(address string) string {
	parts := webAddress.FindStringSubmatch(address)
	scheme, user, host, path, query, fragment := parts[1], parts[2], parts[3], parts[4], parts[5], parts[6]
	if user != "" {
		user = escapeIRIPart(user[:len(user)-1], ":", false) + "@"
	}
	if fragment != "" {
		fragment = "#" + escapeIRIPart(fragment[1:], ":@/?", false)
	}
	return scheme + user + escapeIRIPart(host, ":[]", false) + escapeIRIPart(path, ":@/", false) + escapeIRIPart(query, ":@/?", true) + fragment
}

func escapeIRIPart(part, delimiters string, privateUse bool) string {
	var escaped strings.Builder
	for part != "" {
		r, size := utf8.DecodeRuneInString(part)
		if isIRIText(r) || strings.ContainsRune(delimiters, r) || privateUse && unicode.Is(unicode.Co, r) || startsWithEscape.MatchString(part) {
			escaped.WriteString(part[:size])
		} else {
			for _, b := range []byte(part[:size]) {
				fmt.Fprintf(&escaped, "%%%02X", b)
			}
		}
		part = part[size:]
	}
	return escaped.String()
}

// isIRIText is the RFC's iunreserved and sub-delims, less the marks of direction that its section 4.1 forbids.
func isIRIText(r rune) bool {
	within := func(first, last rune) bool { return first <= r && r <= last }
	switch {
	case r < utf8.RuneSelf:
		return within('a', 'z') || within('A', 'Z') || within('0', '9') || strings.ContainsRune("-._~!$&'()*+,;=", r)
	case within(0x200E, 0x200F), within(0x202A, 0x202E):
		return false
	case r <= 0xFFFF:
		return within(0xA0, 0xD7FF) || within(0xF900, 0xFDCF) || within(0xFDF0, 0xFFEF)
	}
	return r&0xFFFF <= 0xFFFD && (r < 0xE0000 || within(0xE1000, 0xEFFFD))
}

package rules

import (
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const maxURL = 8192

var (
	hasScheme = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9+.-]*:`)
	// bareHost is a host worth completing: dotted, bracketed, localhost, or with a port.
	bareHost = regexp.MustCompile(`^(?i:([^\s/?#:@.]+(\.[^\s/?#:@.]+)+\.?|\[[0-9a-f:.]+\]|localhost)(:\d+)?|[^\s/?#:@]+:\d{2,5})([/?#]|$)`)
	// otherScheme is what looks like host:port but is not.
	otherScheme = regexp.MustCompile(`^(?i:tel|sms|mailto|javascript|data|urn|isbn|geo|place):`)
	// oddSlashes is a web scheme with any slashes that a browser takes for two, and the host after it.
	oddSlashes  = regexp.MustCompile(`^(?i)(https?:)[/\\]+([^/\\?#]+)\\?`)
	credentials = regexp.MustCompile(`^[a-zA-Z]+://[^\s/\\?#]*@`)
	// oddInCredentials is what a browser escapes there, and net/url refuses.
	oddInCredentials = regexp.MustCompile("[\"<>[\\]^`{|}[:^ascii:]]")
	strayPercent     = regexp.MustCompile(`%([0-9a-fA-F]{2})?`)
)

// tidyURL accepts what is unambiguous: stray spaces around it, a missing https://, and mistyped slashes.
func tidyURL(text string) string {
	text = strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
	if len(text) > maxURL*utf8.UTFMax {
		return text // too long as it is, and the patterns are slow on megabytes
	}
	if bare := strings.TrimPrefix(text, "//"); bareHost.MatchString(bare) && !otherScheme.MatchString(bare) {
		return "https://" + bare
	}
	if match := oddSlashes.FindStringSubmatch(text); match != nil && bareHost.MatchString(match[2]) {
		start := match[1] + "//" + match[2]
		if strings.HasSuffix(match[0], `\`) {
			start += "/"
		}
		return start + text[len(match[0]):]
	}
	return text
}

// holdsSeveralURLs takes a later word for an address only if it could hardly be part of a file name.
func holdsSeveralURLs(text string) bool {
	addresses := 0
	for i, word := range strings.Fields(text) {
		word = strings.TrimLeft(word, `<("'`)
		if isWebURL(tidyURL(word)) && (i == 0 || strings.Contains(word, "/") || strings.HasPrefix(word, "www.")) {
			addresses++
		}
	}
	return addresses > 1
}

// ParseURL parses as a browser would: a % that starts no escape stands for itself, and a password
// may hold signs and accents.
func ParseURL(text string) (*url.URL, error) {
	if start := credentials.FindString(text); start != "" {
		text = oddInCredentials.ReplaceAllStringFunc(start, url.QueryEscape) + text[len(start):]
	}
	return url.Parse(strayPercent.ReplaceAllStringFunc(text, func(escape string) string {
		if escape == "%" {
			return "%25"
		}
		return escape
	}))
}

func isWebURL(text string) bool {
	if !hasScheme.MatchString(text) || strings.ContainsFunc(text, unicode.IsControl) {
		return false
	}
	parsed, err := ParseURL(text)
	if err != nil || parsed.Scheme != "http" && parsed.Scheme != "https" {
		return false
	}
	if port := parsed.Port(); port != "" {
		if _, err := strconv.ParseUint(port, 10, 16); err != nil {
			return false
		}
	}
	// A scheme typed twice, https://https://…, parses as the host "https" with an empty port.
	if strings.HasSuffix(parsed.Host, ":") && strings.HasPrefix(parsed.Path, "//") {
		return false
	}
	// The parser has checked an address in brackets.
	return strings.HasPrefix(parsed.Host, "[") || isHostName(parsed.Hostname())
}

func isHostName(host string) bool {
	return !slices.Contains(strings.Split(strings.TrimSuffix(host, "."), "."), "") &&
		!strings.ContainsAny(host, `<>"\^|,;:%[]`) && !strings.ContainsFunc(host, unicode.IsSpace)
}

// feedScheme matches the start of feed://host/path and of feed:https://host/path.
var feedScheme = regexp.MustCompile(`(?i)^\s*feed:(//)?`)

func tidyFeedURL(text string) string { return tidyURL(feedScheme.ReplaceAllString(text, "")) }

func isFeedURL(text string) bool { return isWebURL(tidyFeedURL(text)) }

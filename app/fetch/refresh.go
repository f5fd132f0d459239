package fetch

import (
	"regexp"
	"strconv"
	"strings"
)

// refresh is a Refresh header, or the content of a <meta http-equiv=refresh>.
type refresh struct {
	seconds uint64
	// target is empty when the page reloads itself.
	target string
}

// This is the HTML standard's "shared declarative refresh steps", but a missing delay is forgiven.
var refreshSyntax = regexp.MustCompile(`(?is)^\s*(?:(?:(\d+)[\d.]*|\.[\d.]*)(?:\s*[;,]\s*|\s+|$)(?:url\s*=\s*)?|;?\s*url\s*=\s*)(.*)$`)

// parseRefresh returns nil for what is no refresh.
func parseRefresh(text string) *refresh {
	if len(text) > maxAddressBytes {
		return nil
	}
	match := refreshSyntax.FindStringSubmatch(text)
	if match == nil {
		return nil
	}
	seconds, _ := strconv.ParseUint(match[1], 10, 64) // None is 0, and too many are the most.
	target := match[2]
	if strings.HasPrefix(target, `'`) || strings.HasPrefix(target, `"`) {
		target, _, _ = strings.Cut(target[1:], target[:1])
	}
	return &refresh{seconds, strings.TrimSpace(target)}
}

// isRedirect tells a page that sends its visitor on from one that is there to be read meanwhile.
func (r *refresh) isRedirect(page *outline) bool {
	const atOnce, minute = 1, 60
	return r != nil && (r.seconds <= atOnce || r.seconds < minute && page.prose < stubText)
}

package syndication

import (
	"bytes"
	"regexp"
	"strings"

	"golang.org/x/net/html/charset"

	"dogear/app/article"
)

const declarationBytes = 4096

var declaredEncoding = regexp.MustCompile(`(?i)<\?xml\s[^>]*?encoding\s*=\s*["']?([\w:.-]+)`)

// decode returns body as UTF-8. The bytes count most, then the declaration, which the feed's
// author wrote, then the header, which is often the server's default.
func decode(body []byte, contentType string) string {
	head := body[:min(len(body), declarationBytes)]
	if mark := missingByteOrderMark(head); mark != "" {
		body = append([]byte(mark), body...)
	}
	var labels []string
	if match := declaredEncoding.FindSubmatch(head); match != nil {
		labels = append(labels, string(match[1]))
	}
	var specific, western []string
	for _, label := range append(labels, article.CharsetIn(contentType)) {
		switch _, name := charset.Lookup(label); {
		case name == "windows-1252": // what tools write when nobody chose
			western = append(western, name)
		case !strings.HasPrefix(name, "utf-16"): // real UTF-16 has its mark by now
			specific = append(specific, name)
		}
	}
	return article.Decode(body, append(specific, western...)...)
}

// missingByteOrderMark recognises UTF-16 by the zero bytes of its first two characters.
func missingByteOrderMark(head []byte) string {
	switch {
	case len(head) < 4 || bytes.Count(head[:4], []byte{0}) != 2:
		return ""
	case head[1] == 0 && head[3] == 0:
		return "\xff\xfe"
	case head[0] == 0 && head[2] == 0:
		return "\xfe\xff"
	}
	return ""
}

package syndication

import (
	"bytes"
	"regexp"
	"strings"

	"golang.org/x/net/html/charset"

	"dogear/app/charsets"
)

const declarationBytes = 4096

var declaredEncoding = regexp.MustCompile(`(?i)<\?xml\s[^>]*?encoding\s*=\s*["']?([\w:.-]+)`)

// decode returns body as UTF-8, and the name of its charset if that was a guess.
func decode(body []byte, contentType string) (text, guessed string) {
	return charsets.Decode(withByteOrderMark(body), declaredCharsets(body, contentType)...)
}

// declaredCharsets puts the declaration, which the feed's author wrote, before the header, which is
// often the server's default.
func declaredCharsets(body []byte, contentType string) []string {
	var labels []string
	if match := declaredEncoding.FindSubmatch(body[:min(len(body), declarationBytes)]); match != nil {
		labels = append(labels, string(match[1]))
	}
	var specific, western []string
	for _, label := range append(labels, charsets.In(contentType)) {
		switch _, name := charset.Lookup(label); {
		case name == "windows-1252": // what tools write when nobody chose
			western = append(western, name)
		case !strings.HasPrefix(name, "utf-16"): // real UTF-16 has its mark by now
			specific = append(specific, name)
		}
	}
	return append(specific, western...)
}

// withByteOrderMark recognises UTF-16 by the zero bytes of its first two characters.
func withByteOrderMark(body []byte) []byte {
	switch {
	case len(body) < 4 || bytes.Count(body[:4], []byte{0}) != 2:
	case body[1] == 0 && body[3] == 0:
		return append([]byte("\xff\xfe"), body...)
	case body[0] == 0 && body[2] == 0:
		return append([]byte("\xfe\xff"), body...)
	}
	return body
}

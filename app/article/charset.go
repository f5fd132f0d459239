package article

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
)

// declarationBytes is far past the standard's 1,024, because pages put scripts before the <meta>.
const declarationBytes = 64 << 10

var (
	charsetParameter = regexp.MustCompile(`(?i)charset\s*=\s*["']?([\w:.-]+)`)
	charsetInMarkup  = regexp.MustCompile(`(?i)(?:<meta\s[^>]*?charset|<\?xml\s[^>]*?encoding)\s*=\s*["']?([\w:.-]+)`)
	byteOrderMarks   = map[string]string{"\xef\xbb\xbf": "utf-8", "\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be"}
)

// CharsetIn returns the charset that a Content-Type names, or nothing.
func CharsetIn(contentType string) string {
	if match := charsetParameter.FindStringSubmatch(contentType); match != nil {
		return match[1]
	}
	return ""
}

// DecodePage returns a web page as UTF-8.
func DecodePage(body []byte, contentType string) string {
	labels := []string{CharsetIn(contentType)}
	if match := charsetInMarkup.FindSubmatch(body[:min(len(body), declarationBytes)]); match != nil {
		// A declaration that can be read as ASCII is wrong to say UTF-16.
		if _, name := charset.Lookup(string(match[1])); !strings.HasPrefix(name, "utf-16") {
			labels = append(labels, name)
		}
	}
	return Decode(body, labels...)
}

// Decode returns body as UTF-8. The labels are the declared charsets, most trusted first.
func Decode(body []byte, labels ...string) string {
	if encoding, name := charset.Lookup(chooseCharset(body, labels)); name != "utf-8" {
		if decoded, err := encoding.NewDecoder().Bytes(body); err == nil {
			body = decoded
		}
	}
	return validText(strings.TrimPrefix(string(body), "\uFEFF"))
}

// chooseCharset trusts the bytes over the labels: other encodings almost never pass for UTF-8 by
// chance, while servers often announce a default that has nothing to do with the page.
func chooseCharset(body []byte, labels []string) string {
	for mark, name := range byteOrderMarks {
		if bytes.HasPrefix(body, []byte(mark)) {
			return name
		}
	}
	wellFormed, broken := countUTF8Sequences(body)
	if wellFormed > 10*broken {
		return "utf-8"
	}
	for _, label := range labels {
		if _, name := charset.Lookup(label); name != "" && name != "utf-8" && name != "replacement" {
			return name
		}
	}
	if wellFormed >= broken {
		return "utf-8"
	}
	return "windows-1252"
}

func countUTF8Sequences(body []byte) (wellFormed, broken int) {
	for len(body) > 0 {
		letter, size := utf8.DecodeRune(body)
		if size > 1 {
			wellFormed++
		} else if letter == utf8.RuneError {
			broken++
		}
		body = body[size:]
	}
	return wellFormed, broken
}

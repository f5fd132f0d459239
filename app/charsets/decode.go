// Package charsets turns bytes into text, whether their charset is declared rightly, wrongly or not at all.
package charsets

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
)

const (
	western = "windows-1252"
	// declarationBytes is far past the standard's 1,024, because pages put scripts before the <meta>.
	declarationBytes = 64 << 10
)

var (
	charsetParameter = regexp.MustCompile(`(?i)charset\s*=\s*["']?([\w:.-]+)`)
	charsetInMarkup  = regexp.MustCompile(`(?i)(?:<meta\s[^>]*?charset|<\?xml\s[^>]*?encoding)\s*=\s*["']?([\w:.-]+)`)
	byteOrderMarks   = map[string]string{"\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be"}
)

// In returns the charset that a Content-Type names, or nothing.
func In(contentType string) string {
	if match := charsetParameter.FindStringSubmatch(contentType); match != nil {
		return match[1]
	}
	return ""
}

// DecodePage is Decode for a web page, whose header and markup may each declare a charset.
func DecodePage(body []byte, contentType string) (text, guessed string) {
	labels := []string{In(contentType)}
	if match := charsetInMarkup.FindSubmatch(body[:min(len(body), declarationBytes)]); match != nil {
		// A declaration that can be read as ASCII is wrong to say UTF-16.
		if name := nameOf(string(match[1])); !strings.HasPrefix(name, "utf-16") {
			labels = append(labels, name)
		}
	}
	return Decode(body, labels...)
}

// Decode returns body as valid UTF-8 without NUL. The labels are the declared charsets, most trusted
// first. Guessed names the charset if it was an unsure guess, and is otherwise empty.
//
// The bytes count for more than the labels: other charsets almost never pass for UTF-8 by chance,
// while servers often announce a default that has nothing to do with the document.
func Decode(body []byte, labels ...string) (text, guessed string) {
	text, guessed = decode(body, legacyNames(labels))
	return strings.ReplaceAll(strings.TrimPrefix(text, "\uFEFF"), "\x00", ""), guessed
}

func decode(body []byte, declared []string) (text, guessed string) {
	if name, marked := byteOrderMarks[string(body[:min(len(body), 2)])]; marked {
		return convert(body, name), ""
	}
	if bytes.HasPrefix(body, []byte("\uFEFF")) {
		body, declared = body[len("\uFEFF"):], nil
	}
	whole := countUTF8(body)
	switch {
	case len(declared) > 0 && !extendsASCII(declared[0]) && !whole.nearlyAllGood():
		return convert(body, declared[0]), ""
	case whole.bad == 0:
		return string(body), ""
	}
	name, sure := choose(legacyPart(body, whole), slices.DeleteFunc(declared, func(name string) bool { return !extendsASCII(name) }))
	if !sure {
		guessed = name
	}
	return convertMixed(body, whole, name), guessed
}

// choose believes the first declaration, unless that is Latin-1, which tools write when nobody
// chose, and the text is plainly something else.
func choose(legacy []byte, declared []string) (name string, sure bool) {
	switch {
	case len(legacy) == 0:
		return western, true
	case len(declared) == 0:
		return Guess(legacy)
	case declared[0] != western:
		return declared[0], true
	}
	if name, lead := weigh(legacy); lead >= 3*sureLead || slices.Contains(declared, nameOf(name)) {
		return name, true
	}
	return western, true
}

func legacyNames(labels []string) (names []string) {
	for _, label := range labels {
		if name := nameOf(label); name != "" && name != "utf-8" && name != "replacement" {
			names = append(names, name)
		}
	}
	return names
}

// nameOf is empty for a label that browsers do not know.
func nameOf(label string) string {
	charset, err := htmlindex.Get(label)
	if err != nil {
		return ""
	}
	name, _ := htmlindex.Name(charset)
	if name == "gbk" { // Browsers read it as its superset.
		return "gb18030"
	}
	return name
}

func extendsASCII(name string) bool {
	return !strings.HasPrefix(name, "utf-16") && name != "iso-2022-jp"
}

// convert reads all of text in one charset.
func convert(text []byte, name string) string {
	if extendsASCII(name) && countASCII(text) == len(text) {
		return string(text)
	}
	if charset, err := htmlindex.Get(name); err == nil {
		if decoded, err := charset.NewDecoder().Bytes(text); err == nil {
			text = decoded
		}
	}
	return strings.ToValidUTF8(string(text), string(utf8.RuneError))
}

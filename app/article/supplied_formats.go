package article

import (
	"bytes"
	"net/http"
	"regexp"
	"strings"

	"dogear/app/charsets"
	"dogear/app/mhtml"
)

const (
	sniffBytes = 2 << 10
	// leadIn is what may stand before a page's first element.
	leadIn = `^[\s\x{FEFF}]*(?:(?:<\?xml[^>]*>|<!--(?s:.*?)-->)\s*)*`
)

var (
	pageFileName  = regexp.MustCompile(`(?i)\.[sx]?html?$`)
	documentStart = regexp.MustCompile(`(?i)` + leadIn + `(?:<!doctype\s+html[^>]*>\s*<|<html\b[^>]*>\s*<|<!doctype\s+html[^>]*>\s*$)`)
	partStart     = regexp.MustCompile(`(?i)` + leadIn +
		`<(?:!doctype|html|head|body|meta|title|main|article|section|header|div|p|h[1-6]|ul|ol|table|blockquote|figure|pre)[\s>]`)
	partEnd      = regexp.MustCompile(`(?:</\w+>|-->)$`)
	drawingStart = regexp.MustCompile(`(?i)` + leadIn + `(?:<!doctype svg[^>]*>\s*)?<svg[\s>]`)
	// packedPage is SingleFile's ZIP file that unpacks itself with a script.
	packedPage = regexp.MustCompile(`<html data-sfz[\s>]`)
)

// isSource tells markup from prose that mentions a tag, even in its first word.
func isSource(text string) bool {
	const startBytes, endBytes = 64 << 10, 100
	text = strings.TrimSpace(text)
	start, end := text[:min(len(text), startBytes)], text[max(len(text)-endBytes, 0):]
	return documentStart.MatchString(start) || partStart.MatchString(start) && partEnd.MatchString(end)
}

// holdsMarkup believes the name of a Markdown file, which may well start and end with a tag.
func holdsMarkup(name, text string) bool {
	return pageFileName.MatchString(name) || !isMarkdownFile.MatchString(name) && isSource(text)
}

// foreignFormat names the kind of a file that is neither page nor text, as a reason of ErrNotAPage.
func foreignFormat(content []byte) string {
	start := content[:min(len(content), sniffBytes)]
	switch {
	case bytes.HasPrefix(start, []byte("%PDF-")):
		return "pdf"
	case bytes.HasPrefix(start, []byte("bplist")), bytes.Contains(start, []byte("<key>WebMainResource</key>")):
		return "webarchive"
	case bytes.HasPrefix(start, []byte("PK\x03\x04")), packedPage.Match(start):
		return "zip"
	case drawingStart.Match(start):
		return "picture"
	case bytes.HasPrefix(start, []byte(`{\rtf`)):
		return "other"
	case !isBinary(start), documentStart.Match(start), mhtml.Is(content):
		// Before any signature of two letters: a text may start with "BMW", and be no bitmap.
		return ""
	}
	switch mediaType := http.DetectContentType(start); {
	case strings.HasPrefix(mediaType, "image/"):
		return "picture"
	case strings.HasSuffix(mediaType, "zip"), strings.HasSuffix(mediaType, "compressed"):
		return "zip"
	}
	return "other"
}

// isBinary forgives a stray control character. One byte in ten of compressed data is one.
func isBinary(start []byte) bool {
	controls := 0
	for _, b := range start {
		if b < ' ' && !strings.ContainsRune("\t\n\v\f\r\x1a\x1b", rune(b)) {
			controls++
		}
	}
	return controls > 1+len(start)/50
}

// withoutUTF16 turns that into UTF-8, in which a file's format shows. Without a byte order mark, it is
// known by the zero beside each Latin letter.
func withoutUTF16(content []byte) []byte {
	const pairs = 8
	for zero, mark := range [][]byte{{0xfe, 0xff}, {0xff, 0xfe}} {
		latin := 0
		for at := 0; at+1 < min(2*pairs, len(content)); at += 2 {
			if content[at+zero] == 0 && content[at+1-zero] >= '\t' {
				latin++
			}
		}
		if rest, marked := bytes.CutPrefix(content, mark); marked || latin == pairs {
			text, _ := charsets.Decode(append(mark, rest...))
			return []byte("\uFEFF" + text)
		}
	}
	return content
}

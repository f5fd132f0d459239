package syndication

import (
	"html"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"dogear/app/article"
)

const cdataStart, cdataEnd = "<![CDATA[", "]]>"

var (
	entity = regexp.MustCompile(`^&#?[0-9a-zA-Z]{1,32};`)
	// formatting is what tells markup from a text that mentions <div> or Vec<T>.
	formatting = regexp.MustCompile(`(?i)</(?:a|b|i|u|p|em|strong|span|code|cite|su[bp]|font|small|mark)>|<br\s*/?>`)
	anyTag     = regexp.MustCompile(`(?i)</[a-z][a-z0-9]*>|<(?:p|br|hr|img|li|div|a|audio|video|iframe|script)[\s/>]`)
	// escapedTwice is a text that turns out to be paragraphs from end to end.
	escapedTwice   = regexp.MustCompile(`(?is)^\s*<(p|div)[\s>].*</(p|div)>\s*$`)
	surrogatePair  = regexp.MustCompile(`(?i)&#(5[56]\d{3}|xd[89ab][0-9a-f]{2});&#(5[67]\d{3}|xd[c-f][0-9a-f]{2});`)
	prefixedEndTag = regexp.MustCompile(`</\w+:\w+>`)
)

// unescape decodes only entities that end in a semicolon, so that ?a=1&copy=2 survives.
func unescape(text string) string {
	if strings.Contains(text, ";&#") {
		text = surrogatePair.ReplaceAllStringFunc(text, joinSurrogates)
	}
	return replaceReferences(text, entity, func(written string) string {
		if meant := html.UnescapeString(written); len(meant) == 1 || !strings.HasSuffix(meant, ";") {
			return meant
		}
		return written // at most a prefix was known, as in &copyright;
	})
}

// joinSurrogates reads an emoji that was written as its two halves in UTF-16.
func joinSurrogates(pair string) string {
	var halves []rune
	for _, written := range surrogatePair.FindStringSubmatch(pair)[1:] {
		number, _ := strconv.ParseUint(strings.Replace(strings.ToLower(written), "x", "0x", 1), 0, 16) // the pattern has checked it
		halves = append(halves, rune(number))
	}
	if letter := utf16.DecodeRune(halves[0], halves[1]); letter != unicode.ReplacementChar {
		return string(letter)
	}
	return pair
}

// replaceReferences tries a pattern at each ampersand only, which is far quicker than searching with it.
func replaceReferences(text string, pattern *regexp.Regexp, meaning func(written string) string) string {
	var replaced strings.Builder
	for {
		at := strings.IndexByte(text, '&')
		if at < 0 {
			return replaced.String() + text
		}
		replaced.WriteString(text[:at])
		written, meant := "&", "&"
		if whole := pattern.FindString(text[at:]); whole != "" {
			written, meant = whole, meaning(whole)
		}
		replaced.WriteString(meant)
		text = text[at+len(written):]
	}
}

// guessLine returns the words of a title that may be text or HTML.
func guessLine(text string) string {
	if formatting.MatchString(text) {
		return article.PlainText(text)
	}
	return unescape(text)
}

// lineOf is guessLine, but spares a title that speaks of <br>, as one with other tags left open does.
func lineOf(text string) string {
	if !strings.Contains(text, "</") && (strings.Contains(text, " <br> ") || strings.Count(text, "<") > len(formatting.FindAllString(text, -1))) {
		return unescape(text)
	}
	return guessLine(text)
}

// guessMarkup returns as HTML a description that may be text or HTML.
func guessMarkup(text string) string {
	if anyTag.MatchString(text) || prefixedEndTag.MatchString(text) {
		return text
	}
	if text = unescape(text); escapedTwice.MatchString(text) {
		return text
	}
	return paragraphs(text)
}

// unwrapCDATA removes the marks of a CDATA section that was escaped along with its text.
func unwrapCDATA(text string) string {
	inner, opens := strings.CutPrefix(strings.TrimSpace(text), cdataStart)
	if inner, closes := strings.CutSuffix(inner, cdataEnd); opens && closes {
		return inner
	}
	return text
}

func cut(text string, bytes int) string {
	if len(text) <= bytes {
		return text
	}
	return strings.ToValidUTF8(text[:bytes], "")
}

func indexOrEnd(text, part string) int {
	before, _, _ := strings.Cut(text, part)
	return len(before)
}

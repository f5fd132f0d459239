package article

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

var hasTags = regexp.MustCompile(`(?i)</(p|div|h[1-6]|li|a|strong|em|b|i)>|<br\s*/?>`)

// fallBackOnLinkedData takes the text that the page gives to search engines, if it shows much less itself.
func fallBackOnLinkedData(p *webPage) {
	if p.data.body == "" {
		return
	}
	markup := p.data.body
	if unescaped := html.UnescapeString(markup); hasTags.MatchString(unescaped) && !hasTags.MatchString(markup) {
		markup = unescaped
	} else if !hasTags.MatchString(markup) {
		markup = "<p>" + strings.ReplaceAll(html.EscapeString(unescapeAgain(markup)), "\n", "</p><p>") + "</p>"
	}
	body, err := parseFragment(markup)
	if err != nil {
		return
	}
	shown, whole := countLetters(rawText(p.root)), countLetters(rawText(body))
	if 3*shown > 2*whole || whole-shown < proseLetters {
		return
	}
	for _, paragraph := range outermost(body, func(node *html.Node) bool { return node.Data == "p" && !hasContent(node) }) {
		remove(paragraph)
	}
	if picture := first(p.root, named("figure img")); picture != nil && first(body, named("img")) == nil {
		remove(picture)
		body.InsertBefore(picture, body.FirstChild)
	}
	p.root, p.opening = body, ""
	p.run(settlingSteps)
	p.remarks = append(slices.DeleteFunc(p.remarks, isPartial), errFromData)
}

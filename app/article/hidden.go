package article

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

// controlElement is left where a field or a button was: text beside one is seldom an article's.
const controlElement = "dogear-control"

var (
	hiddenStyle = regexp.MustCompile(`(?i)display\s*:\s*none|visibility\s*:\s*hidden`)
	// spokenClasses leave an element to screen readers, and hiddenClasses to nobody.
	spokenClasses = wordset.Of(`sr-only visually-hidden visuallyhidden screen-reader-text screen-reader-only screenreader offscreen
		element-invisible show-for-sr u-visually-hidden`)
	hiddenClasses = wordset.Of("hidden d-none mw-editsection")
	isUnread      = named("script style template dialog datalist noembed noframes")
	isField       = named("input select textarea")
	// foldedNames are for the parts of an article that a press would unfold.
	foldedNames = vocabularyOf("accordion* collapse collapsible tab-pane tab-panel spoiler* read-more more-text toggle-content")
	hoverNames  = vocabularyOf("tooltip popover rollover hovercard hover-card popup")
	iconNames   = vocabularyOf("icon icons material* glyph*")
	anchorMarks = wordset.Of("link permalink")
)

// dropHidden removes what a visitor never reads: controls, and what is hidden but for folded text and footnotes.
func dropHidden(p *webPage) {
	notes := withAncestors(slices.Collect(maps.Values(p.notes)))
	body := bodyOf(p.root)
	for _, shadow := range matching(body, func(node *html.Node) bool { return node.Data == "template" && hasAttribute(node, "shadowrootmode") }) {
		unwrap(shadow)
	}
	pageLetters := countLetters(rawText(body))
	for _, node := range outermost(body, func(node *html.Node) bool {
		return isUnread(node) || isField(node) || isOwnAnchor(node) || isHoverCard(node) ||
			isUnseen(node) && !notes[node] && !isFolded(node) && !holdsThePage(node, pageLetters)
	}) {
		if isField(node) && attribute(node, "type") != "hidden" {
			replace(node, newElement(controlElement))
		} else {
			remove(node)
		}
	}
	for _, button := range outermost(body, named("button")) {
		if isPartOfText(button) {
			unwrap(button)
		} else {
			replace(button, newElement(controlElement))
		}
	}
}

// isPartOfText recognises the buttons that have an accordion's headings, a gallery's pictures or a word of a sentence.
func isPartOfText(button *html.Node) bool {
	before := neighbourBefore(button)
	return enclosing(button, isHeading) != nil || first(button, isHeading) != nil || first(button, named("img")) != nil && textOf(button) == "" ||
		before != nil && before.Type == html.TextNode && endsInWord(strings.TrimSpace(before.Data)) && button.Parent.Data != "div"
}

func bodyOf(document *html.Node) *html.Node {
	if body := first(document, named("body")); body != nil {
		return body
	}
	return newElement("body")
}

func isHidden(node *html.Node) bool {
	style := attribute(node, "style")
	return hasAttribute(node, "hidden") && attribute(node, "hidden") != "until-found" || style != "" && hiddenStyle.MatchString(style)
}

func isUnseen(node *html.Node) bool {
	switch {
	case len(node.Attr) == 0:
		return false
	case isHidden(node), listsAny(node, "class", hiddenClasses) && !isShownOnWideScreens(node):
		return true
	case listsAny(node, "class", spokenClasses):
		// The stroke of a fraction may be drawn by a style, and spelled out here.
		return strings.Trim(textOf(node), "+/⁄−") != ""
	case attribute(node, "aria-hidden") != "true", node.Data == "figcaption", first(node, named("img")) != nil:
		return false
	}
	// Within a line this only hides from screen readers, as with an ornate first letter.
	return isBlockLevel(node) || node.Data == "a" || first(node, isBlockLevel) != nil || iconNames.names(node) || letters(rawText(node)) == ""
}

func isShownOnWideScreens(node *html.Node) bool {
	class := strings.ReplaceAll(attribute(node, "class"), "print-block", "")
	return strings.Contains(class, ":") || strings.Contains(class, "-block") || strings.Contains(class, "-flex")
}

func isFolded(node *html.Node) bool {
	return attribute(node, "role") == "tabpanel" || foldedNames.names(node)
}

// holdsThePage recognises a page that stays hidden until its scripts have run.
func holdsThePage(node *html.Node, pageLetters int) bool {
	isLarge := 2*countLetters(rawText(node)) > pageLetters
	return isLarge && (isMain(node) || first(node, isMain) != nil || first(node, named("h1")) != nil)
}

func isMain(node *html.Node) bool {
	return node.Data == "main" || attribute(node, "role") == "main" || isArticleBody(node)
}

func isArticleBody(node *html.Node) bool { return lists(node, "itemprop", "articleBody") }

// isOwnAnchor recognises the mark beside a heading or a term that links to it.
func isOwnAnchor(node *html.Node) bool {
	if node.Data != "a" || !strings.Contains(attribute(node, "href"), "#") || anchorOf(node) != "" {
		return false
	}
	text := strings.ToLower(textOf(node))
	return text == "¶" || enclosing(node, isHeading) != nil && (anchorMarks[text] || utf8.RuneCountInString(text) == 1 && !startsWithWord(text))
}

// isHoverCard recognises the box of links that a name in a sentence shows under the pointer.
func isHoverCard(node *html.Node) bool {
	return node.Data == "span" && neighbourBefore(node) != nil && hoverNames.names(node) && hoverNames.names(node.Parent) &&
		sizeOf(node, false).isLinks()
}

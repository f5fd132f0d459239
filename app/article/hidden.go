package article

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
)

var (
	hiddenStyle = regexp.MustCompile(`(?i)display\s*:\s*none|visibility\s*:\s*hidden`)
	// unseenClasses hide an element from the eye wherever they are used.
	unseenClasses = setOf(`sr-only visually-hidden visuallyhidden screen-reader-text screen-reader-only screenreader offscreen
		element-invisible show-for-sr u-visually-hidden hidden d-none mw-editsection`)
	isControl = named("script style template select textarea input dialog datalist noembed noframes")
	// foldedNames are for the parts of an article that a press would unfold.
	foldedNames = vocabularyOf("accordion* collapse collapsible tab-pane tab-panel spoiler* read-more more-text toggle-content")
	anchorMarks = setOf("¶ # § 🔗 link permalink")
)

// dropHidden removes what a visitor never reads: controls, and what is hidden but for folded text and footnotes.
func dropHidden(p *webPage) {
	notes := withAncestors(slices.Collect(maps.Values(p.notes)))
	body := bodyOf(p.root)
	pageLetters := countLetters(rawText(body))
	for _, node := range outermost(body, func(node *html.Node) bool {
		return isControl(node) || isOwnAnchor(node) || isHoverCard(node) || isUnseen(node) && !notes[node] && !isFolded(node) && !holdsThePage(node, pageLetters)
	}) {
		if node.Data == "input" && attribute(node, "type") != "hidden" || node.Data == "select" || node.Data == "textarea" {
			replace(node, newElement(controlElement))
		} else {
			remove(node)
		}
	}
	for _, button := range outermost(body, named("button")) {
		// An accordion has its headings' words in buttons, and a gallery its pictures.
		if enclosing(button, isHeading) != nil || first(button, isHeading) != nil || first(button, named("img")) != nil && textOf(button) == "" {
			unwrap(button)
		} else {
			replace(button, newElement(controlElement))
		}
	}
}

// controlElement is left where a field or a button was: text beside one is seldom an article's.
const controlElement = "dogear-control"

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
	if len(node.Attr) == 0 {
		return false
	}
	// With a framework's classes, hidden may hold for small screens alone.
	class := strings.ReplaceAll(attribute(node, "class"), "print-block", "")
	if listsAny(node, "class", unseenClasses) && !strings.Contains(class, ":") && !strings.Contains(class, "-block") && !strings.Contains(class, "-flex") {
		return true
	}
	return isHidden(node) || attribute(node, "aria-hidden") == "true" && first(node, named("img")) == nil && node.Data != "figcaption"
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

// isOwnAnchor recognises the mark beside a heading that links to it.
func isOwnAnchor(node *html.Node) bool {
	if node.Data != "a" || !strings.Contains(attribute(node, "href"), "#") || enclosing(node, isHeading) == nil || attribute(node, "id")+attribute(node, "name") != "" {
		return false
	}
	text := strings.ToLower(textOf(node))
	return anchorMarks[text] || utf8.RuneCountInString(text) == 1 && !startsWithWord(text)
}

var hoverNames = vocabularyOf("tooltip popover rollover hovercard hover-card popup")

// isHoverCard recognises the box of links that a name in a sentence shows under the pointer.
func isHoverCard(node *html.Node) bool {
	return node.Data == "span" && neighbourBefore(node) != nil && hoverNames.names(node) && hoverNames.names(node.Parent) && sizeOf(node, false).isLinks()
}

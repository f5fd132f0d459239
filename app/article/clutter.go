package article

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

var (
	// Notices and comments can be longer than the article that they come with.
	noticeNames  = vocabularyOf("cookie* consent* gdpr dsgvo privacy-notice privacy-banner privacy-overview onetrust didomi usercentrics")
	commentNames = vocabularyOf(`comment comments comment-list comment-form commentaires kommentar kommentare disqus respond
		replies trackbacks pingbacks`)
	clutterNames = vocabularyOf(`share shares sharing sharedaddy shariff sharebar sharethis addthis addtoany social socials likes
		related* similar recommend* more-stories more-articles more-news more-from more-posts read-next read-also also-read
		most-read most-popular popular trending outbrain taboola
		newsletter* subscribe subscription signup sign-up optin opt-in cta donate donation paywall
		ad ads advert* adsense ad-slot anzeige werbung sponsor* promo promos promotion
		nav navbar navbox navigation menu breadcrumb* bread-crumb bread-crumbs pagination pager paginator skip-link
		prev-next next-prev next-post prev-post previous-post modal popup overlay toolbar login
		tags tag-list tag-cloud categories byline meta postmeta metadata post-info dateline timestamp
		author-bio author-box author-info author-description author-profile about-author
		footer sidebar feedback rating ratings disclaimer disclosure noprint no-print nocontent`)
	captionNames     = vocabularyOf("caption* bildunterschrift legende")
	clutterRoles     = wordset.Of("navigation menu menubar banner contentinfo complementary search dialog alertdialog")
	isClutterElement = named("nav footer")
	isSection        = named("section")
)

// markClutter marks what the page itself names as a notice, a menu, a share bar, comments and the like.
// The library does not get to see it, and protectContent may yet take it back.
func markClutter(p *webPage) {
	body := bodyOf(p.root)
	if p.headline != nil {
		p.own = cmp.Or(enclosing(p.headline, named("article")), enclosing(p.headline, isMain))
	}
	spine := withAncestors(append(matching(body, isMain), p.headline))
	for _, node := range outermost(body, func(node *html.Node) bool { return !spine[node] && p.isClutter(node, body) }) {
		isComment := isDiscussion(node)
		for _, b := range p.within(node) {
			b.clutter, b.isComment = node, isComment
		}
	}
	for _, b := range p.list {
		if b.clutter == nil && (isInlineClutter(b) || p.isNamelessNotice(b)) {
			b.clutter = b.node
		}
	}
}

func (p *webPage) isClutter(node, body *html.Node) bool {
	if _, hasBlocks := p.spans[node]; !hasBlocks || node.Data == "pre" || node.Data == "dt" || isHeading(node) && attribute(node, "class") == "" {
		return false
	}
	names := namesOf(node)
	holdsMostText := 2*p.sizeWithin(node).prose > p.sizeWithin(body).prose
	switch {
	case isNotes(node), p.isNamedAfterHeading(node):
		return false
	case noticeNames.in(names):
		// An article can be about cookies, of either kind.
		return !holdsMostText || !isInArticle(node) || slices.ContainsFunc(p.within(node), isConsent)
	case commentNames.in(names):
		return true
	case (node.Data == "aside" || slices.Contains(names, "sidebar")) && p.isBesideArticle(node):
		return true
	case holdsMostText && !isClutterElement(node), isPartOfQuotation(node, names):
		return false
	}
	return isClutterElement(node) || listsAny(node, "role", clutterRoles) || clutterNames.in(names) && !isCaption(node)
}

// isBesideArticle is for what stands next to an element that has both the title and some text.
func (p *webPage) isBesideArticle(node *html.Node) bool {
	const shortestPost = 10
	post := p.own
	if post == nil && p.headline != nil && (attribute(node, "id") == "sidebar" || lists(node, "class", "sidebar")) {
		post = enclosing(p.headline, func(other *html.Node) bool { return other.Parent == node.Parent })
	}
	return post != nil && !p.isAround(post, node) && p.sizeWithin(post).letters > p.sizeWithin(p.headline).letters+shortestPost
}

func isInArticle(node *html.Node) bool {
	return enclosing(node, func(node *html.Node) bool { return isMain(node) || node.Data == "article" }) != nil
}

// isPartOfQuotation recognises the source of a quotation or a picture, and a quoted post in its wrapper.
func isPartOfQuotation(node *html.Node, names []string) bool {
	return enclosing(node, named("blockquote figcaption")) != nil || node.Data == "footer" && enclosing(node, named("figure")) != nil ||
		slices.Contains(names, "embed") && first(node, named("blockquote")) != nil
}

// isNamedAfterHeading recognises a section of a manual or a paper, whose id says what it is about.
func (p *webPage) isNamedAfterHeading(node *html.Node) bool {
	heading := p.within(node)[0]
	id := strings.Join(wordsOfName(attribute(node, "id")), "")
	if id == "" || !isHeading(heading.node) || heading.letters > pleaLetters || id != strings.Join(wordsOfName(heading.text), "") {
		return false
	}
	size, class := p.sizeWithin(node), wordsOfName(attribute(node, "class"))
	if clutterNames.in(class) || commentNames.in(class) || noticeNames.in(class) {
		return false
	}
	return node == heading.node ||
		(isSection(node) || slices.Contains(class, "section")) && size.controls == 0 && !size.isLinks() && !isDiscussion(node)
}

// isInlineClutter recognises a line that is all one named element, such as a <span class="tags">.
func isInlineClutter(b *block) bool {
	inner := onlyChild(b.node)
	return inner != nil && inner.Data != "code" && b.letters > 0 && b.prose == 0 && !isWhole(b.node) && clutterNames.names(inner)
}

// isNamelessNotice recognises a cookie notice by its words, and by its buttons or its place.
func (p *webPage) isNamelessNotice(b *block) bool {
	const buttonBlocks = 4
	if b.prose == 0 || !isConsent(b) {
		return false
	}
	hasButtons := p.sizeWithin(b.node.Parent).controls > 0 && len(p.within(b.node.Parent)) <= buttonBlocks
	title, hasTitle := p.spans[p.headline]
	return hasButtons || !isInArticle(b.node) && hasTitle && p.spans[b.node].end <= title.start
}

// isDiscussion tells readers' comments from a remark of the author's that has the same name.
func isDiscussion(node *html.Node) bool {
	return commentNames.names(node) && (first(node, commentNames.names) != nil || commentNames.names(node.Parent) || node.Data == "li")
}

func isCaption(node *html.Node) bool { return node.Data == "figcaption" || captionNames.names(node) }

func isInCaption(b *block) bool {
	const levels = 3
	return isWithin(b.node, levels, isCaption)
}

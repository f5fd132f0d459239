package article

import (
	"path"
	"slices"

	"golang.org/x/net/html"
)

var (
	// A box with one of these names is taken for the article's own only if it has a listing or is a whole chapter.
	offerNames = vocabularyOf(`ad ads advert* adsense anzeige werbung sponsor* promo promos newsletter* subscribe subscription
		signup sign-up cta donate donation paywall modal popup overlay author-bio author-box author-info about-author`)
	// One with these needs a heading.
	asideNames = vocabularyOf("byline meta disclaimer disclosure related* recommend*")
)

// protectContent takes back the sections, headings, listings, tables and pictures that stand amid the
// text, where the library or markClutter went by their names.
func protectContent(p *webPage) {
	article := p.article()
	cleared := map[*html.Node]bool{nil: true}
	for _, b := range p.in(article) {
		if _, judged := cleared[b.clutter]; !judged {
			cleared[b.clutter] = p.readsAsContent(b.clutter)
		}
		b.kept = b.kept || cleared[b.clutter] && (isContent(b) || p.isCitation(b) || b.isLinks() && calloutNames.names(b.node.Parent))
	}
	if !article.isEmpty() {
		p.keepWhatGoesWith(article.start, -1)
		p.keepWhatGoesWith(article.end-1, 1)
	}
}

// keepWhatGoesWith keeps the rest of the figure or quotation at an end of the article, and the heading over its start.
func (p *webPage) keepWhatGoesWith(at, outwards int) {
	edge := p.list[at].node
	whole := enclosing(edge, named("figure blockquote"))
	for at += outwards; at >= 0 && at < len(p.list); at += outwards {
		b := p.list[at]
		standsOver := outwards < 0 && isHeading(b.node) && b.node.Parent == edge.Parent
		if !b.isEmpty() && (b.clutter != nil || !isContent(b) || !standsOver && (whole == nil || !p.isAround(whole, b.node))) {
			return
		}
		b.kept = !b.isEmpty()
	}
}

func isContent(b *block) bool {
	return !b.isEmpty() && !b.isLinks() && (b.controls == 0 || b.node.Data != "p")
}

func isExhibit(b *block) bool {
	return b.node.Data == "pre" || b.node.Data == "table" && b.controls == 0
}

// isPicture recognises an image that is there to be looked at, and is no icon, portrait or teaser.
func (p *webPage) isPicture(b *block) bool {
	const widestPortrait = 250
	image := first(b.node, named("img"))
	if image == nil {
		return false
	}
	if attribute(image, "src") == p.found.ImageURL || pixels(attribute(image, "width")) > widestPortrait {
		return !b.isLinks()
	}
	target := p.targetOf(linkOf(b))
	return target != nil && pictureFile.MatchString(path.Base(target.Path)) || enclosing(b.node, named("figure")) != nil && !p.leadsWithinSite(b)
}

// isCitation recognises a link that is part of what the author wrote, as in a list of sources.
func (p *webPage) isCitation(b *block) bool {
	return b.isLinks() && b.clutter == nil && p.targetOf(linkOf(b)) != nil && !p.leadsWithinSite(b) && !isPlea(b)
}

// readsAsContent judges an element by what is in it: text of its own, and nothing to press.
func (p *webPage) readsAsContent(node *html.Node) bool {
	const chapterLetters = 600
	list, size := p.within(node), p.sizeWithin(node)
	if isHeading(node) {
		return !size.isLinks()
	}
	if 4*size.linked > size.letters || isClutterElement(node) || list[0].isComment {
		return false
	}
	isHeaded := len(list) > 1 && isHeading(list[0].node) && !isTeaserLabel(list[0])
	if isHeaded && isSection(node) && size.prose > chapterLetters && !noticeNames.names(node) {
		return true
	}
	hasExhibit := slices.ContainsFunc(list, isExhibit)
	asks := slices.ContainsFunc(list, func(b *block) bool {
		return isPlea(b) || isConsent(b) || isTeaserLabel(b) || b.isLinks() && isHeading(b.node) || b.controls > 0 && !hasExhibit
	})
	isAside := size.prose == 0 || asideNames.names(node) || noticeNames.names(node)
	return !asks && (hasExhibit || !offerNames.names(node) && (isHeaded || !isAside))
}

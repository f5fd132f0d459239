package article

import (
	"net/url"
	"path"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

// headlineLetters is the length from which a link's text is a headline, and not a name or a term.
const headlineLetters = 20

var (
	teaserNames = vocabularyOf("teaser* card recirc* embed-article post-list list-posts")
	isPageFile  = wordset.Of(". .html .htm .php .aspx .asp .shtml .ece .cms")
)

// dropTeasers drops what stands amid or after the text to lead the reader to the site's other articles.
func dropTeasers(p *webPage) {
	kept := p.kept()
	total := keptSize(kept).letters
	var teasers []*block
	for i := 0; i < len(kept); {
		found := p.teasersAt(kept[i:])
		teasers = append(teasers, found...)
		i += max(len(found), 1)
	}
	// A page that is mostly such links is a list of them.
	if 2*keptSize(teasers).letters < total {
		drop(teasers)
	}
}

// teasersAt is the teasers that a list of blocks starts with, if any.
func (p *webPage) teasersAt(list []*block) []*block {
	if card := p.cardAt(list[0]); card != nil {
		return startingWith(list, func(b *block) bool { return p.isAround(card, b.node) })
	}
	if isTeaserLabel(list[0]) {
		return p.labelledTeasers(list)
	}
	return p.bareTeasers(list)
}

// labelledTeasers is words such as "Read more", with the links in and after them.
func (p *webPage) labelledTeasers(list []*block) []*block {
	label := list[0]
	links := startingWith(list[1:], func(b *block) bool { return b.isLinks() && p.leadsWithinSite(b) })
	if label.linked > 0 && p.leadsWithinSite(label) || label.linked == 0 && len(links) > 0 {
		return list[:1+len(links)]
	}
	return nil
}

// bareTeasers is a headline between two paragraphs, or those at the end of the text. A list of links amid
// the text is the author's, and so is a linked heading over a paragraph.
func (p *webPage) bareTeasers(list []*block) []*block {
	const afterwordLetters, afterwordBlocks, longestRun = 450, 20, 30
	run := startingWith(list[:min(len(list), longestRun)], p.isPointer)
	if len(run) == 0 {
		return nil
	}
	b, rest := run[0], list[len(run):]
	if isHeading(b.node) && len(rest) > 0 && b.linked == b.letters {
		return nil
	}
	endsArticle := len(rest) < afterwordBlocks && keptSize(rest).prose < afterwordLetters
	standsAlone := len(run) == 1 && enclosing(b.node, named("li blockquote")) == nil
	if (endsArticle || standsAlone) && !p.isIntroduced(b) {
		return run
	}
	return nil
}

// isIntroduced reports whether the author has introduced a block, as with "See also".
func (p *webPage) isIntroduced(b *block) bool {
	for at := p.spans[b.node].start - 1; at >= 0; at-- {
		if above := p.list[at]; !above.isEmpty() {
			// What is no teaser by itself, in a list or under a heading, introduces the rest.
			leadsBox := above.node.Parent == b.node.Parent && (above.isLinks() || isLabel(above) && p.within(b.node.Parent)[0] == above)
			return above.kept && (isHeading(above.node) || strings.HasSuffix(above.text, ":") || leadsBox)
		}
	}
	return false
}

func startingWith(list []*block, test func(*block) bool) []*block {
	for i, b := range list {
		if !test(b) {
			return list[:i]
		}
	}
	return list
}

// isPointer recognises another article's headline, as a link, with at most a label before it.
func (p *webPage) isPointer(b *block) bool {
	if b.linked < headlineLetters || isCaption(b.node) || b.node.Data == "table" || b.node.Data == "pre" {
		return false
	}
	label, _, labelled := strings.Cut(b.text, ":")
	unlinked := b.letters - b.linked
	const stray, longestLabel = 4, 25
	return (unlinked <= stray || labelled && countLetters(label) < longestLabel && unlinked <= countLetters(label)+stray) && p.leadsWithinSite(b)
}

// cardAt is the small box that starts at a block and shows another article: its headline as a link, a
// picture, perhaps its first words.
func (p *webPage) cardAt(b *block) (card *html.Node) {
	const mostLetters, mostBlocks = 450, 10
	for node := b.node.Parent; node.Data != "body"; node = node.Parent {
		list := p.within(node)
		if p.sizeWithin(node).letters > mostLetters || len(list) > mostBlocks || p.isAround(node, p.headline) {
			break
		}
		isNamed := teaserNames.names(node) || node.Data == "aside" || node.Data == "article" || node.Data == "a"
		hasHeadline := slices.ContainsFunc(list, func(each *block) bool {
			isIllustrated := isHeading(each.node) && p.sizeWithin(node).pictures > 0
			return (isNamed || isIllustrated) && each.linked >= headlineLetters && each.isLinks() && p.leadsWithinSite(each)
		})
		if hasHeadline {
			card = node
		}
	}
	return card
}

// linkOf is the last link in a block, or else the one around it. It may be nil.
func linkOf(b *block) *html.Node {
	if links := matching(b.node, isLink); len(links) > 0 {
		return links[len(links)-1]
	}
	return enclosing(b.node, isLink)
}

// leadsWithinSite reports whether a block's link is to another page of the same site.
func (p *webPage) leadsWithinSite(b *block) bool {
	link := linkOf(b)
	address := p.targetOf(link)
	return address != nil && slices.Contains(p.sites, siteOf(address.Hostname())) && !isFileName(address.Path)
}

// targetOf is the other page that a link leads to, or nil. It remembers, since a link can be around many blocks.
func (p *webPage) targetOf(link *html.Node) *url.URL {
	if _, known := p.targets[link]; !known && link != nil {
		p.targets[link] = nil
		href := attribute(link, "href")
		if address := resolve(href, p.base); address != nil && isWeb(address) && fragmentOnPage(href, p.base) == "" {
			p.targets[link] = address
		}
	}
	return p.targets[link]
}

func isFileName(name string) bool {
	const longestEnding = 5
	ending := strings.ToLower(path.Ext(name))
	return ending != "" && len(ending) <= longestEnding && !isPageFile[ending] && strings.Trim(ending, ".0123456789") != ""
}

package article

import (
	"slices"
	"strings"
	"time"

	"golang.org/x/net/html"

	"dogear/app/dates"
)

var biographyNames = vocabularyOf("author authors autor auteur bio biography about-us boilerplate contact kontakt")

// trimEdges drops what is left of the page around the text: dates and labels before it, pleas after it,
// and headings that have lost what they stood over.
func trimEdges(p *webPage) {
	for _, b := range p.kept() {
		if isFurniture(b) {
			b.kept = false
		}
	}
	kept := p.kept()
	body := slices.IndexFunc(kept, isRunningText)
	if body < 0 {
		return
	}
	for _, b := range kept[:body] {
		if isLabel(b) && (p.repeatsByline(b) || b.linked == b.letters && p.leadsWithinSite(b)) {
			b.kept = false
		}
	}
	p.trimEnd(kept[body+1:])
	p.dropOrphans()
}

// isFurniture recognises the word over an advertisement, and that of a button which needs a script.
func isFurniture(b *block) bool {
	return b.letters < labelLetters && b.node.Data == "p" && enclosing(b.node, named("li blockquote")) == nil &&
		(adLabel.MatchString(b.text) || b.pictures == 0 && furniture.MatchString(b.text) && first(b.node, named("code kbd strong b")) == nil)
}

// isLabel recognises a few words that stand by themselves.
func isLabel(b *block) bool {
	return b.letters < labelLetters && b.pictures == 0 && (b.node.Data == "p" || b.node.Data == "li") && !isInCaption(b) && enclosing(b.node, named("blockquote")) == nil
}

// repeatsByline recognises a line with the author or the date that the reader shows, or with the reading time.
func (p *webPage) repeatsByline(b *block) bool {
	if strings.HasSuffix(b.text, ".") && !strings.HasSuffix(b.text, "m.") {
		return false
	}
	if first(b.node, named("cite")) != nil {
		return false
	}
	reading, isDate := dates.Read(b.text, p.found.Language)
	return isDate && (reading.Time.Sub(p.found.Published).Abs() < 24*time.Hour || dateLine.MatchString(b.text)) ||
		p.found.Author != "" && strings.Contains(letters(b.text), letters(p.found.Author)) || readingTime.MatchString(b.text)
}

// trimEnd works back from the end to the last paragraph that is the article's own.
func (p *webPage) trimEnd(list []*block) {
	const reach = 6
	passed := 0
	for _, b := range slices.Backward(list) {
		isBiography := enclosing(b.node, func(node *html.Node) bool {
			const longest = 900
			return p.sizeWithin(node).letters < longest && enclosing(node, named("blockquote figure li")) == nil && p.spans[node].start >= p.spans[list[0].node].start && biographyNames.names(node)
		}) != nil
		asks := b.node.Data == "p" && isPlea(b) && (b.linked > 0 || rightsLine.MatchString(b.text)) && enclosing(b.node, named("blockquote li")) == nil
		leadsAway := isLabel(b) && b.linked == b.letters && b.linked < headlineLetters && p.leadsWithinSite(b) && !p.isIntroduced(b)
		dangles := passed == 0 && (b.node.Data == "hr" || isTeaserLabel(b))
		switch {
		case isBiography, asks, leadsAway, dangles, isLabel(b) && dateLine.MatchString(b.text) && p.repeatsByline(b):
			b.kept = false
		case b.prose > 0, passed == reach:
			return
		default:
			passed++
		}
	}
}

// dropOrphans drops each heading, and each label with a colon, that stands over nothing but dropped blocks.
func (p *webPage) dropOrphans() {
	const levels = 6
	// Going backwards, keptBelow[n] says whether anything stays before the next heading of level n or above.
	var keptBelow [levels + 1]bool
	nextIsKept := false
	for _, b := range slices.Backward(p.list) {
		if b.isEmpty() || b.node.Data == "hr" {
			continue
		}
		level := levels + 1
		if isHeading(b.node) {
			level = int(b.node.Data[1] - '0')
			isText := b.letters >= proseLetters || strings.HasSuffix(b.text, ".")
			b.kept = b.kept && (keptBelow[level] || nextIsKept || isText)
		} else if isLabel(b) && (strings.HasSuffix(b.text, ":") || isTeaserLabel(b)) {
			b.kept = b.kept && nextIsKept
		}
		nextIsKept = b.kept
		for n := range keptBelow {
			keptBelow[n] = n < level && (keptBelow[n] || b.kept)
		}
	}
}

package article

import (
	"slices"
	"strings"
	"time"

	"golang.org/x/net/html"

	"dogear/app/dates"
)

var (
	biographyNames = vocabularyOf("author authors autor auteur bio biography about-us boilerplate contact kontakt")
	playerNames    = vocabularyOf("video-player video-js vjs jwplayer end-slate player-controls gallery-controls control-bar")
	isEmphasis     = named("em i strong b")
)

// trimEdges drops what is left of the page around the text: dates and labels before it, pleas after it,
// and headings that have lost what they stood over.
func trimEdges(p *webPage) {
	for _, b := range p.kept() {
		if isFurniture(b) || isPlayerText(b) || isSetApartPlea(b) {
			b.kept = false
		}
	}
	kept := p.kept()
	body := slices.IndexFunc(kept, isRunningText)
	if body < 0 {
		return
	}
	for _, b := range kept[:min(body, openingBlocks)] {
		if isLabel(b) && (p.repeatsByline(b) || p.leadsAway(b)) {
			b.kept = false
		}
	}
	p.trimEnd(kept[body+1:])
	p.dropOrphans()
}

// isFurniture recognises the word over an advertisement, and that of a button which needs a script.
func isFurniture(b *block) bool {
	if b.letters >= labelLetters || !isPlainParagraph(b) {
		return false
	}
	isButton := b.pictures == 0 && !isSentence(b) && first(b.node, named("code kbd strong b")) == nil
	return adLabel.MatchString(b.text) || isButton && furniture.MatchString(b.text)
}

func isPlainParagraph(b *block) bool {
	return b.node.Data == "p" && enclosing(b.node, named("li blockquote")) == nil
}

// isPlayerText recognises the words on a video player that its script would have shown or hidden.
func isPlayerText(b *block) bool {
	const levels = 4
	return b.prose == 0 && b.pictures == 0 && !isExhibit(b) && !isInCaption(b) && isWithin(b.node, levels, playerNames.names)
}

// isSetApartPlea recognises the linked line, in bold or italics, that interrupts a text to offer a newsletter.
func isSetApartPlea(b *block) bool {
	inner := onlyChild(b.node)
	return b.linked > 0 && inner != nil && isEmphasis(inner) && isPlainParagraph(b) && isPlea(b)
}

// isLabel recognises a few words that stand by themselves.
func isLabel(b *block) bool {
	return b.letters < labelLetters && b.pictures == 0 && (b.node.Data == "p" || b.node.Data == "li") &&
		!isInCaption(b) && enclosing(b.node, named("blockquote")) == nil
}

// leadsAway recognises a label that is all a link to a section of the site, or back to one.
func (p *webPage) leadsAway(label *block) bool {
	return label.linked == label.letters && p.leadsWithinSite(label) && !p.isIntroduced(label)
}

// repeatsByline recognises a line with the author or the date that the reader shows, or with the reading time.
func (p *webPage) repeatsByline(b *block) bool {
	if isSentence(b) && !strings.HasSuffix(b.text, "m.") {
		return false
	}
	reading, isDate := dates.Read(b.text, p.found.Language)
	isPublication := isDate && (reading.Time.Sub(p.found.Published).Abs() < 24*time.Hour || dateLine.MatchString(b.text))
	name := afterName.ReplaceAllString(byWord.ReplaceAllString(withoutDate(b.node), ""), "")
	isAuthor := name != "" && (name == p.found.Author || slices.Contains(strings.Split(p.found.Author, ", "), name))
	return isPublication || isAuthor || readingTime.MatchString(b.text)
}

// trimEnd works back from the end to the last paragraph that is the article's own.
func (p *webPage) trimEnd(list []*block) {
	const reach = 6
	passed := 0
	for _, b := range slices.Backward(list) {
		asks := isPlainParagraph(b) && isPlea(b) && (b.linked > 0 || rightsLine.MatchString(b.text))
		dangles := passed == 0 && (b.node.Data == "hr" || isTeaserLabel(b))
		isFooter := isLabel(b) && (b.linked < headlineLetters && p.leadsAway(b) || dateLine.MatchString(b.text) && p.repeatsByline(b))
		switch {
		case asks, dangles, isFooter, p.isInBiography(b, list[0]):
			b.kept = false
		case b.prose > 0, passed == reach:
			return
		default:
			passed++
		}
	}
}

// isInBiography recognises a small box about the author, which does not start before earliest.
func (p *webPage) isInBiography(b, earliest *block) bool {
	const longest = 900
	box := enclosing(b.node, func(node *html.Node) bool {
		return p.sizeWithin(node).letters < longest && p.spans[node].start >= p.spans[earliest.node].start &&
			biographyNames.names(node) && !p.isNamedAfterHeading(node)
	})
	return box != nil && enclosing(box, named("blockquote figure li")) == nil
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

package article

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// openingBlocks is how far into an article its title and its summary can be repeated.
const openingBlocks = 8

var (
	shortened      = regexp.MustCompile(`\s*(…|\.\.\.)\s*\pL{0,10}$`)
	pullQuoteNames = vocabularyOf("pull-quote")
)

// dropRepeats drops the title, which the reader shows, a summary that the text starts with too, and the
// further copies that a gallery has of a caption. A refrain stays.
func dropRepeats(p *webPage) {
	kept := p.kept()
	title, opening := letters(p.found.Title), slices.IndexFunc(kept, isRunningText)
	for i, b := range kept {
		isAbove := opening < 0 || i <= opening
		isTitle := b.node == p.headline && (isAbove || b.node.Data == "h1") ||
			(i < openingBlocks || isAbove) && b.letters > 0 && b.pictures == 0 && !isInCaption(b) && letters(b.text) == title
		if isTitle || (i < openingBlocks || isInCaption(b)) && p.repeats(b, kept[max(i-2*openingBlocks, 0):i]) {
			b.kept = false
		}
	}
	dropPullQuotes(kept)
}

// dropPullQuotes drops the sentences of the text that a magazine prints again, larger, beside it.
func dropPullQuotes(kept []*block) {
	const mostQuotes = 20
	var quotes []*block
	var text strings.Builder
	for _, b := range kept {
		if b.node.Data == "p" && b.letters >= labelLetters/2 && len(quotes) < mostQuotes && isPulled(b.node) {
			quotes = append(quotes, b)
		} else if b.kept {
			text.WriteString(b.text)
		}
	}
	if len(quotes) == 0 {
		return
	}
	words := letters(text.String())
	for _, quote := range quotes {
		quote.kept = quote.kept && !strings.Contains(words, letters(quote.text))
	}
}

func isPulled(paragraph *html.Node) bool {
	const levels = 3
	return isWithin(paragraph, levels, func(node *html.Node) bool { return node.Data == "aside" || pullQuoteNames.names(node) })
}

func (p *webPage) repeats(b *block, before []*block) bool {
	if b.letters == 0 || b.pictures > 0 || isExhibit(b) {
		return false
	}
	stem, isCaption := shortened.ReplaceAllString(b.text, ""), isInCaption(b)
	return slices.ContainsFunc(before, func(earlier *block) bool {
		if !earlier.kept || !strings.HasPrefix(earlier.text, stem) {
			return false
		}
		// Two pictures may well have one photographer.
		picturesBetween := p.before[p.spans[b.node].start].pictures - p.before[p.spans[earlier.node].end].pictures
		if isCaption {
			return b.prose > 0 || earlier.text == b.text && picturesBetween == 0
		}
		return b.prose > 0 && earlier.node.Parent != b.node.Parent
	})
}

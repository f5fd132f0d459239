package article

import (
	"strings"

	"golang.org/x/net/html"
)

var leadNames = vocabularyOf(`lead lede leadtext standfirst deck dek intro introtext introduction subtitle sub-title subhead
	subheadline subheading sub-head summary abstract excerpt teaser vorspann anreisser chapo chapeau bajada entradilla`)

// rescueLead takes back the summary and the picture between the title and the text. Without a title,
// it takes only the paragraph that the page gives as its description.
func rescueLead(p *webPage) {
	const mostBlocks, farthest = 12, 60
	article := p.article()
	if article.isEmpty() {
		return
	}
	title, hasTitle := p.spans[p.headline]
	from := max(article.start-farthest, 0)
	if hasTitle = hasTitle && title.end <= article.start && title.end >= from; hasTitle {
		from = title.end
	}
	summary := letters(OneLine(p.found.Excerpt, maxTitle))
	rescued := 0
	for _, b := range p.list[from:article.start] {
		isSummary := b.letters >= proseLetters && overlap(letters(b.text), summary) > 0.5
		isWanted := isSummary && (hasTitle || b.clutter == nil) || hasTitle && b.clutter == nil && p.isLead(b)
		if isWanted && isContent(b) && b.node != p.headline && rescued < mostBlocks {
			b.kept = true
			rescued++
		}
	}
}

func (p *webPage) isLead(b *block) bool {
	const shortest = 10
	if isPlea(b) || isConsent(b) {
		return false
	}
	// A line with digits is more likely a date.
	isStatement := b.node.Data == "p" && b.linked == 0 && isSentence(b) && !strings.ContainsAny(b.text, "0123456789")
	hasFootnote := first(b.node, func(link *html.Node) bool { return p.notes[p.noteOf(link)] != nil }) != nil
	return b.letters >= proseLetters || isStatement || hasFootnote || b.letters >= shortest && isNamedLead(b) ||
		p.isPicture(b) || isInCaption(b) || isExhibit(b)
}

func isNamedLead(b *block) bool { return leadNames.names(b.node) || leadNames.names(b.node.Parent) }

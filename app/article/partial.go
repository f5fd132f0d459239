package article

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

var (
	paywallNames = vocabularyOf("paywall* regwall pay-wall paid-content premium-content subscriber-only subscribers-only members-only upgrade-cta")
	// breaksOff recognises the end of a text that goes on elsewhere.
	breaksOff = regexp.MustCompile(`(?i)[\[(](…|\.\.\.)[\])]$|(continue reading|keep reading|read the (full|rest|whole)|to read (more|on)|` +
		`weiterlesen|weiterzulesen|lire la suite|réservée? aux abonnés|lees verder|verder te lezen|seguir leyendo|continua a leggere)`)
)

// noticeWhatIsMissing says so if the page gives signs of holding back part of its article.
func noticeWhatIsMissing(p *webPage) {
	const teaserLetters, previewLetters = 1200, 2000
	article := p.article()
	if article.isEmpty() {
		return
	}
	kept := keptSize(p.list).letters
	words, _ := strconv.Atoi(p.data.words)
	// What asks the reader to go on stands at the end of the text, or just after it.
	last := p.list[article.end-1]
	asksToGoOn := slices.ContainsFunc(p.list[article.end-1:min(article.end+2, len(p.list))], func(b *block) bool {
		isText := b.kept && b.linked == 0 && (b.prose > 0 || strings.ContainsAny(b.text, `“”"«»`)) && !strings.HasSuffix(b.text, "]")
		return !isText && (b.clutter == nil || paywallNames.names(b.clutter)) && breaksOff.MatchString(b.text[max(len(b.text)-pleaLetters, 0):])
	})
	trailsOff := kept < teaserLetters/3 && first(last.node, named("br")) == nil && (strings.HasSuffix(last.text, "…") || strings.HasSuffix(last.text, "..."))
	switch {
	case kept < previewLetters && (p.data.paid || first(p.root, p.isPaywall) != nil):
		p.remarks = append(p.remarks, errPartial.With("reason", "paywall"))
	case kept/2 < words, trailsOff, asksToGoOn && kept < teaserLetters: // no word is as short as two letters
		p.remarks = append(p.remarks, errPartial.With("reason", "teaser"))
	}
}

// isPaywall is not for the element with that name in which a site sends the whole text.
func (p *webPage) isPaywall(node *html.Node) bool {
	return paywallNames.names(node) && node.Data != "body" && keptSize(p.within(node)).prose < 4*proseLetters
}

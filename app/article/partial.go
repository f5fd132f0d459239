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
	switch {
	case kept < previewLetters && (p.data.paid || first(p.root, p.isPaywall) != nil):
		p.remarks = append(p.remarks, ErrPartial.With("reason", "paywall"))
	case kept/2 < words, // no word is as short as two letters
		kept < teaserLetters/3 && trailsOff(p.list[article.end-1]),
		kept < teaserLetters && slices.ContainsFunc(p.list[article.end-1:min(article.end+2, len(p.list))], asksToGoOn):
		p.remarks = append(p.remarks, ErrPartial.With("reason", "teaser"))
	}
}

// trailsOff is not for verse, which may well end so.
func trailsOff(b *block) bool {
	return (strings.HasSuffix(b.text, "…") || strings.HasSuffix(b.text, "...")) && first(b.node, named("br")) == nil
}

// asksToGoOn is not for a text that only has such words in it.
func asksToGoOn(b *block) bool {
	isText := b.kept && b.linked == 0 && (b.prose > 0 || strings.ContainsAny(b.text, `“”"«»`)) && !strings.HasSuffix(b.text, "]")
	end := b.text[max(len(b.text)-pleaLetters, 0):]
	return !isText && (b.clutter == nil || paywallNames.names(b.clutter)) && breaksOff.MatchString(end)
}

// isPaywall is not for the element with that name in which a site sends the whole text.
func (p *webPage) isPaywall(node *html.Node) bool {
	return paywallNames.names(node) && node.Data != "body" && keptSize(p.within(node)).prose < 4*proseLetters
}

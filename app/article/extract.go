package article

import (
	"errors"
	"fmt"
	"net/url"

	"golang.org/x/net/html"

	"dogear/app/fault"
)

var errBlank = errors.New("the page has neither a title nor text")

// webPage is a parsed page on its way to becoming an article.
type webPage struct {
	root *html.Node
	// address is where the page came from, and base is where its relative links start.
	address, base *url.URL
	// sites are the domains that the page counts as its own.
	sites   []string
	targets map[*html.Node]*url.URL
	// found fills up as the steps go.
	found   Article
	remarks []*fault.Error
	data    linkedData
	// opening is the article's first paragraph.
	opening string
	// declaredDates are the dates of publication as the page writes them, the most trusted first.
	declaredDates []string
	// next is the address of the article's next page, if there may be one.
	next nextPage

	// logo is the name that the site has over its pages.
	logo string
	// headline is the heading that has the title, or nil.
	headline *html.Node
	// own is the article or main element that the headline is in, or nil.
	own *html.Node
	// notes are the elements that a footnote's mark leads to, by id.
	notes map[string]*html.Node
	blocks
}

type step func(*webPage)

// settlingSteps give each kind of content one plain form. A feed's markup takes these alone.
var settlingSteps = []step{settleFormulas, settleStyles, settleEmbeds, settleDrawings, settleImages, settleCode}

// The steps of extraction. The library only votes on the page's blocks, so what it would have
// removed from inside them stays, and a later step can overrule it.
var (
	readingSteps  = []step{readLinkedData, readFacts, findNextPage}
	choosingSteps = []step{
		findNotes, dropHidden, splitBlocks, markClutter,
		askLibrary,
		widenToArticle, protectContent, rescueLead, readByline, dropTeasers, dropRepeats, trimEdges, keepFootnotes,
		noticeWhatIsMissing, assemble, fallBackOnLinkedData,
	}
)

func (p *webPage) run(lists ...[]step) {
	for _, steps := range lists {
		for _, step := range steps {
			step(p)
		}
	}
}

// extract finds the article in a decoded page.
func extract(markup string, address *url.URL) (*webPage, error) {
	return extractBy(markup, address, readingSteps, settlingSteps, choosingSteps)
}

func extractBy(markup string, address *url.URL, steps ...[]step) (p *webPage, err error) {
	// Pages are written by strangers, and one that trips the library must not end the process.
	defer func() {
		if reason := recover(); reason != nil {
			p, err = nil, fmt.Errorf("extraction panicked: %v", reason)
		}
	}()
	document, err := parseDocument(markup)
	if err != nil {
		return nil, err
	}
	p = &webPage{root: document, address: address, base: baseOf(document, address), targets: map[*html.Node]*url.URL{}}
	p.run(steps...)
	if p.found.HTML, err = sanitizeTree(p.root, p.base); err != nil {
		return nil, err
	}
	if p.found.Title == "" && p.found.HTML == "" {
		return nil, errBlank
	}
	p.remarks = append(p.remarks, losses(p.root)...)
	return p, nil
}

// baseOf is the address that the page's relative links start from.
func baseOf(document *html.Node, address *url.URL) *url.URL {
	// The reader's own credentials must not be copied into every link.
	base := *address
	base.User = nil
	for _, node := range elements(document, "base") {
		if declared := resolve(attribute(node, "href"), &base); declared != nil && isWeb(declared) {
			return declared
		}
	}
	return &base
}

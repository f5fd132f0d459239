package article

import (
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"

	readability "codeberg.org/readeck/go-readability/v2"
	"golang.org/x/net/html"
)

var (
	errBlank    = errors.New("the page has neither a title nor text")
	languageTag = regexp.MustCompile(`^[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8}){0,3}$`)
)

// extract finds the article in a decoded page.
func extract(page string, address *url.URL) (found Article, err error) {
	// Pages are written by strangers, and one that trips the library must not end the process.
	defer func() {
		if reason := recover(); reason != nil {
			found, err = Article{}, fmt.Errorf("extraction panicked: %v", reason)
		}
	}()
	document, err := parseDocument(page)
	if err != nil {
		return Article{}, err
	}
	base := baseOf(document, address)
	found.Language = languageOf(document)
	settleImages(document, base)

	markupEffort, jsonLDEffort := titleEffort(document)
	if markupEffort > maxTitleEffort {
		return Article{}, errTooComplex
	}
	parser := readability.NewParser()
	parser.DisableJSONLD = jsonLDEffort > maxTitleEffort
	result, err := parser.ParseAndMutate(document, base)
	if err != nil {
		return Article{}, err
	}
	if result.Node != nil {
		if found.HTML, err = sanitizeTree(result.Node, base); err != nil {
			return Article{}, err
		}
	}
	found.Title, found.Site, found.Excerpt = result.Title(), result.SiteName(), result.Excerpt()
	found.ImageURL = WebURL(result.ImageURL(), base)
	if found.Title == "" && found.HTML == "" {
		return Article{}, errBlank
	}
	return found, nil
}

// baseOf is the address that the page's relative links start from.
func baseOf(document *html.Node, address *url.URL) *url.URL {
	// The reader's own credentials must not be copied into every link.
	base := *address
	base.User = nil
	for node := range document.Descendants() {
		if isElement(node, "base") {
			if declared := resolve(attribute(node, "href"), &base); declared != nil && isWeb(declared) {
				return declared
			}
		}
	}
	return &base
}

func languageOf(document *html.Node) string {
	for node := range document.ChildNodes() {
		tag := strings.ReplaceAll(strings.TrimSpace(attribute(node, "lang")), "_", "-")
		if languageTag.MatchString(tag) {
			return tag
		}
	}
	return ""
}

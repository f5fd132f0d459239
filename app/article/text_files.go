package article

import (
	"cmp"
	"regexp"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"

	"dogear/app/fetch"
	"dogear/app/markdown"
)

const (
	markdownType = "text/markdown"
	unknownType  = "application/octet-stream"
)

var (
	// isTextFile is for the servers that know no type for these.
	isTextFile = regexp.MustCompile(`(?i)\.(txt|md|markdown)([?#].*)?$`)
	lineEnds   = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\f", "\n")
	// colourCode is what a terminal's log has around its words.
	colourCode     = regexp.MustCompile(`\x1b\[[\d;]*[mK]`)
	isMarkdownFile = regexp.MustCompile(`(?i)\.(md|markdown|mdown|mkd)$`)
)

func isText(mediaType string) bool { return mediaType == "text/plain" || isMarkdown(mediaType) }

func isMarkdown(mediaType string) bool {
	return mediaType == markdownType || mediaType == "text/x-markdown"
}

// readTextFile reads Markdown, and anything else as plain text. So is Markdown that would take too long.
func readTextFile(text string, response *fetch.Response) (p *webPage, err error) {
	text = norm.NFC.String(colourCode.ReplaceAllString(lineEnds.Replace(text), ""))
	if isMarkdown(response.MediaType) || isMarkdownFile.MatchString(response.FileName) {
		p = &webPage{address: response.URL, base: baseOf(newElement("html"), response.URL)}
		if document, ok := markdown.ReadDocument(text); ok && p.adopt(document) == nil {
			return p, nil
		}
	}
	p = &webPage{found: Article{MediaType: "text/plain"}}
	p.found.HTML, err = paragraphs(text)
	return p, err
}

func (p *webPage) adopt(document markdown.Document) (err error) {
	if p.root, err = parseFragment(document.HTML); err != nil {
		return err
	}
	p.run(settlingSteps)
	p.found.MediaType, p.found.Title, p.found.Excerpt = markdownType, document.Title, document.Description
	p.found.Author = joinAuthors(document.Authors)
	if document.Date != "" {
		p.declaredDates = []string{document.Date}
		p.settleDate(nil)
	}
	if heading := first(p.root, isHeading); heading != nil && opens(p.root, heading) {
		if title := textOf(heading); heading.Data == "h1" && p.found.Title == "" || letters(title) == letters(p.found.Title) {
			p.found.Title = cmp.Or(p.found.Title, title)
			remove(heading)
		}
	}
	p.remarks = append(p.remarks, losses(p.root)...)
	p.found.HTML, err = sanitizeTree(p.root, p.base)
	return err
}

// opens reports whether no words come before an element.
func opens(root, element *html.Node) bool {
	for node := range root.Descendants() {
		if node == element || node.Type == html.TextNode && strings.TrimSpace(node.Data) != "" {
			return node == element
		}
	}
	return false
}

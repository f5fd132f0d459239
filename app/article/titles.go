package article

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
)

// titleJoint parts a title from the name of its site or section. A colon belongs to the title itself.
var titleJoint = regexp.MustCompile(`\s+(?:[-–—|·•»«›>/\\~]|::|//)\s+|\s*[|｜]\s*`)

// readTitle takes the title that the page declares, without the site's name, and finds its heading.
func (p *webPage) readTitle(meta metaTags) {
	var inTab string
	if title := first(p.root, func(node *html.Node) bool { return node.Data == "title" && node.Namespace == "" }); title != nil {
		inTab = textOf(title)
	}
	if logo := first(p.root, p.isLogo); logo != nil {
		p.logo = OneLine(rawText(logo), maxSite)
	}
	titles := []string{p.data.title, meta.first("og:title"), meta.first("dc:title dcterms:title citation_title twitter:title title"), inTab}
	for i, title := range titles {
		titles[i] = OneLine(title, 2*maxTitle)
	}
	// Some sites declare their own name as every page's title.
	if own := slices.DeleteFunc(slices.Clone(titles), func(title string) bool { return title == "" || p.isSiteName(title) }); len(own) > 0 {
		titles = own
	}
	p.headline = p.findHeadline(titles)
	var heading string
	if p.headline != nil {
		heading = OneLine(rawText(p.headline), 2*maxTitle)
	}
	// A headline for search engines can be something else altogether, such as a description.
	if len(titles) > 1 && p.data.title != "" && partOf(titles[1], heading) != "" && !sharesWords(titles[0], heading) {
		titles = titles[1:]
	}
	title := p.withoutSiteName(cmp.Or(titles...))
	switch part := partOf(title, heading); {
	case title == "" || p.isSiteName(title):
		title = cmp.Or(heading, title)
	case part != "" && p.headline.Data == "h1" && 3*len(part) > len(title):
		title = part
	}
	p.found.Title = title
}

// isLogo recognises the heading that links to a site's front page, on another of its pages.
func (p *webPage) isLogo(node *html.Node) bool {
	if !isLink(node) || strings.Trim(p.address.Path, "/") == "" || !isHeading(node.Parent) && first(node, isHeading) == nil {
		return false
	}
	home := resolve(attribute(node, "href"), p.base)
	return home != nil && strings.Trim(home.Path, "/") == "" && home.RawQuery == ""
}

// letters is a text without its case, spaces and punctuation, in which two spellings of a title differ.
func letters(text string) string {
	return strings.Map(func(letter rune) rune {
		if isWordLetter(letter) {
			return unicode.ToLower(letter)
		}
		return -1
	}, text)
}

// sharesWords reports whether a title has at least half of a heading's words.
func sharesWords(title, heading string) bool {
	words, title := strings.Fields(heading), letters(title)
	shared := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !strings.Contains(title, letters(word)) })
	return 2*len(shared) >= len(words)
}

func (p *webPage) isSiteName(text string) bool {
	name := letters(text)
	host := strings.TrimPrefix(p.address.Hostname(), "www.")
	return name != "" && (name == letters(p.found.Site) || name == letters(p.data.site) || name == letters(p.logo) || name == letters(host) ||
		slices.ContainsFunc(strings.Split(host, ".")[:strings.Count(host, ".")], func(label string) bool { return name == letters(label) }))
}

func (p *webPage) withoutSiteName(title string) string {
	joints := titleJoint.FindAllStringIndex(title, -1)
	if len(joints) == 0 {
		return title
	}
	head, tail := joints[0], joints[len(joints)-1]
	before, after := title[:tail[0]], title[tail[1]:]
	switch {
	case before == "" || after == "":
	case p.isSiteName(after):
		return before
	case p.isSiteName(title[:head[0]]):
		return title[head[1]:]
	case strings.ContainsAny(title[tail[0]:tail[1]], "|｜") && len(before) > len(after):
		return before
	}
	return title
}

// titleCuts is a title, and what is left when parts are cut from one of its ends.
func titleCuts(title string) []string {
	const mostJoints = 8
	cuts := []string{title}
	for _, joint := range titleJoint.FindAllStringIndex(title, mostJoints) {
		cuts = append(cuts, title[:joint[0]], title[joint[1]:])
	}
	return cuts
}

// partOf is the part of title that heading has, as the title spells it.
func partOf(title, heading string) string {
	for _, cut := range titleCuts(title) {
		if letters(cut) == letters(heading) && heading != "" {
			return cut
		}
	}
	return ""
}

// findHeadline is the heading that is most like one of the titles, or else the page's only h1.
func (p *webPage) findHeadline(titles []string) (best *html.Node) {
	const mostHeadings, alike = 200, 0.6
	var parts []string
	for _, title := range titles {
		for _, cut := range titleCuts(title) {
			parts = append(parts, letters(cut))
		}
	}
	headings := outermost(p.root, isHeading)
	var largest []*html.Node
	bestScore := 0.0
	for _, heading := range headings[:min(len(headings), mostHeadings)] {
		text := OneLine(rawText(heading), 2*maxTitle)
		if text == "" || p.isSiteName(text) || enclosing(heading, isUnseen) != nil && heading.Data != "h1" {
			continue
		}
		score, words := 0.0, letters(text)
		for _, part := range parts {
			score = max(score, overlap(words, part))
		}
		isAlike := score >= alike
		// The longer of a title's parts is the page's own, and a teaser has a smaller heading.
		score *= float64(len(words)) * (1 - 0.1*float64(heading.Data[1]-'1'))
		if isAlike && score > bestScore {
			best, bestScore = heading, score
		}
		if heading.Data == "h1" {
			largest = append(largest, heading)
		}
	}
	if len(largest) == 1 && best == nil {
		return largest[0]
	}
	return best
}

// overlap is the share of the longer text that the shorter one makes up, if it is part of it.
func overlap(a, b string) float64 {
	if len(a) < len(b) {
		a, b = b, a
	}
	if b == "" || !strings.Contains(a, b) {
		return 0
	}
	return float64(len(b)) / float64(len(a))
}

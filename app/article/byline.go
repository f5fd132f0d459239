package article

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
)

const (
	authorTags = `citation_author author dc:creator dcterms:creator parsely-author sailthru:author article:author
		og:article:author byl`
	// bylineBlocks is how far from the title or the start of the text a byline can be.
	bylineBlocks = 8
	mostAuthors  = 50
	longestName  = 80
)

var (
	byWord      = regexp.MustCompile(`(?i)^((written|posted|geschrieben|écrit|publié|geschreven) )?(by|von|par|door|por|di|av|af|autor(in)?:|author:|auteur ?:|text:|автор:):? `)
	signature   = regexp.MustCompile(`^(By|by|Von|von|Par|Door|Por) \p{Lu}[\pL.’'-]*( (\p{Lu}[\pL.’'-]*|van|von|de|der|and|und|et|en|y|&)){1,5}($|,| [|·•–—-] | on | am )`)
	afterName   = regexp.MustCompile(`(?i)\s*([|·•]| [-–—] |,? (on|am|le|op|updated|published)\b.*\d| stand:|,? \S*\d).*$`)
	authorPage  = regexp.MustCompile(`(?i)/(authors?|autor(en)?|auteurs?|by|people|profiles?|staff|users?)/`)
	nameNames   = vocabularyOf("name fn")
	authorNames = vocabularyOf("author authors byline autor auteur")
)

func (p *webPage) readDeclaredAuthor(meta metaTags) {
	p.found.Author = joinAuthors(p.data.authors)
	for name := range strings.FieldsSeq(authorTags) {
		p.found.Author = cmp.Or(p.found.Author, joinAuthors(meta.all(name)))
	}
}

// joinAuthors leaves out the addresses that some pages give in place of a name.
func joinAuthors(written []string) string {
	var names []string
	separator := ", "
	for _, name := range written[:min(len(written), mostAuthors)] {
		if hasTags.MatchString(name) {
			name = PlainText(name)
		}
		name = strings.TrimRight(byWord.ReplaceAllString(OneLine(name, MaxAuthor), ""), ",;: ")
		isAddress := strings.Contains(name, "://") || strings.IndexAny(name, "/#") == 0
		if letters(name) != "" && !isAddress && !slices.Contains(names, name) {
			names = append(names, name)
			if strings.Contains(name, ",") {
				separator = "; "
			}
		}
	}
	return OneLine(strings.Join(names, separator), MaxAuthor)
}

// readByline looks around the title for the author and the date that the page did not declare.
func readByline(p *webPage) {
	near, marked := p.nearTitle(), p.markedFacts()
	for _, names := range [][]string{
		authorsIn(near, isMarkedAuthor), authorsIn(near, authorNames.names), signatures(near), authorsIn(marked, isMarkedAuthor),
	} {
		p.found.Author = cmp.Or(p.found.Author, joinAuthors(names))
	}
	p.settleDate(append(datesNear(near), datesNear(marked)...))
}

// nearTitle is the short blocks between the title, or just above it, and the running text.
func (p *webPage) nearTitle() (near []*html.Node) {
	const above, longestByline = 2, 200
	from := max(p.article().start-bylineBlocks, 0)
	if title, found := p.spans[p.headline]; found {
		from = max(title.start-above, p.spans[p.own].start)
	}
	paragraphs := 0
	for _, b := range p.list[from:min(from+3*bylineBlocks, len(p.list))] {
		// A summary may stand above the byline, but the text does not.
		if b.kept && isRunningText(b) && !isNamedLead(b) {
			paragraphs++
		}
		if paragraphs > 1 || p.own != nil && !p.isAround(p.own, b.node) && p.sizeWithin(p.own).prose > 0 {
			break
		}
		isOthers := enclosing(b.node, named("blockquote figure a")) != nil || isInCaption(b) || b.isComment || first(b.node, named("cite")) != nil
		if b.letters < longestByline && b.node != p.headline && !isOthers && (paragraphs == 0 || b.clutter != nil || !b.kept) {
			near = append(near, b.node)
		}
	}
	return near
}

// markedFacts is the lines at the foot of the article's own element that are marked as its author's or its date.
func (p *webPage) markedFacts() (marked []*html.Node) {
	isFact := func(node *html.Node) bool { return isMarkedAuthor(node) || isMarkedDate(node) }
	for _, b := range p.within(p.own) {
		isOwn := !b.isComment && b.prose == 0 && enclosing(b.node, named("article blockquote")) == p.own
		if isOwn && len(marked) < bylineBlocks && (isFact(b.node) || first(b.node, isFact) != nil) {
			marked = append(marked, b.node)
		}
	}
	return marked
}

// signatures finds a line such as "By Anna Keeper".
func signatures(blocks []*html.Node) []string {
	for _, block := range blocks {
		if line := textOf(block); signature.MatchString(line) && countLetters(line) < labelLetters {
			return []string{afterName.ReplaceAllString(line, "")}
		}
	}
	return nil
}

func isMarkedAuthor(node *html.Node) bool {
	return lists(node, "rel", "author") || lists(node, "itemprop", "author") || lists(node, "class", "p-author")
}

// authorsIn reads the first block that names authors, and those like it that follow.
func authorsIn(blocks []*html.Node, isAuthor func(*html.Node) bool) (names []string) {
	var firstByline *html.Node
	for _, block := range blocks {
		if firstByline != nil && (block.Parent != firstByline.Parent || attribute(block, "class") != attribute(firstByline, "class")) {
			break
		}
		holders := outermost(block, isAuthor)
		if len(holders) == 0 && (isAuthor(block) || isAuthor(block.Parent) && onlyChild(block.Parent) == block) {
			holders = []*html.Node{block}
		}
		for _, holder := range holders {
			for _, node := range nameHolders(holder) {
				name := afterName.ReplaceAllString(OneLine(withoutDate(node), 2*longestName), "")
				if name != "" && utf8.RuneCountInString(name) <= longestName && !isCaptionOfName(name) {
					names, firstByline = append(names, name), block
				}
			}
		}
	}
	return names
}

// isCaptionOfName recognises the words that stand beside a name, such as "By" and "Follow".
func isCaptionOfName(text string) bool {
	return byWord.FindString(text+" ") == text+" " || furniture.MatchString(text) || dateLine.MatchString(text) && !byWord.MatchString(text)
}

// nameHolders are the parts of a byline that have nothing but a name, or else the whole of it.
func nameHolders(byline *html.Node) []*html.Node {
	marked := outermost(byline, func(node *html.Node) bool {
		return lists(node, "itemprop", "name") || nameNames.names(node) || isLink(node) && authorPage.MatchString(attribute(node, "href"))
	})
	if len(marked) > 0 {
		return marked
	}
	// With nothing between them, the parts are set apart by styles, and the name comes first.
	if parts := childElements(byline); len(parts) > 1 && parts[0].NextSibling == parts[1] && neighbourBefore(parts[0]) == nil {
		if at := slices.IndexFunc(parts, func(part *html.Node) bool { return textOf(part) != "" && !isCaptionOfName(textOf(part)) }); at >= 0 {
			return parts[at : at+1]
		}
	}
	return []*html.Node{byline}
}

// withoutDate is a byline's words before its date, or else those after it.
func withoutDate(byline *html.Node) string {
	line := textOf(byline)
	if date := first(byline, named("time")); date != nil && textOf(date) != "" {
		before, after, _ := strings.Cut(line, textOf(date))
		return cmp.Or(strings.TrimSuffix(strings.TrimSpace(before), " on"), strings.TrimLeft(after, " ,|·•"))
	}
	return line
}

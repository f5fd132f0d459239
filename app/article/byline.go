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
		if letters(name) != "" && !strings.Contains(name, "://") && !strings.HasPrefix(name, "/") && !strings.HasPrefix(name, "#") && !slices.Contains(names, name) {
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
	near := p.nearTitle()
	for _, isAuthor := range []func(*html.Node) bool{isMarkedAuthor, authorNames.names} {
		for _, holder := range near {
			if p.found.Author == "" {
				p.found.Author = authorsIn(holder, isAuthor)
			}
		}
	}
	for _, block := range near {
		if line := textOf(block); p.found.Author == "" && signature.MatchString(line) && countLetters(line) < labelLetters {
			p.found.Author = joinAuthors([]string{afterName.ReplaceAllString(line, "")})
		}
	}
	p.settleDate(datesNear(near))
}

// nearTitle is the short blocks around the title and before the text.
func (p *webPage) nearTitle() (near []*html.Node) {
	start := p.article().start
	from, to := start-bylineBlocks, start+bylineBlocks/2
	if title, found := p.spans[p.headline]; found {
		from, to = title.start-bylineBlocks/4, min(max(title.end+bylineBlocks, to), title.end+4*bylineBlocks)
	}
	for _, b := range p.list[min(max(from, 0), len(p.list)):min(to, len(p.list))] {
		const longestByline = 200
		if b.letters < longestByline && b.node != p.headline && (b.clutter == nil || !commentNames.names(b.clutter)) {
			near = append(near, b.node)
		}
	}
	return near
}

func isMarkedAuthor(node *html.Node) bool {
	return lists(node, "rel", "author") || lists(node, "itemprop", "author") || lists(node, "class", "p-author")
}

func authorsIn(block *html.Node, isAuthor func(*html.Node) bool) string {
	holders := outermost(block, isAuthor)
	if len(holders) == 0 && (isAuthor(block) || isAuthor(block.Parent) && onlyChild(block.Parent) == block) {
		holders = []*html.Node{block}
	}
	var names []string
	for _, holder := range holders {
		for _, node := range nameHolders(holder) {
			name := afterName.ReplaceAllString(OneLine(textOf(node), 2*longestName), "")
			if utf8.RuneCountInString(name) <= longestName && !isCaptionOfName(name) {
				names = append(names, name)
			}
		}
	}
	return joinAuthors(names)
}

// isCaptionOfName recognises the words that stand beside a name, such as "By" and "Follow".
func isCaptionOfName(text string) bool {
	return byWord.FindString(text+" ") == text+" " || furniture.MatchString(text) || dateLine.MatchString(text) && !byWord.MatchString(text)
}

// nameHolders are the parts of a byline that have nothing but a name, or else the whole of it.
func nameHolders(byline *html.Node) []*html.Node {
	marked := outermost(byline, func(node *html.Node) bool {
		return lists(node, "itemprop", "name") || lists(node, "class", "fn") || isLink(node) && authorPage.MatchString(attribute(node, "href"))
	})
	if len(marked) == 0 {
		return []*html.Node{byline}
	}
	return marked
}

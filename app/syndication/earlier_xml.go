package syndication

import (
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"dogear/app/article"
)

// earlierMailbox has the ways to write an author in RSS that gave a name or an address.
var earlierMailbox = regexp.MustCompile(`^(?:[^@]+@\S+\s+\(([^@]+)\)|([^@]+)\s+\([^@]+@[^)]+\)|([^@()]+(?:@[^@()]+)?))$`)

func earlierXML(text string, base *url.URL) []Item {
	root := buildTree(text, base, new(Remarks))
	if root == nil {
		return nil
	}
	var items []Item
	feedAuthor := root.first("author")
	for _, source := range itemsOf(root) {
		e := earlierItem{node: source, feedURL: base}
		if root.name == "feed" {
			e.readAtom(feedAuthor)
		} else {
			e.readRSS()
		}
		items = append(items, e.finish())
	}
	return items
}

type earlierItem struct {
	*node
	feedURL *url.URL
	item    Item
}

// last is the element that counted where RSS or Atom allows only one.
func (e *earlierItem) last(names ...string) *node {
	if found := e.all(names...); len(found) > 0 {
		return found[len(found)-1]
	}
	return nil
}

func (e *earlierItem) resolve(n *node, reference string) string {
	return article.WebURL(reference, cmp.Or(n.base, e.feedURL))
}

func (e *earlierItem) readRSS() {
	guid := e.last("guid")
	e.item.GUID = earlierValue(guid)
	if link := e.last("link"); earlierValue(link)+link.attr("href") != "" {
		e.item.URL = e.resolve(link, cmp.Or(earlierValue(link), link.attr("href")))
	} else if !strings.EqualFold(guid.attr("ispermalink"), "false") {
		e.item.URL = permalink(e.item.GUID)
	}
	e.item.Title = cmp.Or(earlierValue(e.last("title")), earlierValue(e.first("dc:title")))
	dcDate := earlierValue(e.first("dc:date"))
	e.item.Published = earlierDate(earlierValue(e.last("pubdate")),
		cmp.Or(dcDate, earlierValue(e.first("atom:published"))), cmp.Or(dcDate, earlierValue(e.first("atom:updated"))))
	if author := cmp.Or(earlierValue(e.last("author")), earlierValue(e.first("dc:author", "dc:creator", "itunes:author"))); author == "" {
		e.item.Author = earlierPerson(e.first("atom:author"))
	} else if match := earlierMailbox.FindStringSubmatch(author); match != nil {
		e.item.Author = cmp.Or(match[1:]...)
	}
	for _, file := range e.all("enclosure") {
		e.item.offerEarlierEnclosure(e.resolve(file, file.attr("url")), file.attr("type"))
	}
	e.item.markup = cmp.Or(earlierValue(e.last("content:encoded")), earlierValue(e.first("atom:content")), earlierValue(e.last("description")),
		earlierValue(e.first("dc:description", "itunes:summary")), earlierValue(e.first("atom:summary")))
}

func (e *earlierItem) readAtom(feedAuthor *node) {
	e.item.GUID, e.item.Title = earlierValue(e.last("id")), earlierValue(e.last("title"))
	e.item.URL = permalink(e.item.GUID)
	for _, link := range slices.Backward(e.all("link")) {
		if cmp.Or(link.attr("rel"), "alternate") == "alternate" && link.attr("href") != "" {
			e.item.URL = e.resolve(link, link.attr("href"))
		}
	}
	for _, link := range e.all("link") {
		if link.attr("rel") == "enclosure" {
			e.item.offerEarlierEnclosure(e.resolve(link, link.attr("href")), link.attr("type"))
		}
	}
	e.item.Published = earlierDate(earlierValue(e.last("published", "issued")), earlierValue(e.last("updated", "modified")))
	e.item.Author = earlierPerson(cmp.Or(e.first("author"), feedAuthor))
	e.item.markup = cmp.Or(earlierValue(e.last("content")), earlierValue(e.last("summary")))
}

// finish adds what both formats could take from other namespaces.
func (e *earlierItem) finish() Item {
	item, group := e.item, e.first("media:group")
	for _, link := range e.all("atom:link") {
		if item.URL == "" && cmp.Or(link.attr("rel"), "alternate") == "alternate" {
			item.URL = e.resolve(link, link.attr("href"))
		}
	}
	for _, file := range slices.Concat(e.all("media:content"), group.all("media:content")) {
		item.offerEarlierEnclosure(e.resolve(file, file.attr("url")), file.attr("type"))
	}
	item.GUID, item.Author = article.OneLine(item.GUID, maxGUID), article.OneLine(unescape(item.Author), maxAuthor)
	item.Title = article.OneLine(cmp.Or(item.Title, earlierValue(e.first("media:title")), earlierValue(group.first("media:title"))), maxTitle)
	item.markup = cut(cmp.Or(item.markup, earlierValue(e.first("media:description")), earlierValue(group.first("media:description"))), maxMarkup)
	return item
}

func earlierPerson(person *node) string {
	return person.pick(earlierValue, "name", "atom:name", "email", "atom:email")
}

// earlierValue is a title as plain text, any other text as HTML, and the rest as it is.
func earlierValue(n *node) string {
	if n == nil {
		return ""
	}
	text := n.text
	switch isTitle := localName(n.name) == "title"; {
	case !holdsText(n):
	case isTitle && n.declaresHTML():
		text = article.PlainText(text)
	case isTitle && !n.declaresPlain():
		text = guessLine(text)
	case isTitle || n.declaresHTML():
	case n.declaresPlain():
		text = earlierParagraphs(text)
	case n.textType() != "" && !strings.HasPrefix(n.textType(), "text/"):
		text = ""
	case !anyTag.MatchString(text):
		text = earlierParagraphs(unescape(text))
	}
	return strings.TrimSpace(strings.ReplaceAll(withoutControls(text), "\r", ""))
}

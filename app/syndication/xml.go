package syndication

import (
	"cmp"
	"slices"
	"strings"

	"dogear/app/article"
)

// The names under which feeds give the parts of an item, the most trusted first.
var (
	titleNames   = []string{"title", "dc:title", "atom:title", "itunes:title"}
	contentNames = []string{"content:encoded", "content", "encoded", "atom:content", "xhtml:body", "body"}
	summaryNames = []string{"description", "summary", "dc:description", "itunes:summary", "atom:summary", "itunes:subtitle"}
	dateNames    = []string{
		"pubdate", "published", "issued", "dc:date", "atom:published", "dcterms:issued", "prism:publicationdate", "date",
		"created", "dcterms:created", "updated", "modified", "atom:updated", "dcterms:modified",
	}
)

func (r *reading) readXML(text string) bool {
	root := buildTree(expandEntities(text, &r.Remarks), r.base, &r.Remarks)
	if root == nil {
		return false
	}
	channel, items := channelOf(root), itemsOf(root)
	r.Title = article.OneLine(channel.pick((*node).line, titleNames...), maxTitle)
	r.Language = language(cmp.Or(channel.pick((*node).value, "language", "dc:language"), channel.attr("xml:lang"), root.attr("xml:lang")))
	links := linksOf(channel, r.base)
	r.setSite(links.page(r.Language), links.withRelation("self"))
	r.IconURL = xmlIcon(root, r.base)
	// RDF also describes things that are not feeds.
	if root.name == "rdf" && r.Title == "" && len(items) == 0 {
		return false
	}
	author := authorsOf(channel)
	for _, item := range items {
		r.add(r.draftOf(item, author))
	}
	return true
}

func channelOf(root *node) *node { return cmp.Or(root.first("channel"), root) }

func itemsOf(root *node) []*node {
	var items []*node
	for _, parent := range append(root.all("channel"), root) {
		items = append(items, slices.DeleteFunc(slices.Clone(parent.children), func(n *node) bool { return !isItem(n) })...)
	}
	return items[:min(len(items), maxItems)]
}

func (r *reading) draftOf(item *node, feedAuthor string) draft {
	var d draft
	group := item.first("media:group")
	links := linksOf(item, r.base)
	d.GUID = item.pick((*node).value, "guid", "id")
	d.URL = r.pageOf(item, links)
	d.Title = cmp.Or(item.pick((*node).line, titleNames...), item.pick((*node).line, "media:title"), group.pick((*node).line, "media:title"))
	d.Author = cmp.Or(authorsOf(item), authorsOf(item.first("source")), feedAuthor)
	for _, name := range dateNames {
		if date := item.pick((*node).value, name); date != "" {
			d.dates = append(d.dates, date)
		}
	}
	content, markup := firstShown(item, contentNames...)
	summary, summaryMarkup := firstShown(item, summaryNames...)
	// A podcast may have one line as its description, and its notes here.
	if notes, notesMarkup := firstShown(item, "itunes:summary"); len(notesMarkup) > 2*len(summaryMarkup) {
		summary, summaryMarkup = notes, notesMarkup
	}
	switch {
	case content != nil && summary != nil && saysLess(markup, summaryMarkup):
		markup, summaryMarkup = summaryMarkup+markup, ""
	case content != nil:
	case summary != nil:
		content, markup, summaryMarkup = summary, summaryMarkup, ""
	default:
		if content, markup = firstShown(item, "media:description"); content == nil {
			content, markup = firstShown(group, "media:description")
		}
	}
	if d.markup = markup; content != nil {
		d.isXHTML, d.isCut = content.isXHTML() || content.declaresXHTML(), len(content.text) > maxMarkup
	}
	if base := cmp.Or(content, item).base; base != nil {
		d.base = base.String()
	}
	d.attachments = r.attachmentsOf(item, links, content)
	// Many sites put an article's main picture only in its summary.
	d.attachments = append(d.attachments, picturesIn(summaryMarkup, cmp.Or(baseAt(cmp.Or(d.base, d.URL), nil), r.base))...)
	return d
}

// saysLess recognises content that is only a picture or a short link, beside a summary that has the words.
func saysLess(content, summary string) bool {
	const longestContent, fewWords = 2000, 3
	if len(content) > longestContent || !strings.Contains(content, "src=") && !strings.Contains(content, "href=") {
		return false
	}
	own := article.PlainText(content)
	words := article.PlainText(summary)
	return len(strings.Fields(own)) < fewWords && len(words) > len(own) && !strings.Contains(summary, "src=")
}

// firstShown returns the first of the named elements that has something to show, with its markup.
func firstShown(item *node, names ...string) (found *node, markup string) {
	markup = item.pick(func(n *node) string {
		markup := n.markup()
		if isBlank(markup) {
			return ""
		}
		found = n
		return markup
	}, names...)
	return found, markup
}

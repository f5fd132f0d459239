package syndication

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/mmcdole/gofeed"
	"github.com/mmcdole/gofeed/atom"
	ext "github.com/mmcdole/gofeed/extensions"
	"github.com/mmcdole/gofeed/rss"

	"dogear/app/article"
)

func parseXML(text string, base *url.URL) (Feed, error) {
	mended, root, ok := mendXML(text, base)
	if !ok {
		return Feed{}, ErrNotAFeed
	}
	read := readRSS
	if root == "feed" {
		read = readAtom
	}
	source, err := read(mended)
	if err != nil {
		return Feed{}, ErrNotAFeed
	}
	feed := Feed{
		Title:    article.OneLine(source.Title, maxTitle),
		SiteURL:  article.WebURL(source.Link, base),
		Language: language(source.Language),
	}
	// RDF also describes things that are not feeds.
	if root == "rdf" && feed.Title == "" && len(source.Items) == 0 {
		return Feed{}, ErrNotAFeed
	}
	for _, item := range source.Items {
		feed.add(fromXML(item, base))
	}
	return feed, nil
}

func readRSS(document string) (*gofeed.Feed, error) {
	source, err := (&rss.Parser{}).Parse(strings.NewReader(document))
	if err != nil {
		return nil, err
	}
	feed, err := (&gofeed.DefaultRSSTranslator{DisableContentImageScan: true}).Translate(source)
	if err != nil {
		return nil, err
	}
	for at, item := range source.Items {
		if item.Link == "" && item.GUID != nil && !strings.EqualFold(item.GUID.IsPermalink, "false") {
			feed.Items[at].Link = permalink(item.GUID.Value)
		}
	}
	return feed, nil
}

func readAtom(document string) (*gofeed.Feed, error) {
	source, err := (&atom.Parser{}).Parse(strings.NewReader(document))
	if err != nil {
		return nil, err
	}
	feed, err := (&gofeed.DefaultAtomTranslator{}).Translate(source)
	if err != nil {
		return nil, err
	}
	for _, item := range feed.Items {
		item.Link = cmp.Or(item.Link, permalink(item.GUID))
		item.Author = cmp.Or(item.Author, feed.Author)
	}
	return feed, nil
}

// permalink returns an identifier that is also a web address.
func permalink(guid string) string {
	if !strings.HasPrefix(guid, "http") {
		return ""
	}
	return article.WebURL(guid, nil)
}

func fromXML(source *gofeed.Item, feedURL *url.URL) Item {
	base, declared := feedURL, first(source.Extensions[ownPrefix]["base"]).Value
	if address, err := url.Parse(declared); err == nil && declared != "" {
		base = address
	}
	media := source.Extensions["media"]
	group := first(media["group"]).Children
	item := Item{
		GUID:      article.OneLine(source.GUID, maxGUID),
		URL:       article.WebURL(source.Link, base),
		Title:     article.OneLine(cmp.Or(source.Title, first(media["title"]).Value, first(group["title"]).Value), maxTitle),
		Published: firstDate(source.PublishedParsed, source.UpdatedParsed),
	}
	for _, link := range source.Extensions["atom"]["link"] {
		if item.URL == "" && cmp.Or(link.Attrs["rel"], "alternate") == "alternate" {
			item.URL = article.WebURL(link.Attrs["href"], base)
		}
	}
	if source.Author != nil {
		item.Author = article.OneLine(unescape(cmp.Or(source.Author.Name, source.Author.Email)), maxAuthor)
	}
	for _, enclosure := range source.Enclosures {
		item.offerEnclosure(enclosure.URL, enclosure.Type, base)
	}
	for _, content := range append(media["content"], group["content"]...) {
		item.offerEnclosure(content.Attrs["url"], content.Attrs["type"], base)
	}
	markup := cmp.Or(source.Content, source.Description, first(media["description"]).Value, first(group["description"]).Value)
	item.setContent(markup, cmp.Or(first(source.Extensions[ownPrefix]["contentbase"]).Value, declared), feedURL)
	return item
}

func first(elements []ext.Extension) ext.Extension {
	if len(elements) == 0 {
		return ext.Extension{}
	}
	return elements[0]
}

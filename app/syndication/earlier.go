package syndication

import (
	"cmp"
	"encoding/json"
	"html"
	"net/url"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/mmcdole/gofeed"
	jsonfeed "github.com/mmcdole/gofeed/json"
	"golang.org/x/net/html/charset"

	"dogear/app/article"
	"dogear/app/charsets"
)

// Earlier returns, beside each of the Items that Parse gives, the item as the releases up to schema 16
// read it, or the zero Item. They stored hashes of that, by which an upgrade knows what it has seen.
// So nothing in the files named earlier may be improved.
func Earlier(body []byte, contentType string, base *url.URL) []Item {
	today, err := read(body, contentType, base)
	if err != nil {
		return nil
	}
	readFormat := earlierXML
	text := trimStart(earlierText(withByteOrderMark(body), declaredCharsets(body, contentType)))
	if strings.HasPrefix(text, "{") {
		readFormat = earlierJSON
	}
	all, beside := readFormat(text, base), make([]Item, len(today.Items))
	for i, position := range today.positions {
		if position < len(all) {
			beside[i] = all[position]
		}
	}
	return beside
}

// earlierText took a document as UTF-8, else in its declared charset, else as Western.
func earlierText(body []byte, labels []string) string {
	wellFormed, broken := 0, 0
	for rest := body; len(rest) > 0; {
		letter, size := utf8.DecodeRune(rest)
		if rest = rest[size:]; size > 1 {
			wellFormed++
		} else if letter == utf8.RuneError {
			broken++
		}
	}
	labels = slices.DeleteFunc(labels, func(name string) bool { return name == "" || name == "utf-8" || name == "replacement" })
	if wellFormed < broken {
		labels = append(labels, "windows-1252")
	}
	text := string(body)
	switch {
	case strings.HasPrefix(text, "\xff\xfe"), strings.HasPrefix(text, "\xfe\xff"):
		text, _ = charsets.Decode(body)
	case len(labels) > 0 && wellFormed <= 10*broken && !strings.HasPrefix(text, "\uFEFF"):
		encoding, _ := charset.Lookup(labels[0])
		if decoded, err := encoding.NewDecoder().String(text); err == nil {
			text = decoded
		}
	}
	return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "")
}

func earlierJSON(text string, base *url.URL) []Item {
	document, _ := decodeJSON(text)
	list := objectOf(document, nil).list("items")
	var items []Item
	for _, raw := range list[:min(len(list), maxItems)] {
		var source jsonfeed.Item
		if json.Unmarshal(raw, &source) != nil {
			text := func(name string) (value string) {
				_ = json.Unmarshal(objectOf(raw, nil).members[name], &value)
				return value
			}
			source = jsonfeed.Item{
				ID: text("id"), URL: text("url"), Title: text("title"),
				ContentHTML: text("content_html"), ContentText: text("content_text"), DatePublished: text("date_published"),
			}
		}
		item := Item{
			GUID:      article.OneLine(source.ID, maxGUID),
			URL:       cmp.Or(article.WebURL(source.URL, base), article.WebURL(source.ExternalURL, base), permalink(source.ID)),
			Title:     article.OneLine(unescape(source.Title), maxTitle),
			Published: earlierDate(source.DatePublished, source.DateModified),
			markup:    cut(cmp.Or(source.ContentHTML, earlierParagraphs(cmp.Or(source.ContentText, source.Summary))), maxMarkup),
		}
		if author := cmp.Or(append(source.Authors, source.Author)...); author != nil {
			item.Author = article.OneLine(author.Name, maxAuthor)
		}
		for _, file := range *cmp.Or(source.Attachments, new([]jsonfeed.Attachments)) {
			item.offerEarlierEnclosure(article.WebURL(file.URL, base), file.MimeType)
		}
		items = append(items, item)
	}
	return items
}

// earlierDate goes through gofeed's translator, the only way to its reader of dates.
func earlierDate(written ...string) time.Time {
	for _, text := range written {
		feed, err := (&gofeed.DefaultJSONTranslator{}).Translate(&jsonfeed.Feed{Items: []*jsonfeed.Item{{DatePublished: cut(text, maxTitle)}}})
		if err != nil {
			continue
		}
		if date := feed.Items[0].PublishedParsed; date != nil && date.Unix() > 0 && date.UTC().Year() <= 9999 {
			return date.UTC()
		}
	}
	return time.Time{}
}

func earlierParagraphs(text string) string {
	text = blankLine.ReplaceAllString(html.EscapeString(strings.TrimSpace(cut(text, maxMarkup))), "</p><p>")
	return wrap("p", strings.ReplaceAll(text, "\n", "<br>"))
}

func (item *Item) offerEarlierEnclosure(address, mediaType string) {
	if item.EnclosureURL == "" && (attachment{url: address, mediaType: mediaType}).playable() != "" {
		item.EnclosureURL = address
	}
}

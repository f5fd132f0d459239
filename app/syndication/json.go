package syndication

import (
	"cmp"
	"encoding/json"
	"net/url"
	"strings"

	"github.com/mmcdole/gofeed"
	jsonfeed "github.com/mmcdole/gofeed/json"

	"dogear/app/article"
)

// maxJSONValues bounds the memory of a document made of millions of empty objects.
const maxJSONValues = 200_000

func parseJSON(text string, base *url.URL) (Feed, error) {
	text, ok := mendJSON(text)
	var document struct {
		Version, Title, Language string
		HomePageURL              string `json:"home_page_url"`
		Items                    []json.RawMessage
	}
	if !ok {
		return Feed{}, ErrNotAFeed
	}
	// A value of the wrong type costs only itself, and bad syntax leaves the document empty.
	_ = json.NewDecoder(strings.NewReader(text)).Decode(&document)
	source := jsonfeed.Feed{}
	for _, raw := range document.Items[:min(len(document.Items), maxItems)] {
		source.Items = append(source.Items, readJSONItem(raw))
	}
	if !strings.Contains(document.Version, "jsonfeed.org") && !hasContent(source.Items) {
		return Feed{}, ErrNotAFeed
	}
	// The translator knows the many ways to write a date.
	dated, err := (&gofeed.DefaultJSONTranslator{}).Translate(&source)
	if err != nil {
		return Feed{}, ErrNotAFeed
	}
	feed := Feed{
		Title:    article.OneLine(unescape(document.Title), maxTitle),
		SiteURL:  article.WebURL(document.HomePageURL, base),
		Language: language(document.Language),
	}
	for at, item := range source.Items {
		feed.add(fromJSON(item, dated.Items[at], base))
	}
	return feed, nil
}

func readJSONItem(raw json.RawMessage) *jsonfeed.Item {
	var item jsonfeed.Item
	if json.Unmarshal(raw, &item) != nil {
		// Keep what matters most of an item in which something has the wrong type.
		var plain struct {
			ID, URL, Title string
			HTML           string `json:"content_html"`
			Text           string `json:"content_text"`
			Published      string `json:"date_published"`
		}
		_ = json.Unmarshal(raw, &plain)
		item = jsonfeed.Item{
			ID: plain.ID, URL: plain.URL, Title: plain.Title,
			ContentHTML: plain.HTML, ContentText: plain.Text, DatePublished: plain.Published,
		}
	}
	var authors []*jsonfeed.Author
	for _, author := range append(item.Authors, item.Author) {
		if author != nil {
			authors = append(authors, author)
		}
	}
	item.Authors = authors
	return &item
}

func hasContent(items []*jsonfeed.Item) bool {
	return len(items) > 0 && items[0].ContentHTML+items[0].ContentText != ""
}

func fromJSON(source *jsonfeed.Item, dated *gofeed.Item, base *url.URL) Item {
	item := Item{
		GUID:      article.OneLine(source.ID, maxGUID),
		URL:       cmp.Or(article.WebURL(source.URL, base), article.WebURL(source.ExternalURL, base), permalink(source.ID)),
		Title:     article.OneLine(unescape(source.Title), maxTitle),
		Published: firstDate(dated.PublishedParsed, dated.UpdatedParsed),
	}
	if len(source.Authors) > 0 {
		item.Author = article.OneLine(source.Authors[0].Name, maxAuthor)
	}
	for _, enclosure := range dated.Enclosures {
		item.offerEnclosure(enclosure.URL, enclosure.Type, base)
	}
	item.setContent(cmp.Or(source.ContentHTML, paragraphs(cmp.Or(source.ContentText, source.Summary))), "", base)
	return item
}

// mendJSON escapes the control characters in strings, and drops the trailing commas that templates
// leave. It refuses a document too deep or too crowded to decode in bounded memory.
func mendJSON(text string) (string, bool) {
	var mended strings.Builder
	mended.Grow(len(text))
	depth, values, inString, escaped := 0, 0, false, false
	for at, letter := range []byte(text) {
		switch {
		case inString && letter == '\n':
			mended.WriteString(`\n`)
			continue
		case letter < ' ':
			letter = ' '
		case escaped:
			escaped = false
		case letter == '"':
			inString = !inString
		case inString:
			escaped = letter == '\\'
		case letter == '{' || letter == '[':
			depth++
		case letter == '}' || letter == ']':
			depth--
		case letter == ',':
			values++
			if rest := strings.TrimLeft(text[at+1:], " \t\r\n"); rest != "" && (rest[0] == '}' || rest[0] == ']') {
				continue
			}
		}
		if depth > maxDepth || values > maxJSONValues {
			return "", false
		}
		mended.WriteByte(letter)
	}
	return mended.String(), true
}

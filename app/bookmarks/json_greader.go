package bookmarks

import (
	"cmp"
	"encoding/json"
	"errors"
	"html"
	"slices"
	"strings"
)

// readerItem is an article as Google Reader wrote it, and as FreshRSS and Inoreader still do.
type readerItem struct {
	Title, Author                   string
	Canonical, Alternate, Enclosure []struct{ Href string }
	Content, Summary                struct{ Content string }
	Categories                      []string
	Annotations                     json.RawMessage
	// Each time is a number, in quotes or not.
	Starred, TimestampUsec, CrawlTimeMsec, Published json.RawMessage
}

func (o jsonObject) isReaderItem() bool {
	return o["alternate"] != nil || o["canonical"] != nil || o["timestampUsec"] != nil || o["crawlTimeMsec"] != nil
}

// readerEntry reads an item of the stream with that id.
func readerEntry(raw json.RawMessage, stream string) (entry Entry, date string) {
	var item readerItem
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](json.Unmarshal(raw, &item)); ok {
		entry.remark(ErrValueIgnored.With("key", strings.ToLower(wrong.Field)))
	}
	for _, link := range slices.Concat(item.Canonical, item.Alternate) {
		entry.URL = cmp.Or(entry.URL, strings.TrimSpace(link.Href))
	}
	if entry.URL == "" {
		entry.Unreadable = errNoURL
	}
	// Titles are HTML. FreshRSS puts a semicolon before each author.
	entry.Title = strings.TrimSpace(unescape(item.Title))
	entry.Author = strings.Join(splitOn(unescape(item.Author), ";"), ", ")
	entry.ArticleHTML, entry.FromFeed = item.markup(), true
	if item.Annotations != nil && !entry.addJSONHighlights(item.Annotations) {
		entry.remark(ErrValueIgnored.With("key", "annotations"))
	}
	starredAt := readerTime(item.Starred)
	hasStates := item.file(&entry)
	// FreshRSS's starred file also has what is only labelled, and says so in the item's states.
	listsStarred := strings.HasSuffix(stream, "/com.google/starred") || strings.HasSuffix(stream, "/starred") && !hasStates
	entry.Starred = entry.Starred || listsStarred || starredAt != "" || string(item.Starred) == "true"
	entry.setPublished(readerTime(item.Published))
	return entry, cmp.Or(starredAt, readerTime(item.TimestampUsec), readerTime(item.CrawlTimeMsec), readerTime(item.Published))
}

func readerTime(raw json.RawMessage) string {
	if text, _ := scalarText(raw); text != "true" && !noWords[text] {
		return text
	}
	return ""
}

// file reads the user's states and labels. Any other category is a keyword of the feed's publisher.
func (item *readerItem) file(entry *Entry) (hasStates bool) {
	for _, category := range item.Categories {
		parts := strings.SplitN(category, "/", 4)
		switch {
		case len(parts) < 4 || parts[0] != "user":
		case parts[2] == "label":
			entry.Tags = append(entry.Tags, unescape(parts[3]))
		case parts[2] == "state":
			hasStates = true
			entry.Read = entry.Read || parts[3] == "com.google/read"
			entry.Starred = entry.Starred || parts[3] == "com.google/starred"
		}
	}
	return hasStates
}

// markup is the item's text, with a link to each enclosure.
func (item *readerItem) markup() string {
	var markup strings.Builder
	markup.WriteString(cmp.Or(item.Content.Content, item.Summary.Content))
	for _, enclosure := range item.Enclosure {
		if address := html.EscapeString(enclosure.Href); hasWebScheme(address) {
			markup.WriteString(`<p><a href="` + address + `">` + address + `</a></p>`)
		}
	}
	return markup.String()
}

package ui

import (
	"net/url"
	"strconv"
	"strings"

	"dogear/app/news"
	"dogear/app/places"
	"dogear/app/search"
)

// Sidebar is what the navigation knows of the account. It is zero where that could not be read.
type Sidebar struct {
	places.Places
	// Reading is the part of the news that the page belongs to, or nil.
	Reading *news.Scope
	// Sort is that part's order, which holds for the others too.
	Sort search.Sort
	// Searches are some or all of the saved ones.
	Searches     []SavedSearch
	MoreSearches bool
}

// SavedSearch is a name for the list at an address.
type SavedSearch struct{ Name, Address string }

func (p *Page) sidebar() Sidebar {
	if p.Sidebar == nil {
		return Sidebar{}
	}
	return p.Sidebar()
}

// navItem is a fixed place. After g, its letter leads there.
type navItem struct{ href, key, icon, letter string }

var (
	linksItem       = navItem{"/links", "nav.links", "i-links", "l"}
	newsItem        = navItem{"/news", "nav.news", "i-news", "n"}
	collectionsItem = navItem{"/collections", "nav.collections", "i-collections", "c"}
	searchesItem    = navItem{"/searches", "nav.searches", "i-search", "s"}
	plainItems      = []navItem{
		{"/highlights", "nav.highlights", "i-highlight", "h"},
		{"/tags", "nav.tags", "i-tags", "t"},
		{"/trash", "nav.trash", "i-trash", "d"},
		{"/changes", "nav.changes", "i-undo", "u"},
		{"/settings", "nav.settings", "i-settings", "p"},
		{"/help", "nav.help", "i-help", "?"},
	}
	navItems = append([]navItem{linksItem, newsItem, collectionsItem, searchesItem}, plainItems...)
)

// reachedFrom names the item that leads to the pages outside its own path.
var reachedFrom = map[string]string{"/feeds": "/news", "/import": "/settings", "/export": "/settings", "/admin": "/settings"}

// currentItem is the href of the item that the page belongs to, or empty.
func currentItem(page *Page) string {
	for prefix, href := range reachedFrom {
		if strings.HasPrefix(page.URL, prefix) {
			return href
		}
	}
	for _, item := range navItems {
		if strings.HasPrefix(page.URL, item.href) && !strings.HasPrefix(page.URL, "/links/new") {
			return item.href
		}
	}
	return ""
}

// isAt reports whether the page is a list at this path, whatever its query.
func (p *Page) isAt(path string) bool {
	own, _, _ := strings.Cut(p.URL, "?")
	return own == path
}

func (s Sidebar) newsOf(kind, name string) string {
	return WithQuery("/news", kind, name, "sort", string(s.Sort))
}

func (s Sidebar) isReading(scope news.Scope) bool { return s.Reading != nil && *s.Reading == scope }

func (s Sidebar) isReadingIn(folder string) bool {
	for _, feed := range s.In(folder) {
		if s.isReading(news.Scope{Feed: feed.ID}) {
			return true
		}
	}
	return s.isReading(news.Scope{Folder: folder})
}

// The names by which an answer finds a count in the page.
const (
	linksCount = "links"
	newsCount  = "news"
)

func folderCount(name string) string  { return "folder-" + name }
func feedCount(id int64) string       { return "feed-" + strconv.FormatInt(id, 10) }
func collectionCount(id int64) string { return "collection-" + strconv.FormatInt(id, 10) }

// counts spells, as a query, every count that is not zero.
func (s Sidebar) counts() string {
	counts := url.Values{}
	add := func(name string, count int) {
		if count > 0 {
			counts.Set(name, strconv.Itoa(count))
		}
	}
	add(linksCount, s.UnreadLinks)
	add(newsCount, s.UnreadEntries)
	for _, folder := range s.Folders {
		add(folderCount(folder.Name), folder.Unread)
	}
	for _, feed := range s.Offered {
		add(feedCount(feed.ID), feed.Unread)
	}
	for _, collection := range s.Collections {
		add(collectionCount(collection.ID), collection.LinkCount)
	}
	return counts.Encode()
}

func unlessZero(count int) string {
	if count == 0 {
		return ""
	}
	return strconv.Itoa(count)
}

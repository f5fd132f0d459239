// Package syndication reads RSS, Atom and JSON feeds, and finds the feeds of a web page.
package syndication

import "time"

// Feed is a parsed document. Every string in it is valid UTF-8 without NUL, and of bounded length.
type Feed struct {
	Title, SiteURL, Language string
	// Items are in the document's order.
	Items []Item
}

// Item is one entry. Its addresses are absolute and of the web, or empty.
type Item struct {
	GUID, URL string
	// Title is plain text, and may be empty.
	Title, Author string
	// Published is zero if the feed gives no date.
	Published                   time.Time
	EnclosureURL, EnclosureType string

	markup, base string
}

// Content is an item's text, ready to store.
type Content struct {
	// HTML is sanitised, with its links resolved.
	HTML, Text, Excerpt string
	Minutes             int
}

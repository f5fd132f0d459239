// Package syndication reads RSS, Atom and JSON feeds, and finds the feeds of a web page.
package syndication

import "time"

// Feed is a parsed document. Every string in it is valid UTF-8 without NUL, and of bounded length.
type Feed struct {
	Title, SiteURL, Language string
	// IconURL is the picture that the feed names for itself, if any. It need not be square.
	IconURL string
	// Items are in the document's order.
	Items []Item
	// Remarks say what was guessed or left out. What concerns an item's text is in its Content.
	Remarks Remarks
}

// Item is one entry. Its addresses are absolute and of the web, or empty.
type Item struct {
	GUID, URL string
	// Title is plain text, and may be empty. Author names all of them.
	Title, Author string
	// Published is zero if the feed gives no date.
	Published time.Time
	// The enclosure is the first sound or film. Other files, and pictures, are part of the Content.
	EnclosureURL, EnclosureType string

	markup, base string
	// above and below are the markup of the pictures and files that go with the text.
	above, below string
	isXHTML      bool
	// isCut and lacksFiles say that the item was over a limit.
	isCut, lacksFiles bool
}

// Content is an item's text, ready to store.
type Content struct {
	// HTML is sanitised, with its links resolved.
	HTML, Text, Excerpt string
	Minutes             int
	// Remarks say what is missing from it, in the form of fault.StoreAll.
	Remarks string
}

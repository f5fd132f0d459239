// Package bookmarks reads the files that browsers and reading apps export. The format is recognised
// from the content, and entries are read one at a time, so a file of any size takes little memory.
package bookmarks

import (
	"time"

	"dogear/app/archive"
	"dogear/app/fault"
)

// Entry is one bookmark as its file has it: decoded to UTF-8, and not yet held to any rule.
type Entry struct {
	// Line is where the entry starts in a text file, or zero where lines mean nothing.
	Line int

	URL, Title, Description, Notes string
	Tags                           []string
	// Folder is the path of folders that holds the entry, outermost first.
	Folder []string
	// FolderDescription comes with the first entry of a folder that has one.
	FolderDescription string
	// Collections are named one by one, as in Dogear's own CSV export.
	Collections []string
	// SavedAt is zero if the file gives no date.
	SavedAt       time.Time
	Read, Starred bool
	// ArticleHTML is the text that the other app had stored. It is not sanitised.
	ArticleHTML string
	// FromFeed says that this text is a feed's, and so may be only the start of the page.
	FromFeed bool
	Author   string
	// PublishedAt is zero if the file does not say when the article came out.
	PublishedAt time.Time
	// Highlights are plain text, without the file's own markup. A date that it does not give is zero.
	// One without text is a note on the whole article.
	Highlights []archive.Highlight
	// Progress is how much of the article has been read, from 0 to 1.
	Progress float64
	// FromDogear says that the file is one of Dogear's other exports, so the link is not new to its owner.
	FromDogear bool

	// Link or Collection is set, in place of all the above, for a record of Dogear's own JSON export.
	// Karakeep's lists are each a Collection too.
	Link       *archive.Link
	Collection *archive.Collection
	// Feed is set for a subscription, from that export or from OPML. Of the above, only Line and Folder go with it.
	Feed *archive.Feed
	// Search is set for a saved search of that export.
	Search *archive.Search

	// Unreadable says why nothing could be made of the entry, or of its Collection or Search.
	Unreadable *fault.Error
	// Remarks say what was guessed or left out, such as an ambiguous date.
	Remarks []*fault.Error
}

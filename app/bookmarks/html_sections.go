package bookmarks

import (
	"io"
	"iter"
	"strings"
)

// readSections reads the HTML exports of Pocket and Instapaper: lists of links, each under a heading
// that names a state or a folder.
func readSections(text io.Reader) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		m := newMarkup(text, func(ahead []byte, _ bool) bool { return startsWithTags(ahead, "<li", "<a") })
		var section Entry
		inBody, inList := false, false
		for t, more := m.next(); more; t, more = m.next() {
			switch {
			case t.opens("h1"):
				section = sectionNamed(m.label("h1"))
			case t.name == "ul", t.name == "ol":
				inList = !t.closing
			case t.opens("body"):
				inBody = true
			case t.closes("body"), t.closes("html"):
				inBody, inList = false, false
			case t.opens("a"):
				entry := m.bookmark(t, ",")
				entry.Folder, entry.Read, entry.Starred = section.Folder, section.Read, section.Starred
				if m.err == nil && !yield(entry, nil) {
					return
				}
			}
		}
		if m.err != nil {
			yield(Entry{}, m.err)
		} else if inBody || inList {
			yield(Entry{}, ErrTruncated)
		}
	}
}

// sectionNamed is what a heading says of the links under it.
func sectionNamed(heading string) Entry {
	switch strings.ToLower(heading) {
	case "unread", "":
		return Entry{}
	case "read archive", "archive":
		return Entry{Read: true}
	case "starred", "liked":
		return Entry{Starred: true}
	}
	return Entry{Folder: []string{folderName(heading)}}
}

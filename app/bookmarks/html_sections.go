package bookmarks

import (
	"io"
	"iter"
	"strings"

	"golang.org/x/net/html/atom"
)

// readSections reads the HTML exports of Pocket and Instapaper: lists of links, each under a heading
// that names a state or a folder.
func readSections(text io.Reader) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		m := newMarkup(text)
		var section Entry
		inBody, inList := false, false
		for m.next() {
			switch {
			case m.opens(atom.H1):
				section = sectionNamed(m.label())
			case m.tag == atom.Ul, m.tag == atom.Ol:
				inList = m.opens(m.tag)
			case m.opens(atom.Body):
				inBody = true
			case m.closes(atom.Body), m.closes(atom.Html):
				inBody, inList = false, false
			case m.opens(atom.A):
				entry := m.bookmark(m.anchor(), ",")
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

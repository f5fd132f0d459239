package bookmarks

import (
	"cmp"
	"slices"
	"strings"
)

const (
	// maxAnchorTags is far above what a link may have, so that the excess is still there to report.
	maxAnchorTags = 1000
	// linkdingArchived is the tag by which linkding marks an archived bookmark.
	linkdingArchived = "linkding:bookmarks.archived"
	linkdingOldMark  = "linkding:archived"
)

// bookmark reads the link that has just opened, in any dialect.
func (m *markup) bookmark(a tag, tagSeparator string) Entry {
	says := func(name string, words ...string) bool { return slices.Contains(words, strings.ToLower(a.value(name))) }
	entry := Entry{
		Line: a.line, URL: a.value("href"), Title: m.label("a"), Notes: paragraphs(a.value("description"), a.value("notes")),
		Read:    says("toread", "0", "no", "false") || says("read", "1", "yes", "true"),
		Starred: says("starred", "1", "yes", "true") || says("data-important", "1", "true"),
	}
	entry.remarkOnTag(a)
	// Browsers write zero for a date that they do not know.
	if date := cmp.Or(a.value("add_date"), a.value("time_added")); date != "" && date != "0" {
		var ok bool
		if entry.SavedAt, ok = parseDate(date); !ok {
			entry.remark(withValue(ErrDateUnreadable, date))
		}
	}
	for tag := range strings.SplitSeq(a.value("tags"), tagSeparator) {
		switch tag = oneLine(tag); {
		case tag == linkdingArchived, tag == linkdingOldMark:
			entry.Read = true
		case tag != "" && len(entry.Tags) < maxAnchorTags:
			entry.Tags = append(entry.Tags, tag)
		}
	}
	return entry
}

// remarkOnTag says that the end of a value, or of the tag, had to be guessed.
func (e *Entry) remarkOnTag(t tag) {
	if t.strayQuote {
		e.remark(ErrStrayQuote.With("reason", "attribute"))
	} else if t.unended {
		e.remark(ErrOpenTag)
	}
}

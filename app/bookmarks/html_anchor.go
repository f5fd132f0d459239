package bookmarks

import (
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

// anchor is the attributes of an <a>, in any dialect.
type anchor struct {
	href, date, tags, note string
	read, starred          bool
	// fromService is set by PRIVATE, which bookmarking services write and browsers do not.
	fromService bool
}

func (m *markup) anchor() anchor {
	var a anchor
	for name, value := range m.attributes {
		switch string(name) {
		case "href":
			a.href = strings.TrimSpace(string(value))
		case "add_date", "time_added":
			a.date = strings.TrimSpace(string(value))
		case "tags":
			a.tags = string(value)
		case "description", "notes":
			a.note = strings.TrimSpace(string(value))
		case "toread":
			a.read = a.read || isOneOf(value, "0", "no", "false")
		case "read":
			a.read = a.read || isOneOf(value, "1", "yes", "true")
		case "starred":
			a.starred = isOneOf(value, "1", "yes", "true")
		case "private":
			a.fromService = true
		}
	}
	return a
}

func isOneOf(value []byte, words ...string) bool {
	return slices.Contains(words, strings.ToLower(strings.TrimSpace(string(value))))
}

// bookmark reads the rest of the link that has just opened.
func (m *markup) bookmark(a anchor, tagSeparator string) Entry {
	entry := Entry{Line: m.line, URL: a.href, Notes: a.note, Read: a.read, Starred: a.starred}
	entry.Title = m.label()
	// Browsers write zero for a date that they do not know.
	if a.date != "" && a.date != "0" {
		var ok bool
		if entry.SavedAt, ok = parseDate(a.date); !ok {
			entry.remark(withValue(ErrDateUnreadable, a.date))
		}
	}
	for tag := range strings.SplitSeq(a.tags, tagSeparator) {
		switch tag = oneLine(tag); {
		case tag == linkdingArchived, tag == linkdingOldMark:
			entry.Read = true
		case tag != "" && len(entry.Tags) < maxAnchorTags:
			entry.Tags = append(entry.Tags, tag)
		}
	}
	return entry
}

package bookmarks

import (
	"cmp"
	"strings"
	"unicode"
)

func (n *netscape) addNotes(entry *Entry) {
	description, notes := splitNote(n.notes(entry))
	entry.Description = cmp.Or(entry.Description, description)
	if entry.Notes != "" && entry.Notes != notes {
		n.spend(len(entry.Notes))
		notes = paragraphs(entry.Notes, notes)
	}
	entry.Notes = notes
}

// notes reads the <DD> that has just opened, and those that follow it, as plain text. Those that are
// highlights go to the entry, if there is one.
func (n *netscape) notes(entry *Entry) string {
	var notes []string
	for {
		written := n.take(n.noteSize())
		if entry != nil && n.addHighlight(entry, written) {
			written = ""
		}
		note := n.plainText(written, false)
		if !n.own { // There, white space after <DD> is Markdown's indent. Elsewhere it is layout.
			note = strings.TrimSpace(note)
		}
		if note = strings.TrimRightFunc(note, unicode.IsSpace); note != "" {
			notes = append(notes, note)
		}
		if !n.takeNoteStart() {
			return strings.Clone(strings.Join(notes, "\n\n"))
		}
	}
}

// addHighlight takes a <DD> that is one of Raindrop's quotations, which have a colour or a date.
func (n *netscape) addHighlight(entry *Entry, written string) bool {
	var quote tag
	for t := range n.tags(written) {
		switch {
		case quote.name != "" && t.closes("blockquote"):
			text := n.plainText(written[quote.end:t.start], false)
			note := paragraphs(quote.value("note"), n.plainText(written[t.end:], false))
			entry.highlight(strings.Clone(text), strings.Clone(note), quote.value("add_date"))
			return true
		case quote.name != "":
		case t.opens("blockquote") && (t.has("color") || t.has("add_date")) && strings.TrimSpace(written[:t.start]) == "":
			quote = t
		default:
			return false
		}
	}
	return false
}

// takeNoteStart moves into the next <DD>, if that is what ended a note.
func (n *netscape) takeNoteStart() bool {
	for t := range n.tags(n.rest) {
		if t.opens("dd") {
			n.take(t.end)
			return true
		} else if !t.closes("dd") {
			break
		}
	}
	return false
}

// noteSize finds where the file's list goes on. A note may speak of a list's tags, or hold a list of its own.
func (n *netscape) noteSize() int {
	const closingTagsSize = 32
	ownLists := 0
	for t := range n.tags(n.rest) {
		after := n.rest[t.end:]
		switch {
		case t.closes("body"), t.closes("html"):
			if n.ended && len(after) < closingTagsSize && !strings.Contains(strings.ToLower(after), "</dl") {
				return t.start
			}
		case t.name != "dl" && t.name != "dt" && t.name != "dd", t.isSpokenOf(n.rest):
		case t.opens("dl") && startsDefinition(after):
			ownLists++
		case !t.closing && n.heading.path == nil && strings.HasPrefix(after, "\n") && followsWords(n.rest[:t.start]):
		case ownLists == 0:
			return t.start
		case t.closes("dl"):
			ownLists--
		}
	}
	return len(n.rest)
}

// startsDefinition is true at a <DT> with text in it. One with a bookmark in it starts another piece.
func startsDefinition(text string) bool {
	text = strings.TrimLeft(text, " \t\n")
	term, found := strings.CutPrefix(strings.ToLower(text[:min(len(text), pieceStartSize)]), "<dt>")
	return found && strings.TrimSpace(term) != "" && !strings.HasPrefix(strings.TrimSpace(term), "<")
}

// splitNote parts linkding's description from the notes that it appends between markers.
func splitNote(text string) (description, notes string) {
	description, notes, marked := strings.Cut(text, "[linkding-notes]")
	notes, closed := strings.CutSuffix(notes, "[/linkding-notes]")
	if !marked || !closed {
		return "", text
	}
	return strings.TrimSpace(description), strings.TrimSpace(notes)
}

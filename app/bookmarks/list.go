package bookmarks

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"
	"regexp"
	"strings"
	"unicode"
)

// maxListLine is far above the longest address. A scanner's time grows with the square of a line's length.
const maxListLine = 1 << 20

var (
	// listMarker is what Markdown puts before an item: quotation marks, bullets or numbers, and a task's box.
	listMarker  = regexp.MustCompile(`^(?:>\s*|(?:[-*+•]|\d+[.)])[\s\pZ]+)*(?:\[([\pZxX]?)\][\s\pZ]+)?`)
	bareAddress = regexp.MustCompile(`^([\pL\d-]+\.)+\pL{2,}(:\d+)?([/?#]\S*)?$`)
	// tabLine is how OneTab writes a tab, which may be one of the browser's own pages.
	tabLine = regexp.MustCompile(`^([a-zA-Z][a-zA-Z0-9+.-]*:[^\s"]\S*) \|(?: (.*))?$`)
)

// listLine is a line, and the links on it.
type listLine struct {
	text    string
	indent  int
	entries []Entry
	// isItem says that the line has a bullet, a number or a box.
	isItem bool
}

// readListLine leaves the text empty for a blank line, a rule, a comment or a heading.
func readListLine(written string) listLine {
	text := strings.TrimFunc(written, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\uFEFF' })
	line := listLine{indent: skipBytes(written, 0, isSpaceByte)}
	done := false
	if !hasWebScheme(text) {
		marker := listMarker.FindStringSubmatch(text)
		text, line.isItem, done = text[len(marker[0]):], marker[0] != "", strings.EqualFold(marker[1], "x")
	}
	switch isHeading := strings.HasPrefix(text, "#"); {
	case isHeading && strings.Contains(text, "]("):
		text = strings.TrimLeft(text, "# ")
	case isHeading, isFence(text), !hasWords(text), strings.HasPrefix(text, "<!--") && strings.HasSuffix(text, "-->"):
		return line
	}
	line.text, line.entries = text, linksIn(text)
	for i := range line.entries {
		line.entries[i].Read = done
	}
	return line
}

func isFence(line string) bool {
	return strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~")
}

func hasWords(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
}

// looksLikeList is true if at least half of the lines, a title apart, have addresses. An item of a
// list counts for more, and an address in the middle of a sentence not at all.
func looksLikeList(head []byte) bool {
	const itemWeight = 3
	addresses, others := 0, 0
	for written := range bytes.Lines(head) {
		line := readListLine(string(written))
		switch hasLink := len(line.entries) > 0 && isListed(line.entries[0].URL); {
		case hasLink && line.isItem:
			addresses += itemWeight
		case hasLink && (line.entries[0].Notes == "" || strings.Contains(line.text, "](")):
			addresses++
		case line.text != "":
			others++
		}
	}
	return addresses > 0 && addresses >= others-1
}

func isListed(address string) bool { return hasWebScheme(address) || bareAddress.MatchString(address) }

// looksLikeTabs tells OneTab's list from a table, which would cut a title at a bar or read its quotes.
func looksLikeTabs(head []byte) bool {
	tabs, others := 0, 0
	for line := range bytes.Lines(head) {
		tab := tabLine.FindSubmatch(bytes.TrimSpace(line))
		switch {
		case tab != nil && !isDateCell(string(tab[2][bytes.LastIndexByte(tab[2], '|')+1:])):
			tabs++
		case len(bytes.TrimSpace(line)) == 0, tabs > 0 && isWebAddress(string(bytes.TrimSpace(line))):
		case tabs == 0 && bytes.Contains(line, []byte("|")):
			return false // a header
		default:
			others++
		}
	}
	return tabs > others
}

// readList reads the links on each line. A line without one is a note if it is indented below a link,
// and else an entry too, so that it is reported.
func readList(text io.Reader) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		lines := bufio.NewScanner(text)
		lines.Buffer(nil, maxListLine)
		var last listLine
		var notes strings.Builder
		flush := func() bool {
			for i, entry := range last.entries {
				if i == len(last.entries)-1 && notes.Len() > 0 {
					entry.Notes = paragraphs(entry.Notes, notes.String())
				}
				if !yield(entry, nil) {
					return false
				}
			}
			notes.Reset()
			return true
		}
		for number := 1; lines.Scan(); number++ {
			line := readListLine(lines.Text())
			switch {
			case line.text == "":
				continue
			case line.entries != nil:
			case last.isItem && line.indent > last.indent && notes.Len() < maxListLine:
				notes.WriteString(strings.TrimSpace(lines.Text()) + "\n")
				continue
			default:
				line = listLine{entries: []Entry{{URL: strings.Trim(line.text, `"<>`)}}}
			}
			if !flush() {
				return
			}
			for i := range line.entries {
				line.entries[i].Line = number
			}
			last = line
		}
		if err := lines.Err(); !flush() || err == nil {
			return
		} else if errors.Is(err, bufio.ErrTooLong) {
			yield(Entry{}, ErrTooLarge.With("reason", "line"))
		} else {
			yield(Entry{}, err)
		}
	}
}

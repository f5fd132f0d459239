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
	listMarker   = regexp.MustCompile(`^([-*+•]|\d+[.)])\s+`)
	markdownLink = regexp.MustCompile(`^\[(.*)\]\((\S+)\)$`)
	bareAddress  = regexp.MustCompile(`^([\pL\d-]+\.)+\pL{2,}(:\d+)?([/?#]\S*)?$`)
)

// looksLikeList is true if at least half of the lines, a title apart, are addresses.
func looksLikeList(head []byte) bool {
	addresses, others := 0, 0
	for line := range bytes.Lines(head) {
		entry, ok := listEntry(string(line))
		switch {
		case hasWebScheme(entry.URL), bareAddress.MatchString(entry.URL):
			addresses++
		case ok:
			others++
		}
	}
	return addresses > 0 && addresses >= others-1
}

// readList reads one address on each line. A line without one is an entry too, so that it is reported.
func readList(text io.Reader) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		lines := bufio.NewScanner(text)
		lines.Buffer(nil, maxListLine)
		for number := 1; lines.Scan(); number++ {
			entry, ok := listEntry(lines.Text())
			entry.Line = number
			if ok && !yield(entry, nil) {
				return
			}
		}
		if err := lines.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield(Entry{}, ErrTooLarge.With("reason", "line"))
		} else if err != nil {
			yield(Entry{}, err)
		}
	}
}

// listEntry reads "URL", "URL title", "URL | title" or "[title](URL)", after a bullet or a number.
// It is false for a blank line or a comment.
func listEntry(line string) (Entry, bool) {
	line = strings.TrimFunc(line, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\uFEFF' })
	if line == "" || line[0] == '#' {
		return Entry{}, false
	}
	if !hasWebScheme(line) {
		line = line[len(listMarker.FindString(line)):]
		if link := markdownLink.FindStringSubmatch(line); link != nil {
			return Entry{URL: link[2], Title: link[1]}, true
		}
		line = strings.Trim(line, `"<>`)
	}
	if end := strings.IndexFunc(line, unicode.IsSpace); end > 0 && hasWebScheme(line) {
		return Entry{URL: line[:end], Title: strings.TrimSpace(strings.TrimLeft(line[end:], " \t|-–—"))}, true
	}
	return Entry{URL: line}, true
}

func hasWebScheme(text string) bool {
	start := strings.ToLower(text[:min(len(text), len("https://"))])
	return start == "https://" || strings.HasPrefix(start, "http://")
}

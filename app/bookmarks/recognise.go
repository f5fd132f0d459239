package bookmarks

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
)

// headSize is how much of a text its format is told from.
const headSize = 64 << 10

type textReader func(text io.Reader) iter.Seq2[Entry, error]

var (
	jsonStart      = regexp.MustCompile(`^(\{|\[\s*([\[\]{"]|$))`)
	markupStart    = regexp.MustCompile(`^<([!?]|[a-zA-Z][a-zA-Z0-9]*([\s>/]|$))`)
	netscapeMark   = regexp.MustCompile(`(?i)<!doctype\s+netscape-bookmark|<dt>\s*<(h3|a\s[^>]*add_date)|<dl>\s*<p>\s*<dt>`)
	bareListStart  = regexp.MustCompile(`(?i)^(<dl>\s*)?<dt>\s*<a\s`)
	pocketMark     = regexp.MustCompile(`(?i)<title>\s*pocket export|<a\s[^>]*time_added=`)
	instapaperMark = regexp.MustCompile(`(?i)<title>\s*instapaper: export`)
)

// recognise names the format of a text that starts with head, and picks its reader.
func (l limits) recognise(head []byte) (string, textReader, error) {
	start := bytes.TrimSpace(head)
	switch {
	case len(start) == 0:
		return "", nil, ErrEmpty
	case bytes.Count(head, []byte{0}) > 1+len(head)/100:
		return "", nil, ErrUnknownFormat
	case jsonStart.Match(start):
		return "json", l.readJSON, nil
	case markupStart.Match(start):
		return recogniseMarkup(start)
	case looksLikeCSV(head):
		return "csv", readCSV, nil
	case netscapeMark.Match(head):
		return recogniseMarkup(start)
	case looksLikeList(head):
		return "urls", readList, nil
	}
	return "", nil, ErrUnknownFormat
}

func recogniseMarkup(head []byte) (string, textReader, error) {
	switch {
	case opmlStart.Match(head):
		return "opml", readOPML, nil
	case netscapeMark.Match(head), bareListStart.Match(head):
		return "netscape", netscapeReader(head), nil
	case pocketMark.Match(head):
		return "pocket", readSections, nil
	case instapaperMark.Match(head):
		return "instapaper", readSections, nil
	case bytes.Contains(bytes.ToLower(head), []byte("<html")):
		return "", nil, ErrUnknownFormat.With("reason", "page")
	}
	return "", nil, ErrUnknownFormat
}

// openText recognises a file that is not, or no longer, packed.
func (l limits) openText(open source) (*File, error) {
	rawHead, err := readHead(open, headSize)
	if err != nil {
		return nil, err
	}
	// What marks a format is ASCII, so a file in no known format is spared the search for its charset.
	charset := unicodeForm(rawHead)
	head, err := io.ReadAll(decode(bytes.NewReader(rawHead), charset))
	if err != nil {
		return nil, err
	}
	format, read, err := l.recognise(head)
	if errors.Is(err, ErrEmpty) && len(rawHead) == headSize {
		return nil, ErrUnknownFormat
	}
	if err != nil {
		return nil, err
	}
	doubtful := false
	if charset == nil {
		if charset, doubtful, err = legacyCharset(open, head); err != nil {
			return nil, err
		}
	}
	return &File{Format: format, entries: func(yield func(Entry, error) bool) {
		content, err := open()
		if err != nil {
			yield(Entry{}, err)
			return
		}
		watched := &watchedReader{Reader: content}
		warn := doubtful
		for entry, err := range read(decode(watched, charset)) {
			if warn && beyondASCII(entry.Title+entry.Description+entry.Notes+strings.Join(slices.Concat(entry.Tags, entry.Folder), "")) {
				entry.remark(ErrCharsetGuessed)
				warn = false
			}
			if err != nil && watched.err != nil {
				err = watched.err
			}
			if !yield(entry, err) || err != nil {
				return
			}
		}
		if watched.err != nil {
			yield(Entry{}, watched.err)
		}
	}}, nil
}

// watchedReader remembers why reading failed, which a parser would report as bad syntax.
type watchedReader struct {
	io.Reader
	err error
}

func (w *watchedReader) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		w.err = err
	}
	return n, err
}

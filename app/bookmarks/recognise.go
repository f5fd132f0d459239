package bookmarks

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"regexp"
)

// headSize is how much of a text its format is told from.
const headSize = 64 << 10

type textReader func(text io.Reader) iter.Seq2[Entry, error]

var (
	jsonStart      = regexp.MustCompile(`^(\{|\[\s*([\[\]{"]|$))`)
	taskStart      = regexp.MustCompile(`^\[ ?\] +[^\s/]`)
	markupStart    = regexp.MustCompile(`^<([!?]|[a-zA-Z][a-zA-Z0-9]*([\s>/]|$))`)
	netscapeMark   = regexp.MustCompile(`(?i)<!doctype\s+netscape-bookmark|<dt>\s*<(h3|a\s[^>]*add_date)|<dl>\s*<p>\s*<dt>`)
	bareListStart  = regexp.MustCompile(`(?i)^(<dl>\s*)?<dt>\s*<a\s`)
	pocketMark     = regexp.MustCompile(`(?i)<title>\s*pocket export|<a\s[^>]*time_added=`)
	instapaperMark = regexp.MustCompile(`(?i)<title>\s*instapaper: export`)
)

// recognise names the format of a text that starts with head, and picks its reader.
// A reader that must see the text twice has it from reopen.
func (l limits) recognise(head []byte, reopen source) (string, textReader, error) {
	start := bytes.TrimSpace(head)
	switch {
	case len(start) == 0:
		return "", nil, ErrEmpty
	case bytes.Count(head, []byte{0}) > 1+len(head)/100:
		return "", nil, ErrUnknownFormat
	case looksLikeJSON(withoutPreamble(start)):
		return "json", l.jsonReader(reopen, false), nil
	case introducedJSON.Match(start):
		return "json", l.jsonReader(reopen, true), nil
	case bytes.HasPrefix(start, commentStart) && !bytes.Contains(start, []byte("</")) && !netscapeMark.Match(head) && looksLikeList(head):
		return "urls", readList, nil
	case markupStart.Match(start):
		return recogniseMarkup(start)
	case frontMatter(head) != nil:
		return "markdown", readArticle, nil
	case looksLikeTabs(head):
		return "urls", readList, nil
	case looksLikeCSV(head):
		return "csv", readCSV, nil
	case netscapeMark.Match(head):
		return recogniseMarkup(start)
	case looksLikeList(head):
		return "urls", readList, nil
	}
	return "", nil, ErrUnknownFormat
}

// looksLikeJSON is false for a Markdown link whose title starts with a quote or a bracket, and for a task's box.
func looksLikeJSON(start []byte) bool {
	if !jsonStart.Match(start) {
		return false
	}
	first, _, _ := bytes.Cut(start, []byte("\n"))
	links := markdownLinks(string(first))
	return (links == nil || links[0].start > 0) && !taskStart.Match(first)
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
	text := func() (io.Reader, error) {
		content, err := open()
		return decode(content, charset), err
	}
	format, read, err := l.recognise(head, text)
	if errors.Is(err, ErrEmpty) && len(rawHead) == headSize {
		return nil, ErrUnknownFormat
	}
	if err != nil {
		return nil, err
	}
	var notes []FileNote
	if charset == nil {
		var guessed string
		if charset, guessed, err = legacyCharset(open, head); err != nil {
			return nil, err
		} else if guessed != "" {
			notes = append(notes, FileNote{Reason: ErrCharsetGuessed.With("charset", guessed)})
		}
	}
	if format == "csv" {
		if head, err = readHead(text, csvHeadSize); err != nil {
			return nil, err
		}
		notes = append(notes, ignoredColumns(head)...)
	}
	return &File{Format: format, Notes: notes, entries: func(yield func(Entry, error) bool) {
		content, err := open()
		if err != nil {
			yield(Entry{}, err)
			return
		}
		watched := &watchedReader{Reader: content}
		for entry, err := range read(decode(watched, charset)) {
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

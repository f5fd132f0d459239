package bookmarks

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"
	"strings"
)

const (
	// maxComment is how far the end of a comment is looked for.
	maxComment = 64 << 10
	// pieceStartSize is enough of a text to tell whether an entry starts there.
	pieceStartSize = 512
)

// markup is a cursor over a file that looks like HTML or XML and is neither: its writers paste text
// between tags, and many escape nothing. The file is cut where an entry starts before any tag is
// read, so that nothing that is left open in one entry can reach into the next.
type markup struct {
	text *bufio.Reader
	// startsPiece is asked at each "<".
	startsPiece func(ahead []byte, startsLine bool) bool
	// isXML lets a comment start anywhere. Elsewhere, one that does not start its line is text.
	isXML bool

	buffer []byte
	// rest is what is left of the current piece, and line is where that starts.
	rest  string
	line  int
	ended bool
	// credit is how many bytes may still be looked at, which keeps the work linear.
	credit int
	err    error
}

func newMarkup(text io.Reader, startsPiece func([]byte, bool) bool) *markup {
	return &markup{text: bufio.NewReaderSize(text, 2*maxComment), startsPiece: startsPiece, line: 1, credit: maxPieceSize}
}

// next moves past the next tag. It is false at the end of the file, or once err is set.
func (m *markup) next() (tag, bool) {
	for m.err == nil {
		for t := range m.tags(m.rest) {
			if t.unended && m.ended && t.end == len(m.rest) {
				m.err = ErrTruncated
				return tag{}, false
			}
			t.line = m.line + strings.Count(m.rest[:t.start], "\n")
			m.take(t.end)
			return t, true
		}
		m.take(len(m.rest))
		if m.ended {
			break
		}
		m.readPiece()
	}
	return tag{}, false
}

// take consumes the start of the piece.
func (m *markup) take(size int) string {
	taken := m.rest[:size]
	m.rest, m.line = m.rest[size:], m.line+strings.Count(taken, "\n")
	return taken
}

// tags walks the tags of a text, and passes over every other "<".
func (m *markup) tags(text string) iter.Seq[tag] {
	return func(yield func(tag) bool) {
		for at := 0; m.err == nil; {
			skipped := strings.IndexByte(text[at:], '<')
			if skipped < 0 {
				m.spend(len(text) - at)
				return
			}
			at += skipped
			t, looked := readTag(text, at)
			if m.spend(skipped + looked); t.name == "" {
				at++
			} else if at = t.end; !yield(t) {
				return
			}
		}
	}
}

func (m *markup) spend(size int) {
	if m.credit -= size; m.credit < 0 {
		m.err = errPieceTooLarge
	}
}

// readPiece reads up to the start of the next entry.
func (m *markup) readPiece() {
	piece, startsLine := m.buffer[:0], true
	for m.err == nil && !m.ended {
		ahead := m.peek(pieceStartSize)
		size := 1
		switch {
		case len(ahead) == 0:
			m.ended, size = true, 0
		case ahead[0] != '<':
			ahead = m.peek(m.text.Buffered())
			if size = bytes.IndexByte(ahead, '<'); size < 0 {
				size = len(ahead)
			}
		case len(piece) > 0 && m.startsPiece(ahead, startsLine):
			m.setPiece(piece)
			return
		case (startsLine || m.isXML) && bytes.HasPrefix(ahead, commentStart):
			ahead = m.peek(maxComment)
			if comment := ahead[:commentSize(ahead, m.isXML)]; len(comment) > 0 {
				piece = append(piece, bytes.Repeat([]byte("\n"), bytes.Count(comment, []byte("\n")))...)
				_, _ = m.text.Discard(len(comment)) // It is in the buffer.
				size = 0
			}
		}
		if visible := bytes.TrimRight(ahead[:size], " \t"); len(visible) > 0 {
			startsLine = visible[len(visible)-1] == '\n'
		}
		if piece = append(piece, ahead[:size]...); len(piece) > maxPieceSize {
			m.err = errPieceTooLarge
		}
		_, _ = m.text.Discard(size) // They are in the buffer.
	}
	m.setPiece(piece)
}

func (m *markup) setPiece(piece []byte) {
	const looksPerByte = 8
	m.buffer, m.rest = piece, string(piece)
	m.credit += looksPerByte * len(piece)
}

func (m *markup) peek(size int) []byte {
	ahead, err := m.text.Peek(size)
	if err != nil && !errors.Is(err, io.EOF) {
		m.err = err
	}
	return ahead
}

var commentStart, commentEnd = []byte("<!--"), []byte("-->")

// commentSize is zero for a comment that is never closed. Outside XML, a comment with tags in it must
// end after a tag or on a line of its own: any other "-->" is an arrow in a later entry.
func commentSize(ahead []byte, isXML bool) int {
	inside, _, _ := bytes.Cut(ahead[len(commentStart):], commentStart)
	inside, _, closed := bytes.Cut(inside, commentEnd)
	if !closed {
		return 0
	}
	if visible := bytes.TrimRight(inside, " \t"); !isXML && bytes.Contains(visible, []byte("<")) {
		endsLine := bytes.HasSuffix(visible, []byte("\n"))
		if endsTag := bytes.HasSuffix(visible, []byte(">")) && !bytes.HasSuffix(bytes.ToLower(visible), []byte("<dd>")); !endsLine && !endsTag {
			return 0
		}
	}
	return len(commentStart) + len(inside) + len(commentEnd)
}

// cutTagStart returns what follows the start of a tag, such as "<dt", in any case.
func cutTagStart(text []byte, start string) (after []byte, found bool) {
	if len(text) <= len(start) || !strings.EqualFold(string(text[:len(start)]), start) || isNameByte(text[len(start)]) {
		return nil, false
	}
	return text[len(start):], true
}

// startsWithTags is true if the text starts with a tag, and then with one of some others.
func startsWithTags(text []byte, first string, second ...string) bool {
	after, found := cutTagStart(text, first)
	if !found {
		return false
	}
	attributes, after, _ := bytes.Cut(after, []byte(">"))
	if bytes.Contains(attributes, []byte("<")) {
		return false
	}
	for _, start := range second {
		if _, found := cutTagStart(bytes.TrimSpace(after), start); found {
			return true
		}
	}
	return false
}

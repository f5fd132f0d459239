package bookmarks

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// maxSeparators bounds the attributes of one tag, each of which costs the tokenizer far more memory
// than it takes in the file. An icon of 16 MB, in base64, has about as many slashes.
const maxSeparators = 1 << 18

// markup is a cursor over the tokens of an HTML file.
type markup struct {
	tokenizer *html.Tokenizer
	input     *separatorCounter

	kind html.TokenType
	tag  atom.Atom
	// written is the current tag as the file spells it.
	written        []byte
	line, nextLine int
	held           bool
	err            error
}

func newMarkup(text io.Reader) *markup {
	input := &separatorCounter{text: text}
	m := &markup{tokenizer: html.NewTokenizer(input), input: input, nextLine: 1}
	m.tokenizer.SetMaxBuf(maxPieceSize)
	return m
}

// next moves to the next token. It is false at the end of the file, or once err is set.
func (m *markup) next() bool {
	if m.held {
		m.held = false
		return true
	}
	if m.err != nil {
		return false
	}
	m.input.count = 0
	m.kind, m.tag = m.tokenizer.Next(), 0
	raw := m.tokenizer.Raw()
	m.line = m.nextLine
	m.nextLine += bytes.Count(raw, []byte{'\n'})
	switch m.kind {
	case html.ErrorToken:
		switch err := m.tokenizer.Err(); {
		case errors.Is(err, html.ErrBufferExceeded):
			m.err = errPieceTooLarge
		case !errors.Is(err, io.EOF):
			m.err = err
		case len(raw) > 0:
			m.err = ErrTruncated
		}
		return false
	case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
		m.written = append(m.written[:0], raw...)
		name, _ := m.tokenizer.TagName()
		m.tag = atom.Lookup(name)
		// An unescaped <script> or <title> in a note must not swallow the bookmarks after it.
		m.tokenizer.NextIsNotRawText()
	default:
	}
	return true
}

// hold makes next stay on the current token once.
func (m *markup) hold() { m.held = true }

func (m *markup) opens(tag atom.Atom) bool  { return m.tag == tag && m.kind != html.EndTagToken }
func (m *markup) closes(tag atom.Atom) bool { return m.tag == tag && m.kind == html.EndTagToken }

// attributes can be walked once for each tag. Names are in lower case.
func (m *markup) attributes(yield func(name, value []byte) bool) {
	for {
		name, value, more := m.tokenizer.TagAttr()
		if name == nil || !yield(name, value) || !more {
			return
		}
	}
}

// label reads the text of the link or heading that has just opened, on one line.
func (m *markup) label() string {
	element := m.tag
	var text strings.Builder
	for m.next() && !m.closes(element) {
		if m.atStructure() || m.opens(atom.A) && element == atom.A || m.tag == atom.Li || m.tag == atom.Ul || m.tag == atom.Ol {
			m.hold()
			break
		}
		m.appendText(&text)
	}
	return oneLine(text.String())
}

// atStructure is true on a tag that ends any title or note, closed or not.
func (m *markup) atStructure() bool {
	return m.tag == atom.Dl || m.opens(atom.Dt) || m.opens(atom.Dd) || m.closes(atom.Body) || m.closes(atom.Html)
}

// appendText adds what the current token says. A tag that does not format text is taken for text
// that was not escaped, as in "vector<int>".
func (m *markup) appendText(text *strings.Builder) {
	switch m.kind {
	case html.TextToken:
		text.Write(m.tokenizer.Text())
	case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
		if replacement, formats := formatting[m.tag]; !formats {
			text.Write(m.written)
		} else if replacement != "" && (m.tag != atom.Li || m.opens(atom.Li)) {
			text.WriteString(replacement)
		}
	default:
	}
	if text.Len() > maxPieceSize {
		m.err = errPieceTooLarge
	}
}

// formatting is what stands for each tag in plain text.
var formatting = map[atom.Atom]string{
	atom.A: "", atom.B: "", atom.I: "", atom.U: "", atom.S: "", atom.Em: "", atom.Strong: "", atom.Span: "",
	atom.Font: "", atom.Code: "", atom.Small: "", atom.Sub: "", atom.Sup: "", atom.Mark: "", atom.Img: "",
	atom.Dt: "", atom.Dd: "", atom.Li: "\n- ",
	atom.Br: "\n", atom.P: "\n", atom.Div: "\n", atom.Hr: "\n", atom.Ul: "\n", atom.Ol: "\n", atom.Pre: "\n",
	atom.Blockquote: "\n", atom.H1: "\n", atom.H2: "\n", atom.H3: "\n", atom.H4: "\n",
}

// oneLine undoes the wrapping of a long line.
func oneLine(text string) string {
	if !strings.Contains(text, "\n") {
		return strings.TrimSpace(text)
	}
	var joined strings.Builder
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			joined.WriteString(line)
			joined.WriteByte(' ')
		}
	}
	return strings.TrimSpace(joined.String())
}

// separatorCounter fails once more bytes have passed that could each start an attribute than one tag may have.
type separatorCounter struct {
	text  io.Reader
	count int
}

func (c *separatorCounter) Read(p []byte) (int, error) {
	if c.count > maxSeparators {
		return 0, errPieceTooLarge
	}
	n, err := c.text.Read(p)
	for _, separator := range []byte(" \t\n\f/\"'") {
		c.count += bytes.Count(p[:n], []byte{separator})
	}
	return n, err
}

package bookmarks

import (
	"bytes"
	"regexp"

	"golang.org/x/text/transform"
)

var (
	// jsonPreamble is what may stand above JSON: comments, and a Markdown fence.
	jsonPreamble = regexp.MustCompile("^(?:\\s+|(?://|#|```|~~~)[^\n]*|/\\*(?s:.*?)\\*/)*")
	// introducedJSON starts on a line of its own, below words that hold no address and no HTML but a comment.
	introducedJSON = regexp.MustCompile(`^(?:[^:<]|:[^/]|<!--)*?\n[ \t]*(?:\[\s*)?\{\s*"[a-zA-Z_]`)
)

func withoutPreamble(head []byte) []byte { return head[len(jsonPreamble.Find(head)):] }

// looseJSON takes out what people and scripts add to JSON: comments, a comma after the last item, and
// a Markdown fence. Every line stays, so that a fault can be given its number.
type looseJSON struct {
	// amidWords lets any words stand outside the values.
	amidWords bool

	state looseState
	depth int
	// commaWaits until it is known what follows.
	commaWaits bool
	// lineHasText is false until the first thing on a line.
	lineHasText bool
}

type looseState int

const (
	betweenValues looseState = iota
	inString
	inEscape
	inLineComment
	inBlockComment
)

// tightened is a line of JSON Lines without such additions.
func tightened(line []byte) []byte {
	tight, _, err := transform.Bytes(&looseJSON{}, line)
	if err != nil {
		return line
	}
	return bytes.TrimSpace(tight)
}

func (j *looseJSON) Reset() { *j = looseJSON{amidWords: j.amidWords} }

func (j *looseJSON) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	out := dst[:0:len(dst)]
	for read < len(src) {
		if len(dst)-len(out) < len(",x") {
			return len(out), read, transform.ErrShortDst
		}
		b, next := src[read], byte(0)
		if j.state == inString && b != '"' && b != '\\' && b != '\n' {
			out, read = append(out, b), read+1
			continue
		}
		if read+1 < len(src) {
			next = src[read+1]
		} else if !atEOF && (b == '/' || b == '*') {
			return len(out), read, transform.ErrShortSrc
		}
		var size int
		out, size = j.step(out, b, next)
		read += size
	}
	if atEOF && j.state == inBlockComment {
		err = ErrTruncated
	}
	return len(out), read, err
}

// step appends what stays of a byte, and says whether it has used the next one too.
func (j *looseJSON) step(out []byte, b, next byte) (_ []byte, size int) {
	switch {
	case b == '\n':
		if j.lineHasText = false; j.state != inBlockComment {
			j.state = betweenValues
		}
	case j.state == inEscape:
		j.state = inString
	case j.state == inString && b == '\\':
		j.state = inEscape
	case j.state == inString:
		j.state = betweenValues
	case j.state == inBlockComment && b == '*' && next == '/':
		j.state = betweenValues
		return append(out, ' '), 2
	case j.state != betweenValues:
		return out, 1
	case b == ' ', b == '\t':
	case b == '/' && next == '*':
		j.state = inBlockComment
		return out, 2
	case j.startsRemark(b, next):
		j.state = inLineComment
		return out, 1
	case b == ',' && !j.commaWaits:
		j.commaWaits = j.depth > 0
		return append(out, ' '), 1
	default:
		out = j.value(out, b)
	}
	return append(out, b), 1
}

func (j *looseJSON) startsRemark(b, next byte) bool {
	isFence := j.depth == 0 && (b == '`' || b == '~')
	j.amidWords = j.amidWords || isFence
	return isFence || b == '/' && next == '/' || b == '#' && !j.lineHasText || j.amidWords && j.depth == 0 && b != '[' && b != '{'
}

// value notes a byte of JSON proper, and puts a waiting comma before it unless it closes a list.
func (j *looseJSON) value(out []byte, b byte) []byte {
	switch j.lineHasText = true; b {
	case '"':
		j.state = inString
	case '[', '{':
		j.depth++
	case ']', '}':
		j.depth, j.commaWaits = max(0, j.depth-1), false
	}
	if j.commaWaits {
		out, j.commaWaits = append(out, ','), false
	}
	return out
}

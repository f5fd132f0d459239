package bookmarks

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const byteOrderMark = "\uFEFF"

// unicodeForm tells UTF-16 and UTF-32 by their byte order mark, or by the zero bytes in their ASCII.
// It is nil for anything else.
func unicodeForm(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	zerosAt := func(side int) bool { return zeros[side] > len(head)/16 && zeros[side] > 4*zeros[1-side] }
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zerosAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zerosAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// legacyCharset reads the whole file to choose its charset, and is nil for UTF-8. The bytes count for
// more than a declaration, which an editor leaves as it was when it saves in another charset.
// The choice is doubtful if letters beyond ASCII come in runs, as they do not in Western languages.
func legacyCharset(open source, head []byte) (charset encoding.Encoding, doubtful bool, err error) {
	content, err := open()
	if err != nil {
		return nil, false, err
	}
	count, err := countUTF8(content)
	if err != nil {
		return nil, false, err
	}
	declared := declaredCharset(head)
	switch {
	case declared != nil && count.good <= 4*count.bad:
		return declared, false, nil
	case count.good < count.bad:
		return charmap.Windows1252, 4*count.inRuns > count.bad, nil
	}
	return nil, false, nil
}

func beyondASCII(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

var charsetDeclaration = regexp.MustCompile(`(?i)<(?:meta\s[^>]*charset|\?xml\s[^>]*encoding)\s*=\s*["']?([\w:.-]+)`)

// declaredCharset is the charset other than Unicode that a markup file names, or nil.
func declaredCharset(head []byte) encoding.Encoding {
	head = bytes.TrimSpace(head[:min(len(head), 2048)])
	match := charsetDeclaration.FindSubmatch(head)
	if match == nil || head[0] != '<' {
		return nil
	}
	charset, err := htmlindex.Get(string(match[1]))
	if err != nil {
		return nil
	}
	if name, _ := htmlindex.Name(charset); strings.HasPrefix(name, "utf-") || name == "replacement" {
		return nil
	}
	return charset
}

// utf8Count counts what lies beyond ASCII: well-formed characters, other bytes, and those of either
// that follow two more.
type utf8Count struct{ good, bad, inRuns int }

func countUTF8(content io.Reader) (utf8Count, error) {
	var count utf8Count
	run := 0
	buffered := bufio.NewReaderSize(content, 16<<10)
	for {
		chunk, err := buffered.Peek(buffered.Size())
		atEnd := errors.Is(err, io.EOF)
		if err != nil && !atEnd {
			return count, err
		}
		i := 0
		for i < len(chunk) {
			if chunk[i] < utf8.RuneSelf {
				i, run = i+1, 0
				continue
			}
			if !atEnd && !utf8.FullRune(chunk[i:]) {
				break
			}
			_, size := utf8.DecodeRune(chunk[i:])
			if size == 1 {
				count.bad++
			} else {
				count.good++
			}
			if run++; run > 2 {
				count.inRuns++
			}
			i += size
		}
		if atEnd {
			return count, nil
		}
		_, _ = buffered.Discard(i) // They are in the buffer.
	}
}

// decode gives what every reader expects: valid UTF-8, no byte order mark, and lines that end in LF.
func decode(content io.Reader, charset encoding.Encoding) io.Reader {
	if charset != nil {
		content = charset.NewDecoder().Reader(content)
	}
	return transform.NewReader(content, &tidier{})
}

// tidier reads a byte that is not UTF-8 as windows-1252, where most such strays come from.
type tidier struct{ started, afterCR bool }

func (t *tidier) Reset() { *t = tidier{} }

func (t *tidier) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		b, size := src[read], 1
		switch {
		case b == '\n' && t.afterCR:
		case b == '\r':
			dst[written] = '\n'
			written++
		case b < utf8.RuneSelf:
			dst[written] = b
			written++
		case !atEOF && !utf8.FullRune(src[read:]):
			return written, read, transform.ErrShortSrc
		case !t.started && bytes.HasPrefix(src[read:], []byte(byteOrderMark)):
			read += len(byteOrderMark)
			continue
		default:
			var char rune
			if char, size = utf8.DecodeRune(src[read:]); size == 1 {
				char = charmap.Windows1252.DecodeByte(b)
			}
			written += utf8.EncodeRune(dst[written:], char)
		}
		read += size
		t.started, t.afterCR = true, b == '\r'
	}
	return written, read, nil
}

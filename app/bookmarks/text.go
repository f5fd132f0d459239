package bookmarks

import (
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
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

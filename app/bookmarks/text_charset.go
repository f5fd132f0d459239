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
	"golang.org/x/text/encoding/htmlindex"

	"dogear/app/charsets"
)

const (
	// western is what decode makes of any byte that is not UTF-8.
	western           = "windows-1252"
	charsetSampleSize = 32 << 10
)

// legacyCharset reads the whole file to choose its charset, which is nil for UTF-8 and for Western text.
// The bytes count for more than a declaration, which an editor leaves as it was when it saves in another
// charset. guessed is empty if there is no doubt to speak of.
func legacyCharset(open source, head []byte) (charset encoding.Encoding, guessed string, err error) {
	content, err := open()
	if err != nil {
		return nil, "", err
	}
	count, err := countUTF8(content)
	if err != nil {
		return nil, "", err
	}
	if declared := declaredCharset(head); declared != nil && count.good <= 4*count.bad {
		return declared, "", nil
	} else if count.bad == 0 {
		return nil, "", nil
	}
	name, sure := charsets.Guess(count.sample)
	switch {
	case name == western && sure:
		return nil, "", nil
	case name == western, count.good >= count.bad:
		return nil, western, nil
	}
	charset, err = htmlindex.Get(name)
	return charset, name, err
}

// utf8Count counts the bytes beyond ASCII, by whether their word is UTF-8. Parts of a word in another
// charset often are by chance.
type utf8Count struct {
	good, bad int
	// sample has the first of the words that are not.
	sample []byte
}

func countUTF8(content io.Reader) (utf8Count, error) {
	var count utf8Count
	buffered := bufio.NewReaderSize(content, 16<<10)
	for {
		chunk, err := buffered.Peek(buffered.Size())
		if errors.Is(err, io.EOF) {
			count.add(chunk)
			return count, nil
		} else if err != nil {
			return count, err
		}
		// The last word may go on. Of a very long one, only the last character is left for later.
		end := len(chunk) - 1
		for end > len(chunk)/2 && !endsWord(chunk[end]) {
			end--
		}
		for back := 1; back < utf8.UTFMax && !utf8.RuneStart(chunk[end]); back++ {
			end--
		}
		count.add(chunk[:end])
		_, _ = buffered.Discard(end) // They are in the buffer.
	}
}

// endsWord is true of no byte that can be the second of a character.
func endsWord(b byte) bool { return b < '0' || b > '9' && b < '@' }

func (c *utf8Count) add(text []byte) {
	for at := 0; at < len(text); at++ {
		if text[at] < utf8.RuneSelf {
			continue
		}
		start, beyond := at, 0
		for start > 0 && !endsWord(text[start-1]) {
			start--
		}
		for ; at < len(text) && !endsWord(text[at]); at++ {
			if text[at] >= utf8.RuneSelf {
				beyond++
			}
		}
		if word := text[start:at]; utf8.Valid(word) {
			c.good += beyond
		} else if c.bad += beyond; len(c.sample) < charsetSampleSize {
			c.sample = append(append(c.sample, word...), ' ')
		}
	}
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

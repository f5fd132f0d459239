package syndication

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
)

// maxJSONValues bounds the memory of a document made of millions of empty objects.
const maxJSONValues = 200_000

// decodeJSON returns the first value of a text, or nil. Of a document that breaks off, or turns into
// nonsense, it keeps the items that are whole.
func decodeJSON(text string) (document json.RawMessage, isWhole bool) {
	text, itemEnds := mendJSON(text)
	err := json.NewDecoder(strings.NewReader(text)).Decode(&document)
	if err == nil {
		return document, true
	}
	sound := len(text)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		sound = int(syntax.Offset) - 1
	}
	if whole, _ := slices.BinarySearch(itemEnds, sound+1); whole > 0 {
		mended := []byte(text[:itemEnds[whole-1]] + "]}")
		if objectOf(mended, nil).members["items"] != nil {
			return mended, false
		}
	}
	return nil, false
}

// mendJSON escapes the control characters in strings, and drops the trailing commas that templates
// leave. It also returns where each object in a list of the document ends. Of a document too deep or
// too crowded to decode in bounded memory, it returns nothing.
func mendJSON(text string) (_ string, itemEnds []int) {
	var mended strings.Builder
	mended.Grow(len(text))
	depth, values, inString, escaped := 0, 0, false, false
	for at, letter := range []byte(text) {
		switch {
		case inString && letter == '\n':
			mended.WriteString(`\n`)
			continue
		case letter < ' ':
			letter = ' '
		case escaped:
			escaped = false
		case letter == '"':
			inString = !inString
		case inString:
			escaped = letter == '\\'
		case letter == '{' || letter == '[':
			depth++
		case letter == '}' || letter == ']':
			if depth--; depth == 2 && letter == '}' && len(itemEnds) < maxJSONValues {
				itemEnds = append(itemEnds, mended.Len()+1)
			}
		case letter == ',':
			values++
			if rest := strings.TrimLeft(text[at+1:], " \t\r\n"); rest != "" && (rest[0] == '}' || rest[0] == ']') {
				continue
			}
		}
		if depth > maxDepth || values > maxJSONValues {
			return "", nil
		}
		mended.WriteByte(letter)
	}
	return mended.String(), itemEnds
}

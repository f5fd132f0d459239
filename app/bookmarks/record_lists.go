package bookmarks

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"
)

// tagList reads tags written as a JSON array, as a Python list, or with a separator between them.
func tagList(text string) []string {
	if text == "null" { // JSON for no list, as in Readeck's CSV
		return nil
	}
	if strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") {
		var tags []string
		if json.Unmarshal([]byte(text), &tags) == nil {
			return withoutBlanks(tags)
		}
		if tags = pythonList(text); tags != nil {
			return withoutBlanks(tags)
		}
		text = text[1 : len(text)-1]
	}
	for _, separator := range []string{"|", ","} {
		if strings.Contains(text, separator) {
			return splitOn(text, separator)
		}
	}
	return splitOn(text, ";")
}

// pythonString also takes the curly quotes that an editor puts in, between which ’ may be an apostrophe.
var pythonString = regexp.MustCompile(`^[\s,]*(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|[‘’](.*?)[‘’]\s*(?:,|$)|[“”„](.*?)[“”]\s*(?:,|$))`)

// pythonList is nil unless the brackets hold strings only.
func pythonList(text string) []string {
	var items []string
	for rest := text[1 : len(text)-1]; strings.Trim(rest, ", ") != ""; {
		match := pythonString.FindStringSubmatch(rest)
		if match == nil {
			return nil
		}
		items = append(items, unescapePython(strings.Join(match[1:], "")))
		rest = rest[len(match[0]):]
	}
	return items
}

func unescapePython(text string) string {
	var plain strings.Builder
	for text != "" {
		char, _, rest, err := strconv.UnquoteChar(text, '\'')
		if err != nil {
			char, rest = rune(text[0]), text[1:]
		}
		plain.WriteRune(char)
		text = rest
	}
	return plain.String()
}

// folderPath splits nested folders. A slash without spaces may be part of a name, as in "CI/CD".
func folderPath(text string) []string { return splitOn(text, " / ") }

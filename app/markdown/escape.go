package markdown

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	lineEnd    = regexp.MustCompile(`\r\n?|\n`)
	entity     = regexp.MustCompile(`^&#?\w+;`)
	itemNumber = regexp.MustCompile(`^\d+[.)](?:[ \t]|$)`)
)

// Escape makes Markdown that shows a text as it is, in CommonMark, GitHub's dialect and Obsidian's.
// Only a mark that could mean something where it stands gets a backslash. Lines lose their indent.
func Escape(text string) string {
	// These mean something only in pairs.
	paired := map[rune]bool{'~': strings.Count(text, "~") > 1, '$': strings.Count(text, "$") > 1}
	var escaped strings.Builder
	for _, line := range lineEnd.Split(strings.TrimSpace(text), -1) {
		line = strings.TrimSpace(line)
		start := blockMark(line)
		for at, char := range line {
			if at == start || paired[char] || char < utf8.RuneSelf && isInlineMark(line[:at], char, line[at+1:]) {
				escaped.WriteByte('\\')
			}
			escaped.WriteRune(char)
		}
		escaped.WriteByte('\n')
	}
	return strings.TrimSuffix(escaped.String(), "\n")
}

// blockMark is the place of what would make a line a list, a quotation, a rule or part of a table, or -1.
func blockMark(line string) int {
	if itemNumber.MatchString(line) {
		return strings.IndexAny(line, ".)")
	}
	if line != "" && strings.IndexByte(">+-*=|:", line[0]) >= 0 {
		return 0
	}
	return -1
}

func isInlineMark(before string, char rune, after string) bool {
	previous, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	switch char {
	case '`', '[':
		return true
	case '\\':
		return !isWordPart(next)
	case '*':
		return previous != ' ' || next != ' '
	case '_':
		return !isWordPart(previous) || !isWordPart(next)
	case '<':
		return next != ' '
	case '&':
		return entity.MatchString("&" + after[:min(len(after), 40)])
	case '#', '^': // A heading or a tag, and a block's name
		return !isWordPart(previous)
	case '=', '%': // Obsidian's highlights and comments
		return previous == char || next == char
	// A bare address would become a link, and take in the backslash of a mark that follows it.
	case ':':
		return strings.HasPrefix(after, "//")
	case '.':
		return strings.EqualFold(before[max(0, len(before)-len("www")):], "www")
	case '@':
		return before != "" && previous != ' '
	}
	return false
}

func isWordPart(char rune) bool { return unicode.IsLetter(char) || unicode.IsDigit(char) }

package archive

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// GuardCell keeps a spreadsheet from taking a CSV cell for a formula, by a leading apostrophe. A
// text that has one already gets another, so that UnguardCell need not guess.
func GuardCell(text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	visible, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(text, unicode.IsSpace))
	if strings.ContainsRune("'\t\r", first) || strings.ContainsRune("=+-@＝＋－＠", visible) {
		return "'" + text
	}
	return text
}

// UnguardCell undoes GuardCell. It leaves an apostrophe that GuardCell would not have added: a
// spreadsheet may have dropped the guard before it.
func UnguardCell(cell string) string {
	if text, found := strings.CutPrefix(cell, "'"); found && GuardCell(text) == cell {
		return text
	}
	return cell
}

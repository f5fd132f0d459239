package bookmarks

import "strings"

// maxCells is the width of the widest spreadsheet. The rest of a longer row is one cell.
const maxCells = 16_384

// splitCells reads a row. A quote that does not enclose a cell is text; open reports one that a later
// line might still close.
func splitCells(row, separator string) (cells []string, open bool) {
	row = strings.TrimRight(row, "\r\n")
	cells = make([]string, 0, 12)
	for len(cells) < maxCells {
		if inside, quoted := strings.CutPrefix(strings.TrimLeft(row, " "), `"`); quoted && !open {
			cell, rest, state := quotedCell(inside, separator)
			if state == quoteClosed {
				cells = append(cells, cell)
				if rest == "" {
					return cells, false
				}
				row = rest[len(separator):]
				continue
			}
			open = state == quoteOpen
		}
		cell, rest, more := strings.Cut(row, separator)
		if cells = append(cells, cell); !more {
			return cells, open
		}
		row = rest
	}
	return append(cells, row), open
}

type quoteState int

const (
	quoteClosed quoteState = iota
	quoteOpen
	quoteIsText
)

// quotedCell reads on from an opening quote. The rest is empty, or starts with the separator.
func quotedCell(text, separator string) (cell, rest string, state quoteState) {
	for end := 0; ; end += 2 {
		next := strings.IndexByte(text[end:], '"')
		if next < 0 {
			return "", "", quoteOpen
		}
		end += next
		if strings.HasPrefix(text[end+1:], `"`) {
			continue
		}
		rest = strings.TrimLeft(text[end+1:], " ")
		if rest != "" && !strings.HasPrefix(rest, separator) {
			return "", "", quoteIsText
		}
		return strings.ReplaceAll(text[:end], `""`, `"`), rest, quoteClosed
	}
}

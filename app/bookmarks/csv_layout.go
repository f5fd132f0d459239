package bookmarks

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A table is recognised from this much of its start.
const (
	csvHeadSize = 64 << 10
	csvHeadRows = 50
)

// csvLayout says how to read a table.
type csvLayout struct {
	separator string
	// firstLine is where data may start: after the header, and whatever stands above that.
	firstLine int
	// header holds plain names, and is nil if the file has none.
	header []string
	roles  []role
	// score is higher the more of the file this layout explains, and zero if it explains nothing.
	score int
}

func looksLikeCSV(head []byte) bool { return findLayout(head).score > 0 }

// separatorLine is how a file tells Excel its separator.
var separatorLine = regexp.MustCompile(`(?i)^\s*"?sep=([^"\r\n])`)

func findLayout(head []byte) (best csvLayout) {
	// The tab comes first and wins ties, so that a single column keeps the commas in its addresses.
	separators := []string{"\t", ",", ";", "|"}
	if declared := separatorLine.FindSubmatch(head); declared != nil {
		separators = slices.Insert(separators, 0, string(declared[1]))
	}
	for _, separator := range separators {
		rows := headRows(head, separator)
		layout := layoutByHeader(rows)
		if layout.score == 0 {
			layout = layoutByContent(rows, separator)
		}
		if layout.score > best.score {
			best, best.separator = layout, separator
		}
	}
	return best
}

func headRows(head []byte, separator string) (found []csvRow) {
	rows := newCSVRows(bytes.NewReader(head), separator)
	for len(found) < csvHeadRows {
		row, err := rows.next()
		if err != nil {
			break
		}
		for i, cell := range row.cells {
			row.cells[i] = strings.TrimSpace(cell)
		}
		found = append(found, row)
	}
	return found
}

// layoutByHeader takes the row above the data that names most columns, the address among them.
func layoutByHeader(rows []csvRow) (best csvLayout) {
	for _, row := range rows {
		if slices.ContainsFunc(row.cells, isWebAddress) {
			if best.score > 0 {
				break
			}
			continue
		}
		if layout := namedColumns(row); slices.Contains(layout.roles, roleURL) && layout.score > best.score {
			best = layout
		}
	}
	// Addresses above a lone word like "link" make a list, not a table.
	above := slices.IndexFunc(rows, func(row csvRow) bool { return slices.ContainsFunc(row.cells, isWebAddress) })
	if above >= 0 && rows[above].line < best.firstLine && best.score < 2*scorePerName {
		return csvLayout{}
	}
	return best
}

// scorePerName puts any header before any guess from content, which scores one for each row.
const scorePerName = 100_000

func namedColumns(row csvRow) csvLayout {
	layout := csvLayout{firstLine: row.line + 1, roles: make([]role, len(row.cells)), score: len(row.cells)}
	for _, cell := range row.cells {
		layout.header = append(layout.header, plainName(cell))
	}
	for column, name := range layout.header {
		known := labels[name]
		if known.role == roleNone {
			continue
		}
		if rival := slices.Index(layout.roles, known.role); rival >= 0 && known.role != roleNotes {
			if labels[layout.header[rival]].rank <= known.rank {
				continue
			}
			layout.roles[rival] = roleNone
		}
		layout.roles[column] = known.role
		layout.score += scorePerName
	}
	return layout
}

// layoutByContent finds the addresses in a table whose header, if it has one, does not name them.
func layoutByContent(rows []csvRow, separator string) csvLayout {
	start := slices.IndexFunc(rows, func(row csvRow) bool { return slices.ContainsFunc(row.cells, isWebAddress) })
	if start < 0 || len(rows[start].cells) < 2 {
		return csvLayout{}
	}
	first := rows[start]
	column := slices.IndexFunc(first.cells, isWebAddress)
	alike := slices.DeleteFunc(slices.Clone(rows[start:]), func(row csvRow) bool {
		return len(row.cells) != len(first.cells) || !isWebAddress(row.cells[column])
	})
	if 2*len(alike) <= len(rows)-start || isList(rows[:start], first.cells[:column]) {
		return csvLayout{}
	}

	layout := csvLayout{firstLine: first.line, roles: make([]role, len(first.cells))}
	if start > 0 && len(rows[start-1].cells) == len(first.cells) && !slices.Contains(rows[start-1].cells[1:], "") {
		layout = namedColumns(rows[start-1])
	} else if column == 0 && separator != "\t" && !slices.ContainsFunc(alike, hasMoreThanAnAddress) {
		return csvLayout{}
	}
	layout.roles[column] = roleURL
	layout.score += len(alike)
	for other := range layout.roles {
		guessed := guessRole(alike, other)
		if guessed == roleTitle && layout.header == nil && slices.Contains(layout.roles, roleTitle) {
			layout.roles[other] = roleNotes
		} else if layout.roles[other] == roleNone && !slices.Contains(layout.roles, guessed) {
			layout.roles[other] = guessed
		}
		if guessed == roleURL && other != column && layout.header == nil {
			// Several addresses on a line, and no header: only a list keeps them all.
			return csvLayout{}
		}
	}
	return layout
}

// isList is true if what comes before a table's first address has a bullet, or an address among words.
func isList(above []csvRow, before []string) bool {
	hasAddress := func(cells []string) bool { return strings.Contains(strings.Join(cells, " "), "://") }
	return hasAddress(before) || slices.ContainsFunc(above, func(row csvRow) bool { return hasAddress(row.cells) }) ||
		len(before) > 0 && strings.HasPrefix(before[0], "- ")
}

// hasMoreThanAnAddress tells cells from the pieces of an address that has commas in it.
func hasMoreThanAnAddress(row csvRow) bool {
	return slices.ContainsFunc(row.cells[1:], func(cell string) bool {
		return strings.ContainsFunc(cell, unicode.IsSpace) || strings.IndexFunc(cell, unicode.IsUpper) == 0 || isDateCell(cell)
	})
}

func isDateCell(cell string) bool { return readingsOf(cell).in(dayFirst).Year() >= 1990 }

// guessRole goes by a column's first value.
func guessRole(rows []csvRow, column int) role {
	for _, row := range rows {
		switch cell := row.cells[column]; {
		case isWebAddress(cell):
			return roleURL
		case isDateCell(cell):
			return roleDate
		case strings.ContainsFunc(cell, unicode.IsLetter):
			return roleTitle
		}
	}
	return roleNone
}

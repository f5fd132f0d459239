package bookmarks

import (
	"slices"

	"dogear/app/internal/wordset"
)

// needlessColumns are what apps keep for themselves, or what a fetch finds again.
var needlessColumns = wordset.Of("id cursor cover type seen image favicon domain site modified updated updatedat")

// ignoredColumns names the columns of a table that have values in its first rows, and no role.
func ignoredColumns(head []byte) (notes []FileNote) {
	const most = 20
	layout := findLayout(head)
	rows := headRows(head, layout.separator)
	header := slices.IndexFunc(rows, func(row csvRow) bool { return row.line == layout.firstLine-1 })
	if layout.header == nil || header < 0 {
		return nil
	}
	for column, name := range rows[header].cells {
		hasValue := func(row csvRow) bool { return column < len(row.cells) && row.cells[column] != "" }
		if layout.roles[column] == roleNone && name != "" && !needlessColumns[layout.header[column]] &&
			len(notes) < most && slices.ContainsFunc(rows[header+1:], hasValue) {
			notes = append(notes, FileNote{Reason: withValue(ErrColumnIgnored, name)})
		}
	}
	return notes
}

package db

import (
	"context"
	"strings"
)

// maxIndexedHighlightBytes is how much of a link's highlights and their notes can be found with the link.
const maxIndexedHighlightBytes = 512 << 10

// textSeparator joins texts in SQL. No stored text holds it.
const textSeparator = "\x00"

// highlightTexts selects the note and the words of each highlight of links.id, joined by
// textSeparator. It leaves out those that start past the number of bytes in ?2.
const highlightTexts = `iif(EXISTS (SELECT 1 FROM highlights WHERE highlights.link_id = links.id AND deleted_at IS NULL), (
	SELECT group_concat(note || char(0) || whole.text, char(0)) FROM (
		SELECT id AS each_id, sum(size) OVER (ORDER BY id) - size AS earlier FROM (
			SELECT id, octet_length(note) + octet_length(text) AS size FROM highlights WHERE highlights.link_id = links.id AND deleted_at IS NULL))
	CROSS JOIN highlights AS whole ON whole.id = each_id WHERE earlier < ?2), '')`

// joinedHighlightTexts is highlightTexts for highlights that are not stored yet.
func joinedHighlightTexts(highlights []Highlight) string {
	var texts []string
	size := 0
	for _, h := range highlights {
		if size < maxIndexedHighlightBytes {
			texts, size = append(texts, h.Note, h.Text), size+len(h.Note)+len(h.Text)
		}
	}
	return strings.Join(texts, textSeparator)
}

// HighlightTexts reads, by link id, up to textBytes of the notes and the words of each link's
// highlights. The cut may fall inside a character.
func (r Reader) HighlightTexts(ctx context.Context, userID int64, linkIDs []int64, textBytes int) (map[int64][]string, error) {
	texts := map[int64][]string{}
	if textBytes == 0 {
		return texts, nil
	}
	err := eachRow(ctx, r, func(row scanner) error {
		var id int64
		var joined string
		err := row.Scan(&id, &joined)
		if joined != "" {
			texts[id] = strings.Split(joined, textSeparator)
		}
		return err
	}, `SELECT links.id, coalesce(CAST(substr(CAST(`+highlightTexts+` AS BLOB), 1, ?2) AS TEXT), '')
		FROM json_each(?1) CROSS JOIN links ON links.id = value WHERE user_id = ?3`, idList(linkIDs), textBytes, userID)
	return texts, err
}

// addHighlights indexes each text as a field of its own, so that no phrase spans two.
func (e *indexEntry) addHighlights(joined string) {
	for text := range strings.SplitSeq(joined, textSeparator) {
		e.addText(text)
	}
}

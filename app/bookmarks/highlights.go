package bookmarks

import (
	"regexp"
	"strings"

	"dogear/app/archive"
)

// maxHighlights is far above what a link may have, so that the excess is still there to report.
const maxHighlights = 10_000

// highlight adds a marked passage.
func (e *Entry) highlight(text, note, date string) {
	added := archive.Highlight{Text: strings.TrimSpace(text), Note: strings.TrimSpace(note)}
	switch {
	case added.Text == "" && added.Note == "":
	case len(e.Highlights) == maxHighlights:
		e.remarkOnce(errHighlightsIgnored)
	default:
		var ok bool
		if added.CreatedAt, ok = parseDate(date); !ok && isGiven(date) {
			e.remarkOnce(errHighlightDate)
		}
		e.Highlights = append(e.Highlights, added)
	}
}

var (
	raindropHighlight = regexp.MustCompile(`(?m)^Highlight:`)
	raindropNote      = regexp.MustCompile(`(?m)^Note:`)
	blankLines        = regexp.MustCompile(`\n\s*\n`)
)

// addCellHighlights reads Raindrop's "Highlight:" and "Note:" lines, or else a highlight in each paragraph.
func (e *Entry) addCellHighlights(cell string) {
	if !strings.HasPrefix(cell, "Highlight:") {
		for _, passage := range blankLines.Split(cell, maxHighlights+2) {
			e.highlight(passage, "", "")
		}
		return
	}
	for _, item := range raindropHighlight.Split(cell, maxHighlights+2) {
		parts := append(raindropNote.Split(item, 2), "")
		e.highlight(parts[0], parts[1], "")
	}
}

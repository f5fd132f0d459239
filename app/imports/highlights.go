package imports

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"dogear/app/archive"
	"dogear/app/rules"
	"dogear/db"
)

// highlights gives the link those of a file, each once. It returns the notes that are on no passage.
func (r *record) highlights(written []archive.Highlight, earliest time.Time) (articleNotes []string) {
	seen := map[archive.Highlight]bool{}
	for _, from := range written {
		same := archive.Highlight{Text: from.Text, Note: from.Note, Before: from.Before, After: from.After}
		if seen[same] {
			continue
		}
		seen[same] = true
		switch text := r.passage(from.Text); {
		case text == "":
			articleNotes = append(articleNotes, from.Note)
		case len(r.link.Highlights) == db.MaxHighlightsOfLink:
			r.note(Shortened, errHighlightsDropped)
		default:
			r.link.Highlights = append(r.link.Highlights, r.highlight(text, from, earliest))
		}
	}
	return articleNotes
}

// passage gets no ellipsis where it is cut, or the article would not have it.
func (r *record) passage(written string) string {
	rule := upTo(rules.Notes, db.MaxHighlightLength)
	text, cut := fit(rule, written)
	if cut {
		r.note(Shortened, ErrShortened.With("reason", "highlight").With("max", rule.Max))
		return strings.TrimSuffix(text, "…")
	}
	return text
}

func (r *record) highlight(text string, from archive.Highlight, earliest time.Time) db.Highlight {
	before, after := contextRunes(from.Before), contextRunes(from.After)
	created := cmp.Or(r.highlightDate(from.CreatedAt, earliest), r.link.SavedAt)
	return db.Highlight{
		Text: text, Note: r.text(upTo(rules.Notes, db.MaxHighlightNote), "highlight_note", from.Note),
		Before: string(before[max(0, len(before)-db.MaxHighlightContext):]), After: string(after[:min(len(after), db.MaxHighlightContext)]),
		CreatedAt: created, ModifiedAt: cmp.Or(r.highlightDate(from.ModifiedAt, earliest), created),
	}
}

// contextRunes keeps the spaces at both ends, which a rule would trim.
func contextRunes(written string) []rune { return []rune(strings.ReplaceAll(written, "\x00", "")) }

// highlightDate is zero for a date that is missing or cannot be right.
func (r *record) highlightDate(written, earliest time.Time) time.Time {
	if !written.IsZero() && (written.Before(earliest) || written.After(r.now.Add(clockSlack))) {
		r.note(Remark, ErrUnlikelyDate.With("reason", "highlight"))
		return time.Time{}
	}
	return written
}

// withArticleNotes adds paragraphs to a link's notes.
func withArticleNotes(notes string, more []string) string {
	paragraphs := append([]string{notes}, more...)
	return strings.Join(slices.DeleteFunc(paragraphs, func(each string) bool { return each == "" }), "\n\n")
}

// gain gives an entry's highlights to a link that was saved before, and that is otherwise left as it is.
func (b batchWriter) gain(ctx context.Context, id int64, r *record, notes []Note) error {
	added, tooMany, err := b.importer.GainHighlights(ctx, id, r.link.Highlights)
	b.job.HighlightsGained += added
	if added > 0 {
		r.notes = slices.DeleteFunc(notes, func(note Note) bool { return !isAboutHighlights(note) })
	}
	b.countHighlights(r, added, tooMany)
	return err
}

func (b batchWriter) countHighlights(r *record, added, tooMany int) {
	if b.job.HighlightsAdded += added; tooMany > 0 {
		r.note(Shortened, errHighlightsDropped)
	}
}

func isAboutHighlights(note Note) bool {
	reason, _ := note.Reason.Meta()["reason"].(string)
	return strings.HasPrefix(reason, "highlight") || note.Reason.Meta()["key"] == "highlights" || errors.Is(note.Reason, ErrHighlightsDropped)
}

package news

import (
	"strings"

	"dogear/app/article"
)

// Excerpt is what to show below an entry's heading, which for an untitled one is its first words.
func Excerpt(entry Entry) string {
	if entry.Title != "" || entry.Excerpt == "" {
		return entry.Excerpt
	}
	heading := entry.DisplayTitle()
	if rest, found := strings.CutPrefix(entry.Excerpt, heading); found {
		return strings.TrimSpace(rest)
	}
	return "…" + strings.TrimLeft(strings.TrimPrefix(entry.Excerpt, strings.TrimSuffix(heading, "…")), " ,;:")
}

// ExcerptDirection is "ltr", "rtl", or empty for an entry without letters.
func ExcerptDirection(entry Entry) string { return article.Leaning(direction(entry), entry.Excerpt) }

// TitleDirection is the same for its heading.
func TitleDirection(entry Entry) string {
	return article.Leaning(direction(entry), entry.DisplayTitle())
}

// TextDirection is the same for its content.
func TextDirection(entry Entry, html string) string {
	const enough = 32 << 10
	return article.Leaning(direction(entry), article.PlainText(html[:min(len(html), enough)]))
}

func direction(entry Entry) string {
	return article.Direction(entry.Language, entry.Title+" "+entry.Excerpt)
}

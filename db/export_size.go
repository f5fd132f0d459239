package db

import "context"

// sizeSample is about how many links are measured to tell the size of them all.
const sizeSample = 1000

// highlightBytes selects about what the highlights of links.id take in an export, with 120 for the names and dates of each.
const highlightBytes = `(SELECT coalesce(sum(120 + octet_length(text) + octet_length(note) + octet_length(text_before) + octet_length(text_after)), 0)
	FROM highlights WHERE link_id = links.id AND deleted_at IS NULL)`

// LibrarySize is how much an account has, the trash included.
type LibrarySize struct {
	Links, Feeds int
	// TextBytes is the links' text, highlights and articles together. Past sizeSample links it is an estimate.
	TextBytes int64
}

// LibrarySize reads an index and a sample of the links, and none of their long texts.
func (r Reader) LibrarySize(ctx context.Context, userID int64) (LibrarySize, error) {
	size, err := one(ctx, r, func(row scanner) (size LibrarySize, err error) {
		err = row.Scan(&size.Links, &size.Feeds)
		return size, err
	}, `SELECT (SELECT count(*) FROM links WHERE user_id = ?1), (SELECT count(*) FROM feeds WHERE user_id = ?1 AND left_at IS NULL)`, userID)
	if err != nil {
		return size, err
	}
	// An export has the page's title and excerpt twice, unless the user has written their own.
	average, err := one(ctx, r, value[float64], `
		SELECT coalesce(avg(
			octet_length(url) + octet_length(title) + 2 * octet_length(page_title) + octet_length(description) +
			2 * octet_length(excerpt) + octet_length(image_url) + octet_length(notes) + `+highlightBytes+` +
			coalesce((SELECT octet_length(html) FROM articles WHERE link_id = links.id), 0)), 0)
		FROM links WHERE id IN (SELECT id FROM links WHERE user_id = ? AND id % ? = 0)`, userID, 1+size.Links/sizeSample)
	size.TextBytes = int64(average * float64(size.Links))
	return size, err
}

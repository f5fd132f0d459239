package db

import (
	"context"
	"time"
)

// Article is a link's stored content: sanitised markup, and the same as plain text.
type Article struct{ HTML, Text string }

// FetchedPage is what a successful fetch found.
type FetchedPage struct {
	Title, Site, Excerpt, Language, ImageURL, MediaType string
	Minutes                                             int
	Article                                             Article

	Direction, Author, Remarks string
	PublishedAt                time.Time
	IconURL                    string
}

// Article reads the content of one of the user's links. It is empty if none is stored, and
// ErrNoRow means that there is no such link.
func (r Reader) Article(ctx context.Context, userID, linkID int64) (Article, error) {
	return one(ctx, r, func(row scanner) (Article, error) {
		var a Article
		err := row.Scan(&a.HTML, &a.Text)
		return a, err
	}, `SELECT coalesce(html, ''), coalesce(text, '') FROM links LEFT JOIN articles ON link_id = id
		WHERE user_id = ? AND id = ?`, userID, linkID)
}

// ArticleHTML is Article without the plain text, for a link that the caller has read.
func (r Reader) ArticleHTML(ctx context.Context, linkID int64) (string, error) {
	return one(ctx, r, value[string], `SELECT coalesce((SELECT html FROM articles WHERE link_id = ?), '')`, linkID)
}

// StoreFetchedPage records a successful fetch. A page with no content leaves the stored article
// and its reading time alone: that may be the only copy left. So does one with no author or date.
// It queues the link's images.
func (tx *Tx) StoreFetchedPage(ctx context.Context, linkID int64, page FetchedPage, now time.Time) error {
	hasContent := page.Article.HTML != ""
	err := tx.change(ctx, `
		UPDATE links SET page_title = ?, site = ?, excerpt = ?, language = ?, image_url = ?, media_type = ?,
			direction = ?, author = coalesce(nullif(?, ''), author), published_at = coalesce(?, published_at), remarks = ?,
			icon_url = ?, minutes = iif(?, ?, minutes), fetched_at = ?, fetch_state = 'fetched', fetch_error = '',
			supplied_at = iif(?, NULL, supplied_at)
		WHERE id = ?`,
		page.Title, page.Site, page.Excerpt, page.Language, page.ImageURL, page.MediaType,
		page.Direction, page.Author, millis(page.PublishedAt), page.Remarks,
		page.IconURL, hasContent, page.Minutes, millis(now), hasContent, linkID)
	if err == nil {
		err = tx.QueueMedia(ctx, linkID, now)
	}
	if err != nil {
		return err
	}
	if !hasContent {
		return tx.renewFile(ctx, linkID)
	}
	return tx.run(ctx, `
		INSERT INTO articles (link_id, html, text) VALUES (?, ?, ?)
		ON CONFLICT DO UPDATE SET html = excluded.html, text = excluded.text`,
		linkID, page.Article.HTML, page.Article.Text)
}

// StoreFetchFailure records why a fetch failed, beside whatever an earlier one stored.
func (tx *Tx) StoreFetchFailure(ctx context.Context, linkID int64, failure string) error {
	return tx.change(ctx, `UPDATE links SET fetch_state = 'failed', fetch_error = ? WHERE id = ?`, failure, linkID)
}

// ForgetFetchedPage removes all that fetching stored for one of the user's links.
func (tx *Tx) ForgetFetchedPage(ctx context.Context, userID, linkID int64) error {
	err := tx.change(ctx, `
		UPDATE links SET page_title = '', site = '', excerpt = '', language = '', image_url = '', media_type = '',
			direction = '', author = '', published_at = NULL, remarks = '',
			icon_url = '', minutes = 0, fetched_at = NULL, supplied_at = NULL, fetch_state = 'pending', fetch_error = ''
		WHERE user_id = ? AND id = ?`, userID, linkID)
	if err != nil {
		return err
	}
	if err := tx.forgetLinkMedia(ctx, linkID); err != nil {
		return err
	}
	return tx.run(ctx, `DELETE FROM articles WHERE link_id = ?`, linkID)
}

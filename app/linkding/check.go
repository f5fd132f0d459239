package linkding

import (
	"context"
	"errors"
	"time"

	"dogear/app/article"
	"dogear/app/links"
	"dogear/app/rules"
)

const (
	// previewTime is short because someone is waiting for a form to fill.
	previewTime      = 5 * time.Second
	parallelPreviews = 4
)

// Checked is what is known of an address before it is saved.
type Checked struct {
	// Link is nil unless the user has the address outside the trash.
	Link *links.Link
	// These are the page's own, and empty if it could not be fetched.
	Title, Description, ImageURL string
}

// Check accepts any text, because the extension sends the address of whatever tab is open.
func (s *Service) Check(ctx context.Context, userID int64, text string) (checked Checked, err error) {
	url, _ := rules.URL.CheckText(text)
	if url == "" {
		return checked, nil
	}
	link, err := s.byAddress(ctx, userID, url)
	if err != nil && !errors.Is(err, links.ErrNotFound) {
		return checked, err
	}
	if err == nil && !link.Trashed() {
		checked.Link = &link
	}
	page := article.Article{Title: link.PageTitle, Excerpt: link.Excerpt, ImageURL: link.ImageURL}
	if !link.EverFetched() {
		page = s.preview(ctx, url)
	}
	checked.Title, checked.Description, checked.ImageURL = page.Title, page.Excerpt, page.ImageURL
	return checked, nil
}

// preview is empty if the page cannot be had in time, for whatever reason.
func (s *Service) preview(ctx context.Context, url string) article.Article {
	ctx, cancel := context.WithTimeout(ctx, previewTime)
	defer cancel()
	select {
	case s.previews <- struct{}{}:
		defer func() { <-s.previews }()
	case <-ctx.Done():
		return article.Article{}
	}
	page, err := article.Preview(ctx, s.client, url)
	if err != nil {
		return article.Article{}
	}
	return page
}

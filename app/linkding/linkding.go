// Package linkding shows the reading list the way that linkding's clients expect it: lists that
// are counted and paged by offset, saving that also edits, and no trash.
package linkding

import (
	"cmp"
	"context"
	"errors"
	"time"

	"dogear/app/fetch"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/app/tags"
	"dogear/db"
)

// Service is safe for concurrent use.
type Service struct {
	db     *db.DB
	links  *links.Service
	tags   *tags.Service
	client *fetch.Client
	now    func() time.Time
	// previews holds a token for each page that Check is fetching.
	previews chan struct{}
}

// New returns a service that changes links through library.
func New(database *db.DB, library *links.Service, client *fetch.Client, now func() time.Time) *Service {
	return &Service{
		db: database, links: library, tags: tags.New(database, now), client: client, now: now,
		previews: make(chan struct{}, parallelPreviews),
	}
}

// Title is what clients show: the user's title, else the page's.
func Title(link links.Link) string { return cmp.Or(link.Title, link.PageTitle) }

// Get answers links.ErrNotFound for a link in the trash too.
func (s *Service) Get(ctx context.Context, userID, id int64) (links.Link, error) {
	return s.links.GetOutsideTrash(ctx, userID, id)
}

// Save adds a link, or changes the one that Check finds for the patch's URL.
func (s *Service) Save(ctx context.Context, userID int64, patch links.Patch) (links.Link, error) {
	known, err := s.byAddress(ctx, userID, *patch.URL)
	switch {
	case errors.Is(err, links.ErrNotFound):
	case err != nil:
		return links.Link{}, err
	case known.Trashed():
		// The client takes it for a new link, and will not look for it in the archive.
		patch.Read = cmp.Or(patch.Read, new(false))
	default:
		// An app that does not know the link sends the present time.
		patch.SavedAt = nil
		// To us this is another address, and moving the link there would drop its text.
		if links.Key(*patch.URL) != links.Key(known.URL) {
			patch.URL = &known.URL
		}
	}
	if patch, err = s.meant(ctx, userID, patch, known); err != nil {
		return links.Link{}, err
	}
	return s.links.Put(ctx, userID, patch)
}

// Update changes a link that Get returned.
func (s *Service) Update(ctx context.Context, link links.Link, patch links.Patch) (links.Link, error) {
	patch, err := s.meant(ctx, link.UserID, patch, link)
	if err != nil {
		return links.Link{}, err
	}
	link, err = s.links.Update(ctx, link.UserID, link.ID, patch)
	if errors.Is(err, links.ErrTrashed) {
		err = links.ErrNotFound
	}
	return link, err
}

// meant leaves out of a patch what changes only because a client sends back what it has read.
func (s *Service) meant(ctx context.Context, userID int64, patch links.Patch, known links.Link) (links.Patch, error) {
	if patch.Title != nil && *patch.Title != "" && *patch.Title == Title(known) {
		patch.Title = nil
	}
	// A phone's clock may be ahead of ours.
	if patch.SavedAt != nil && patch.SavedAt.After(s.now()) {
		patch.SavedAt = new(s.now())
	}
	if patch.Tags == nil {
		return patch, nil
	}
	own, err := s.OwnTags(ctx, userID, *patch.Tags, known.Tags)
	if len(own) > rules.Tags.MaxItems {
		err = rules.ErrTooMany.With("max", rules.Tags.MaxItems).On("tags")
	}
	patch.Tags = &own
	return patch, err
}

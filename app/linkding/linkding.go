// Package linkding shows the reading list the way that linkding's clients expect it: lists that
// are counted and paged by offset, saving that also edits, and no trash.
package linkding

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/links"
	"dogear/db"
)

// Service is safe for concurrent use.
type Service struct {
	db     *db.DB
	links  *links.Service
	client *fetch.Client
	now    func() time.Time
	// previews holds a token for each page that Check is fetching.
	previews chan struct{}
}

// New returns a service that changes links through library.
func New(database *db.DB, library *links.Service, client *fetch.Client, now func() time.Time) *Service {
	return &Service{db: database, links: library, client: client, now: now, previews: make(chan struct{}, parallelPreviews)}
}

// Title is what clients show: the user's title, else the page's.
func Title(link links.Link) string { return cmp.Or(link.Title, link.PageTitle) }

// Get answers links.ErrNotFound for a link in the trash too.
func (s *Service) Get(ctx context.Context, userID, id int64) (links.Link, error) {
	link, err := s.links.Get(ctx, userID, id)
	if link.Trashed() {
		return links.Link{}, links.ErrNotFound
	}
	return link, err
}

// Save adds a link, or changes the one that has the patch's URL.
func (s *Service) Save(ctx context.Context, userID int64, patch links.Patch) (links.Link, error) {
	known, err := s.links.ByURL(ctx, userID, *patch.URL)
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
	}
	return s.links.Put(ctx, userID, s.meant(patch, known))
}

// Update changes a link that Get returned.
func (s *Service) Update(ctx context.Context, link links.Link, patch links.Patch) (links.Link, error) {
	link, err := s.links.Update(ctx, link.UserID, link.ID, s.meant(patch, link))
	if errors.Is(err, links.ErrTrashed) {
		err = links.ErrNotFound
	}
	return link, err
}

// meant leaves out of a patch what changes only because a client sends back what it has read.
func (s *Service) meant(patch links.Patch, known links.Link) links.Patch {
	if patch.Title != nil && *patch.Title != "" && *patch.Title == Title(known) {
		patch.Title = nil
	}
	if patch.Tags != nil {
		patch.Tags = new(rejoinTags(*patch.Tags, known.Tags))
	}
	// A phone's clock may be ahead of ours.
	if patch.SavedAt != nil && patch.SavedAt.After(s.now()) {
		patch.SavedAt = new(s.now())
	}
	return patch
}

// rejoinTags mends those of a link's tags that a client has cut at their spaces, as linkding's
// tags have none.
func rejoinTags(sent, known []string) []string {
	mended := slices.Clone(sent)
	for _, tag := range known {
		words := strings.Fields(tag)
		for i := 0; i+len(words) <= len(mended) && !slices.Contains(mended, tag); i++ {
			if slices.Equal(mended[i:i+len(words)], words) {
				mended = slices.Replace(mended, i, i+len(words), tag)
			}
		}
	}
	return mended
}

// EnsureTag returns the user's tag of that name, which it adds if need be.
func (s *Service) EnsureTag(ctx context.Context, userID int64, name string) (tag db.Tag, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		id, _, err := tx.EnsureTag(ctx, userID, name, s.now())
		if err == nil {
			tag, err = tx.Tag(ctx, userID, id)
		}
		return err
	})
	return tag, fault.FromDB(err, fault.Meaning{})
}

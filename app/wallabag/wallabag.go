// Package wallabag shows the reading list the way that wallabag's clients expect it: entries that say
// when they last changed and carry their text, saving that also edits, and no trash.
package wallabag

import (
	"cmp"
	"context"
	"errors"
	"time"

	"dogear/app/fault"
	"dogear/app/highlights"
	"dogear/app/links"
	"dogear/app/media"
	"dogear/db"
)

// ErrInvalidGrant refuses a sign-in or a refresh. OAuth makes that a bad request, and clients depend on it.
var ErrInvalidGrant = fault.Declare(fault.Validation, "INVALID_GRANT", "The e-mail address or the API token is wrong, or the token was revoked")

// Service is safe for concurrent use.
type Service struct {
	db         *db.DB
	links      *links.Service
	highlights *highlights.Service
	media      *media.Service
	signingKey []byte
	now        func() time.Time
}

// New returns a service that changes links through library.
func New(database *db.DB, library *links.Service, marked *highlights.Service, stored *media.Service, signingKey []byte, now func() time.Time) *Service {
	return &Service{db: database, links: library, highlights: marked, media: stored, signingKey: signingKey, now: now}
}

func fromDB(err error) error { return fault.FromDB(err, fault.Meaning{}) }

// Link answers links.ErrNotFound for one in the trash too.
func (s *Service) Link(ctx context.Context, userID, id int64) (links.Link, error) {
	return s.links.GetOutsideTrash(ctx, userID, id)
}

// Highlight answers highlights.ErrNotFound for one of a link in the trash too.
func (s *Service) Highlight(ctx context.Context, userID, id int64) (highlights.Highlight, error) {
	found, err := s.highlights.Get(ctx, userID, id)
	if found.Link.Trashed() {
		return highlights.Highlight{}, highlights.ErrNotFound
	}
	return found.Highlight, err
}

// Save adds a link, or changes the one that has the address, whose own spelling of it stays. It does without
// a page that cannot be read: an extension sends whatever the tab holds, and its user cannot mend that.
func (s *Service) Save(ctx context.Context, userID int64, address string, patch links.Patch) (links.Link, error) {
	withPage := patch.HTML != ""
	link, err := s.save(ctx, userID, address, patch, withPage)
	if refusal, found := errors.AsType[*fault.Error](err); found && len(refusal.Fields()) == 1 && refusal.Fields()[0].Path == "html" {
		patch.HTML = ""
		return s.save(ctx, userID, address, patch, withPage)
	}
	return link, err
}

func (s *Service) save(ctx context.Context, userID int64, address string, patch links.Patch, withPage bool) (links.Link, error) {
	known, err := s.links.ByURL(ctx, userID, address)
	if errors.Is(err, links.ErrNotFound) || known.Trashed() {
		// The client takes a trashed link for a new one, and will not look for it in the archive.
		fresh := meant(patch, known)
		fresh.URL, fresh.Read = &address, cmp.Or(patch.Read, new(false))
		if known, err = s.links.Create(ctx, userID, fresh); !errors.Is(err, links.ErrAlreadySaved) {
			return known, err
		}
		known, err = s.links.ByURL(ctx, userID, address)
	}
	if err != nil {
		return links.Link{}, err
	}
	// The title that comes with a page is its tab's, which nobody typed.
	if withPage && known.Title != "" {
		patch.Title = nil
	}
	return s.Update(ctx, known, patch)
}

// Update changes a link that Link returned.
func (s *Service) Update(ctx context.Context, link links.Link, patch links.Patch) (links.Link, error) {
	link, err := s.links.Update(ctx, link.UserID, link.ID, meant(patch, link))
	if errors.Is(err, links.ErrTrashed) {
		err = links.ErrNotFound
	}
	return link, err
}

// meant leaves out a title that a client only sends back.
func meant(patch links.Patch, known links.Link) links.Patch {
	if patch.Title != nil && *patch.Title == known.DisplayTitle() {
		patch.Title = nil
	}
	return patch
}

// Tags lists all of the user's tags, by name.
func (s *Service) Tags(ctx context.Context, userID int64) ([]db.Tag, error) {
	found, err := s.db.Tags(ctx, userID, "", "", -1)
	return found, fromDB(err)
}

// TagsOf lists a link's tags, in their order.
func (s *Service) TagsOf(ctx context.Context, link links.Link) ([]db.Tag, error) {
	found, err := s.db.StampedLinks(ctx, link.UserID, []int64{link.ID})
	if len(found) == 0 {
		return nil, cmp.Or(fromDB(err), error(links.ErrNotFound))
	}
	return found[0].OwnTags, nil
}

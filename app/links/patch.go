package links

import (
	"context"
	"errors"
	"slices"
	"time"

	"dogear/app/rules"
	"dogear/db"
)

// Patch names the parts of a link to set. A nil part keeps its value.
type Patch struct {
	URL, Title, Notes, Description *string
	Tags                           *[]string
	Collections                    *[]int64
	Read, Starred, ToRead, ToShare *bool
	SavedAt                        *time.Time
	Progress                       *float64
	// AddedTags and RemovedTags change the tags that the link has by then, so that no other change is lost.
	AddedTags, RemovedTags *[]string
	// HTML, unless empty, is the page, which is then supplied and not fetched. Put does not take it.
	HTML string
	// Version, if given, must be the link's.
	Version *int
}

func set[T any](part, to *T) {
	if to != nil {
		*part = *to
	}
}

func (p Patch) over(in Input) Input {
	set(&in.URL, p.URL)
	set(&in.Title, p.Title)
	set(&in.Notes, p.Notes)
	set(&in.Tags, p.Tags)
	set(&in.Collections, p.Collections)
	if p.AddedTags != nil {
		in.Tags = slices.Concat(in.Tags, *p.AddedTags)
	}
	if p.RemovedTags != nil {
		removed := tagKeys(*p.RemovedTags)
		in.Tags = slices.DeleteFunc(slices.Clone(in.Tags), func(tag string) bool { return slices.Contains(removed, db.NameKey(tag)) })
	}
	return in
}

// Create is Save with every part of a link. The patch must have a URL.
func (s *Service) Create(ctx context.Context, userID int64, patch Patch) (Link, error) {
	return s.writeWithHTML(ctx, userID, patch, patch.over(Input{}).URL, func(tx *db.Tx) (int64, error) {
		return s.create(ctx, tx, userID, patch)
	})
}

// Update is Edit for some parts of a link, with the same errors. A stale version is always a conflict.
func (s *Service) Update(ctx context.Context, userID, id int64, patch Patch) (Link, error) {
	before, err := s.Get(ctx, userID, id)
	if err != nil {
		return Link{}, err
	}
	return s.writeWithHTML(ctx, userID, patch, patch.over(InputOf(before)).URL, func(tx *db.Tx) (int64, error) {
		link, err := tx.Link(ctx, userID, id)
		if err != nil {
			return 0, err
		}
		return id, s.patch(ctx, tx, link, patch)
	})
}

// Put is Update if the user has a link with the patch's URL outside the trash, and else Create.
func (s *Service) Put(ctx context.Context, userID int64, patch Patch) (Link, error) {
	return s.write(ctx, userID, func(tx *db.Tx) (int64, error) {
		known, err := tx.LinkByKey(ctx, userID, Key(patch.over(Input{}).URL))
		switch {
		case errors.Is(err, db.ErrNoRow), err == nil && known.Trashed():
			return s.create(ctx, tx, userID, patch)
		case err != nil:
			return 0, err
		}
		return known.ID, s.patch(ctx, tx, known, patch)
	})
}

// ByURL returns the user's link with that address, in the trash or not.
func (s *Service) ByURL(ctx context.Context, userID int64, url string) (Link, error) {
	link, err := s.db.LinkByKey(ctx, userID, Key(url))
	return link, fromDB(err)
}

func (s *Service) create(ctx context.Context, tx *db.Tx, userID int64, patch Patch) (int64, error) {
	in := patch.over(Input{})
	if in.URL == "" {
		return 0, rules.ErrRequired.On("url")
	}
	id, err := s.save(ctx, tx, userID, in)
	if err != nil {
		return 0, err
	}
	link, err := tx.Link(ctx, userID, id)
	if err != nil {
		return 0, err
	}
	return id, s.mark(ctx, tx, link, patch)
}

func (s *Service) patch(ctx context.Context, tx *db.Tx, link Link, patch Patch) error {
	if !link.Trashed() && patch.Version != nil && *patch.Version != link.Version {
		return ErrEditConflict.With("version", link.Version)
	}
	in := patch.over(InputOf(link))
	if err := in.checkTagCount(); err != nil {
		return err
	}
	if err := s.edit(ctx, tx, link, link.Version, in); err != nil {
		return err
	}
	return s.mark(ctx, tx, link, patch)
}

func (s *Service) mark(ctx context.Context, tx *db.Tx, link Link, patch Patch) error {
	if patch.Progress != nil {
		if err := tx.SetLinkProgress(ctx, link.UserID, link.ID, *patch.Progress); err != nil {
			return err
		}
	}
	set(&link.Description, patch.Description)
	set(&link.Read, patch.Read)
	set(&link.Starred, patch.Starred)
	set(&link.ToRead, patch.ToRead)
	set(&link.ToShare, patch.ToShare)
	set(&link.SavedAt, patch.SavedAt)
	return tx.SetLinkMarks(ctx, link, s.now())
}

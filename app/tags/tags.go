// Package tags manages a user's tags as a whole. A link's own tags are set when it is saved or
// edited. Names are compared without regard to case.
package tags

import (
	"context"
	"time"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/db"
)

// What can go wrong with a tag.
var (
	ErrNotFound = fault.Declare(fault.NotFound, "TAG_NOT_FOUND", "Tag not found")
	// ErrNameTaken is raised on the field "name".
	ErrNameTaken = fault.Declare(fault.Validation, "TAG_NAME_TAKEN", "is the name of another tag")
	// ErrUnknown and ErrSame are raised on the field "into".
	ErrUnknown = fault.Declare(fault.Validation, "TAG_UNKNOWN", "is not the name of a tag")
	ErrSame    = fault.Declare(fault.Validation, "TAG_MERGE_SAME", "is the tag that is being merged")
)

func fromDB(err error) error {
	return fault.FromDB(err, fault.Meaning{Missing: ErrNotFound, Unique: ErrNameTaken.On("name")})
}

// Tag is a name with the number of links, outside the trash, that have it.
type Tag = db.Tag

// Service acts on the tags of the user that each call names. Another user's tag is ErrNotFound.
// Every change is atomic, reaches trashed links too, and raises the versions of the links it alters.
type Service struct {
	db  *db.DB
	now func() time.Time
}

// New returns the service.
func New(database *db.DB, now func() time.Time) *Service { return &Service{db: database, now: now} }

// Get returns one tag.
func (s *Service) Get(ctx context.Context, userID, id int64) (Tag, error) {
	tag, err := s.db.Tag(ctx, userID, id)
	return tag, fromDB(err)
}

// Create adds a tag that no link has yet, or returns ErrNameTaken.
func (s *Service) Create(ctx context.Context, userID int64, name string) (tag Tag, err error) {
	if name, err = rules.Tag.Require("name", name); err != nil {
		return Tag{}, err
	}
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		tag, err = tx.InsertTag(ctx, userID, name, s.now())
		return err
	})
	return tag, fromDB(err)
}

// Rename changes a tag's name, or only its case. Another tag's name is ErrNameTaken.
func (s *Service) Rename(ctx context.Context, userID, id int64, name string) (tag Tag, err error) {
	if name, err = rules.Tag.Require("name", name); err != nil {
		return Tag{}, err
	}
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if tag, err = tx.Tag(ctx, userID, id); err != nil || tag.Name == name {
			return err
		}
		tag.Name = name
		return tx.RenameTag(ctx, userID, id, name, s.now())
	})
	return tag, fromDB(err)
}

// Merge gives a tag's links the tag named into instead, and returns that one. The name must be
// that of a tag (ErrUnknown), and of a different one (ErrSame).
func (s *Service) Merge(ctx context.Context, userID, id int64, into string) (kept Tag, err error) {
	if into, err = rules.Tag.Require("into", into); err != nil {
		return Tag{}, err
	}
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if _, err = tx.Tag(ctx, userID, id); err != nil {
			return err
		}
		if kept, err = tx.TagNamed(ctx, userID, into); err != nil {
			return fault.FromDB(err, fault.Meaning{Missing: ErrUnknown.On("into")})
		}
		if kept.ID == id {
			return ErrSame.On("into")
		}
		if err = tx.MergeTag(ctx, userID, id, kept.ID, s.now()); err != nil {
			return err
		}
		kept, err = tx.Tag(ctx, userID, kept.ID)
		return err
	})
	return kept, fromDB(err)
}

// Delete takes a tag off its links, which stay.
func (s *Service) Delete(ctx context.Context, userID, id int64) error {
	return fromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeleteTag(ctx, userID, id, s.now()) }))
}

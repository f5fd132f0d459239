// Package tags manages a user's tags as a whole. A link's own tags are set when it is saved or
// edited. Names are compared without regard to case.
package tags

import (
	"context"
	"time"

	"dogear/app/fault"
	"dogear/app/jobs"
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
// Every change is a job, reaches trashed links too, and raises the versions of the links it alters.
type Service struct {
	db   *db.DB
	jobs *jobs.Service
	now  func() time.Time
}

// New returns the service.
func New(database *db.DB, now func() time.Time) *Service {
	return &Service{db: database, jobs: jobs.New(database, now), now: now}
}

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
	_, err = s.jobs.Do(ctx, userID, func() (_ jobs.Job, err error) {
		if tag, err = s.db.Tag(ctx, userID, id); err != nil || tag.Name == name {
			return jobs.Job{}, err
		}
		return jobOn(db.TagRenaming, tag, Tag{Name: name}), nil
	})
	tag.Name = name
	return tag, fromDB(err)
}

// jobOn is the job that turns a tag into another, or into none.
func jobOn(kind db.JobKind, tag, into Tag) jobs.Job {
	return jobs.Job{Kind: kind, Subject: tag.ID, Total: tag.LinkCount, JobTerms: db.JobTerms{Target: into.ID, Names: []string{tag.Name, into.Name}}}
}

// Merge gives a tag's links the tag named into instead, and returns that one. The name must be
// that of a tag (ErrUnknown), and of a different one (ErrSame).
func (s *Service) Merge(ctx context.Context, userID, id int64, into string) (kept Tag, err error) {
	if into, err = rules.Tag.Require("into", into); err != nil {
		return Tag{}, err
	}
	job, err := s.jobs.Do(ctx, userID, func() (jobs.Job, error) {
		tag, err := s.db.Tag(ctx, userID, id)
		if err != nil {
			return jobs.Job{}, err
		}
		kept, err := s.db.TagNamed(ctx, userID, into)
		if kept.ID == id {
			return jobs.Job{}, ErrSame.On("into")
		}
		return jobOn(db.TagMerging, tag, kept), fault.FromDB(err, fault.Meaning{Missing: ErrUnknown.On("into")})
	})
	if err != nil {
		return Tag{}, fromDB(err)
	}
	return s.Get(ctx, userID, job.Target)
}

// Delete takes a tag off its links, which stay.
func (s *Service) Delete(ctx context.Context, userID, id int64) error {
	_, err := s.jobs.Do(ctx, userID, func() (jobs.Job, error) {
		tag, err := s.db.Tag(ctx, userID, id)
		return jobOn(db.TagDeletion, tag, Tag{}), err
	})
	return fromDB(err)
}

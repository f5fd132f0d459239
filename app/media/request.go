package media

import (
	"context"

	"dogear/app/jobs"
	"dogear/app/links"
	"dogear/db"
)

// Space is an account's room for media, in bytes.
type Space struct{ Used, Quota int64 }

// Space reads a counter, and costs the same for any library.
func (s *Service) Space(ctx context.Context, userID int64) (Space, error) {
	used, err := s.db.MediaUsage(ctx, userID)
	return Space{Used: used, Quota: s.quota}, fromDB(err)
}

// LinksWaiting counts the user's links whose images have not all been tried yet.
func (s *Service) LinksWaiting(ctx context.Context, userID int64) (int, error) {
	count, err := s.db.LinksAwaitingMedia(ctx, userID)
	return count, fromDB(err)
}

// Request asks for the images that one of the user's links lacks, those that failed included. It
// returns links.ErrNotFound and links.ErrTrashed.
func (s *Service) Request(ctx context.Context, userID, linkID int64) error {
	defer s.Wake()
	return linkFromDB(s.db.Write(ctx, func(tx *db.Tx) error {
		link, err := tx.Link(ctx, userID, linkID)
		if err != nil {
			return err
		}
		if link.Trashed() {
			return links.ErrTrashed
		}
		return tx.QueueMedia(ctx, linkID, s.now())
	}))
}

// RequestAll is Request for every link outside the trash, as a job. They wait behind what is saved by hand.
func (s *Service) RequestAll(ctx context.Context, userID int64) error {
	defer s.Wake()
	_, err := jobs.New(s.db, s.now).Do(ctx, userID, func() (jobs.Job, error) { return jobs.Job{Kind: jobs.MediaQueueing}, nil })
	return fromDB(err)
}

// Package links is the reading list: saving, listing, editing and trashing links, and fetching
// their articles in the background. Input has passed package rules before it arrives. Every
// operation on a link takes its owner's id, and answers ErrNotFound for anyone else's.
package links

import (
	"context"
	"log/slog"
	"time"

	"dogear/app/article"
	"dogear/app/fetch"
	"dogear/app/internal/worker"
	"dogear/db"
)

type (
	// Link is a saved address.
	Link = db.Link
	// Article is a link's stored content.
	Article = db.Article
)

// The values of Link.FetchState.
const (
	Pending = db.FetchPending
	Fetched = db.FetchDone
	Failed  = db.FetchFailed
)

// Service does everything that can be done with links. It is safe for concurrent use.
type Service struct {
	db     *db.DB
	client *fetch.Client
	now    func() time.Time
	log    *slog.Logger
	// download is article.Fetch, except where a test needs a fault that no server can cause.
	download func(context.Context, *fetch.Client, string) (article.Article, error)
	// queued tells Work that a job was added.
	queued      worker.Signal
	extractions *extractionTurns
	// afterFetch may be nil.
	afterFetch func()
}

// New returns a service that fetches nothing until Work or FetchDue is called.
func New(database *db.DB, client *fetch.Client, now func() time.Time, log *slog.Logger) *Service {
	return &Service{
		db: database, client: client, now: now, log: log, download: article.Fetch,
		queued: worker.NewSignal(), extractions: newExtractionTurns(),
	}
}

// Get returns a link with its notes, in the trash or not.
func (s *Service) Get(ctx context.Context, userID, id int64) (Link, error) {
	link, err := s.db.Link(ctx, userID, id)
	return link, fromDB(err)
}

// GetOutsideTrash answers ErrNotFound for a link in the trash too, for the clients that know of none.
func (s *Service) GetOutsideTrash(ctx context.Context, userID, id int64) (Link, error) {
	link, err := s.Get(ctx, userID, id)
	if link.Trashed() {
		return Link{}, ErrNotFound
	}
	return link, err
}

// Article returns a link's stored content, which is empty if there is none.
func (s *Service) Article(ctx context.Context, userID, id int64) (Article, error) {
	content, err := s.db.Article(ctx, userID, id)
	return content, fromDB(err)
}

// SetRead moves a link to the archive or back. Repeating it changes nothing.
func (s *Service) SetRead(ctx context.Context, userID, id int64, read bool) (Link, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, _ Link) error {
		return tx.SetLinkRead(ctx, userID, id, read, s.now())
	})
}

// SetStarred stars or unstars a link. Repeating it changes nothing.
func (s *Service) SetStarred(ctx context.Context, userID, id int64, starred bool) (Link, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, _ Link) error {
		return tx.SetLinkStarred(ctx, userID, id, starred, s.now())
	})
}

// SetProgress records how much of the article has been read, from 0 to 1. That is no change of the link's.
func (s *Service) SetProgress(ctx context.Context, userID, id int64, progress float64) (Link, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, _ Link) error { return tx.SetLinkProgress(ctx, userID, id, progress) })
}

// change hands do the link as it is inside the transaction, and returns it as do left it.
func (s *Service) change(ctx context.Context, userID, id int64, do func(tx *db.Tx, link Link) error) (Link, error) {
	return s.write(ctx, userID, func(tx *db.Tx) (int64, error) {
		link, err := tx.Link(ctx, userID, id)
		if err != nil {
			return 0, err
		}
		return id, do(tx, link)
	})
}

// write runs do in a transaction, returns the link that it names, and wakes Work if that has a job.
func (s *Service) write(ctx context.Context, userID int64, do func(tx *db.Tx) (int64, error)) (Link, error) {
	var link Link
	err := s.db.Write(ctx, func(tx *db.Tx) error {
		id, err := do(tx)
		if err == nil {
			link, err = tx.Link(ctx, userID, id)
		}
		return err
	})
	if err != nil {
		return Link{}, fromDB(err)
	}
	if !link.NextTry.IsZero() {
		s.queued.Wake()
	}
	return link, nil
}

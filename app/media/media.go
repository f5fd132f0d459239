// Package media keeps copies of a link's images, of a link that is itself a PDF or an image, and of
// feeds' icons. A stored article has its images' own addresses: whoever shows it swaps them for
// the copies.
package media

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"log/slog"
	"time"

	"dogear/app/fetch"
	"dogear/app/internal/worker"
	"dogear/db"
)

// DefaultQuota is how many bytes an account may store, unless the server says otherwise.
const DefaultQuota = 5 << 30

type (
	// Item is a stored image or file.
	Item = db.Media
	// Emblems are the tokens of what stands for a link in a list.
	Emblems = db.Emblems
)

// Service stores and reads media. It is safe for concurrent use.
type Service struct {
	db     *db.DB
	client *fetch.Client
	quota  int64
	now    func() time.Time
	log    *slog.Logger
	// queued tells Work that a job was added.
	queued worker.Signal
}

// New returns a service with a client of its own, so that no text waits for the place that a large image has.
func New(database *db.DB, fetching fetch.Options, quota int64, now func() time.Time, log *slog.Logger) *Service {
	fetching.Timeout = cmp.Or(fetching.Timeout, downloadTime)
	return &Service{
		db: database, client: fetch.NewClient(fetching), quota: max(0, cmp.Or(quota, DefaultQuota)),
		now: now, log: log, queued: worker.NewSignal(),
	}
}

// Get finds one of the user's items. It returns ErrNotFound for anyone else's, and for one that is no longer used.
func (s *Service) Get(ctx context.Context, userID int64, token string) (Item, error) {
	item, err := s.db.MediaByToken(ctx, userID, token)
	return item, fromDB(err)
}

// Thumbnail reads that of an item which has one.
func (s *Service) Thumbnail(ctx context.Context, item Item) (db.Thumbnail, error) {
	thumbnail, err := s.db.MediaThumbnail(ctx, item.ID)
	return thumbnail, fromDB(err)
}

// Emblems gives the icon and the picture of those links that have either, by id, in one query.
func (s *Service) Emblems(ctx context.Context, userID int64, linkIDs ...int64) (map[int64]Emblems, error) {
	found, err := s.db.Emblems(ctx, userID, linkIDs)
	byLink := make(map[int64]Emblems, len(found))
	for _, emblems := range found {
		byLink[emblems.LinkID] = emblems
	}
	return byLink, fromDB(err)
}

// Copies maps the addresses in one of the user's links to what is stored of them. The addresses are
// as an HTML parser reads them from the article, and as in the link's ImageURL and URL.
func (s *Service) Copies(ctx context.Context, userID, linkID int64) (map[string]Item, error) {
	wanted, err := s.db.LinkMedia(ctx, userID, linkID)
	return copiesOf(wanted), fromDB(err)
}

func copiesOf(wanted []db.LinkMedia) map[string]Item {
	copies := map[string]Item{}
	for _, m := range wanted {
		if m.Stored() {
			copies[m.Address] = m.Media
		}
	}
	return copies
}

// WriteTo writes an item's bytes, a part at a time. It fails if the item is swept meanwhile.
func (s *Service) WriteTo(ctx context.Context, out io.Writer, item Item) error {
	for position, written := 0, int64(0); written < item.Size; position++ {
		part, err := s.db.MediaPart(ctx, item.ID, position)
		if err != nil {
			return fromDB(err)
		}
		if _, err := out.Write(part); err != nil {
			return err
		}
		written += int64(len(part))
	}
	return nil
}

// Read returns an item's bytes.
func (s *Service) Read(ctx context.Context, item Item) ([]byte, error) {
	content := bytes.NewBuffer(make([]byte, 0, item.Size))
	err := s.WriteTo(ctx, content, item)
	return content.Bytes(), err
}

// Purge deletes what no link or feed uses any more, in short steps.
func (s *Service) Purge(ctx context.Context) error {
	if unused, err := s.db.HasUnusedMedia(ctx); err != nil || !unused {
		return fromDB(err)
	}
	return fromDB(s.db.WriteInSteps(ctx, func(tx *db.Tx) (bool, error) { return tx.SweepMedia(ctx) }))
}

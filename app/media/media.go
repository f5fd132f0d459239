// Package media keeps copies of a link's images, and of a link that is itself a PDF or an image. A
// stored article has its images' own addresses: whoever shows it swaps them for the copies.
package media

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"log/slog"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/db"
)

// DefaultQuota is how many bytes an account may store, unless the server says otherwise.
const DefaultQuota = 5 << 30

// Item is a stored image or file.
type Item = db.Media

// Service stores and reads media. It is safe for concurrent use.
type Service struct {
	db     *db.DB
	client *fetch.Client
	quota  int64
	now    func() time.Time
	log    *slog.Logger
}

// New returns a service with a client of its own, so that no text waits for the place that a large image has.
func New(database *db.DB, fetching fetch.Options, quota int64, now func() time.Time, log *slog.Logger) *Service {
	return &Service{db: database, client: fetch.NewClient(fetching), quota: cmp.Or(quota, DefaultQuota), now: now, log: log}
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

func fromDB(err error) error { return fault.FromDB(err, fault.Meaning{}) }

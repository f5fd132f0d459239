// Package drafts keeps what was typed into a form that could not be saved yet.
package drafts

import (
	"context"
	"errors"
	"net/url"
	"strconv"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/db"
)

const (
	lifetime   = 24 * time.Hour
	perAccount = 8
)

// Draft is the content of the form that posts to Action, to be shown again on Page.
type Draft struct {
	Page, Action string
	Values       url.Values
	// Mark, "page#id", is set by For. It tells this draft from others that wait on the same page.
	Mark string
}

// Service stores drafts. Each belongs to one account and is returned to no other.
type Service struct {
	db  *db.DB
	now func() time.Time
}

// New returns the service.
func New(database *db.DB, now func() time.Time) *Service { return &Service{db: database, now: now} }

// Keep stores a draft. It returns NOT_FOUND when the account is gone.
func (s *Service) Keep(ctx context.Context, userID int64, draft Draft) error {
	row := db.Draft{Page: draft.Page, Action: draft.Action, Fields: draft.Values.Encode()}
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error {
		return tx.InsertDraft(ctx, userID, row, s.now(), perAccount)
	}), fault.Meaning{})
}

// For returns the newest draft that waits on a page, if there is one.
func (s *Service) For(ctx context.Context, userID int64, page string) (draft Draft, found bool, err error) {
	row, err := s.db.Draft(ctx, userID, page, s.now().Add(-lifetime))
	if errors.Is(err, db.ErrNoRow) {
		return Draft{}, false, nil
	}
	if err != nil {
		return Draft{}, false, fault.From(err)
	}
	values, err := url.ParseQuery(row.Fields)
	mark := row.Page + "#" + strconv.FormatInt(row.ID, 10)
	return Draft{Page: row.Page, Action: row.Action, Values: values, Mark: mark}, err == nil, err
}

// Discard forgets the draft with that Mark. Repeating it changes nothing.
func (s *Service) Discard(ctx context.Context, userID int64, mark string) error {
	page, number, _ := strings.Cut(mark, "#")
	id, _ := strconv.ParseInt(number, 10, 64) // no draft has the id zero
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeleteDraft(ctx, userID, page, id) }), fault.Meaning{})
}

// Purge removes every account's expired drafts.
func (s *Service) Purge(ctx context.Context) error {
	return s.db.Write(ctx, func(tx *db.Tx) error { return tx.PurgeDrafts(ctx, s.now().Add(-lifetime)) })
}

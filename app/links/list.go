package links

import (
	"context"
	"encoding/base64"
	"encoding/binary"

	"dogear/db"
)

// View is one of the lists that a link can appear in.
type View string

// The views. Only Trash shows trashed links, the last trashed first; the others show the last
// saved first.
const (
	Unread  View = "unread"
	Archive View = "archive"
	Starred View = "starred"
	All     View = "all"
	Trash   View = "trash"
)

// PageSize is how many links a page has unless the query says otherwise.
const PageSize = 50

// Query asks for one page of a view. Its zero value is the first page of Unread.
type Query struct {
	View  View
	After Cursor
	Limit int
}

// Page is part of a view. Its links have HasNotes but no Notes. Next is zero on the last page.
type Page struct {
	Links []Link
	Next  Cursor
}

// List returns one page of the user's links.
func (s *Service) List(ctx context.Context, userID int64, query Query) (Page, error) {
	if query.View == "" {
		query.View = Unread
	}
	if query.Limit <= 0 {
		query.Limit = PageSize
	}
	found, next, err := s.db.Links(ctx, userID, string(query.View), query.After.position, query.Limit)
	return Page{Links: found, Next: Cursor{next}}, fromDB(err)
}

// Among returns those of the ids that are the user's links outside the trash, as List does.
func (s *Service) Among(ctx context.Context, userID int64, ids []int64) ([]Link, error) {
	found, err := s.db.FoundLinks(ctx, userID, ids, 0)
	listed := make([]Link, len(found))
	for i, each := range found {
		listed[i] = each.Link
	}
	return listed, fromDB(err)
}

// Complete gives listed links what a list leaves out: their Notes, Collections, Author, PublishedAt,
// Remarks and SuppliedAt.
func (s *Service) Complete(ctx context.Context, userID int64, listed []Link) error {
	return fromDB(s.db.CompleteLinks(ctx, userID, listed))
}

// HasAny reports whether the user has a link outside the trash.
func (s *Service) HasAny(ctx context.Context, userID int64) (bool, error) {
	found, err := s.db.HasLinks(ctx, userID)
	return found, fromDB(err)
}

// Cursor is a place in a view. It stays valid while links come and go. The zero value is the start.
type Cursor struct{ position db.LinkPosition }

// IsZero reports whether the cursor names no place.
func (c Cursor) IsZero() bool { return c == Cursor{} }

// String is opaque and safe in a URL. It is empty for the zero cursor.
func (c Cursor) String() string {
	if c.IsZero() {
		return ""
	}
	return base64.RawURLEncoding.EncodeToString(binary.AppendVarint(binary.AppendVarint(nil, c.position.Key), c.position.ID))
}

// MarshalText is String.
func (c Cursor) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText accepts exactly what String returns; anything else is ErrInvalidCursor.
func (c *Cursor) UnmarshalText(text []byte) error {
	packed, err := base64.RawURLEncoding.DecodeString(string(text))
	key, size := binary.Varint(packed)
	if err != nil || size < 0 {
		return ErrInvalidCursor
	}
	id, _ := binary.Varint(packed[size:]) // a broken id reads as zero
	read := Cursor{db.LinkPosition{Key: key, ID: id}}
	if len(text) > 0 && (id <= 0 || read.String() != string(text)) {
		return ErrInvalidCursor
	}
	*c = read
	return nil
}

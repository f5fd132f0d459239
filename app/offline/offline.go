// Package offline serves a device that reads with no network: it says which links the device keeps, and
// sees to it that a change which waited there is made once.
package offline

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/db"
)

// What a device keeps at most: the newest links of two lists, and so many bytes.
const (
	MaxUnread  = 100
	MaxStarred = search.MaxLimit
	MaxSize    = 200 << 20
)

// Service is safe for concurrent use.
type Service struct {
	db      *db.DB
	search  *search.Service
	release string
}

// New returns the service of a release.
func New(database *db.DB, finder *search.Service, release string) *Service {
	return &Service{db: database, search: finder, release: release}
}

// Release names the program's version, whose pages may differ from any other's.
func (s *Service) Release() string { return s.release }

// Length is how many links of a view are kept.
func Length(view links.View) int {
	if view == links.Starred {
		return MaxStarred
	}
	return MaxUnread
}

// Link is one to keep.
type Link struct {
	links.Link
	// Highlights has each one's version, by id.
	Highlights map[int64]int
	// Stamp changes whenever what its reader shows does.
	Stamp string
}

// Links lists the unread ones, newest first, and then the other starred ones.
func (s *Service) Links(ctx context.Context, userID int64) ([]Link, error) {
	unread, err := s.newest(ctx, userID, links.Unread)
	if err != nil {
		return nil, err
	}
	starred, err := s.newest(ctx, userID, links.Starred)
	if err != nil {
		return nil, err
	}
	var kept []Link
	var ids []int64
	for _, link := range slices.Concat(unread, starred) {
		if !slices.Contains(ids, link.ID) {
			kept, ids = append(kept, Link{Link: link}), append(ids, link.ID)
		}
	}
	extras, err := s.db.ExtrasOfLinks(ctx, userID, ids)
	for _, extra := range extras {
		at := slices.Index(ids, extra.LinkID)
		kept[at].Highlights, kept[at].Stamp = extra.Highlights, Stamp(fmt.Sprint(kept[at].Link, extra), neighbours(unread, at))
	}
	return kept, fault.FromDB(err, fault.Meaning{})
}

func (s *Service) newest(ctx context.Context, userID int64, view links.View) ([]links.Link, error) {
	found, err := s.search.Find(ctx, userID, search.Request{View: view, Limit: Length(view)})
	return found.Links, err
}

// neighbours names the links that a reader leads on and back to.
func neighbours(list []links.Link, at int) (names string) {
	for _, beside := range []int{at - 1, at + 1} {
		if at < len(list) && beside >= 0 && beside < len(list) {
			names += fmt.Sprintln(beside-at, list[beside].ID, list[beside].DisplayTitle())
		}
	}
	return names
}

// Stamp is a short text that changes when any of these does.
func Stamp(parts ...string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", parts))
	return hex.EncodeToString(sum[:6])
}

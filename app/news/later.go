package news

import (
	"context"
	"errors"

	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

// Savable reports whether the entry has an address that a link can have.
func Savable(entry Entry) bool {
	_, err := rules.URL.Require("url", entry.URL)
	return err == nil
}

// ReadLater is SaveAsLink, and marks the entry as read.
func (s *Service) ReadLater(ctx context.Context, userID, id int64) (int64, error) {
	linkID, _, err := s.SaveAsLink(ctx, userID, id)
	if err == nil {
		_, err = s.SetRead(ctx, userID, id, true)
	}
	return linkID, err
}

// SaveAsLink saves an entry's address as a link, which queues its fetch, or returns ErrNoAddress. A
// link that has the address already is kept as it is, and taken out of the trash, so repeating this
// changes nothing. added is false if the link was in the library.
func (s *Service) SaveAsLink(ctx context.Context, userID, id int64) (linkID int64, added bool, err error) {
	entry, err := s.Get(ctx, userID, id)
	if err != nil {
		return 0, false, err
	}
	linkID, added, err = s.save(ctx, userID, entry)
	if errors.Is(err, links.ErrAlreadySaved) {
		return s.save(ctx, userID, entry) // it was saved meanwhile, and will now be found
	}
	return linkID, added, err
}

// SaveUnstarred is SaveAsLink for entries that are about to get a star. It passes over those that have
// one, whose links may have been thrown away since, and those that cannot be saved.
func (s *Service) SaveUnstarred(ctx context.Context, userID int64, ids []int64) error {
	unstarred, err := s.db.UnstarredAmong(ctx, userID, ids)
	if err != nil {
		return fromDB(err)
	}
	for _, id := range unstarred {
		if _, _, err := s.SaveAsLink(ctx, userID, id); err != nil && !errors.Is(err, ErrNoAddress) && !errors.Is(err, ErrNotFound) {
			return err
		}
	}
	return nil
}

func (s *Service) save(ctx context.Context, userID int64, entry Entry) (linkID int64, added bool, err error) {
	address, err := rules.URL.Require("url", entry.URL)
	if err != nil {
		return 0, false, ErrNoAddress
	}
	in := links.Input{URL: address}
	switch known, err := s.db.LinkByKey(ctx, userID, links.Key(address)); {
	case errors.Is(err, db.ErrNoRow):
		in.Title, _ = rules.Title.CheckText(entry.Title) // the page's own title stands in for one that does not pass
	case err != nil || !known.Trashed():
		return known.ID, false, fromDB(err)
	}
	link, err := s.links.Save(ctx, userID, in)
	return link.ID, err == nil, err
}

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

// ReadLater saves an entry's address as a link, which queues its fetch, and marks the entry as
// read. It returns the link's id, or ErrNoAddress. A link that has the address already is kept as
// it is, and taken out of the trash, so repeating this changes nothing.
func (s *Service) ReadLater(ctx context.Context, userID, id int64) (int64, error) {
	entry, err := s.Get(ctx, userID, id)
	if err != nil {
		return 0, err
	}
	linkID, err := s.save(ctx, userID, entry)
	if errors.Is(err, links.ErrAlreadySaved) {
		linkID, err = s.save(ctx, userID, entry) // it was saved meanwhile, and will now be found
	}
	if err != nil {
		return 0, err
	}
	_, err = s.SetRead(ctx, userID, id, true)
	return linkID, err
}

func (s *Service) save(ctx context.Context, userID int64, entry Entry) (int64, error) {
	address, err := rules.URL.Require("url", entry.URL)
	if err != nil {
		return 0, ErrNoAddress
	}
	in := links.Input{URL: address}
	switch known, err := s.db.LinkByKey(ctx, userID, links.Key(address)); {
	case errors.Is(err, db.ErrNoRow):
		in.Title, _ = rules.Title.CheckText(entry.Title) // the page's own title stands in for one that does not pass
	case err != nil || !known.Trashed():
		return known.ID, fromDB(err)
	}
	link, err := s.links.Save(ctx, userID, in)
	return link.ID, err
}

package links

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"dogear/app/rules"
	"dogear/db"
)

// Input is what the user types about a link.
type Input struct{ URL, Title, Notes string }

func (in Input) text() db.LinkText {
	return db.LinkText{URL: in.URL, Key: Key(in.URL), Title: in.Title, Notes: in.Notes}
}

// Save adds a link and queues its fetch. An address that the user has already is ErrAlreadySaved,
// unless that link is in the trash: then it is restored, with the new title and notes added.
func (s *Service) Save(ctx context.Context, userID int64, in Input) (Link, error) {
	text := in.text()
	return s.write(ctx, userID, func(tx *db.Tx) (int64, error) {
		// Writes take turns, so what this finds holds until the commit.
		known, err := tx.LinkByKey(ctx, userID, text.Key)
		switch {
		case errors.Is(err, db.ErrNoRow):
			return s.insert(ctx, tx, userID, text)
		case err != nil:
			return 0, err
		case known.Trashed():
			return known.ID, s.revive(ctx, tx, known, text)
		}
		return 0, alreadySaved(known)
	})
}

func alreadySaved(known Link) error { return ErrAlreadySaved.With("id", known.ID).On("url") }

func (s *Service) insert(ctx context.Context, tx *db.Tx, userID int64, text db.LinkText) (int64, error) {
	id, err := tx.InsertLink(ctx, userID, text, s.now())
	if err != nil {
		return 0, err
	}
	return id, s.queue(ctx, tx, userID, id, text.URL)
}

// revive restores a link whose address was saved again, losing neither the old notes nor the new.
func (s *Service) revive(ctx context.Context, tx *db.Tx, link Link, typed db.LinkText) error {
	notes, problem := rules.Notes.CheckText(joinNotes(link.Notes, typed.Notes))
	if problem != nil {
		return problem.On("notes")
	}
	merged := db.LinkText{URL: link.URL, Key: typed.Key, Title: cmp.Or(typed.Title, link.Title), Notes: notes}
	if err := tx.UpdateLinkText(ctx, link.UserID, link.ID, merged, s.now()); err != nil {
		return err
	}
	if err := tx.RestoreLink(ctx, link.UserID, link.ID, s.now()); err != nil || link.EverFetched() {
		return err
	}
	return s.queue(ctx, tx, link.UserID, link.ID, link.URL)
}

// joinNotes adds typed as a new paragraph, unless the saved notes have it as whole paragraphs.
func joinNotes(saved, typed string) string {
	const gap = "\n\n"
	if saved == "" || typed == "" || strings.Contains(gap+saved+gap, gap+typed+gap) {
		return cmp.Or(saved, typed)
	}
	return saved + gap + typed
}

// Edit replaces what the user typed. It returns ErrTrashed, ErrEditConflict if version is stale
// and the input differs from what is saved, or ErrAlreadySaved if another link has the address.
// A new address drops what was fetched from the old one, and queues a fetch.
func (s *Service) Edit(ctx context.Context, userID, id int64, version int, in Input) (Link, error) {
	text := in.text()
	return s.change(ctx, userID, id, func(tx *db.Tx, link Link) error {
		switch {
		case link.Trashed():
			return ErrTrashed
		case in == Input{URL: link.URL, Title: link.Title, Notes: link.Notes}:
			return nil
		case version != link.Version:
			return ErrEditConflict.With("version", link.Version)
		}
		known, err := tx.LinkByKey(ctx, userID, text.Key)
		switch {
		case errors.Is(err, db.ErrNoRow):
			return s.move(ctx, tx, link, text)
		case err != nil:
			return err
		case known.ID != id:
			return alreadySaved(known)
		}
		return tx.UpdateLinkText(ctx, userID, id, text, s.now())
	})
}

// move points a link at another page.
func (s *Service) move(ctx context.Context, tx *db.Tx, link Link, text db.LinkText) error {
	if err := tx.UpdateLinkText(ctx, link.UserID, link.ID, text, s.now()); err != nil {
		return err
	}
	if err := tx.ForgetFetchedPage(ctx, link.UserID, link.ID); err != nil {
		return err
	}
	return s.queue(ctx, tx, link.UserID, link.ID, text.URL)
}

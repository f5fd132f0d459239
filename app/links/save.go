package links

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"dogear/app/collections"
	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/db"
)

// Input is what the user types about a link.
type Input struct {
	URL, Title, Notes string
	Tags              []string
	Collections       []int64
}

// InputOf is the input that would leave a link as it is.
func InputOf(link Link) Input {
	return Input{URL: link.URL, Title: link.Title, Notes: link.Notes, Tags: link.Tags, Collections: link.Collections}
}

// sameAs disregards the case of tags, the order of collections, and repeats of either.
func (in Input) sameAs(link Link) bool {
	return in.URL == link.URL && in.Title == link.Title && in.Notes == link.Notes &&
		slices.Equal(tagKeys(in.Tags), tagKeys(link.Tags)) &&
		slices.Equal(slices.Compact(slices.Sorted(slices.Values(in.Collections))), link.Collections)
}

func tagKeys(tags []string) (keys []string) {
	for _, tag := range tags {
		if key := db.NameKey(tag); !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// checkTagCount is for tags that were put together from two valid lists.
func (in Input) checkTagCount() error {
	if len(tagKeys(in.Tags)) > rules.Tags.MaxItems {
		return rules.ErrTooMany.With("max", rules.Tags.MaxItems).On("tags")
	}
	return nil
}

func (in Input) text() db.LinkText {
	return db.LinkText{URL: in.URL, Key: Key(in.URL), Title: in.Title, Notes: in.Notes}
}

// Save adds a link and queues its fetch. An address that the user has already is ErrAlreadySaved,
// unless that link is in the trash: then it is restored, with what is new added. A collection that
// is gone is collections.ErrNotFound.
func (s *Service) Save(ctx context.Context, userID int64, in Input) (Link, error) {
	return s.write(ctx, userID, func(tx *db.Tx) (int64, error) {
		return s.save(ctx, tx, userID, in)
	})
}

func (s *Service) save(ctx context.Context, tx *db.Tx, userID int64, in Input) (int64, error) {
	// Writes take turns, so what this finds holds until the commit.
	known, err := tx.LinkByKey(ctx, userID, Key(in.URL))
	switch {
	case errors.Is(err, db.ErrNoRow):
		return s.insert(ctx, tx, userID, in)
	case err != nil:
		return 0, err
	case known.Trashed():
		return known.ID, s.revive(ctx, tx, known, in)
	}
	return 0, alreadySaved(known)
}

func alreadySaved(known Link) error {
	saved := ErrAlreadySaved.With("id", known.ID)
	if known.Trashed() {
		saved = saved.With("reason", ReasonTrashed)
	}
	return saved.On("url")
}

func (s *Service) insert(ctx context.Context, tx *db.Tx, userID int64, in Input) (int64, error) {
	id, err := tx.InsertLink(ctx, userID, in.text(), s.now())
	if err != nil {
		return 0, err
	}
	if err := s.file(ctx, tx, userID, id, in); err != nil {
		return 0, err
	}
	if err := tx.AwaitRules(ctx, userID, id); err != nil {
		return 0, err
	}
	return id, s.queue(ctx, tx, userID, id, in.URL)
}

// file gives a link the input's tags and collections.
func (s *Service) file(ctx context.Context, tx *db.Tx, userID, id int64, in Input) error {
	if err := tx.SetLinkTags(ctx, userID, id, in.Tags, s.now()); err != nil {
		return err
	}
	return fault.FromDB(tx.SetLinkCollections(ctx, userID, id, in.Collections), fault.Meaning{Missing: collections.ErrNotFound})
}

// update stores the input and raises the version, unless nothing would change.
func (s *Service) update(ctx context.Context, tx *db.Tx, link Link, in Input) error {
	if in.sameAs(link) {
		return nil
	}
	if err := tx.UpdateLinkText(ctx, link.UserID, link.ID, in.text(), s.now()); err != nil {
		return err
	}
	return s.file(ctx, tx, link.UserID, link.ID, in)
}

// SaveOrAdd is Save, except that a link which has the address already gains the input's notes, tags
// and collections, and its title if the user gave it none. Repeating it changes nothing.
func (s *Service) SaveOrAdd(ctx context.Context, userID int64, in Input) (link Link, added bool, err error) {
	link, err = s.write(ctx, userID, func(tx *db.Tx) (int64, error) {
		known, err := tx.LinkByKey(ctx, userID, Key(in.URL))
		if added = err == nil && !known.Trashed(); !added {
			return s.save(ctx, tx, userID, in)
		}
		in.Title = cmp.Or(known.Title, in.Title)
		return known.ID, s.addTo(ctx, tx, known, in)
	})
	return link, added, err
}

// addTo loses neither what a link has nor what is new.
func (s *Service) addTo(ctx context.Context, tx *db.Tx, link Link, typed Input) error {
	notes, problem := rules.Notes.CheckText(joinNotes(link.Notes, typed.Notes))
	if problem != nil {
		return problem.On("notes")
	}
	merged := Input{
		URL: link.URL, Title: cmp.Or(typed.Title, link.Title), Notes: notes,
		Tags: slices.Concat(link.Tags, typed.Tags), Collections: slices.Concat(link.Collections, typed.Collections),
	}
	if err := merged.checkTagCount(); err != nil {
		return err
	}
	return s.update(ctx, tx, link, merged)
}

// revive restores a link whose address was saved again.
func (s *Service) revive(ctx context.Context, tx *db.Tx, link Link, typed Input) error {
	if err := s.addTo(ctx, tx, link, typed); err != nil {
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
// What rules have added since that version is no conflict, and is kept.
// A new address drops what was fetched from the old one, and queues a fetch; a supplied text stays.
func (s *Service) Edit(ctx context.Context, userID, id int64, version int, in Input) (Link, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, link Link) error {
		version, in, err := catchUp(ctx, tx, link, version, in)
		if err != nil {
			return err
		}
		return s.edit(ctx, tx, link, version, in)
	})
}

func (s *Service) edit(ctx context.Context, tx *db.Tx, link Link, version int, in Input) error {
	switch {
	case link.Trashed():
		return ErrTrashed
	case in.sameAs(link):
		return nil
	case version != link.Version:
		return ErrEditConflict.With("version", link.Version)
	}
	known, err := tx.LinkByKey(ctx, link.UserID, Key(in.URL))
	switch {
	case errors.Is(err, db.ErrNoRow):
		return s.move(ctx, tx, link, in)
	case err != nil:
		return err
	case known.ID != link.ID:
		return alreadySaved(known)
	}
	return s.update(ctx, tx, link, in)
}

// move points a link at another page.
func (s *Service) move(ctx context.Context, tx *db.Tx, link Link, in Input) error {
	if err := s.update(ctx, tx, link, in); err != nil {
		return err
	}
	if link.Supplied() {
		return tx.CancelFetch(ctx, link.ID)
	}
	// A copy that its site no longer gives stays until the new address gives another.
	if link.FetchState == Fetched || !link.EverFetched() {
		if err := tx.ForgetFetchedPage(ctx, link.UserID, link.ID); err != nil {
			return err
		}
	}
	return s.queue(ctx, tx, link.UserID, link.ID, in.URL)
}

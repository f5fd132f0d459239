package feeds

import (
	"cmp"
	"context"

	"dogear/app/fault"
	"dogear/db"
)

// Edit is all that the user decides about a feed. An empty Title means the feed's own. HiddenWords
// are words or phrases, separated by line breaks or commas.
type Edit struct {
	URL, Title, Folder, HiddenWords string
	// FullText says whether new entries get their text from their pages. Nil leaves that as it is.
	FullText *bool
}

// Patch names the parts of a feed to set. A nil part keeps its value.
type Patch struct {
	URL, Title, Folder, HiddenWords *string
	FullText                        *bool
	// Version, if given, must be the feed's.
	Version *int
}

// AnyVersion makes Update overwrite whatever is saved.
const AnyVersion = 0

// Update replaces what the user decides about a feed. A new address is fetched first, and fails as in
// Subscribe. It returns fault.ErrEditConflict if version is stale and the input differs from what is saved.
func (s *Service) Update(ctx context.Context, userID, id int64, version int, in Edit) (Feed, error) {
	patch := Patch{URL: &in.URL, Title: &in.Title, Folder: &in.Folder, HiddenWords: &in.HiddenWords, FullText: in.FullText}
	return s.edit(ctx, userID, id, patch, func(saved Feed, differs bool) bool {
		return differs && version != AnyVersion && version != saved.Version
	})
}

// Patch is Update for some parts of a feed. A stale version is always a conflict.
func (s *Service) Patch(ctx context.Context, userID, id int64, patch Patch) (Feed, error) {
	return s.edit(ctx, userID, id, patch, func(saved Feed, _ bool) bool {
		return patch.Version != nil && *patch.Version != saved.Version
	})
}

func (s *Service) edit(ctx context.Context, userID, id int64, patch Patch, conflicts func(saved Feed, differs bool) bool) (Feed, error) {
	move, err := s.findNewAddress(ctx, userID, id, patch.URL)
	if err != nil {
		return Feed{}, fault.FromDB(err, meaning)
	}
	var saved Feed
	var in Edit
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if saved, err = tx.Feed(ctx, userID, id); err != nil {
			return err
		}
		if in, err = tidy(ctx, tx.Reader, userID, id, Edit{
			URL: cmp.Or(move.at.URL, saved.URL), Title: *cmp.Or(patch.Title, &saved.Title),
			Folder: *cmp.Or(patch.Folder, &saved.Folder), HiddenWords: *cmp.Or(patch.HiddenWords, &saved.HiddenWords),
		}); err != nil {
			return err
		}
		switches := patch.FullText != nil && *patch.FullText != saved.FullText
		differs := switches || in != Edit{URL: saved.URL, Title: saved.Title, Folder: saved.Folder, HiddenWords: saved.HiddenWords}
		switch {
		case conflicts(saved, differs):
			return fault.ErrEditConflict.With("version", saved.Version)
		case !differs:
			return nil
		case in.URL != saved.URL:
			if err := s.moveTo(ctx, tx, saved, move.at); err != nil {
				return err
			}
		}
		if switches {
			if err := s.switchFullText(ctx, tx, userID, id, *patch.FullText); err != nil {
				return err
			}
		}
		return tx.UpdateFeed(ctx, userID, id, in.Title, in.Folder, in.HiddenWords)
	})
	if err != nil {
		return Feed{}, fault.FromDB(err, meaning)
	}
	s.fullTextQueued.Wake()
	if in.HiddenWords != saved.HiddenWords {
		// The edit is saved, and Purge finishes what is left undone here.
		if err := s.filter(context.WithoutCancel(ctx), userID, id); err != nil {
			s.log.ErrorContext(ctx, "cannot apply hidden words", "feed_id", id, "error", err)
		}
	}
	if in.URL != saved.URL {
		saved.URL = in.URL
		return s.fill(ctx, saved, move)
	}
	return s.Get(ctx, userID, id)
}

func (s *Service) switchFullText(ctx context.Context, tx *db.Tx, userID, id int64, on bool) error {
	if err := tx.SetFeedFullText(ctx, userID, id, on); err != nil || !on {
		return err
	}
	return s.queueNewestUnread(ctx, tx, userID, id)
}

// moveTo gives a feed another address, and a fresh start there.
func (s *Service) moveTo(ctx context.Context, tx *db.Tx, feed Feed, to db.FeedAddress) error {
	if err := refuseFollowed(ctx, tx.Reader, feed.UserID, feed.ID, to); err != nil {
		return err
	}
	if err := tx.MoveFeed(ctx, feed.UserID, feed.ID, to); err != nil {
		return err
	}
	return tx.RecordPoll(ctx, Feed{ID: feed.ID, URL: to.URL, OwnTitle: feed.OwnTitle, SucceededAt: feed.SucceededAt, DueAt: s.now()})
}

// findNewAddress finds nothing if typed is nil or the address that the feed has.
func (s *Service) findNewAddress(ctx context.Context, userID, id int64, typed *string) (finding, error) {
	saved, err := s.db.Feed(ctx, userID, id)
	if err != nil || typed == nil {
		return finding{}, err
	}
	at, err := parseAddress(*typed)
	if err != nil || at.URL == saved.URL {
		return finding{}, err
	}
	if err := refuseFollowed(ctx, s.db.Reader, userID, id, at); err != nil {
		return finding{}, err
	}
	found, err := s.find(ctx, at.URL, mayBeHTTP(*typed))
	if found.choices != nil {
		return finding{}, ErrSeveralFeeds.On("url")
	}
	return found, err
}

// tidy puts the hidden words one on a line, and spells the folder as the user's other feeds do.
func tidy(ctx context.Context, r db.Reader, userID, id int64, in Edit) (_ Edit, err error) {
	if in.HiddenWords, err = tidyWords(in.HiddenWords); err != nil || in.Folder == "" {
		return in, err
	}
	folders, err := r.FolderNames(ctx, userID, id)
	in.Folder = cmp.Or(folderLike(folders, in.Folder), in.Folder)
	return in, err
}

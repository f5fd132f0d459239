package feeds

import (
	"cmp"
	"context"
	"errors"
	"time"

	"dogear/app/fault"
	"dogear/db"
)

// Input is what the user types to follow a feed. URL is a feed's address or a site's.
type Input struct {
	URL, Title, Folder string
	// FullText is as in Edit.
	FullText *bool
}

// Subscribe follows a feed and stores its entries. If the address is of a page that offers several
// feeds, it follows none and returns them. Whatever is wrong with the address is an error on "url".
func (s *Service) Subscribe(ctx context.Context, userID int64, in Input) (Feed, []Candidate, error) {
	typed, err := parseAddress(in.URL)
	if err == nil {
		err = refuseFollowed(ctx, s.db.Reader, userID, 0, typed)
	}
	if err != nil {
		return Feed{}, nil, fault.FromDB(err, meaning)
	}
	found, err := s.find(ctx, typed.URL, mayBeHTTP(in.URL))
	if err != nil || found.choices != nil {
		return Feed{}, found.choices, err
	}
	// A temporary redirect is not remembered, but it may still lead to a feed that is followed.
	if err := refuseFollowed(ctx, s.db.Reader, userID, 0, addressOf(found.doc.URL.String())); err != nil {
		return Feed{}, nil, fault.FromDB(err, meaning)
	}
	feed, err := s.Add(ctx, userID, Edit{URL: found.at.URL, Title: in.Title, Folder: in.Folder, FullText: in.FullText})
	if err != nil {
		return Feed{}, nil, err
	}
	feed, err = s.fill(ctx, feed, found)
	return feed, nil, err
}

// SubscribeToFirst is Subscribe for a program, which cannot be asked: by convention a page names its
// main feed first. It counts as a request to subscribe, and returns the page's other feeds.
func (s *Service) SubscribeToFirst(ctx context.Context, userID int64, in Input) (Feed, []Candidate, error) {
	if err := s.CountSubscription(userID); err != nil {
		return Feed{}, nil, err
	}
	feed, offered, err := s.Subscribe(ctx, userID, in)
	if len(offered) == 0 {
		return feed, nil, err
	}
	in.URL = offered[0].URL
	feed, further, err := s.Subscribe(ctx, userID, in)
	if len(further) > 0 {
		err = ErrSeveralFeeds.On("url")
	}
	return feed, offered[1:], err
}

// Follow is SubscribeToFirst, but returns a feed that is followed already, as it is.
func (s *Service) Follow(ctx context.Context, userID int64, in Input) (Feed, error) {
	feed, _, err := s.SubscribeToFirst(ctx, userID, in)
	if errors.Is(err, ErrAlreadyFollowed) {
		id, _ := fault.From(err).Fields()[0].Err.Meta()["id"].(int64)
		return s.Get(ctx, userID, id)
	}
	return feed, err
}

// fill stores the document that a feed's new address gave. The address is saved by now and the feed
// is due, so if this fails or runs out of time, the next poll makes up for it.
func (s *Service) fill(ctx context.Context, feed Feed, found finding) (Feed, error) {
	limited, cancel := context.WithDeadline(ctx, found.began.Add(answerTime))
	defer cancel()
	if err := s.accept(limited, feed, found.doc); err != nil && limited.Err() == nil {
		s.log.ErrorContext(ctx, "cannot store a feed", "feed_id", feed.ID, "error", err)
	}
	return s.Get(ctx, feed.UserID, feed.ID)
}

// refuseFollowed returns ErrAlreadyFollowed if a feed of the user's, other than except, is at the address.
func refuseFollowed(ctx context.Context, r db.Reader, userID, except int64, at db.FeedAddress) error {
	feed, err := r.FeedAt(ctx, userID, at)
	switch {
	case errors.Is(err, db.ErrNoRow):
		return nil
	case err == nil && feed.LeftAt.IsZero() && feed.ID != except:
		return alreadyFollowed(feed)
	}
	return err
}

// Add follows the feed at an address without fetching it; the next round of polls does that.
func (s *Service) Add(ctx context.Context, userID int64, in Edit) (feed Feed, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		id, added, err := AddTx(ctx, tx, userID, in, s.now())
		if err != nil {
			return err
		}
		feed, err = tx.Feed(ctx, userID, id)
		switch {
		case err != nil:
			return err
		case !added:
			return alreadyFollowed(feed)
		case in.FullText != nil && *in.FullText: // a feed that comes back has entries
			return s.queueNewestUnread(ctx, tx, userID, id)
		}
		return nil
	})
	return feed, fault.FromDB(err, meaning)
}

// AddTx is Add inside the caller's transaction. A feed that is followed already stays as it is, and
// added is false. One that was left lately comes back with its entries and its hidden words.
func AddTx(ctx context.Context, tx *db.Tx, userID int64, in Edit, now time.Time) (id int64, added bool, err error) {
	at, err := parseAddress(in.URL)
	if err != nil {
		return 0, false, err
	}
	if in, err = tidy(ctx, tx.Reader, userID, 0, in); err != nil {
		return 0, false, err
	}
	known, err := tx.FeedAt(ctx, userID, at)
	switch {
	case errors.Is(err, db.ErrNoRow):
		id, err = tx.InsertFeed(ctx, userID, at, in.Title, in.Folder, in.HiddenWords, now)
	case err != nil || known.LeftAt.IsZero():
		return known.ID, false, err
	default:
		id, err = known.ID, bringBack(ctx, tx, known, in)
	}
	if err == nil && in.FullText != nil {
		err = tx.SetFeedFullText(ctx, userID, id, *in.FullText)
	}
	return id, err == nil, err
}

func bringBack(ctx context.Context, tx *db.Tx, left Feed, in Edit) error {
	if err := tx.SetFeedLeft(ctx, left.UserID, left.ID, time.Time{}); err != nil {
		return err
	}
	return tx.UpdateFeed(ctx, left.UserID, left.ID, cmp.Or(in.Title, left.Title), cmp.Or(in.Folder, left.Folder), cmp.Or(in.HiddenWords, left.HiddenWords))
}

// Unsubscribe takes a feed and its entries out of sight, except the starred ones. Repeating it changes nothing.
func (s *Service) Unsubscribe(ctx context.Context, userID, id int64) (Feed, error) {
	return s.setLeft(ctx, userID, id, s.now())
}

// Resubscribe undoes Unsubscribe, until Purge has removed the feed.
func (s *Service) Resubscribe(ctx context.Context, userID, id int64) (Feed, error) {
	return s.setLeft(ctx, userID, id, time.Time{})
}

func (s *Service) setLeft(ctx context.Context, userID, id int64, at time.Time) (feed Feed, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		if feed, err = tx.FeedEvenIfLeft(ctx, userID, id); err != nil || feed.LeftAt.IsZero() == at.IsZero() {
			return err
		}
		if feed.LeftAt = at; !at.IsZero() {
			if _, err := tx.InsertChange(ctx, userID, db.Change{Kind: db.FeedLeft, Subject: id}, at, keepLeft); err != nil {
				return err
			}
		}
		return tx.SetFeedLeft(ctx, userID, id, at)
	})
	return feed, fault.FromDB(err, meaning)
}

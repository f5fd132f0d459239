package pages

import (
	"dogear/app/privatefeeds"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

func (s site) ownPrivateFeed(c *call) (privatefeeds.Feed, error) {
	return s.PrivateFeeds.Get(c, c.User.ID, c.ID)
}

func (s site) listPrivateFeeds() p.Route[none, none] {
	return p.Route[none, none]{
		View: func(c *call, _ none, _ none) (reply, error) {
			list, err := s.PrivateFeeds.List(c, c.User.ID)
			return p.Show(components.PrivateFeeds(list, c.Origin())).Secret(), err
		},
	}
}

// feedSource is a privatefeeds.Source. It stays in the address, so that it outlasts signing in again.
type feedSource struct {
	Search     int64  `query:"search,optional" rule:"count"`
	Collection int64  `query:"collection,optional" rule:"count"`
	View       string `query:"view,optional" choices:"unread,archive,starred,all"`
	Query      string `query:"q,optional"`
}

func (s site) newPrivateFeed() p.Route[feedSource, none] {
	return p.Route[feedSource, none]{
		Refs: func(c *call, in feedSource) error {
			_, err := s.PrivateFeeds.Draft(c, c.User.ID, privatefeeds.Source(in))
			return err
		},
		View: func(c *call, in feedSource, _ none) (reply, error) {
			draft, err := s.PrivateFeeds.Draft(c, c.User.ID, privatefeeds.Source(in))
			return p.Show(components.NewPrivateFeed(privatefeeds.Source(in), draft)), err
		},
		Do: func(c *call, in feedSource, _ none) (reply, error) {
			feed, err := s.PrivateFeeds.Create(c, c.User.ID, privatefeeds.Source(in))
			return p.Redirect(components.PrivateFeedPath(feed.ID, "")), err
		},
	}
}

func (s site) showPrivateFeed() p.Route[none, privatefeeds.Feed] {
	return p.Route[none, privatefeeds.Feed]{
		Load: s.ownPrivateFeed,
		View: func(c *call, _ none, feed privatefeeds.Feed) (reply, error) {
			return p.Show(components.PrivateFeed(feed, c.Origin())).Secret(), nil
		},
	}
}

func (s site) revokePrivateFeed() p.Route[none, privatefeeds.Feed] {
	return p.Route[none, privatefeeds.Feed]{
		Load: s.ownPrivateFeed,
		View: func(_ *call, _ none, feed privatefeeds.Feed) (reply, error) {
			return p.Show(components.RevokePrivateFeed(feed)), nil
		},
		Do: func(c *call, _ none, feed privatefeeds.Feed) (reply, error) {
			return p.Redirect(components.PrivateFeedsPath).Saying(ui.Say("private_feeds.revoked")), s.PrivateFeeds.Revoke(c, c.User.ID, feed.ID)
		},
	}
}

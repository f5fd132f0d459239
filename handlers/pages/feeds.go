package pages

import (
	"dogear/app/feeds"
	"dogear/app/news"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

const (
	feedsPage     = "/feeds"
	latestEntries = 10
)

func (s site) ownFeed(c *call) (feeds.Feed, error) { return s.Feeds.Get(c, c.User.ID, c.ID) }

func (s site) ownFeedEvenIfLeft(c *call) (feeds.Feed, error) {
	return s.Feeds.GetEvenIfLeft(c, c.User.ID, c.ID)
}

type feedsQuery struct {
	View string `query:"view,optional" choices:"all,problems"`
}

func (s site) listFeeds() p.Route[feedsQuery, none] {
	view := func(c *call, in feedsQuery, _ none) (reply, error) {
		list, err := s.Feeds.List(c, c.User.ID)
		return p.Show(components.Feeds(list, in.View == "problems")), err
	}
	return p.Route[feedsQuery, none]{
		View: view,
		Row: func(c *call, in feedsQuery, _ none, row ui.Row) (reply, error) {
			switch row.(type) {
			case components.ChangedEntry, components.ReturnedFeed:
				return view(c, in, none{})
			}
			return reply{}, nil
		},
	}
}

func (s site) showFeed() p.Route[none, feeds.Feed] {
	return p.Route[none, feeds.Feed]{
		Load: s.ownFeed,
		View: func(c *call, _ none, feed feeds.Feed) (reply, error) {
			latest, err := s.News.List(c, c.User.ID, news.Query{Scope: news.Scope{Feed: feed.ID}, Limit: latestEntries})
			return p.Show(components.Feed(feed, latest, s.Feeds.FetchingOff())), err
		},
		Row: forRow(func(c *call, _ none, feed feeds.Feed, changed components.ChangedEntry) (reply, error) {
			page, err := s.News.ListAmong(c, c.User.ID, changed.ID, news.Query{Scope: news.Scope{Feed: feed.ID}})
			return p.Show(components.FeedRowPart(feed, changed, page)), err
		}),
	}
}

func (s site) refreshFeed() p.Route[none, feeds.Feed] {
	return p.Route[none, feeds.Feed]{
		Load: s.ownFeed,
		Do: func(c *call, _ none, feed feeds.Feed) (reply, error) {
			feed, err := s.Feeds.Refresh(c, c.User.ID, feed.ID)
			done := "feed.done.refreshed"
			if feeds.Problem(feed) != nil {
				done = "feed.done.not_refreshed"
			}
			return p.Redirect(components.FeedPath(feed.ID, "")).Saying(ui.Say(done)).Refreshing(), err
		},
	}
}

func (s site) unsubscribe() p.Route[none, feeds.Feed] {
	return p.Route[none, feeds.Feed]{
		Load: s.ownFeedEvenIfLeft,
		Do: func(c *call, _ none, feed feeds.Feed) (reply, error) {
			_, err := s.Feeds.Unsubscribe(c, c.User.ID, feed.ID)
			notice := feedNotice("feed.done.left", feed).WithUndo(components.FeedPath(feed.ID, "/resubscribe"), nil)
			return p.Redirect(feedsPage).Saying(notice), err
		},
	}
}

func (s site) resubscribe() p.Route[none, feeds.Feed] {
	return p.Route[none, feeds.Feed]{
		Load: s.ownFeedEvenIfLeft,
		Do: func(c *call, _ none, feed feeds.Feed) (reply, error) {
			_, err := s.Feeds.Resubscribe(c, c.User.ID, feed.ID)
			return p.Redirect(feedsPage).Saying(resubscribedNotice(feed)).Refreshing(), err
		},
	}
}

func resubscribedNotice(feed feeds.Feed) ui.Notice {
	return feedNotice("feed.done.back", feed).WithLink(components.FeedPath(feed.ID, ""), "feed.ways.open")
}

func feedNotice(key string, feed feeds.Feed) ui.Notice {
	return ui.Notice{Key: key, Args: i18n.Args{"title": feed.Name()}}
}

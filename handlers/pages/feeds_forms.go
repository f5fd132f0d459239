package pages

import (
	"dogear/app/feeds"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type newFeed struct {
	URL    string `body:"url" rule:"typed_feed_url"`
	Folder string `body:"folder,optional" rule:"name"`
	// What the address suggests is judged only when the form is sent.
	SuggestedURL    string `query:"url,optional"`
	SuggestedFolder string `query:"folder,optional"`
}

func (s site) newFeed() p.Route[newFeed, none] {
	show := func(c *call, in feeds.Input, candidates []feeds.Candidate) (reply, error) {
		folders, err := s.Feeds.Folders(c, c.User.ID)
		return p.Show(components.NewFeed(in, folders, candidates)), err
	}
	return p.Route[newFeed, none]{
		Limit: func(c *call, _ newFeed) error { return s.Feeds.CheckSubscribeRate(c.User.ID) },
		View: func(c *call, in newFeed, _ none) (reply, error) {
			return show(c, feeds.Input{URL: in.SuggestedURL, Folder: in.SuggestedFolder}, nil)
		},
		Do: func(c *call, in newFeed, _ none) (reply, error) {
			if err := s.Feeds.CountSubscription(c.User.ID); err != nil {
				return reply{}, err
			}
			typed := feeds.Input{URL: in.URL, Folder: in.Folder}
			feed, candidates, err := s.Feeds.Subscribe(c, c.User.ID, typed)
			if len(candidates) > 0 {
				return show(c, typed, candidates)
			}
			return p.Redirect(components.FeedPath(feed.ID, "")).Saying(ui.Say("feed.done.followed")), err
		},
	}
}

type editedFeed struct {
	Title       string `body:"title,optional" rule:"title"`
	Folder      string `body:"folder,optional" rule:"name"`
	HiddenWords string `body:"hidden_words,optional" rule:"notes"`
	URL         string `body:"url" rule:"typed_feed_url"`
	Version     int    `body:"version,optional,hidden" rule:"count"`
	FullText    *bool  `body:"full_text,optional"`
	// A browser sends nothing for an unticked box, and neither does a form that has no such box.
	FullTextOffered bool `body:"full_text_offered,optional,hidden"`
}

// fullText is nil if the form says nothing about it.
func (in editedFeed) fullText() *bool {
	if in.FullText == nil && in.FullTextOffered {
		return new(false)
	}
	return in.FullText
}

func (s site) editFeed() p.Route[editedFeed, feeds.Feed] {
	return p.Route[editedFeed, feeds.Feed]{
		Load: s.ownFeed,
		View: func(c *call, _ editedFeed, feed feeds.Feed) (reply, error) {
			folders, err := s.Feeds.Folders(c, c.User.ID)
			return p.Show(components.EditFeed(c.ID, feed, folders)), err
		},
		Do: func(c *call, in editedFeed, feed feeds.Feed) (reply, error) {
			feed, err := s.Feeds.Update(c, c.User.ID, feed.ID, in.Version, feeds.Edit{
				URL: in.URL, Title: in.Title, Folder: in.Folder, HiddenWords: in.HiddenWords, FullText: in.fullText(),
			})
			return p.Redirect(components.FeedPath(feed.ID, "")).Saying(ui.Say("feed.done.edited")).AtVersion(feed.Version), err
		},
	}
}

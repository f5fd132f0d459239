package greader

import (
	"bytes"
	"errors"
	"slices"
	"strconv"
	"strings"

	"dogear/app/fault"
	"dogear/app/feeds"
	p "dogear/handlers/pipeline"
)

type subscription struct {
	ID         string     `json:"id"`
	Title      string     `json:"title"`
	URL        string     `json:"url"`
	HTMLURL    string     `json:"htmlUrl"`
	IconURL    string     `json:"iconUrl"`
	Categories []category `json:"categories"`
}

type category struct {
	ID    string `json:"id"`
	Label string `json:"label"`
}

func subscriptionOf(feed feeds.Feed, icon string) subscription {
	shown := subscription{
		ID: feedStream(feed.ID), Title: feed.Name(), URL: feed.URL, HTMLURL: homePage(feed.SiteURL, feed.URL), IconURL: icon, Categories: []category{},
	}
	if feed.Folder != "" {
		shown.Categories = []category{{ID: labelPrefix + feed.Folder, Label: feed.Folder}}
	}
	return shown
}

func (s site) listSubscriptions() p.Route[none, none] {
	return p.Route[none, none]{
		Do: func(c *call, _ none, _ none) (reply, error) {
			followed, err := s.Feeds.List(c, c.User.ID)
			if err != nil {
				return reply{}, err
			}
			icons, err := s.Feeds.IconAddresses(c, c.User.ID)
			list := make([]subscription, len(followed))
			for i, feed := range followed {
				list[i] = subscriptionOf(feed, icons[feed.ID])
			}
			return p.JSON(map[string][]subscription{"subscriptions": list}), err
		},
	}
}

// follow blames the field that the address came in.
func (s site) follow(c *call, field string, in feeds.Input) (feeds.Feed, error) {
	feed, err := s.Feeds.Follow(c, c.User.ID, in)
	if problem, found := errors.AsType[*fault.Error](err); found && len(problem.Fields()) == 1 {
		return feed, problem.Fields()[0].Err.On(field)
	}
	return feed, err
}

type addedAddress struct {
	Address string `body:"quickadd" rule:"text"`
}

func (s site) quickAdd() p.Route[addedAddress, none] {
	type added struct {
		Count    int    `json:"numResults"`
		Query    string `json:"query"`
		StreamID string `json:"streamId"`
		Name     string `json:"streamName"`
	}
	return p.Route[addedAddress, none]{
		Limit: func(c *call, _ addedAddress) error { return s.Feeds.CheckSubscribeRate(c.User.ID) },
		Do: func(c *call, in addedAddress, _ none) (reply, error) {
			feed, err := s.follow(c, "quickadd", feeds.Input{URL: strings.TrimPrefix(in.Address, feedPrefix)})
			return p.JSON(added{Count: 1, Query: feed.URL, StreamID: feedStream(feed.ID), Name: feed.Name()}), err
		},
	}
}

// subscriptionChange has a title for each of its feeds, or fewer.
type subscriptionChange struct {
	Action string       `body:"ac" choices:"subscribe,edit,unsubscribe"`
	Feeds  []streamID   `body:"s" rule:"page_of_ids"`
	Titles []string     `body:"t,optional" rule:"title"`
	Add    []folderName `body:"a,optional"`
	Remove []folderName `body:"r,optional"`
}

// patch leaves a title that is the shown one alone, so that it goes on following the feed's own.
func (in subscriptionChange) patch(at int, feed feeds.Feed) (patch feeds.Patch) {
	if at < len(in.Titles) && in.Titles[at] != feed.Name() {
		patch.Title = &in.Titles[at]
	}
	if len(in.Add) > 0 {
		patch.Folder = new(string(in.Add[0]))
	} else if slices.ContainsFunc(in.Remove, func(name folderName) bool { return strings.EqualFold(string(name), feed.Folder) }) {
		patch.Folder = new("")
	}
	return patch
}

func (s site) editSubscriptions() p.Route[subscriptionChange, none] {
	return p.Route[subscriptionChange, none]{
		Do: func(c *call, in subscriptionChange, _ none) (reply, error) {
			for at := range in.Feeds {
				if err := s.editSubscription(c, in, at); err != nil {
					return reply{}, err
				}
			}
			return ok(), nil
		},
	}
}

func (s site) editSubscription(c *call, in subscriptionChange, at int) error {
	stream := in.Feeds[at]
	feed, err := s.feedOf(c, stream)
	if errors.Is(err, feeds.ErrNotFound) {
		id, notANumber := strconv.ParseInt(stream.feed, 10, 64)
		switch {
		case in.Action == "subscribe" && notANumber != nil:
			feed, err = s.follow(c, "s", feeds.Input{URL: stream.feed})
		case in.Action == "unsubscribe" && notANumber == nil: // a repeat succeeds
			feed, err = s.Feeds.GetEvenIfLeft(c, c.User.ID, id)
		}
	}
	switch {
	case err != nil:
	case in.Action == "unsubscribe":
		_, err = s.Feeds.Unsubscribe(c, c.User.ID, feed.ID)
	default:
		_, err = s.Feeds.Patch(c, c.User.ID, feed.ID, in.patch(at, feed))
	}
	return err
}

// importSubscriptions waits for the import, since the app lists the subscriptions next.
func (s site) importSubscriptions() p.Route[none, none] {
	return p.Route[none, none]{
		RawBody: true,
		Do: func(c *call, _ none, _ none) (reply, error) {
			return ok(), s.Imports.Run(c, c.User.ID, bytes.NewReader(c.Body()))
		},
	}
}

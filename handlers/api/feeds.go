package api

import (
	"cmp"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/app/feeds"
	"dogear/app/links"
	"dogear/app/rules"
	p "dogear/handlers/pipeline"
)

type apiFeed struct {
	ID          int64            `json:"id"`
	URL         string           `json:"url"`
	Title       string           `json:"title" doc:"Your own, else the feed's."`
	SiteURL     string           `json:"site_url"`
	Folder      string           `json:"folder"`
	HiddenWords []string         `json:"hidden_words"`
	FullText    bool             `json:"full_text" doc:"Whether each new entry's content is taken from its page."`
	UnreadCount int              `json:"unread_count"`
	CreatedAt   time.Time        `json:"created_at"`
	SucceededAt *time.Time       `json:"succeeded_at" doc:"The last poll that worked, or null."`
	NextPollAt  *time.Time       `json:"next_poll_at" doc:"Null once the site has said that the feed is gone."`
	PollError   *string          `json:"poll_error" doc:"The code of the last poll's failure, or null if it worked."`
	Remarks     []p.FieldProblem `json:"remarks" doc:"What was guessed or left out when the feed was last read."`
	Version     int              `json:"version" doc:"Rises when you change url, title, folder, hidden_words or full_text."`
	OtherFeeds  []apiFeedOnSite  `json:"other_feeds,omitempty" doc:"Only on creation: the further feeds that the page offers."`
}

type apiFeedOnSite struct {
	URL   string `json:"url"`
	Title string `json:"title"`
}

func feedOf(f feeds.Feed) apiFeed {
	return apiFeed{
		ID: f.ID, URL: f.URL, Title: f.Name(), SiteURL: f.SiteURL, Folder: f.Folder, UnreadCount: f.Unread, FullText: f.FullText,
		HiddenWords: p.NeverNull(strings.FieldsFunc(f.HiddenWords, func(r rune) bool { return r == '\n' })),
		CreatedAt:   f.CreatedAt, SucceededAt: p.NullIfZero(f.SucceededAt), NextPollAt: p.NullIfZero(f.DueAt), Version: f.Version,
		Remarks: listOf(feeds.Remarks(f), p.ProblemOf), PollError: codeOf(feeds.Problem(f)),
	}
}

// withFeedURLErrors adds all that can turn out to be wrong with an address once it is tried.
func withFeedURLErrors(errs ...*fault.Error) []*fault.Error {
	errs = append(errs, feeds.ErrAlreadyFollowed.On("url"), feeds.ErrNoFeed.On("url"), feeds.ErrSeveralFeeds.On("url"), feeds.ErrFetchingOff.On("url"))
	for _, err := range fault.Declared() {
		if strings.HasPrefix(err.Code(), "FETCH_") {
			errs = append(errs, err.On("url"))
		}
	}
	return errs
}

func (s site) ownFeed(c *call) (feeds.Feed, error) { return s.Feeds.Get(c, c.User.ID, c.ID) }

func (s site) listFeeds() p.Route[paging[idCursor], none] {
	return p.Route[paging[idCursor], none]{
		Doc: p.Doc{Summary: "List feeds, the oldest first", Answer: p.Gives[apiPage[apiFeed]](), Errors: raises(errCursor)},
		Do: func(c *call, in paging[idCursor], _ none) (reply, error) {
			found, next, err := s.Feeds.Page(c, c.User.ID, int64(in.Cursor), cmp.Or(in.Limit, links.PageSize))
			return p.JSON(pageOf(found, feedOf, idCursor(next).String())), err
		},
	}
}

type newFeed struct {
	URL      string `body:"url" rule:"typed_feed_url" doc:"A feed's address or a page's. Of several feeds on a page, the first is followed."`
	Title    string `body:"title,optional" rule:"title"`
	Folder   string `body:"folder,optional" rule:"name"`
	FullText *bool  `body:"full_text" doc:"Take each new entry's content from its page. The pages are fetched after the answer."`
}

func (s site) createFeed() p.Route[newFeed, none] {
	return p.Route[newFeed, none]{
		Doc:   p.Doc{Summary: "Follow a feed, and fetch its entries", Answer: p.Creates[apiFeed](), Errors: withFeedURLErrors()},
		Limit: func(c *call, _ newFeed) error { return s.Feeds.CheckSubscribeRate(c.User.ID) },
		Do: func(c *call, in newFeed, _ none) (reply, error) {
			feed, others, err := s.Feeds.SubscribeToFirst(c, c.User.ID, feeds.Input(in))
			shown := feedOf(feed)
			for _, other := range others {
				shown.OtherFeeds = append(shown.OtherFeeds, apiFeedOnSite(other))
			}
			return p.JSON(shown).Created(recordPath("feeds", feed.ID)), err
		},
	}
}

func (s site) readFeed() p.Route[none, feeds.Feed] {
	return p.Route[none, feeds.Feed]{
		Doc:  p.Doc{Summary: "Read a feed", Answer: p.Gives[apiFeed](), Errors: raises(feeds.ErrNotFound)},
		Load: s.ownFeed,
		Do:   func(_ *call, _ none, feed feeds.Feed) (reply, error) { return p.JSON(feedOf(feed)), nil },
	}
}

type feedPatch struct {
	URL         *string   `body:"url" rule:"typed_feed_url" doc:"A new address is fetched first."`
	Title       *string   `body:"title,optional" rule:"title" doc:"Empty goes back to the feed's own."`
	Folder      *string   `body:"folder,optional" rule:"name"`
	HiddenWords *[]string `body:"hidden_words,optional" rule:"text" doc:"Words or phrases that hide an entry. Replaces the whole list."`
	FullText    *bool     `body:"full_text" doc:"Switching it on also fetches the pages of the five newest unread entries."`
	Version     *int      `body:"version" rule:"count" doc:"If given, the patch is refused unless this is the feed's version."`
}

func (s site) patchFeed() p.Route[feedPatch, feeds.Feed] {
	return p.Route[feedPatch, feeds.Feed]{
		Doc: p.Doc{
			Summary: "Change the given fields of a feed", Answer: p.Gives[apiFeed](),
			Errors: withFeedURLErrors(feeds.ErrNotFound, fault.ErrEditConflict, rules.ErrTooLong.On("hidden_words"), rules.ErrTooMany.On("hidden_words")),
		},
		Load: s.ownFeed,
		Do: func(c *call, in feedPatch, feed feeds.Feed) (reply, error) {
			patch := feeds.Patch{URL: in.URL, Title: in.Title, Folder: in.Folder, FullText: in.FullText, Version: in.Version}
			if in.HiddenWords != nil {
				patch.HiddenWords = new(strings.Join(*in.HiddenWords, "\n"))
			}
			changed, err := s.Feeds.Patch(c, c.User.ID, feed.ID, patch)
			return p.JSON(feedOf(changed)), err
		},
	}
}

func (s site) deleteFeed() p.Route[none, feeds.Feed] {
	return p.Route[none, feeds.Feed]{
		Doc:  p.Doc{Summary: "Unsubscribe from a feed", Errors: raises(feeds.ErrNotFound)},
		Load: s.ownFeed,
		Do: func(c *call, _ none, feed feeds.Feed) (reply, error) {
			_, err := s.Feeds.Unsubscribe(c, c.User.ID, feed.ID)
			return p.NoContent(), err
		},
	}
}

func (s site) refreshFeed() p.Route[none, feeds.Feed] {
	return p.Route[none, feeds.Feed]{
		Doc: p.Doc{
			Summary: "Poll a feed now; poll_error says whether that worked", Answer: p.Gives[apiFeed](),
			Errors: raises(feeds.ErrNotFound, feeds.ErrFetchingOff, feeds.ErrAskedToWait),
		},
		Load: s.ownFeed,
		Do: func(c *call, _ none, feed feeds.Feed) (reply, error) {
			polled, err := s.Feeds.Refresh(c, c.User.ID, feed.ID)
			return p.JSON(feedOf(polled)), err
		},
	}
}

package greader

import (
	"cmp"
	"context"
	"net/url"

	"github.com/gofiber/fiber/v2"

	"dogear/app/news"
	p "dogear/handlers/pipeline"
)

// item is an entry. An app drops the whole batch for one missing field or null.
type item struct {
	ID         string   `json:"id"`
	Title      string   `json:"title"`
	Author     string   `json:"author"`
	Published  int64    `json:"published"`
	Updated    int64    `json:"updated"`
	CrawlTime  int64    `json:"crawlTimeMsec,string"`
	Timestamp  string   `json:"timestampUsec"`
	Canonical  []link   `json:"canonical"`
	Alternate  []link   `json:"alternate"`
	Enclosure  []link   `json:"enclosure,omitempty"`
	Categories []string `json:"categories"`
	Origin     origin   `json:"origin"`
	Summary    summary  `json:"summary"`
}

type link struct {
	Href string `json:"href"`
	Type string `json:"type,omitempty"`
}

type origin struct {
	StreamID string `json:"streamId"`
	Title    string `json:"title"`
	HTMLURL  string `json:"htmlUrl"`
}

type summary struct {
	Content string `json:"content"`
}

func itemOf(e news.WholeEntry) item {
	home := homePage(e.SiteURL, e.FeedURL)
	address := cmp.Or(e.URL, home)
	shown := item{
		ID: itemID(e.ID).long(), Title: e.DisplayTitle(), Author: e.Author, Published: e.PublishedAt.Unix(), Updated: e.PublishedAt.Unix(),
		CrawlTime: e.ArrivedAt.UnixMilli(), Timestamp: microseconds(e.ArrivedAt),
		Canonical: []link{{Href: address}}, Alternate: []link{{Href: address, Type: fiber.MIMETextHTML}},
		Categories: []string{statePrefix + readingList},
		Origin:     origin{StreamID: feedStream(e.FeedID), Title: e.FeedTitle, HTMLURL: home}, Summary: summary{Content: e.HTML},
	}
	if e.EnclosureURL != "" {
		shown.Enclosure = []link{{Href: e.EnclosureURL, Type: cmp.Or(e.EnclosureType, fiber.MIMEOctetStream)}}
	}
	if e.Folder != "" {
		shown.Categories = append(shown.Categories, labelPrefix+e.Folder)
	}
	if e.Read {
		shown.Categories = append(shown.Categories, statePrefix+read)
	}
	if e.Starred {
		shown.Categories = append(shown.Categories, statePrefix+starred)
	}
	return shown
}

// homePage is the site that a feed names, or else its host's.
func homePage(siteURL, feedURL string) string {
	feed, err := url.Parse(feedURL)
	if siteURL != "" || err != nil {
		return siteURL
	}
	return feed.Scheme + "://" + feed.Host + "/"
}

type itemList struct {
	IDs []itemID `body:"i,optional" rule:"synced_ids"`
}

func (s site) showItems() p.Route[itemList, none] {
	return p.Route[itemList, none]{
		ReadsOnly: true,
		Do: func(c *call, in itemList, _ none) (reply, error) {
			return s.sendItems(c, streamID{state: readingList}, distinct(in.IDs), continuation{}), nil
		},
	}
}

// sendItems reads the entries while it sends them: a thousand whole articles are too much to hold.
func (s site) sendItems(c *call, stream streamID, ids []int64, next continuation) reply {
	head := struct {
		ID      string `json:"id"`
		Updated int64  `json:"updated"`
		Next    string `json:"continuation,omitempty"`
	}{stream.String(), s.Now().Unix(), next.String()}
	userID := c.User.ID
	return p.JSONStream(c, head, []string{"items"}, func(ctx context.Context, send func(item) error) error {
		return s.News.EachEntry(ctx, userID, ids, func(entry news.WholeEntry) error { return send(itemOf(entry)) })
	})
}

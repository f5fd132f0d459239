package pages

import (
	"cmp"

	"dogear/app/privatefeeds"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/handlers/internal/atom"
	p "dogear/handlers/pipeline"
)

func (s site) privateFeed() p.Route[sharedQuery, privatefeeds.Feed] {
	return p.Route[sharedQuery, privatefeeds.Feed]{
		Access: p.Impersonal,
		Load:   func(c *call) (privatefeeds.Feed, error) { return s.PrivateFeeds.At(c, c.Token) },
		View: func(c *call, in sharedQuery, feed privatefeeds.Feed) (reply, error) {
			c.ReadAs(feed.UserID)
			page, err := s.PrivateFeeds.Read(c, feed, in.Cursor)
			if err != nil {
				return reply{}, err
			}
			document, err := privateAtom(c, feed, page)
			if err != nil {
				return reply{}, err
			}
			sent, err := atom.Send(atom.MediaType, document)
			return sent.Tagged().WithHeader("X-Robots-Tag", "noindex"), err
		},
	}
}

// privateAtom depends on no clock, so that a feed that has not changed keeps its ETag.
func privateAtom(c *call, feed privatefeeds.Feed, page privatefeeds.Page) (atom.Feed, error) {
	language, origin := cmp.Or(i18n.ByCode(page.Owner.Language), c.Language()), c.Origin()
	shownOn, pathOf, updated := components.PrivateFeedSourcePage(feed.Source), components.LinkPath, feed.CreatedAt
	if page.Saved.ID != 0 {
		shownOn = components.SavedSearchAddress(page.Saved)
	}
	if page.Saved.InNews {
		pathOf = components.EntryPath
	}
	document := atom.Feed{
		ID: atom.ID(page.Owner, components.PrivateFeedPath(feed.ID, "")), Title: components.PrivateFeedTitle(language, feed),
		Links: feedLinks(origin+components.AtomPath(feed), origin+shownOn, page.Next.String()),
	}
	for _, item := range page.Items {
		path := pathOf(item.ID, "")
		entry := atom.Entry{
			ID: atom.ID(page.Owner, path), Title: item.Title, Published: atom.Date(item.Published), Updated: atom.Date(item.Updated),
			Author: atom.Person(item.Author), Categories: atom.Categories(item.Tags), Summary: item.Summary,
			Links: []atom.Link{{Rel: "alternate", Href: atom.IRI(cmp.Or(components.WithoutCredentials(item.URL), origin+path))}},
		}
		markup, err := components.FeedItemHTML(c, language, item, origin+path)
		if err != nil {
			return atom.Feed{}, err
		}
		if markup != "" {
			entry.Content = &atom.Content{Type: "html", Language: item.Language, Body: markup}
		}
		if item.Updated.After(updated) {
			updated = item.Updated
		}
		document.Entries = append(document.Entries, entry)
	}
	document.Updated = atom.Date(updated)
	return document, nil
}

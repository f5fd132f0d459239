package main

import (
	"context"
	"errors"
	"fmt"
	"net/url"

	"dogear/app/links"
)

// owner is the account with the large library.
type owner struct{ *tab }

// census is what the API says that the owner has. Every operation must change it as expected.
type census struct {
	unread, read, unreadEntries int
	hasTrash                    bool
	// These count the links of the tags and the collection that the operations use.
	firstTag, renamedTag, otherTag, collected int
}

const (
	firstTag   = "bench-first"
	renamedTag = "bench-renamed"
	otherTag   = "bench-other"
	collection = "bench-collection"
)

// listed is any of the API's lists.
type listed struct {
	Count int `json:"count"`
	Items []struct {
		ID     int64  `json:"id"`
		Name   string `json:"name"`
		Links  int    `json:"link_count"`
		Unread int    `json:"unread_count"`
	} `json:"items"`
}

func (o owner) census(ctx context.Context) (c census, err error) {
	ask := func(path string) listed {
		list, failure := askAPI[listed](ctx, o.tab, path)
		err = errors.Join(err, failure)
		return list
	}
	c.unread, c.read = ask("/api/bookmarks?limit=1").Count, ask("/api/bookmarks/archived?limit=1").Count
	c.hasTrash = len(ask("/api/v1/trash?limit=1").Items) > 0
	for _, feed := range ask("/api/v1/feeds?limit=200").Items {
		c.unreadEntries += feed.Unread
	}
	counts := map[string]*int{firstTag: &c.firstTag, renamedTag: &c.renamedTag, otherTag: &c.otherTag, collection: &c.collected}
	for _, item := range append(ask("/api/v1/tags?q=bench-").Items, ask("/api/v1/collections").Items...) {
		if count := counts[item.Name]; count != nil {
			*count = item.Links
		}
	}
	return c, err
}

// A preparation finds an operation's form and fills it in.
type preparation func(context.Context, owner) (form, error)

func onPage(path, action string, typed url.Values) preparation {
	return func(ctx context.Context, o owner) (form, error) { return o.fill(ctx, path, action, typed) }
}

// inBulk changes everything that a search of all links matches.
func inBulk(text string, typed url.Values) preparation {
	typed.Set("scope", "all")
	return onPage("/links?"+url.Values{"view": {string(links.All)}, "q": {text}}.Encode(), "/links/bulk", typed)
}

func onTag(name, verb string, typed url.Values) preparation {
	return func(ctx context.Context, o owner) (form, error) {
		tags, err := askAPI[listed](ctx, o.tab, "/api/v1/tags?q="+name)
		if err != nil || len(tags.Items) != 1 {
			return form{}, errors.Join(err, fmt.Errorf("the tag %s was not found", name))
		}
		path := fmt.Sprintf("/tags/%d/%s", tags.Items[0].ID, verb)
		return o.fill(ctx, path, path, typed)
	}
}

// undoLatest is what the key u sends.
func undoLatest(ctx context.Context, o owner) (form, error) {
	f, err := o.fill(ctx, "/links", "/links/quick-add", nil) // for its token
	return form{"/changes/undo", url.Values{"csrf": f.values["csrf"]}}, err
}

func undoImport(ctx context.Context, o owner) (form, error) {
	page, err := o.open(ctx, "/import")
	if err != nil {
		return form{}, err
	}
	report := page.Find(`a[href^="/imports/"]`).AttrOr("href", "/imports/none")
	return o.fill(ctx, report, report+"/undo", nil)
}

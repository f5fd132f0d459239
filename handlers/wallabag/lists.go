package wallabag

import (
	"context"
	"net/url"
	"strconv"
	"strings"

	"dogear/app/fault"
	"dogear/app/wallabag"
	p "dogear/handlers/pipeline"
)

type entryQuery struct {
	Archive flag     `query:"archive,optional"`
	Starred flag     `query:"starred,optional"`
	Public  flag     `query:"public,optional"`
	Tags    []string `query:"tags,optional" rule:"tags"`
	Domain  string   `query:"domain_name,optional" rule:"name"`
	Since   int64    `query:"since,optional"`
	Sort    string   `query:"sort,optional" choices:"created,updated,archived"`
	Order   string   `query:"order,optional" choices:"asc,desc,ASC,DESC"`
	Page    int      `query:"page,optional"`
	PerPage int      `query:"perPage,optional"`
	Detail  string   `query:"detail,optional" choices:"full,metadata"`
}

func (in entryQuery) query() wallabag.Query {
	return wallabag.Query{
		Archived: in.Archive.given, Starred: in.Starred.given, Public: in.Public.isSet(), Tags: in.Tags, Site: in.Domain, Since: in.Since,
		ByUpdate: in.Sort == "updated" || in.Sort == "archived", Ascending: strings.EqualFold(in.Order, "asc"), Page: in.Page, PageSize: in.PerPage,
	}
}

// pageDocument lacks its last member, the entries.
type pageDocument struct {
	Page  int                 `json:"page"`
	Limit int                 `json:"limit"`
	Pages int                 `json:"pages"`
	Total int                 `json:"total"`
	Links map[string]pageLink `json:"_links"`
}

type pageLink struct {
	Href string `json:"href"`
}

func pageOf(c *call, page wallabag.Page) pageDocument {
	document := pageDocument{Page: page.Number, Limit: page.Size, Pages: page.Last, Total: page.Total, Links: map[string]pageLink{}}
	path, asked, _ := strings.Cut(c.URL, "?")
	query, _ := url.ParseQuery(asked) // it keeps what it can read
	for name, number := range map[string]int{"self": page.Number, "first": 1, "last": page.Last, "previous": page.Number - 1, "next": page.Number + 1} {
		if number >= 1 && number <= page.Last {
			query.Set("page", strconv.Itoa(number))
			document.Links[name] = pageLink{c.Origin() + path + "?" + query.Encode()}
		}
	}
	return document
}

// listEntries streams its answer, so that a page of any size holds one text in memory.
func (s site) listEntries() p.Route[entryQuery, none] {
	return p.Route[entryQuery, none]{
		Routine: fault.ErrNotFound, // past the last page
		Do: func(c *call, in entryQuery, _ none) (reply, error) {
			page, err := s.Wallabag.List(c, c.User.ID, in.query())
			if err != nil {
				return reply{}, err
			}
			to := s.audienceOf(c)
			return p.JSONStream(c, pageOf(c, page), []string{"_embedded", "items"}, func(ctx context.Context, send func(entryDocument) error) error {
				withText := in.Detail != "metadata"
				return s.Wallabag.EachEntry(ctx, to.user.ID, page.IDs, withText, func(entry wallabag.Entry) error {
					document, err := to.entry(ctx, entry, withText)
					if err != nil {
						return err
					}
					return send(document)
				})
			}), nil
		},
	}
}

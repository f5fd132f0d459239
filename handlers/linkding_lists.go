package handlers

import (
	"slices"
	"strconv"
	"strings"

	"dogear/app/linkding"
	"dogear/app/tags"
	p "dogear/handlers/pipeline"
)

type linkdingPaging struct {
	Limit  int `query:"limit,optional"`
	Offset int `query:"offset,optional"`
}

func (in linkdingPaging) window() linkding.Window { return linkding.WindowOf(in.Offset, in.Limit) }

type linkdingList[T any] struct {
	Count    int     `json:"count"`
	Next     *string `json:"next"`
	Previous *string `json:"previous"`
	Results  []T     `json:"results"`
}

func linkdingListOf[Record, T any](c *call, window linkding.Window, count int, records []Record, show func(Record) T) linkdingList[T] {
	list := linkdingList[T]{Count: count, Results: make([]T, len(records))}
	for i, record := range records {
		list.Results[i] = show(record)
	}
	pageAt := func(offset int) *string {
		path, asked, _ := strings.Cut(c.URL, "?")
		kept := slices.DeleteFunc(strings.Split(asked, "&"), func(pair string) bool {
			name, _, _ := strings.Cut(pair, "=")
			return name == "" || name == "limit" || name == "offset"
		})
		kept = append(kept, "limit="+strconv.Itoa(window.Limit), "offset="+strconv.Itoa(offset))
		return new(c.Origin() + path + "?" + strings.Join(kept, "&"))
	}
	if window.Offset < count-window.Limit {
		list.Next = pageAt(window.Offset + window.Limit)
	}
	if window.Offset > 0 {
		list.Previous = pageAt(max(window.Offset-window.Limit, 0))
	}
	return list
}

type bookmarkQuery struct {
	linkdingPaging
	linkdingSearch
	Sort          string        `query:"sort,optional"`
	Unread        string        `query:"unread,optional"`
	Shared        string        `query:"shared,optional"`
	AddedSince    linkding.Time `query:"added_since,optional"`
	ModifiedSince linkding.Time `query:"modified_since,optional"`
}

func (s site) listBookmarks(shelf linkding.Shelf) p.Route[bookmarkQuery, none] {
	return p.Route[bookmarkQuery, none]{
		Do: func(c *call, in bookmarkQuery, _ none) (reply, error) {
			found, count, err := s.Linkding.List(c, c.User.ID, linkding.Query{
				Shelf: shelf, Text: in.Text, Sort: in.Sort, Unread: in.Unread, Shared: in.Shared,
				AddedSince: in.AddedSince, ModifiedSince: in.ModifiedSince,
			}, in.window())
			return p.JSON(linkdingListOf(c, in.window(), count, found, bookmarkOf)), err
		},
	}
}

type linkdingTag struct {
	ID        int64         `json:"id"`
	Name      string        `json:"name"`
	DateAdded linkding.Time `json:"date_added"`
}

func linkdingTagOf(tag tags.Tag) linkdingTag {
	return linkdingTag{ID: tag.ID, Name: tag.Name, DateAdded: linkding.TimeOf(tag.CreatedAt)}
}

func (s site) listLinkdingTags() p.Route[linkdingPaging, none] {
	return p.Route[linkdingPaging, none]{
		Do: func(c *call, in linkdingPaging, _ none) (reply, error) {
			found, count, err := s.Linkding.Tags(c, c.User.ID, in.window())
			return p.JSON(linkdingListOf(c, in.window(), count, found, linkdingTagOf)), err
		},
	}
}

func (s site) showLinkdingTag() p.Route[none, tags.Tag] {
	return p.Route[none, tags.Tag]{
		Load: func(c *call) (tags.Tag, error) { return s.Tags.Get(c, c.User.ID, c.ID) },
		Do:   func(_ *call, _ none, tag tags.Tag) (reply, error) { return p.JSON(linkdingTagOf(tag)), nil },
	}
}

type linkdingTagInput struct {
	Name string `body:"name" rule:"tag"`
}

func (s site) saveLinkdingTag() p.Route[linkdingTagInput, none] {
	return p.Route[linkdingTagInput, none]{
		Do: func(c *call, in linkdingTagInput, _ none) (reply, error) {
			tag, err := s.Linkding.EnsureTag(c, c.User.ID, in.Name)
			return p.JSON(linkdingTagOf(tag)).Created("/api/tags/" + strconv.FormatInt(tag.ID, 10) + "/"), err
		},
	}
}

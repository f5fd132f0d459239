package linkding

import (
	"slices"
	"strconv"
	"strings"

	"dogear/app/linkding"
	p "dogear/handlers/pipeline"
)

type paging struct {
	Limit  int `query:"limit,optional"`
	Offset int `query:"offset,optional"`
}

func (in paging) window() linkding.Window { return linkding.WindowOf(in.Offset, in.Limit) }

type countedList[T any] struct {
	Count    int     `json:"count"`
	Next     *string `json:"next"`
	Previous *string `json:"previous"`
	Results  []T     `json:"results"`
}

func listOf[Record, T any](c *call, window linkding.Window, count int, records []Record, show func(Record) T) countedList[T] {
	list := countedList[T]{Count: count, Results: make([]T, len(records))}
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
	paging
	searchText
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
			return p.JSON(listOf(c, in.window(), count, found, bookmarkOf)), err
		},
	}
}

package api

import (
	"strconv"

	"dogear/app/links"
	p "dogear/handlers/pipeline"
)

// paging is the input of every list.
type paging[Cursor any] struct {
	Limit  int    `query:"limit,optional" rule:"limit" doc:"The most items to return; 50 unless given."`
	Cursor Cursor `query:"cursor,optional" doc:"The previous page's next."`
}

var errCursor = links.ErrInvalidCursor.On("cursor")

// apiPage is the answer of every list.
type apiPage[Item any] struct {
	Items []Item  `json:"items"`
	Next  *string `json:"next" doc:"The cursor of the following page, or null on the last."`
}

// pageOf takes an empty next for the last page.
func pageOf[Record, Item any](records []Record, present func(Record) Item, next string) apiPage[Item] {
	return apiPage[Item]{Items: listOf(records, present), Next: p.NullIfZero(next)}
}

// idCursor is a place in a list that is ordered by id. Zero is the start.
type idCursor int64

func (c idCursor) String() string {
	if c == 0 {
		return ""
	}
	return strconv.FormatInt(int64(c), 10)
}

func (c *idCursor) UnmarshalText(text []byte) error {
	id, err := strconv.ParseInt(string(text), 10, 64)
	if err != nil || id < 1 {
		return links.ErrInvalidCursor
	}
	*c = idCursor(id)
	return nil
}

package handlers

import (
	"strconv"
	"sync"
	"time"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/handlers/openapi"
	p "dogear/handlers/pipeline"
)

type apiUser struct {
	ID        int64     `json:"id"`
	Email     string    `json:"email"`
	Admin     bool      `json:"admin"`
	CreatedAt time.Time `json:"created_at"`
}

func apiReadMe() p.Route[none, none] {
	return p.Route[none, none]{
		Doc: p.Doc{Summary: "Read the account that the token belongs to", Answer: p.Gives[apiUser]()},
		Do: func(c *call, _, _ none) (reply, error) {
			return p.JSON(apiUser{ID: c.User.ID, Email: c.User.Email, Admin: c.User.Admin, CreatedAt: c.User.CreatedAt}), nil
		},
	}
}

func apiDescribe() p.Route[none, none] {
	document := sync.OnceValue(func() reply {
		return p.JSON(openapi.Describe(openapi.Info{
			Title: "Dogear", Version: "1", Description: "Errors are RFC 9457 problem documents. /help/errors explains each code.",
		}, Routes(nil)))
	})
	return p.Route[none, none]{
		Access: p.Impersonal,
		Doc:    p.Doc{Summary: "Read this document", Answer: p.Gives[map[string]any]()},
		Do:     func(*call, none, none) (reply, error) { return document(), nil },
	}
}

// apiPaging is the input of every list.
type apiPaging[Cursor any] struct {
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
	page := apiPage[Item]{Items: make([]Item, len(records)), Next: nullIfZero(next)}
	for i, record := range records {
		page.Items[i] = present(record)
	}
	return page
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

func apiPath(subject string, id int64) string {
	return "/api/v1/" + subject + "/" + strconv.FormatInt(id, 10)
}

func raises(errs ...*fault.Error) []*fault.Error { return errs }

func nullIfZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

func neverNull[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

package tags

import (
	"context"
	"strings"

	"dogear/app/byname"
	"dogear/app/rules"
)

// PageSize is how many tags a page has unless the query says otherwise.
const PageSize = 50

const maxSuggestions = 8

// Query asks for one page of tags. Its zero value is the first page of them all.
type Query struct {
	// Containing keeps only the names that have this text in them.
	Containing string
	After      Cursor
	Limit      int
}

// Page is part of the list of tags. Next is zero on the last page.
type Page struct {
	Tags []Tag
	Next Cursor
}

// List returns one page of the user's tags, by name.
func (s *Service) List(ctx context.Context, userID int64, query Query) (Page, error) {
	if query.Limit <= 0 {
		query.Limit = PageSize
	}
	text, problem := rules.Tag.CheckText(query.Containing)
	if problem != nil {
		return Page{}, nil //nolint:nilerr // no name contains what no name may be
	}
	found, err := s.db.Tags(ctx, userID, text, query.After.Key(), query.Limit+1)
	if len(found) <= query.Limit {
		return Page{Tags: found}, fromDB(err)
	}
	return Page{Tags: found[:query.Limit], Next: byname.After(found[query.Limit-1].Name)}, fromDB(err)
}

// Popular names the user's most used tags, the most used first.
func (s *Service) Popular(ctx context.Context, userID int64, limit int) ([]string, error) {
	names, err := s.db.PopularTags(ctx, userID, limit)
	return names, fromDB(err)
}

// Suggest names up to eight tags that start with what is being typed, the most used first.
func (s *Service) Suggest(ctx context.Context, userID int64, typed string) ([]string, error) {
	prefix, problem := rules.Tag.CheckText(typed)
	if problem != nil {
		return nil, nil //nolint:nilerr // no name starts with what no name may be
	}
	if prefix != "" && strings.HasSuffix(typed, " ") {
		prefix += " "
	}
	names, err := s.db.TagsStarting(ctx, userID, prefix, maxSuggestions)
	return names, fromDB(err)
}

// Cursor is a place in the list.
type Cursor = byname.Cursor

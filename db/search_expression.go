package db

import (
	"context"
	"strconv"
)

// expression is the FTS5 query for the entries that meet some criteria. It matches nothing where they
// need more than that index, as an author does: newsPlan answers those.
func (v vocabulary) expression(wanted, unwanted Criteria) string {
	userID, _ := strconv.ParseInt(string(v), 10, 64)
	p, _ := Reader{}.newsPlan(context.Background(), userID, Search{Wanted: wanted, Unwanted: unwanted}) // planning the news reads nothing
	if query, found := p.onlyQuery(); found {
		return query
	}
	return v.nothing()
}

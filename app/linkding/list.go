package linkding

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/db"
)

const (
	defaultLimit = 100
	// maxLimit is high because Pinkt steps by the limit that it asked for, whatever it gets.
	maxLimit = 10_000
)

// Window is a stretch of a list.
type Window struct{ Offset, Limit int }

// WindowOf takes a limit of zero for the default. Neither number may be negative.
func WindowOf(offset, limit int) Window {
	return Window{Offset: offset, Limit: min(cmp.Or(limit, defaultLimit), maxLimit)}
}

// Shelf is one of linkding's lists.
type Shelf int

// The shelves. Shared has the user's own links with that flag, archived or not.
const (
	Active Shelf = iota
	Archived
	Shared
)

// Query selects links in linkding's words. A word that it does not know has no effect.
type Query struct {
	Shelf Shelf
	// Text is a search of ours, in which !unread and !untagged also work.
	Text string
	Sort string
	// Unread and Shared are "yes" or "no".
	Unread, Shared            string
	AddedSince, ModifiedSince Time
}

var (
	orders = map[string]db.LinkOrder{
		"added_asc": db.OldestFirst, "title_asc": db.TitleAscending, "title_desc": db.TitleDescending,
		"modified_asc": db.ModifiedAscending, "modified_desc": db.ModifiedDescending,
	}
	answers = map[string]*bool{"yes": new(true), "no": new(false)}
	// flags are left to the search only beside an OR: a selection tests them more cheaply.
	flags = map[string]db.Trait{"!unread": db.TraitToRead, "!untagged": db.TraitUntagged}
)

// selection reports false if nothing can match.
func (q Query) selection() (s db.LinkSelection, possible bool) {
	s = db.LinkSelection{Order: orders[q.Sort], ToRead: answers[q.Unread], ToShare: answers[q.Shared], ModifiedAfter: q.ModifiedSince.moment}
	var words []string
	typed := strings.Fields(q.Text)
	for i, word := range typed {
		switch flag := flags[strings.ToLower(word)]; {
		case flag == 0, slices.Contains(typed[max(0, i-1):min(i+2, len(typed))], "OR"):
			words = append(words, word)
		case flag == db.TraitToRead:
			s.ToRead = new(true)
		default:
			s.Untagged = true
		}
	}
	s.Search, possible = search.CriteriaWith(strings.Join(words, " "), flags)
	if since := q.AddedSince.Given(); since != nil && (s.From == nil || !since.Before(*s.From)) {
		s.From = new(since.Add(time.Millisecond))
	}
	switch q.Shelf {
	case Active:
		s.IsNot |= db.StateRead
	case Archived:
		s.Is |= db.StateRead
	case Shared:
		s.ToShare = new(true)
	}
	return s, possible
}

// List returns a window on the links that match, and how many match in all.
func (s *Service) List(ctx context.Context, userID int64, query Query, window Window) (found []links.Link, count int, err error) {
	if query.Text, err = s.OwnSearch(ctx, userID, query.Text); err != nil {
		return nil, 0, err
	}
	selection, possible := query.selection()
	if !possible {
		return nil, 0, nil
	}
	if selection.Wanted.Count()+selection.Unwanted.Count() > 0 {
		ctx = s.db.ForSearch(ctx, userID)
	}
	if possible, err := search.SettlePhrases(ctx, userID, &selection.Search, s.db.MayMatch); !possible {
		return nil, 0, fault.FromDB(err, fault.Meaning{})
	}
	found, err = s.db.SelectedLinks(ctx, userID, selection, window.Offset, window.Limit)
	count = len(found)
	if err == nil && (window.Offset > 0 || count == window.Limit) {
		count, err = s.db.CountSelectedLinks(ctx, userID, selection)
	}
	return found, count, fault.FromDB(err, fault.Meaning{})
}

package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"dogear/app/links"
	"dogear/app/search"
	"dogear/db"
)

// The words that are searched for, by their ranks in the vocabulary.
const (
	commonRank     = 40
	firstRareRank  = 20_000
	firstRarerRank = 100_000
	rareWords      = 200
)

// mark is what a button sets, with the view that lists the links which have it.
type mark struct {
	verb string
	view links.View
}

var star, read = mark{"star", links.Starred}, mark{"read", links.Archive}

// reader is a user, with the marks that the library should hold.
type reader struct {
	id     int64
	links  []int64
	marked map[mark][]bool
	// These are set by signing in.
	tab           *tab
	cookie, token string
}

// contents is what the runs need to know of a library.
type contents struct {
	readers []*reader
	// deep is the cursor that lies depth links down. It suits every reader, as their links have the same dates.
	deep  string
	depth int
	// These count the first reader's matches; those of rare words are means.
	commonMatches, rareMatches, rarerMatches int
}

func withDatabase(ctx context.Context, file string, do func(*db.DB) error) error {
	database, err := db.Open(ctx, file, db.Options{})
	if err != nil {
		return err
	}
	return errors.Join(do(database), database.Close())
}

func survey(ctx context.Context, file string, s shape) (c contents, err error) {
	err = withDatabase(ctx, file, func(database *db.DB) error {
		// The server would do this in its first idle minutes.
		if err := database.TidySearch(ctx); err != nil {
			return err
		}
		finder := search.New(database)
		for i := range s.users {
			user, err := database.UserByEmail(ctx, email(i))
			if err != nil {
				return err
			}
			r := &reader{id: user.ID}
			if r.links, err = finder.IDs(ctx, r.id, search.Request{}); err != nil {
				return err
			}
			if r.marked, err = r.storedMarks(ctx, finder); err != nil {
				return err
			}
			c.readers = append(c.readers, r)
		}
		return errors.Join(c.descend(ctx, finder), c.countMatches(ctx, finder))
	})
	return c, err
}

// descend pages through nine tenths of the first reader's links, or nearly all the unread ones if those are fewer.
func (c *contents) descend(ctx context.Context, finder *search.Service) error {
	first, request := c.readers[0], search.Request{View: links.Unread, Limit: 100}
	unread := len(slices.DeleteFunc(slices.Clone(first.marked[read]), func(isRead bool) bool { return isRead }))
	for ; c.depth < min(len(first.links)*9/10, unread-2*request.Limit)-request.Limit/2; c.depth += request.Limit {
		page, err := finder.Find(ctx, first.id, request)
		if err != nil {
			return err
		}
		if request.After = page.Next; page.Next.IsZero() {
			return fmt.Errorf("the list ends after %d links", c.depth+len(page.Links))
		}
	}
	c.deep = request.After.String()
	return nil
}

func (c *contents) countMatches(ctx context.Context, finder *search.Service) (err error) {
	count := func(rank int) int {
		ids, failure := finder.IDs(ctx, c.readers[0].id, search.Request{Text: `"` + vocabulary[rank] + `"`})
		err = errors.Join(err, failure)
		return len(ids)
	}
	mean := func(firstRank int) (sum int) {
		for i := range rareWords {
			sum += count(firstRank + i)
		}
		return sum / rareWords
	}
	c.commonMatches, c.rareMatches, c.rarerMatches = count(commonRank), mean(firstRareRank), mean(firstRarerRank)
	return err
}

func (r *reader) storedMarks(ctx context.Context, finder *search.Service) (map[mark][]bool, error) {
	stored := map[mark][]bool{}
	for _, m := range []mark{star, read} {
		ids, err := finder.IDs(ctx, r.id, search.Request{View: m.view})
		if err != nil {
			return nil, err
		}
		slices.Sort(ids)
		for _, id := range r.links {
			_, marked := slices.BinarySearch(ids, id)
			stored[m] = append(stored[m], marked)
		}
	}
	return stored, nil
}

// checkMarks fails unless every press that the server acknowledged is in the file.
func (c contents) checkMarks(ctx context.Context, file string) error {
	return withDatabase(ctx, file, func(database *db.DB) error {
		for _, r := range c.readers {
			stored, err := r.storedMarks(ctx, search.New(database))
			if err != nil {
				return err
			}
			for m := range stored {
				if !slices.Equal(stored[m], r.marked[m]) {
					return fmt.Errorf("a press of %q was acknowledged and not stored", m.verb)
				}
			}
		}
		return nil
	})
}

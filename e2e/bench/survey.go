package main

import (
	"context"
	"errors"
	"fmt"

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

// reader is a user, with the stars that the library should hold.
type reader struct {
	id      int64
	links   []int64
	starred []bool
	// cookie and token are set by signing in.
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
			if r.starred, err = r.storedStars(ctx, finder); err != nil {
				return err
			}
			c.readers = append(c.readers, r)
		}
		return errors.Join(c.descend(ctx, finder), c.countMatches(ctx, finder))
	})
	return c, err
}

// descend pages through nine tenths of the first reader's links.
func (c *contents) descend(ctx context.Context, finder *search.Service) error {
	first, request := c.readers[0], search.Request{View: links.Unread, Limit: 100}
	for ; c.depth < len(first.links)*9/10-request.Limit/2; c.depth += request.Limit {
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

func (r *reader) storedStars(ctx context.Context, finder *search.Service) ([]bool, error) {
	ids, err := finder.IDs(ctx, r.id, search.Request{View: links.Starred})
	isStarred := map[int64]bool{}
	for _, id := range ids {
		isStarred[id] = true
	}
	stars := make([]bool, len(r.links))
	for i, id := range r.links {
		stars[i] = isStarred[id]
	}
	return stars, err
}

// checkStars fails unless every star that the server acknowledged is in the file.
func (c contents) checkStars(ctx context.Context, file string) error {
	return withDatabase(ctx, file, func(database *db.DB) error {
		for _, r := range c.readers {
			stored, err := r.storedStars(ctx, search.New(database))
			if err != nil {
				return err
			}
			for i := range stored {
				if stored[i] != r.starred[i] {
					return fmt.Errorf("the star of link %d was acknowledged and not stored", r.links[i])
				}
			}
		}
		return nil
	})
}

package feeds

import (
	"cmp"
	"context"
	"errors"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/syndication"
	"dogear/db"
)

const (
	// searchTime bounds all the requests that one typed address leads to.
	searchTime = 22 * time.Second
	// answerTime bounds those and the storing of the first entries together.
	answerTime = 24 * time.Second
)

// Candidate is one of the feeds that a page offers. Its title may be empty.
type Candidate = syndication.Candidate

// finding is a feed and where it lives, or else several to choose from.
type finding struct {
	at      db.FeedAddress
	doc     document
	choices []Candidate
	began   time.Time
}

// find looks for the feed at, or named by, an address. Its errors are on the field "url".
func (s *Service) find(ctx context.Context, url string) (finding, error) {
	if s.FetchingOff() {
		return finding{}, ErrFetchingOff.On("url")
	}
	began := time.Now()
	limited, cancel := context.WithTimeout(ctx, searchTime)
	defer cancel()
	found, err := s.search(limited, url)
	switch {
	case err == nil:
		found.began = began
		return found, nil
	case ctx.Err() != nil:
		return finding{}, ctx.Err()
	case errors.Is(err, context.DeadlineExceeded):
		err = fetch.ErrTimedOut
	}
	return finding{}, fault.From(err).With("reason", "subscribe").On("url")
}

func (s *Service) search(ctx context.Context, url string) (finding, error) {
	found, err := s.try(ctx, url)
	if !errors.Is(err, ErrNoFeed) {
		return found, err
	}
	page := found.doc.Response
	var offered []Candidate
	if err := s.compute(func() error {
		offered = syndication.Discover(page.Body, page.ContentType, page.URL)
		return nil
	}); err != nil {
		return finding{}, err
	}
	if len(offered) > 1 {
		return finding{choices: offered}, nil
	}
	// Why the page's own feed failed says more than that a guess did.
	var offeredErr error
	if len(offered) == 1 {
		if found, offeredErr = s.try(ctx, offered[0].URL); offeredErr == nil {
			return found, nil
		}
	}
	for _, guess := range syndication.UsualPaths(page.URL) {
		found, err := s.try(ctx, guess)
		switch {
		case err == nil:
			return found, nil
		case ctx.Err() != nil, errors.Is(err, fetch.ErrSiteBusy), errors.Is(err, fetch.ErrTimedOut):
			return finding{}, cmp.Or(offeredErr, err)
		}
	}
	return finding{}, cmp.Or[error](offeredErr, ErrNoFeed)
}

// try fetches one address. With ErrNoFeed, the finding still has the response.
func (s *Service) try(ctx context.Context, url string) (finding, error) {
	response, err := s.get(ctx, url, "", "")
	if err != nil {
		return finding{}, err
	}
	doc, err := s.parse(response)
	return finding{at: addressOf(cmp.Or(response.MovedTo, url)), doc: doc}, err
}

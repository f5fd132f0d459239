package feeds

import (
	"cmp"
	"context"
	"errors"
	neturl "net/url"
	"slices"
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
func (s *Service) find(ctx context.Context, url string, orHTTP bool) (finding, error) {
	if s.FetchingOff() {
		return finding{}, ErrFetchingOff.On("url")
	}
	began := time.Now()
	limited, cancel := context.WithTimeout(ctx, searchTime)
	defer cancel()
	found, err := s.search(limited, url, orHTTP)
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

func (s *Service) search(ctx context.Context, url string, orHTTP bool) (finding, error) {
	found, err := s.tryTyped(ctx, url, orHTTP)
	if !errors.Is(err, ErrNoFeed) {
		return found, err
	}
	page := found.doc.Response
	var offered, onSite, elsewhere []Candidate
	if err := s.compute(func() error {
		offered = syndication.Discover(page.Body, page.ContentType, page.URL)
		onSite, elsewhere = syndication.Mentioned(page.Body, page.ContentType, page.URL)
		return nil
	}); err != nil {
		return finding{}, err
	}
	offered, onSite = withCredentials(offered, page.URL), withCredentials(onSite, page.URL)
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
	// A link to a feed elsewhere may well be to someone else's, so those come last.
	rounds := [][]Candidate{onSite}
	for _, guess := range syndication.UsualPaths(page.URL) {
		rounds = append(rounds, withCredentials([]Candidate{{URL: guess}}, page.URL))
	}
	for _, round := range append(rounds, elsewhere) {
		if found, err = s.tryAll(ctx, round); !errors.Is(err, ErrNoFeed) {
			break
		}
	}
	if err != nil {
		return finding{}, cmp.Or(offeredErr, err)
	}
	return found, nil
}

// withCredentials gives the password of a page to the feeds on its origin, and to no others.
func withCredentials(candidates []Candidate, page *neturl.URL) []Candidate {
	for i, candidate := range candidates {
		if address, err := neturl.Parse(candidate.URL); err == nil && page.User != nil && address.Scheme == page.Scheme && address.Host == page.Host {
			address.User = page.User
			candidates[i].URL = address.String()
		}
	}
	return candidates
}

// tryAll finds the one feed among addresses that may be anything, or else a choice of several. It
// fails with ErrNoFeed, or with what makes it useless to ask the site any more.
func (s *Service) tryAll(ctx context.Context, candidates []Candidate) (finding, error) {
	var first finding
	var feeds []Candidate
	var failure error = ErrNoFeed
	for _, candidate := range candidates {
		found, err := s.try(ctx, candidate.URL)
		if err != nil && (ctx.Err() != nil || errors.Is(err, fetch.ErrSiteBusy) || errors.Is(err, fetch.ErrTimedOut)) {
			failure = err
			break
		}
		if err != nil || slices.ContainsFunc(feeds, func(known Candidate) bool { return known.URL == found.at.URL }) {
			continue
		}
		if feeds = append(feeds, Candidate{URL: found.at.URL, Title: cmp.Or(found.doc.Title, candidate.Title)}); len(feeds) == 1 {
			first = found
		}
	}
	switch len(feeds) {
	case 0:
		return finding{}, failure
	case 1:
		return first, nil
	}
	return finding{choices: feeds}, nil
}

func (s *Service) tryTyped(ctx context.Context, url string, orHTTP bool) (finding, error) {
	if !orHTTP {
		return s.try(ctx, url)
	}
	response, err := s.getByEitherScheme(ctx, url)
	if err != nil {
		return finding{}, err
	}
	return s.findingIn(response, url)
}

// try fetches one address.
func (s *Service) try(ctx context.Context, url string) (finding, error) {
	response, err := s.get(ctx, url, "", "")
	if err != nil {
		return finding{}, err
	}
	return s.findingIn(response, url)
}

// findingIn still has the response when it fails with ErrNoFeed.
func (s *Service) findingIn(response *fetch.Response, url string) (finding, error) {
	doc, err := s.parse(response)
	return finding{at: addressOf(cmp.Or(response.MovedTo, url)), doc: doc}, err
}

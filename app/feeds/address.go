package feeds

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"strings"
	"time"

	"dogear/app/fetch"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

// secureTime is how long HTTPS gets where HTTP may follow. Some hosts leave its port unanswered.
const secureTime = 10 * time.Second

var namesScheme = regexp.MustCompile(`(?i)^[^/?#]*(?://)?https?:`)

// parseAddress accepts what a user may type for a feed or a site. Its error is on the field "url".
func parseAddress(typed string) (db.FeedAddress, error) {
	address, err := rules.FeedURL.Require("url", typed)
	return addressOf(address), err
}

// mayBeHTTP holds for feed://host and for a bare host. Neither can carry a password.
func mayBeHTTP(typed string) bool {
	return !namesScheme.MatchString(typed)
}

func addressOf(url string) db.FeedAddress {
	url, _, _ = strings.Cut(url, "#")
	return db.FeedAddress{URL: url, Key: links.Key(url), Host: fetch.HostKey(url)}
}

// getByEitherScheme is for an address that was given HTTPS on a guess. If no secure connection can be
// made, it tries HTTP, and the response has moved there.
func (s *Service) getByEitherScheme(ctx context.Context, url string) (*fetch.Response, error) {
	limited, cancel := context.WithTimeout(ctx, secureTime)
	defer cancel()
	response, secureErr := s.get(limited, url, "", "")
	if ctx.Err() != nil || !isUnreachable(secureErr) {
		return response, secureErr
	}
	plain := strings.Replace(url, "https://", "http://", 1)
	response, err := s.get(ctx, plain, "", "")
	switch {
	case err == nil:
		response.MovedTo = cmp.Or(response.MovedTo, plain)
	case isUnreachable(err) && errors.Is(secureErr, fetch.ErrTLSFailed):
		err = secureErr
	}
	return response, err
}

func isUnreachable(err error) bool {
	return errors.Is(err, fetch.ErrConnectionFailed) || errors.Is(err, fetch.ErrTLSFailed) ||
		errors.Is(err, fetch.ErrTimedOut) || errors.Is(err, context.DeadlineExceeded)
}

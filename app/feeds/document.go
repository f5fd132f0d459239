package feeds

import (
	"context"
	"fmt"
	"slices"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/syndication"
)

const acceptFeeds = "application/atom+xml, application/rss+xml, application/feed+json, application/xml;q=0.9, */*;q=0.8"

// document is a feed as a site has just served it. It has no items if it was not modified.
type document struct {
	*fetch.Response
	syndication.Feed
	listed []listing
}

func (doc document) isComplete() bool {
	return len(doc.Items) > 0 && !slices.ContainsFunc(doc.Remarks, func(remark *fault.Error) bool { return remark.Is(syndication.ErrCutShort) })
}

func (s *Service) get(ctx context.Context, url, etag, lastModified string) (*fetch.Response, error) {
	return s.client.Get(ctx, fetch.Request{URL: url, Accept: acceptFeeds, ETag: etag, LastModified: lastModified})
}

// parse fails with ErrNoFeed.
func (s *Service) parse(response *fetch.Response) (doc document, err error) {
	doc.Response = response
	if response.NotModified {
		return doc, nil
	}
	err = s.compute(func() error {
		parsed, err := syndication.Parse(response.Body, response.ContentType, response.URL)
		if err != nil {
			return ErrNoFeed.Because(err)
		}
		doc.Feed, doc.listed = parsed, listItems(parsed.Items)
		return nil
	})
	return doc, err
}

// compute runs work on a stranger's bytes when a processor is free. A panic becomes ErrUnreadable.
func (s *Service) compute(work func() error) (err error) {
	s.parsing <- struct{}{}
	defer func() {
		<-s.parsing
		if panicked := recover(); panicked != nil {
			s.log.Error("reading a feed panicked", "panic", panicked)
			err = fetch.ErrUnreadable.Because(fmt.Errorf("panic: %v", panicked))
		}
	}()
	return work()
}

package feeds

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"dogear/db"
)

const (
	parallelPolls = 16
	pollsPerHost  = 4
	// lookInterval is how soon a feed that falls due, or that another process added, is noticed.
	lookInterval = 2 * time.Second
	// storeFailurePause keeps a full or locked database from turning into a stream of requests.
	storeFailurePause = 5 * time.Minute
)

// Work polls feeds as they fall due, until ctx ends and its polls have stopped. Each host has its
// own round, so a slow one holds up no other. Full texts are fetched alongside. Call it once per database.
func (s *Service) Work(ctx context.Context) {
	var rounds sync.WaitGroup
	defer rounds.Wait()
	rounds.Go(func() { s.workOnFullTexts(ctx) })
	var busy sync.Map
	for ; ctx.Err() == nil; _ = db.Pause(ctx, lookInterval) {
		due, err := s.dueByHost(ctx)
		if err != nil {
			s.log.ErrorContext(ctx, "cannot read which feeds are due", "error", err)
		}
		for host, urls := range due {
			if _, running := busy.LoadOrStore(host, true); running {
				continue
			}
			rounds.Go(func() {
				defer busy.Delete(host)
				if err := s.pollHost(ctx, urls); err != nil && ctx.Err() == nil {
					s.log.ErrorContext(ctx, "cannot store a poll", "error", err)
					_ = db.Pause(ctx, storeFailurePause)
				}
			})
		}
	}
}

// PollDue polls every feed that is due, and returns when all are stored.
func (s *Service) PollDue(ctx context.Context) error {
	due, err := s.dueByHost(ctx)
	if err != nil {
		return err
	}
	var rounds []func() error
	for _, urls := range due {
		rounds = append(rounds, func() error { return s.pollHost(ctx, urls) })
	}
	return together(rounds)
}

func (s *Service) dueByHost(ctx context.Context) (map[string][]string, error) {
	byHost := map[string][]string{}
	if s.FetchingOff() {
		return byHost, nil
	}
	due, err := s.db.DueFeeds(ctx, s.now())
	for _, feed := range due {
		byHost[feed.Host] = append(byHost[feed.Host], feed.URL)
	}
	return byHost, err
}

// pollHost polls addresses of one host, a few at a time.
func (s *Service) pollHost(ctx context.Context, urls []string) error {
	queue := make(chan string, len(urls))
	for _, url := range urls {
		queue <- url
	}
	close(queue)
	drain := func() error {
		for url := range queue {
			s.polling <- struct{}{}
			err := s.pollIfDue(ctx, url)
			<-s.polling
			if err != nil {
				return err
			}
		}
		return nil
	}
	return together(slices.Repeat([]func() error{drain}, min(len(urls), pollsPerHost)))
}

func together(jobs []func() error) error {
	errs := make([]error, len(jobs))
	var running sync.WaitGroup
	for i, job := range jobs {
		running.Go(func() { errs[i] = job() })
	}
	running.Wait()
	return errors.Join(errs...)
}

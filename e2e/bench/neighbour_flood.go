package main

import (
	"context"
	"errors"
	"net/url"
	"slices"
	"strings"
	"sync"

	"dogear/db"
)

const floodConnections = 8

// worstSearches are the costliest that the limits on a query allow, of each kind that is known.
var worstSearches = func() []string {
	each := func(count int, part func(i int) string) string {
		parts := make([]string, count)
		for i := range parts {
			parts[i] = part(i)
		}
		return strings.Join(parts, " ")
	}
	shortPhrase := func(i int) string {
		return strings.Join([]string{vocabulary[i%2], vocabulary[i/2%2], vocabulary[i/4%2], vocabulary[i/8%4]}, "-")
	}
	return []string{
		each(32, shortPhrase),
		`"` + each(128, func(i int) string { return vocabulary[i%4] }) + `"`,
		each(8, func(i int) string { return `"` + each(16, func(j int) string { return vocabulary[(i+j)%8] }) + `"` }),
		each(32, func(i int) string { return vocabulary[i] }),
		each(32, func(i int) string { return "-" + vocabulary[i] }),
		each(32, func(i int) string { return "-" + shortPhrase(i) }),
		vocabulary[0] + "-" + vocabulary[0][:1],
		vocabulary[0][:2],
	}
}()

// floodPaths end in a search's text.
var floodPaths = []string{"/links?q=", "/api/v1/links?q=", "/api/bookmarks?q=", "/news?q="}

// floodCounts says how the searches of a flood ended.
type floodCounts struct {
	answered, cutOff int
	failures         []error
}

// flood searches until ctx ends, and then hangs up.
func flood(ctx context.Context, owner *tab) (counts floodCounts) {
	var mu sync.Mutex
	var connections sync.WaitGroup
	for connection := range floodConnections {
		connections.Go(func() {
			for turn := connection; ; turn++ {
				path := floodPaths[(connection+turn/len(worstSearches))%len(floodPaths)]
				got, err := owner.send(ctx, path+url.QueryEscape(worstSearches[turn%len(worstSearches)]), nil)
				refused, _ := errors.AsType[*refusedError](err)
				if ctx.Err() != nil || refused != nil && refused.code == "UNAUTHORIZED" { // the account has been deleted
					return
				}
				if got.showsProgress() {
					_ = db.Pause(ctx, progressPoll) // the next turn notices the end of ctx
					continue
				}
				mu.Lock()
				switch {
				case err == nil:
					counts.answered++
				case refused != nil && slices.Contains([]string{"SEARCH_TOO_SLOW", "TOO_MANY_SEARCHES"}, refused.code):
					counts.cutOff++
				default:
					counts.failures = append(counts.failures, err)
				}
				mu.Unlock()
			}
		})
	}
	connections.Wait()
	return counts
}

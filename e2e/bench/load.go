package main

import (
	"bytes"
	"context"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/valyala/fasthttp"
	"golang.org/x/sync/errgroup"
)

const (
	connections = 16
	pageRows    = 50
	// The client shares the cores, so it unpacks only one answer in checkEvery.
	checkEvery = 64
	patience   = 10 * time.Second
)

// turn is one request: the number-th on its connection.
type turn struct{ connection, number int }

// work is a load. Each connection sends its next request when it has the answer to the last.
type work struct {
	name        string
	connections int
	prepare     func(*fasthttp.Request, turn)
	check       func(body []byte) error
}

// rate is in requests a second.
type rate float64

type result struct {
	name string
	rate rate
	p99  time.Duration
}

func loadEach(ctx context.Context, address string, duration time.Duration, works []work) (results []result, err error) {
	results = make([]result, len(works))
	for i, w := range works {
		if results[i], err = load(ctx, address, duration, w); err != nil {
			return nil, err
		}
	}
	return results, nil
}

// load warms up for a fifth of the duration, then measures. A wrong answer ends it.
func load(ctx context.Context, address string, duration time.Duration, w work) (result, error) {
	client := &fasthttp.HostClient{Addr: address, MaxConns: w.connections, MaxIdemponentCallAttempts: 1, ReadTimeout: patience}
	defer client.CloseIdleConnections()
	group, running := errgroup.WithContext(ctx)
	from, taken := time.Now().Add(duration/5), make([][]time.Duration, w.connections)
	for connection := range w.connections {
		group.Go(func() error {
			var request fasthttp.Request
			var response fasthttp.Response
			for number := 0; time.Since(from) < duration && running.Err() == nil; number++ {
				request.Reset()
				w.prepare(&request, turn{connection, number})
				request.SetHost(address)
				sent := time.Now()
				err := client.Do(&request, &response)
				if sent.After(from) {
					taken[connection] = append(taken[connection], time.Since(sent))
				}
				if err == nil {
					err = w.judge(&response, number%checkEvery == 0)
				}
				if err != nil {
					return fmt.Errorf("%s: %w", request.RequestURI(), err)
				}
			}
			return running.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return result{}, err
	}
	elapsed, times := time.Since(from), slices.Concat(taken...)
	if len(times) == 0 {
		return result{}, fmt.Errorf("no request was answered in %s", duration)
	}
	return result{w.name, rate(float64(len(times)) / elapsed.Seconds()), p99(times)}, nil
}

func (w work) judge(response *fasthttp.Response, closely bool) error {
	// To htmx, a redirect is a 200 with this header.
	if to := response.Header.Peek("HX-Redirect"); response.StatusCode() != http.StatusOK || to != nil {
		return fmt.Errorf("the status is %d, and HX-Redirect is %q", response.StatusCode(), to)
	}
	if !closely {
		return nil
	}
	body, err := response.BodyUncompressed()
	if err != nil {
		return err
	}
	return w.check(body)
}

func hasRows(atLeast int) func([]byte) error { return has(atLeast, `class="row"`) }

func has(atLeast int, text string) func([]byte) error {
	return func(body []byte) error {
		if found := bytes.Count(body, []byte(text)); found < atLeast {
			return fmt.Errorf("the answer has %s %d times, not %d", text, found, atLeast)
		}
		return nil
	}
}

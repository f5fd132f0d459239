// Package worker has what the background loops share: being woken, leaving a host alone for a while,
// and outliving a panic.
package worker

import (
	"context"
	"time"
)

// Signal tells a loop that it may have new work. Any number of wakes count as one until it looks.
type Signal chan struct{}

// NewSignal returns one that has not been given.
func NewSignal() Signal { return make(Signal, 1) }

// Wake never waits.
func (s Signal) Wake() {
	select {
	case s <- struct{}{}:
	default:
	}
}

// Sleep returns at a wake, after that long, or when ctx ends.
func (s Signal) Sleep(ctx context.Context, atMost time.Duration) {
	select {
	case <-s:
	case <-time.After(atMost):
	case <-ctx.Done():
	}
}

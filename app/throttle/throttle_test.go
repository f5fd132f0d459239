package throttle

import (
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"dogear/app/fault"
)

func newLimiter() (*Limiter, *time.Time) {
	now := time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	return New(time.Minute, func() time.Time { return now }), &now
}

// wantWait checks how long err says to wait; zero is no error.
func wantWait(t *testing.T, err error, want time.Duration) {
	t.Helper()
	if (err == nil) != (want == 0) || err != nil && (fault.From(err).Code() != "RATE_LIMITED" || fault.From(err).Wait() != want) {
		t.Fatalf("got %#v, want a wait of %v", err, want)
	}
}

func TestLimiter(t *testing.T) {
	one, other := Quota{Key: "one", Max: 1}, Quota{Key: "other", Max: 1}

	t.Run("refuses until the window ends", func(t *testing.T) {
		l, now := newLimiter()
		wantWait(t, l.Take(one), 0)
		*now = now.Add(59 * time.Second)
		wantWait(t, l.Take(one), time.Second)
		*now = now.Add(time.Second)
		wantWait(t, l.Take(one), 0)
		wantWait(t, l.Take(one), time.Minute)
	})
	t.Run("counts neither a check nor a refusal", func(t *testing.T) {
		l, _ := newLimiter()
		wantWait(t, l.Check(one), 0)
		wantWait(t, l.Take(one), 0)
		wantWait(t, l.Take(other, one), time.Minute)
		wantWait(t, l.Take(other), 0)
	})
	t.Run("names the longest wait", func(t *testing.T) {
		l, now := newLimiter()
		wantWait(t, l.Take(one), 0)
		*now = now.Add(20 * time.Second)
		wantWait(t, l.Take(other), 0)
		wantWait(t, l.Check(other, one), time.Minute)
	})
	t.Run("refunds no more than was taken", func(t *testing.T) {
		l, _ := newLimiter()
		wantWait(t, l.Take(one), 0)
		l.Refund(one)
		l.Refund(one)
		wantWait(t, l.Take(one), 0)
		wantWait(t, l.Take(one), time.Minute)
	})
	t.Run("forgets keys whose window has ended", func(t *testing.T) {
		l, now := newLimiter()
		wantWait(t, l.Take(one), 0)
		*now = now.Add(2 * time.Minute)
		wantWait(t, l.Take(other), 0)
		if len(l.counts) != 1 {
			t.Errorf("%d keys are kept, want 1", len(l.counts))
		}
	})
	t.Run("lifts no limit and stays small in a flood of keys", func(t *testing.T) {
		l, now := newLimiter()
		wantWait(t, l.Take(one), 0)
		for i := range 200_000 {
			_ = l.Take(Quota{Key: strconv.Itoa(i), Max: 1000})
		}
		if len(l.counts) > maxKeys+sharedCounts {
			t.Errorf("%d counts are kept", len(l.counts))
		}
		wantWait(t, l.Take(one), time.Minute)
		wantWait(t, l.Take(Quota{Key: "late", Max: 100}), 0)
		wantWait(t, l.Take(Quota{Key: "late", Max: 1}), time.Minute)
		*now = now.Add(2 * time.Minute)
		wantWait(t, l.Take(other), 0)
	})
	t.Run("keeps parallel attempts within the limit", func(t *testing.T) {
		l, _ := newLimiter()
		var allowed atomic.Int64
		var attempts sync.WaitGroup
		for range 100 {
			attempts.Go(func() {
				if l.Take(Quota{Key: "one", Max: 7}) == nil {
					allowed.Add(1)
				}
			})
		}
		attempts.Wait()
		if allowed.Load() != 7 {
			t.Errorf("%d were allowed, want 7", allowed.Load())
		}
	})
}
